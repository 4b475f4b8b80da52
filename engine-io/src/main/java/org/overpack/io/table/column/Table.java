package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Interpretation;
import org.overpack.io.input.Source;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountChoice;
import org.overpack.io.table.header.AmountColumns;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Unit;

/** A grid whose columns are known. It reads their cells, and names their place in a fault. */
public final class Table {
  private static final Set<String> NO_LIMIT = Set.of("unlimited", "no limit", "inf", "∞");
  private static final Set<String> YES = Heading.set("true yes y 1 x wahr ja vrai oui ✓ ✔");
  private static final Set<String> NO = Heading.set("false no n 0 - falsch nein faux non");

  private final Source source;
  private final CellGrid grid;
  private final Header header;
  private final AmountColumns layout;
  private final Map<Field, Column> fields = new EnumMap<>(Field.class);
  private final List<Column> used = new ArrayList<>();
  private final Numerals numerals;

  /** Settles each field's column, or says which flag would. */
  public Table(Source source, CellGrid grid, Header header) {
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
        throw Header.several(source, grid.place(header.row().number()), header, field, fitting);
      }
      if (fitting.isEmpty() && chosen != null) {
        throw Header.unnamed(source, header, chosen, String.valueOf(options.flag(field)));
      }
      boolean key = field == options.id() && options.role() == TableOptions.Role.HISTORY;
      String role =
          key ? "key" : options.role() == TableOptions.Role.LIMITS ? "group" : field.key();
      fields.put(field, fitting.isEmpty() ? Column.absent(role) : use(fitting.get(0), role));
    }
  }

  /** Marks a column as read. */
  public Column use(int index, String role) {
    Column column = new Column(index, role, header.heading(index));
    if (!used.contains(column)) {
      used.add(column);
    }
    return column;
  }

  /** Makes a column the field's, or with -1 leaves the field without one. */
  public void assign(Field field, int index) {
    used.remove(column(field));
    fields.put(field, index < 0 ? Column.absent(field.key()) : use(index, field.key()));
  }

  /** The column that a flag names, which must exist. */
  public Column named(Flag flag, String name, String role) {
    List<Integer> columns = header.named(name);
    if (columns.isEmpty()) {
      throw Header.unnamed(source, header, name, flag.toString());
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
  public int headed(String key) {
    return headed(key, Set.of(key.toLowerCase(Locale.ROOT)));
  }

  /** The same for a rule that has several names. */
  public int headed(String key, Set<String> names) {
    List<Integer> columns =
        header.where(c -> !isUsed(c) && names.contains(header.heading(c).key()));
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
  public Column rule(String key) {
    int index = headed(key);
    return index < 0 ? Column.absent(key) : use(index, key);
  }

  public boolean isUsed(int index) {
    return used.stream().anyMatch(column -> column.index() == index);
  }

  public List<Column> used() {
    return used;
  }

  /** Tells what was read, and what was not: a misnamed column would take its default unseen. */
  public List<String> noteColumns() {
    StringJoiner read = new StringJoiner(", ", header.isAbsent() ? "no header; " : "", "");
    String joint = layout.shape() == AmountColumns.Shape.SPAN ? " to " : " and ";
    int amounts = layout.columns().size();
    String names =
        used.stream().limit(amounts).map(Column::name).collect(Collectors.joining(joint));
    read.add(used.get(0).role() + " from " + names);
    used.stream().skip(amounts).forEach(c -> read.add(c.role() + " from " + c.name()));
    List<String> lines =
        ignored().isEmpty()
            ? List.of(read.toString())
            : List.of(read.toString(), "columns ignored: " + header.listed(ignored()));
    lines.forEach(source::note);
    return lines.stream().map(line -> source.name() + ": " + line).toList();
  }

  /** The columns that hold something and are not read. */
  public List<Integer> ignored() {
    return header.where(
        c ->
            !isUsed(c)
                && (header.isAbsent()
                    ? header.values(c).filled() > 0
                    : !header.row().cell(c).isEmpty()));
  }

  /** The role of each column, where the amounts are written in {@code unit}. */
  public Interpretation.TableColumns describe(@Nullable Unit unit) {
    List<Interpretation.ColumnRole> roles = new ArrayList<>();
    for (Column column : used) {
      boolean amount = layout.columns().equals(List.of(column.index())) && unit != null;
      Unit own = amount ? unit : header.unit(column.index());
      roles.add(
          new Interpretation.ColumnRole(
              header.title(column.index()), column.role(), own == null ? null : own.symbol()));
    }
    return new Interpretation.TableColumns(
        source.name(),
        options().role().name().toLowerCase(Locale.ROOT),
        roles,
        ignored().stream().map(header::title).toList());
  }

  public Source source() {
    return source;
  }

  public CellGrid grid() {
    return grid;
  }

  public Header header() {
    return header;
  }

  public TableOptions options() {
    return header.options();
  }

  public AmountColumns layout() {
    return layout;
  }

  public Numerals numerals() {
    return numerals;
  }

  public Column column(Field field) {
    Column column = fields.get(field);
    return column == null ? Column.absent(field.key()) : column;
  }

  /** A cell that is read, and so may not be an error or a formula with no value. */
  public Cell cell(Row row, Column column) {
    return saved(row, column, row.cell(column.index()));
  }

  /** The text of a label, which may come from a merged cell that starts above. */
  public String label(Row row, Column column) {
    Cell cell = row.label(column.index());
    if (cell.text().equals("#N/A")) {
      // A look-up that found nothing may well mean that there is no label.
      source.doubt(
          Flag.IGNORE,
          column.name()
              + " has #N/A, which is read as empty; empty those cells, or give "
              + header.ignoreFlag(column.index()));
      return "";
    }
    return saved(row, column, cell).text();
  }

  private Cell saved(Row row, Column column, Cell cell) {
    if (cell.isError()) {
      throw fault(
          row, column, "holds the spreadsheet error " + quoted(cell.text()) + "; mend its formula");
    }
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

  public boolean isUnlimited(Row row, Column column) {
    return column.exists() && NO_LIMIT.contains(cell(row, column).text().toLowerCase(Locale.ROOT));
  }

  /** Whether a cell sets no limit, by being empty or by saying so. */
  public boolean isOpen(Row row, Column column) {
    return cell(row, column).isEmpty() || isUnlimited(row, column);
  }

  public static boolean isYesOrNo(String text) {
    return saysYes(text) || saysNo(text);
  }

  public static boolean saysYes(String text) {
    return YES.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean saysNo(String text) {
    return NO.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell says yes. An empty one says no. */
  public boolean isYes(Row row, Column column) {
    String text = cell(row, column).text();
    boolean own = text.equalsIgnoreCase(column.role());
    if (!text.isEmpty() && !own && !isYesOrNo(text)) {
      throw fault(row, column, "must be yes or no, but is " + quoted(text));
    }
    return own || saysYes(text);
  }

  public InvalidInputException fault(Row row, Column column, String problem) {
    String name = column.exists() ? ", " + column.name() : "";
    return source.fault(grid.place(row.number()) + name, problem);
  }

  /** The API's refusal of a row's entry, placed at the cell that it names. */
  public InvalidInputException refused(Row row, InvalidInputException fault) {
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
