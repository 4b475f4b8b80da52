package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.BitSet;
import org.overpack.api.Job;
import org.overpack.io.input.Flag;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.TableOptions;

/** --prefer: a job pays --prefer-cost on every machine that does not have its value. */
final class Preference implements JobRule {
  private final WeekRules rules;
  private final LabelColumn wishes;
  private final Match match;
  private final RowAmount price;

  /** The machines' column is the one of the same heading, or else that of their names. */
  Preference(WeekRules rules, TableOptions.Sides sides) {
    this.rules = rules;
    Table machines = rules.machines(Flag.PREFER, sides.other());
    Column names = machines.column(Field.MACHINE_ID);
    boolean byName =
        !sides.differ()
            && names.exists()
            && (Header.position(sides.other()) >= 0
                || machines.header().named(sides.other()).isEmpty());
    wishes = rules.labels(Flag.PREFER, sides.jobs(), "prefer");
    match =
        new Match(
            Flag.PREFER,
            wishes,
            byName ? machines.header().name(names.index()) : sides.other(),
            rules.fleet(),
            rules.slots());
    price =
        RowAmount.number(
            rules.jobs(),
            Flag.PREFER_COST,
            machines.options().settings().text(Flag.PREFER_COST),
            "preferCost");
  }

  @Override
  public Job apply(Job job, Row row) {
    String demand = match.demand(row);
    BigDecimal cost = demand.isEmpty() ? null : price.of(row);
    if (cost == null) {
      return job;
    }
    BitSet fitting = match.fitting(row);
    if (fitting.isEmpty()) {
      throw rules
          .jobs()
          .fault(
              row,
              wishes.column(),
              "no machine has "
                  + quoted(wishes.text(row))
                  + "; the nearest is "
                  + quoted(match.nearest(wishes.text(row))));
    }
    return fitting.cardinality() == rules.slots().size()
        ? job
        : job.withCostOn(rules.tag("not " + demand, slot -> !fitting.get(slot)), cost);
  }
}
