package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountColumns;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Unit;

/** The sizes or capacities of a table's rows, all in one unit. */
public interface SizeColumn {
  BigDecimal read(Row row);

  /** The unit of what {@link #read} gives, if it is known. */
  @Nullable Unit unit();

  /** The unit that the table wrote its amounts in, if it is known. */
  @Nullable Unit writtenUnit();

  /** Whether the heading or any cell read so far has a unit. */
  boolean statesUnit();

  /**
   * The measure of a table, in the unit that its options want if they want one.
   *
   * @param assumed the unit of numbers for which the table states none
   * @param setsUnit whether nothing else has a unit to agree with, so that any will do
   */
  static SizeColumn of(Table table, @Nullable Unit assumed, boolean setsUnit) {
    AmountColumns layout = table.layout();
    Unit wanted = table.options().wanted();
    if (layout.shape() == AmountColumns.Shape.SPAN) {
      return new Span(table, wanted);
    }
    Column column = table.used().get(layout.columns().size() - 1);
    Unit written = given(table.options());
    written = written == null ? table.header().unit(column.index()) : written;
    UnitCells cells = written == null ? UnitCells.of(table) : UnitCells.none(table);
    written = written == null ? cells.common() : written;
    if (layout.shape() == AmountColumns.Shape.PARTS && written != null) {
      written = written.beside(table.header().unit(layout.first()));
    }
    return new Amounts(cells, column, written == null ? assumed : written, wanted, setsUnit);
  }

  /** The unit that --size-unit names, if it names one and not a way to read 1:30. */
  static @Nullable Unit given(TableOptions options) {
    String word = options.sizeUnit();
    Unit unit = Unit.named(word);
    if (unit == null && !word.isEmpty() && !word.matches("hh?:mm(:ss)?|mm?:ss")) {
      throw Settings.fault(
          Flag.SIZE_UNIT,
          "must be a unit such as s, min, mm or GB, or h:mm or m:ss, but is " + quoted(word));
    }
    return unit;
  }
}
