package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.header.UnitColumns;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/** Reads a table's numbers under one decimal mark, which it works out where that matters. */
public final class Numerals {
  private static final Set<String> LABELS =
      Heading.set(
          "due prefer setup spread group id key unit date optional only tags together apart on pinned match each scenarios");

  private static final Pattern PER =
      Pattern.compile(
          "(?i)(.{1,60}?) ?(hourly|daily|weekly|monthly|yearly|annually|each|(?:/ ?|per )\\p{L}+)");

  private final Table table;
  private final @Nullable Character givenMark;
  private @Nullable Set<Character> clues;

  Numerals(Table table, @Nullable Character givenMark) {
    this.table = table;
    this.givenMark = givenMark;
  }

  /** The number in a cell, which must hold one. */
  Numeral numeral(Row row, Column column) {
    return numeral(row, column, table.cell(row, column));
  }

  /** The number in a part of a cell, which must hold one. */
  Numeral numeral(Row row, Column column, Cell part) {
    Numeral numeral = Numeral.of(part);
    if (numeral == null) {
      String found = part.isEmpty() ? "empty" : quoted(part.text());
      // The role of a resource's column is a path, such as "limits.memory".
      String noun = column.role().contains(".") ? "amount" : column.role();
      throw table.fault(
          row,
          column,
          "the "
              + noun
              + " must be a number, but is "
              + found
              + (part.isEmpty()
                      && noun.equals("size")
                      && table.options().role() == TableOptions.Role.JOBS
                  ? "; fill it in, or give " + Flag.DEFAULT_SIZE
                  : ""));
    }
    return numeral;
  }

  /** The value of a cell's number. */
  public BigDecimal value(Row row, Column column, Numeral numeral) {
    char mark = numeral.clue();
    if (givenMark != null) {
      mark = givenMark;
    } else if (numeral.isAmbiguous()) {
      mark = decimalMark(row, column, numeral);
    }
    BigDecimal value = mark == ',' ? numeral.withComma() : numeral.withPoint();
    if (value == null) {
      String found = quoted(table.cell(row, column).text());
      throw table.fault(row, column, found + " does not fit --decimal-mark " + mark);
    }
    return value;
  }

  private char decimalMark(Row row, Column column, Numeral numeral) {
    Set<Character> marks = clues();
    if (marks.size() == 1) {
      return marks.iterator().next();
    }
    String text = table.cell(row, column).text();
    char separator = table.grid().separator();
    // Where the comma is the decimal mark, files are not separated by commas but by semicolons.
    if (marks.isEmpty() && text.contains(".") && separator != ';') {
      if (separator != ',') {
        table
            .source()
            .note("a point is read as the decimal mark; if it is not, give --decimal-mark ,");
      }
      return '.';
    }
    throw table.fault(
        row,
        column,
        quoted(text)
            + " is ambiguous: it is "
            + Objects.requireNonNull(numeral.withPoint())
            + " with --decimal-mark . and "
            + Objects.requireNonNull(numeral.withComma())
            + " with --decimal-mark ,");
  }

  /** The decimal marks that the table's other numbers prove. */
  private Set<Character> clues() {
    if (clues == null) {
      Set<Character> found = new HashSet<>();
      List<Column> numeric = table.used().stream().filter(c -> !LABELS.contains(c.role())).toList();
      long header = table.header().row().number();
      table
          .grid()
          .scan(
              row -> {
                for (Column column : numeric) {
                  Numeral numeral = Numeral.of(row.cell(column.index()));
                  if (row.number() > header && numeral != null && numeral.clue() != 0) {
                    found.add(numeral.clue());
                  }
                }
                return found.size() < 2;
              });
      clues = found;
    }
    return clues;
  }

