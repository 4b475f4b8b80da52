package org.overpack.io.table.rule;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.text.Words;

/** The value of a flag that is an amount for all jobs, or else the column that has each job's. */
interface RowAmount {
  /** A row's amount, or null if its cell is empty or the flag was not given. */
  @Nullable BigDecimal of(Row row);

  /** An amount in the unit of the sizes. */
  static RowAmount size(
      Table table, SizeColumn sizes, Flag flag, @Nullable String typed, String role) {
    if (typed == null || Numeral.isNumeral(typed)) {
      BigDecimal amount = Amounts.typed(flag, typed, sizes.writtenUnit(), sizes.unit());
      return row -> amount;
    }
    Column column = table.named(flag, typed, role);
    Amounts amounts = Amounts.of(table, column, sizes.writtenUnit(), sizes.unit());
    return row ->
        table.cell(row, column).isEmpty()
            ? null
            : atLeastZero(table, row, column, amounts.read(row));
  }

  /** A cost or another plain number. */
  static RowAmount number(Table table, Flag flag, @Nullable String typed, String role) {
    if (typed == null || Numeral.isNumeral(typed)) {
      BigDecimal amount = Settings.NONE.with(flag, typed).amount(flag);
      return row -> amount;
    }
    Column column = table.named(flag, typed, role);
    return row -> atLeastZero(table, row, column, table.numerals().money(row, column));
  }

  static @Nullable BigDecimal atLeastZero(
      Table table, Row row, Column column, @Nullable BigDecimal value) {
    if (value != null && value.signum() < 0) {
      throw table.fault(row, column, "must be at least 0, but is " + Words.exact(value));
    }
    return value;
  }
}
