package org.overpack.io.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;
import org.overpack.io.text.Words;

/** One worksheet. A formula counts as the value that was saved with it. */
record SheetGrid(Source source, Sheet sheet) implements Grid {
  /** A spreadsheet shows 15 digits, and stores 0.1 as 0.10000000000000001. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
  private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_465);
  private static final int LONGEST_NUMBER = 45;
  private static final int MILLIS_PER_DAY = 86_400_000;

  @Override
  public String place(long row) {
    return "sheet " + Words.quoted(String.valueOf(sheet.getName())) + ", row " + row;
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      long previous = 0;
      for (Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator(); rows.hasNext(); ) {
        org.dhatim.fastexcel.reader.Row stored = rows.next();
        List<Cell> cells = new ArrayList<>(stored.getCellCount());
        stored.forEach(cell -> cells.add(cell(cell)));
        previous = Math.max(previous + 1, stored.getRowNum());
        Row row = new Row(previous, cells);
        if (!row.isBlank() && !visitor.test(row)) {
          return;
        }
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library meets a damaged sheet with unchecked exceptions of many kinds.
      throw Workbooks.damaged(source, e);
    }
  }

  private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.EMPTY;
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      Object value = cell.getValue();
      if (value == null && cell.getFormula() != null && cell.getRawValue() == null) {
        return Cell.typed("=" + cell.getFormula());
      }
      return value == null ? Cell.EMPTY : Cell.typed(value.toString());
    }
    if (Math.abs((long) number.scale()) > LONGEST_NUMBER || number.precision() > LONGEST_NUMBER) {
      return Cell.typed(number.toString());
    }
    String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("y") || codes.contains("d")) {
      boolean inCalendar = number.signum() >= 0 && number.compareTo(LAST_DAY) <= 0;
      return Cell.typed(inCalendar ? cell.asDate().toString().replace("T00:00", "") : "a date");
    }
    if (codes.contains("h") || codes.contains("s") || codes.contains("[m")) {
      return Cell.typed(clock(Math.round(number.doubleValue() * MILLIS_PER_DAY)));
    }
    return new Cell(
        Words.exact(number.scale() > 0 ? number.round(SHOWN) : number), Cell.Kind.NUMBER);
  }

  private static String clock(long millis) {
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%03d",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis / 1000 % 60,
        millis % 1000);
  }
}
