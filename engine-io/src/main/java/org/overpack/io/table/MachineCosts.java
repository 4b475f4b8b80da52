package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.text.Words;

/** Reads what each machine costs: a lump sum, or a price for each hour or metre of its capacity. */
final class MachineCosts {
  /** No machine is open for more hours than a week has. */
  private static final BigDecimal MOST_HOURS = BigDecimal.valueOf(168);

  private final Table table;
  private final @Nullable Unit unit;
  private final boolean servers;
  private @Nullable String period;

  /** The costs of machines whose capacities are in {@code unit}. */
  MachineCosts(Table table, @Nullable Unit unit) {
    this.table = table;
    this.unit = unit;
    servers =
        table.header().heading(table.layout().first()).isOfComputers()
            || (unit != null && (unit.convertsTo(Unit.CORES) || unit.convertsTo(Unit.BYTES)));
    Column running = table.column(Field.RUNNING_COST);
    Column fixed = table.column(Field.FIXED_COST);
    if (!running.exists()) {
      return;
    }
    boolean chosen = table.options().column(Field.FIXED_COST) != null;
    if (!chosen && Field.FIXED_COST.isHint(Field.FIXED_COST.rank(fixed.heading()))) {
      table.assign(Field.FIXED_COST, -1);
      if (servers && running.heading().dimension() == Unit.Dimension.TIME) {
        // A server's price by the hour is for all of its cores.
        table.assign(Field.RUNNING_COST, -1);
        table.assign(Field.FIXED_COST, running.index());
      }
    } else if (chosen || servers || table.column(Field.OVERTIME_RATE).exists()) {
      table.assign(Field.RUNNING_COST, -1);
    } else {
      throw table
          .source()
          .fault(
              running.name(),
              "beside a fixed cost, it could be paid for all time or for overtime alone. For overtime,"
                  + " call it \"Overtime rate per "
                  + Objects.requireNonNull(running.heading().unit()).symbol()
                  + "\"; for all time, also add the cost of the regular time to the fixed cost");
    }
  }

  /** Whether a price list says that the row's machine is not on offer. */
  boolean isUnavailable(Row row) {
    return table.cell(row, table.column(Field.FIXED_COST)).text().equalsIgnoreCase("unavailable");
  }

  @Nullable BigDecimal fixed(Row row, BigDecimal capacity) {
    Column running = table.column(Field.RUNNING_COST);
    Column column = running.exists() ? running : table.column(Field.FIXED_COST);
    BigDecimal cost = cost(row, column);
    if (cost == null) {
      if (column.exists() && table.options().settings().isOn(Flag.STOCK)) {
        String advice =
            " is empty in places, where the capacity stands in for the price; fill it in, write \"unavailable\", or give ";
        table
            .source()
            .doubt(Flag.IGNORE, column.name() + advice + table.header().ignoreFlag(column.index()));
      }
      return null;
    }
    String typed = table.numerals().period(row, column);
    Unit per =
        typed.isEmpty() && column.heading().isRate() ? column.heading().unit() : Unit.named(typed);
    if (running.exists() || (per != null && unit != null && unit.convertsTo(per))) {
      return perUnit(row, column, cost.multiply(capacity), capacity);
    }
    String own = per == null ? typed : per.symbol();
    if (period != null && !own.isEmpty() && !own.equals(period)) {
      throw table.fault(
          row,
          column,
          quoted(table.cell(row, column).text())
              + " is for another period than the rows above; write the whole column one way");
    }
    period = own.isEmpty() ? period : own;
    if (per != null
        && unit == null
        && !servers
        && table.options().column(Field.FIXED_COST) == null) {
      table
          .source()
          .doubt(
              Flag.COST_COLUMN,
              column.name()
                  + " is read as the cost of a whole machine; confirm that with "
                  + Flag.COST_COLUMN
                  + ", or add a unit such as (h) to the capacity's heading");
    }
    return cost;
  }

  @Nullable BigDecimal overtimeRate(Row row, BigDecimal capacity) {
    Column column = table.column(Field.OVERTIME_RATE);
    BigDecimal rate = cost(row, column);
    return rate == null ? null : perUnit(row, column, rate, capacity);
  }

  private @Nullable BigDecimal cost(Row row, Column column) {
    BigDecimal cost = table.numerals().money(row, column);
    if (cost == null && column.exists()) {
      table.source().note("an empty " + column.role() + " takes its default");
    }
    return cost;
  }

  /**
   * A price for each of its cell's or its column's unit, as the price for each of the capacities'
   * unit.
   */
  private BigDecimal perUnit(Row row, Column column, BigDecimal price, BigDecimal capacity) {
    String typed = table.numerals().period(row, column);
    Unit per = typed.isEmpty() ? table.header().unit(column.index()) : Unit.named(typed);
    if (per == null && !typed.isEmpty()) {
      throw table.fault(
          row,
          column,
          "must be a price for a unit such as h or min, but is "
              + quoted(table.cell(row, column).text()));
    }
    if (per == null || (unit != null && per.beside(unit) == unit.beside(per))) {
      return price;
    }
    if (unit == null && per == Unit.HOURS && capacity.compareTo(MOST_HOURS) > 0) {
      throw table.fault(
          row,
          column,
          "is by the hour, but the capacity "
              + Words.exact(capacity)
              + " could be hours or minutes; add (h) or (min) to the capacity's heading");
    }
    if (unit == null) {
      table.source().note("by " + column.name() + ", capacities are taken to be in " + per.word());
      return price;
    }
    if (!unit.convertsTo(per)) {
      throw table.fault(
          row,
          column,
          "is a price for " + per.word() + ", but the capacities are in " + unit.word());
    }
    table.source().note(column.name() + " is converted to a rate for " + unit.beside(per).word());
    return unit.convert(price, per);
  }
}