  /** The amount in a row that has it in parts, in the unit of the last. */
  BigDecimal sumOfParts(Row row) {
    BigDecimal sum = BigDecimal.ZERO;
    List<Column> parts = table.used().subList(0, table.layout().columns().size());
    boolean blank = parts.stream().allMatch(part -> table.cell(row, part).isEmpty());
    for (Column part : parts) {
      int ratio = new UnitColumns(table.header()).ratio(part.index() - 1);
      sum = sum.multiply(BigDecimal.valueOf(ratio));
      if (blank || !table.cell(row, part).isEmpty()) {
        Numeral numeral = numeral(row, part);
        BigDecimal value = value(row, part, numeral);
        Unit typed = Unit.named(numeral.suffix());
        Unit own = Objects.requireNonNull(table.header().unit(part.index()));
        boolean sameUnit =
            numeral.suffix().isEmpty() || (typed != null && typed.beside(own) == own);
        if (!sameUnit || value.signum() < 0) {
          String found = quoted(table.cell(row, part).text());
          throw table.fault(row, part, "must be a number of " + own.word() + ", but is " + found);
        }
        sum = sum.add(value);
      }
    }
    return sum;
  }

  /** The cost in a cell, or null if it is empty. */
  public @Nullable BigDecimal money(Row row, Column column) {
    if (table.cell(row, column).isEmpty()) {
      return null;
    }
    Cell cell = table.cell(row, column);
    Matcher priced = PER.matcher(cell.text());
    boolean rate =
        table.options().role() == TableOptions.Role.MACHINES
            && priced.matches()
            && priced.group(1).chars().anyMatch(Character::isDigit);
    Numeral numeral = numeral(row, column, rate ? Cell.typed(priced.group(1)) : cell);
    if (numeral.suffix().equals(Numeral.CLOCK) || Unit.named(numeral.suffix()) != null) {
      String found = quoted(table.cell(row, column).text());
      throw table.fault(
          row, column, "the " + column.role() + " is a cost, not an amount like " + found);
    }
    return value(row, column, numeral);
  }

  /** What the cost in a cell is for, as "hour" in $0.25 hourly and in 0.25/hour, or nothing. */
  public String period(Row row, Column column) {
    Matcher priced = PER.matcher(table.cell(row, column).text());
    return priced.matches()
        ? priced.group(2).toLowerCase(Locale.ROOT).replaceAll("^(/|per) ?|ly$", "")
        : "";
  }

  /** The share in a cell, written as 0.1 or as 10%. */
  public BigDecimal share(Row row, Column column) {
    Cell cell = table.cell(row, column);
    boolean signed = cell.text().endsWith("%");
    Cell digits = signed ? Cell.typed(cell.text().substring(0, cell.text().length() - 1)) : cell;
    BigDecimal value = value(row, column, numeral(row, column, digits));
    // A workbook holds 10% as 0.1, also under a heading with the sign.
    boolean stored = cell.kind() == Cell.Kind.NUMBER && value.compareTo(BigDecimal.ONE) < 0;
    boolean percent = signed || (column.heading().text().contains("%") && !stored);
    return percent ? value.movePointLeft(2) : value;
  }

  /** The factor in a cell, written as 1.5, 1.5x or 150%. */
  public BigDecimal factor(Row row, Column column) {
    Cell cell = table.cell(row, column);
    if (cell.format().contains("%") || cell.text().matches(".*[x×]")) {
      Cell digits =
          cell.kind() == Cell.Kind.NUMBER ? cell : Cell.typed(cell.text().replaceFirst(".$", ""));
      return value(row, column, numeral(row, column, digits));
    }
    return share(row, column);
  }

  /** The count in a row, or 1 if it gives none. */
  public long count(Row row) {
    Column column = table.column(Field.COUNT);
    if (table.cell(row, column).isEmpty()) {
      if (column.exists()) {
        table.source().note("an empty count is read as 1");
      }
      return 1;
    }
    return whole(row, column);
  }

  /** The whole number in a cell. */
  public long whole(Row row, Column column) {
    Numeral counted = Numeral.ofCount(table.cell(row, column));
    Numeral numeral = counted == null ? numeral(row, column) : counted;
    BigDecimal count = value(row, column, numeral);
    if (!numeral.suffix().isEmpty()
        || count.stripTrailingZeros().scale() > 0
        || count.abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      String found = quoted(table.cell(row, column).text());
      throw table.fault(
          row,
          column,
          "the " + column.role() + " must be a whole number in range, but is " + found);
    }
    return count.longValue();
  }
}
