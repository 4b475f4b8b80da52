package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Source;

/** A grid whose columns are known. It reads their cells, and names their place in a fault. */
final class Table {
  private static final Set<String> NO_LIMIT = Set.of("unlimited", "no limit", "inf", "∞");
  private static final Set<String> YES = Heading.set("true yes y 1 x wahr ja vrai oui ✓ ✔");
  private static final Set<String> NO = Heading.set("false no n 0 - falsch nein faux non");

  private final Source source;
  private final Grid grid;
  private final Header header;
  private final Layout layout;
  private final Map<Field, Column> fields = new EnumMap<>(Field.class);
  private final List<Column> used = new ArrayList<>();
  private final Numerals numerals;

  /** Settles each field's column, or says which flag would. */
  Table(Source source, Grid grid, Header header) {
    this.source = source;
    this.grid = grid;
    this.header = header;
    TableOptions options = header.options();
    numerals = new Numerals(this, options.settings().decimalMark());
    layout = new AmountChoice(source, grid, header).choose();
    layout.columns().forEach(index -> use(index, options.amount().key()));
    fields.put(options.amount(), used.get(0));
    for (Field field : options.fields().subList(1, options.fields().size())) {
      List<Integer> fitting = header.columns(field);
      String chosen = options.column(field);
      if (fitting.size() > 1) {
        throw several(source, grid.place(header.row().number()), header, field, fitting);
      }
      if (fitting.isEmpty() && chosen != null) {
        throw unnamed(source, header, chosen, String.valueOf(options.flag(field)));
      }
      boolean key = field == options.id() && options.role() == TableOptions.Role.HISTORY;
      String role = key ? "key" : field.key();
      fields.put(field, fitting.isEmpty() ? Column.absent(role) : use(fitting.get(0), role));
    }
  }

  /** The fault of a table that lacks the column that a flag names. */
  static InvalidInputException unnamed(Source source, Header header, String name, String flag) {
    String missing = Header.position(name) < 0 ? "no column is named " : "there is no column ";
    return source.fault(
        missing + quoted(name) + ". " + header.listing() + ". Name one with " + flag);
  }

  /** The fault of a table in which several columns fit a field equally. */
  static InvalidInputException several(
      Source source, String place, Header header, Field field, List<Integer> fitting) {
    String flag = header.options().flag(field);
    String example = header.name(fitting.get(0));
    return source.fault(
        place,
        "several columns could hold the "
            + field.key()
            + ": "
            + header.listed(fitting)
            + ". "
            + header.listing()
            + (flag == null ? ". Rename all but one of those" : ". Name one with " + flag)
            + (flag != null && example.startsWith("#")
                ? ", by its position, as '" + example + "'"
                : ""));
  }

  /** Marks a column as read. */
  Column use(int index, String role) {
    Column column = new Column(index, role, header.heading(index));
    used.add(column);
    return column;
  }

  /** Makes a column the field's, or with -1 leaves the field without one. */
  void assign(Field field, int index) {
    used.remove(column(field));
    fields.put(field, index < 0 ? Column.absent(field.key()) : use(index, field.key()));
  }

  /** The column that a flag names, which must exist. */
  Column named(Flag flag, String name, String role) {
    List<Integer> columns = header.named(name);
    if (columns.isEmpty()) {
      throw unnamed(source, header, name, flag.toString());
    }
    if (columns.size() > 1) {
      throw source.fault(
          "several columns are named "
              + quoted(name)
              + "; give "
              + flag
              + " a position, such as '#"
              + (columns.get(0) + 1)
              + "'");
    }
    return use(columns.get(0), role);
  }

