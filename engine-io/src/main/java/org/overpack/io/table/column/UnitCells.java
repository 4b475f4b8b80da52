package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountColumns;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/**
 * A column that gives the unit of each row's size or capacity.
 *
 * @param common the unit of every row, or null if they differ or there is no such column
 */
record UnitCells(Table table, Column column, @Nullable Unit common) {

  /** The column beside the amounts of a table, which is absent if it has none. */
  static UnitCells of(Table table) {
    Header header = table.header();
    List<Integer> found =
        header.where(
            c -> Vocabulary.UNITS.contains(header.heading(c).whole()) && holdsUnits(header, c));
    if (found.isEmpty() || table.layout().shape() != AmountColumns.Shape.AMOUNT) {
      return none(table);
    }
    UnitCells cells = new UnitCells(table, table.use(found.get(0), "unit"), null);
    Set<Optional<Unit>> units = new HashSet<>();
    new DataRows(table).forEach(row -> units.add(Optional.ofNullable(cells.unit(row))));
    return new UnitCells(
        table, cells.column, units.size() == 1 ? units.iterator().next().orElse(null) : null);
  }

  static UnitCells none(Table table) {
    return new UnitCells(table, Column.absent("unit"), null);
  }

  /** A hospital's units may be called B and H. */
  private static boolean holdsUnits(Header header, int column) {
    long units =
        header.below().stream()
            .map(row -> row.cell(column).text())
            .filter(text -> !text.matches("[A-Z]") && Unit.named(LabelKeys.folded(text)) != null)
            .count();
    return 2 * units > header.values(column).filled();
  }

  private @Nullable Unit unit(Row row) {
    String text = table.label(row, column);
    Unit unit = Unit.named(LabelKeys.folded(text));
    if (unit == null && !text.isEmpty()) {
      throw table.fault(row, column, "must be a unit such as min or mm, but is " + quoted(text));
    }
    return unit;
  }

  /** A row's number with its row's unit, unless it has its own or all rows have the same. */
  Numeral apply(Row row, Numeral numeral) {
    if (!column.exists() || common != null || !numeral.suffix().isEmpty()) {
      return numeral;
    }
    String word = LabelKeys.folded(row.label(column.index()).text());
    return Unit.named(word) == null
        ? numeral
        : new Numeral(numeral.withPoint(), numeral.withComma(), word);
  }
}
