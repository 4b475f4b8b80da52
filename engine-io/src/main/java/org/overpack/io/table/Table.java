package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;

/** A grid whose columns are known. It reads cells by field, and names their place in a fault. */
final class Table {
  private static final int HEADERS_LISTED = 40;
  private static final Set<String> NO_LIMIT = Set.of("unlimited", "no limit", "inf", "∞");

  private final Source source;
  private final Grid grid;
  private final Header header;
  private final TableOptions options;
  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private @Nullable Set<Character> clues;

  /** Settles each field's column, or says which flag would. */
  Table(Source source, Grid grid, Header header, TableOptions options) {
    this.source = source;
    this.grid = grid;
    this.header = header;
    this.options = options;
    StringJoiner used = new StringJoiner(", ");
    for (Field field : header.fields()) {
      List<Integer> fitting = header.columns(field);
      if (fitting.size() > 1) {
        throw several(field, fitting);
      }
      if (fitting.size() == 1) {
        columns.put(field, fitting.get(0));
        used.add(field.key() + " from " + columnName(field));
      } else if (options.column(field) != null) {
        throw none(source, field, options, header.row());
      }
    }
    source.note(header.row().number() == 0 ? "no header; " + used : used.toString());
  }

  /** The fault of a table in which no column fits {@code field}. */
  static InvalidInputException none(Source source, Field field, TableOptions options, Row headers) {
    String chosen = options.column(field);
    return source.fault(
        (chosen == null
                ? "no column has a usual name for the " + field.key()
                : "no column is named " + quoted(chosen))
            + ". The headers are "
            + listed(headers.texts())
            + ". Name one with "
            + field.flag());
  }

  private InvalidInputException several(Field field, List<Integer> fitting) {
    List<String> names = fitting.stream().map(column -> header.heading(column).text()).toList();
    boolean byFlag = field.flag() != null && Set.copyOf(names).size() > 1;
    return source.fault(
        grid.place(header.row().number()),
        "several columns could hold the "
            + field.key()
            + ": "
            + listed(names)
            + ". The headers are "
            + listed(header.row().texts())
            + (byFlag ? ". Name one with " + field.flag() : ". Rename all but one of those"));
  }

  private static String listed(List<String> names) {
    return names.stream()
            .limit(HEADERS_LISTED)
            .map(n -> quoted(n))
            .collect(Collectors.joining(", "))
        + (names.size() > HEADERS_LISTED ? ", ..." : "");
  }

  void noteIgnoredColumns() {
    List<String> ignored =
        IntStream.range(0, header.row().cells().size())
            .filter(column -> !columns.containsValue(column))
            .mapToObj(column -> header.heading(column).text())
            .filter(name -> !name.isEmpty())
            .toList();
    if (!ignored.isEmpty()) {
      source.note("columns ignored: " + listed(ignored));
    }
  }

  boolean isUnlimited(Row row, Field field) {
    return NO_LIMIT.contains(cell(row, field).text().toLowerCase(Locale.ROOT));
  }

  Source source() {
    return source;
  }

  Grid grid() {
    return grid;
  }

  Header header() {
    return header;
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  Cell cell(Row row, Field field) {
    return row.cell(column(field));
  }

  Heading heading(Field field) {
    return header.heading(column(field));
  }

  private int column(Field field) {
    return columns.getOrDefault(field, -1);
  }

  String columnName(Field field) {
    String name = heading(field).text();
    return "column " + (name.isEmpty() ? String.valueOf(column(field) + 1) : quoted(name));
  }

  InvalidInputException fault(Row row, Field field, String problem) {
    String column = has(field) ? ", " + columnName(field) : "";
    return source.fault(grid.place(row.number()) + column, problem);
  }

  /** The API's refusal of a row's entry, placed at the cell that it names. */
  InvalidInputException refused(Row row, InvalidInputException fault) {
    for (Field field : header.fields()) {
      if (fault.place().endsWith("." + field.key())) {
        return fault(row, field, "the " + field.key() + " " + fault.problem());
      }
    }
    return source.fault(grid.place(row.number()), fault.problem());
  }

  /** The number in a cell, which must hold one. */
  Numeral numeral(Row row, Field field) {
    Cell cell = cell(row, field);
    Numeral numeral = Numeral.of(cell);
    if (numeral == null) {
      String found = cell.isEmpty() ? "empty" : quoted(cell.text());
      throw fault(row, field, "the " + field.key() + " must be a number, but is " + found);
    }
    return numeral;
  }

  /** The value of a cell's number, under the table's decimal mark where that matters. */
  BigDecimal value(Row row, Field field, Numeral numeral) {
    char mark = numeral.clue();
    if (options.decimalMark() != null) {
      mark = options.decimalMark();
    } else if (numeral.isAmbiguous()) {
      mark = decimalMark(row, field, numeral);
    }
    BigDecimal value = mark == ',' ? numeral.withComma() : numeral.withPoint();
    if (value == null) {
      throw fault(
          row, field, quoted(cell(row, field).text()) + " does not fit --decimal-mark " + mark);
    }
    return value;
  }

  private char decimalMark(Row row, Field field, Numeral numeral) {
    Set<Character> marks = clues();
    if (marks.size() == 1) {
      return marks.iterator().next();
    }
    String text = cell(row, field).text();
    // Where the comma is the decimal mark, files are not separated by commas but by semicolons.
    if (marks.isEmpty() && text.contains(".") && grid.separator() != ';') {
      if (grid.separator() != ',') {
        source.note("a point is read as the decimal mark; if it is not, give --decimal-mark ,");
      }
      return '.';
    }
    throw fault(
        row,
        field,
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
      List<Field> numeric = columns.keySet().stream().filter(Field::isNumeric).toList();
      grid.scan(
          row -> {
            for (Field field : numeric) {
              Numeral numeral = Numeral.of(cell(row, field));
              if (row.number() > header.row().number() && numeral != null && numeral.clue() != 0) {
                found.add(numeral.clue());
              }
            }
            return found.size() < 2;
          });
      clues = found;
    }
    return clues;
  }

  /** The count in a row, or 1 if it gives none. */
  long count(Row row) {
    if (cell(row, Field.COUNT).isEmpty()) {
      if (has(Field.COUNT)) {
        source.note("an empty count is read as 1");
      }
      return 1;
    }
    Numeral numeral = numeral(row, Field.COUNT);
    BigDecimal count = value(row, Field.COUNT, numeral);
    if (!numeral.suffix().isEmpty()
        || count.stripTrailingZeros().scale() > 0
        || count.abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      String found = quoted(cell(row, Field.COUNT).text());
      throw fault(row, Field.COUNT, "the count must be a whole number in range, but is " + found);
    }
    return count.longValue();
  }
}