  /** The unused column that is headed by a rule's key, or -1. */
  int headed(String key) {
    List<Integer> columns =
        header.where(c -> !isUsed(c) && header.heading(c).key().equalsIgnoreCase(key));
    if (columns.size() > 1) {
      throw source.fault(
          "several columns could hold "
              + key
              + ": "
              + header.listed(columns)
              + ". Rename all but one");
    }
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  /** The same column, marked as read, or an absent one. */
  Column rule(String key) {
    int index = headed(key);
    return index < 0 ? Column.absent(key) : use(index, key);
  }

  boolean isUsed(int index) {
    return used.stream().anyMatch(column -> column.index() == index);
  }

  List<Column> used() {
    return used;
  }

  /** Tells what was read, and what was not: a misnamed column would take its default unseen. */
  void noteColumns() {
    StringJoiner read = new StringJoiner(", ", header.isAbsent() ? "no header; " : "", "");
    String joint = layout.shape() == Layout.Shape.SPAN ? " to " : " and ";
    int amounts = layout.columns().size();
    String names =
        used.stream().limit(amounts).map(Column::name).collect(Collectors.joining(joint));
    read.add(used.get(0).role() + " from " + names);
    used.stream().skip(amounts).forEach(c -> read.add(c.role() + " from " + c.name()));
    source.note(read.toString());
    List<Integer> ignored =
        header.where(
            c ->
                !isUsed(c)
                    && (header.isAbsent()
                        ? header.values(c).filled() > 0
                        : !header.row().cell(c).isEmpty()));
    if (!ignored.isEmpty()) {
      source.note("columns ignored: " + header.listed(ignored));
    }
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

  TableOptions options() {
    return header.options();
  }

  Layout layout() {
    return layout;
  }

  Numerals numerals() {
    return numerals;
  }

  Column column(Field field) {
    Column column = fields.get(field);
    return column == null ? Column.absent(field.key()) : column;
  }

  /** A cell that is read, and so may not be a formula with no value. */
  Cell cell(Row row, Column column) {
    return saved(row, column, row.cell(column.index()));
  }

  /** The text of a label, which may come from a merged cell that starts above. */
  String label(Row row, Column column) {
    return saved(row, column, row.label(column.index())).text();
  }

  private Cell saved(Row row, Column column, Cell cell) {
    if (cell.kind() == Cell.Kind.FORMULA) {
      throw fault(
          row,
          column,
          "the formula "
              + quoted(cell.text())
              + " was saved without its value; open the workbook in a spreadsheet, recalculate it"
              + " and save it");
    }
    return cell;
  }

  boolean isUnlimited(Row row, Column column) {
    return column.exists() && NO_LIMIT.contains(cell(row, column).text().toLowerCase(Locale.ROOT));
  }

  /** Whether a cell sets no limit, by being empty or by saying so. */
  boolean isOpen(Row row, Column column) {
    return cell(row, column).isEmpty() || isUnlimited(row, column);
  }

  static boolean isYesOrNo(String text) {
    return saysYes(text) || saysNo(text);
  }

  static boolean saysYes(String text) {
    return YES.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean saysNo(String text) {
    return NO.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell says yes. An empty one says no. */
  boolean isYes(Row row, Column column) {
    String text = cell(row, column).text();
    boolean own = text.equalsIgnoreCase(column.role());
    if (!text.isEmpty() && !own && !isYesOrNo(text)) {
      throw fault(row, column, "must be yes or no, but is " + quoted(text));
    }
    return own || saysYes(text);
  }

  InvalidInputException fault(Row row, Column column, String problem) {
    String name = column.exists() ? ", " + column.name() : "";
    return source.fault(grid.place(row.number()) + name, problem);
  }

  /** The API's refusal of a row's entry, placed at the cell that it names. */
  InvalidInputException refused(Row row, InvalidInputException fault) {
    String field = fault.place().replaceFirst("^\\w+\\[\\d+]\\.", "").replaceFirst("\\[\\d+]$", "");
    for (Column column : used) {
      if (column.role().equals(field) || field.startsWith(column.role() + ".")) {
        return fault(row, column, "the " + field + " " + fault.problem());
      }
    }
    boolean ofField = !field.equals(fault.place());
    return source.fault(grid.place(row.number()), (ofField ? field + ": " : "") + fault.problem());
  }
}
