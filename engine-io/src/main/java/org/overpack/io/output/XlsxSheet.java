package org.overpack.io.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.overpack.io.input.Cell;
import org.overpack.io.text.Words;

/** A table as a worksheet. Text goes in text cells, which are never evaluated. */
final class XlsxSheet implements Sheet {
  private static final int ROWS_PER_FLUSH = 4096;
  private static final int LONGEST_TEXT = 32_767;
  private static final int NAME_WIDTH = 30;
  private static final int WIDTH = 18;
  private static final double SECONDS_PER_DAY = 86_400;
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern MOMENT = Pattern.compile(DAY + "T\\d\\d:\\d\\d(:[\\d.]+)?");
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):(\\d\\d):(\\d\\d(?:\\.\\d+)?)");

  /** A workbook reads _x000D_ as a character's code, unless its first mark is encoded too. */
  private static final Pattern CODE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private final Worksheet sheet;
  private final List<String> cutCells = new ArrayList<>();
  private int row;

  XlsxSheet(Workbook workbook, String name) {
    sheet = workbook.newWorksheet(name);
  }

  @Override
  public void header(List<String> headings) {
    for (int column = 0; column < headings.size(); column++) {
      text(column, headings.get(column));
      sheet.style(0, column).bold().set();
      sheet.width(column, column == 0 ? NAME_WIDTH : WIDTH);
    }
    sheet.freezePane(0, 1);
  }

  @Override
  public void row(List<Cell> cells) throws IOException {
    row++;
    for (int column = 0; column < cells.size(); column++) {
      Cell cell = cells.get(column);
      switch (cell.kind()) {
        case NUMBER -> number(column, cell);
        case DATE -> date(column, cell.text());
        case TIME -> time(column, cell.text(), "[h]:mm:ss");
        case TIME_OF_DAY -> time(column, cell.text(), "h:mm AM/PM");
        default -> text(column, cell.text());
      }
    }
    if (row % ROWS_PER_FLUSH == 0) {
      sheet.flush();
    }
  }

  /** Ends the sheet, which must be done before another starts. */
  void finish() throws IOException {
    sheet.finish();
  }

  /** The cells whose text was too long for a worksheet. */
  List<String> cutCells() {
    return cutCells;
  }

  private void text(int column, String text) {
    String kept = Sheet.harmless(text);
    if (kept.length() > LONGEST_TEXT) {
      int end = LONGEST_TEXT - (Character.isHighSurrogate(kept.charAt(LONGEST_TEXT - 2)) ? 2 : 1);
      kept = kept.substring(0, end) + "…";
      cutCells.add("row " + (row + 1) + " of column " + (column + 1));
    }
    if (!kept.isEmpty()) {
      sheet.value(row, column, CODE.matcher(kept).replaceAll("_x005F_"));
    }
  }

  private void number(int column, Cell cell) {
    sheet.value(row, column, new BigDecimal(cell.text()));
    if (!cell.format().isEmpty() && cell.format().chars().noneMatch(Words::isControl)) {
      sheet.style(row, column).format(cell.format()).set();
    }
  }

  private void date(int column, String text) {
    if (DAY.matcher(text).matches()) {
      sheet.value(row, column, LocalDate.parse(text));
      sheet.style(row, column).format("yyyy-mm-dd").set();
    } else if (MOMENT.matcher(text).matches()) {
      sheet.value(row, column, LocalDateTime.parse(text));
      sheet.style(row, column).format("yyyy-mm-dd hh:mm").set();
    } else {
      text(column, text);
    }
  }

  private void time(int column, String text, String format) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      text(column, text);
      return;
    }
    long minutes = Long.parseLong(clock.group(1)) * 60 + Long.parseLong(clock.group(2));
    double seconds = (double) minutes * 60 + Double.parseDouble(clock.group(3));
    sheet.value(row, column, seconds / SECONDS_PER_DAY);
    sheet.style(row, column).format(format).set();
  }
}
