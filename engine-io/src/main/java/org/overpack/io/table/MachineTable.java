package org.overpack.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Dates;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.MachineFields;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Measure;
import org.overpack.io.table.column.Numerals;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.table.rule.MachineList;
import org.overpack.io.table.rule.Resources;
import org.overpack.io.text.Words;

/** Makes a machine of each row. An empty cell stands for the field's default. */
final class MachineTable {
  /** No machine is open for more hours than a week has. */
  private static final BigDecimal MOST_HOURS = BigDecimal.valueOf(168);

  private final Table table;
  private final Measure capacities;
  private final @Nullable Unit unit;
  private final Amounts overtimeLimits;
  private final Resources limits;
  private final Column tags;
  private final Column maxJobs;
  private final Column maxRisk;
  private final List<String> names = new ArrayList<>();
  private final List<Row> kept = new ArrayList<>();

  /**
   * What the jobs need of the machines. Tags and risks are read only for jobs that they can
   * concern.
   *
   * @param unit the unit of the sizes, which is also that of capacities that state none
   */
  record Needs(@Nullable Unit unit, boolean names, boolean tags, boolean risks) {}

  MachineTable(Table table, Measure capacities, Resources limits, Needs needs) {
    this.table = table;
    this.capacities = capacities;
    this.limits = limits;
    Unit own = capacities.unit();
    unit = own == null ? needs.unit() : own.beside(needs.unit());
    overtimeLimits = Amounts.of(table, table.column(Field.MAX_OVERTIME), null, unit);
    tags = needs.tags() ? table.rule("tags") : Column.absent("tags");
    maxJobs = table.rule("maxJobs");
    maxRisk = needs.risks() ? table.rule("maxRisk") : Column.absent("maxRisk");
    if (needs.names() && !table.column(Field.MACHINE_ID).exists()) {
      Header header = table.header();
      header
          .where(c -> !table.isUsed(c) && !header.isReserved(c) && header.values(c).areWords())
          .stream()
          .filter(c -> Dates.of(header.below().get(0).cell(c).text()) == null)
          .findFirst()
          .ifPresent(column -> table.assign(Field.MACHINE_ID, column));
    }
    settleCosts();
  }

  /** A cost by the hour prices the regular time and the overtime, unless others do. */
  private void settleCosts() {
    Column running = table.column(Field.RUNNING_COST);
    if (!running.exists() || !table.column(Field.FIXED_COST).exists()) {
      return;
    }
    if (!table.column(Field.OVERTIME_RATE).exists()) {
      throw table
          .source()
          .fault(
              running.name(),
              "beside a fixed cost, it could be paid for all time or for overtime alone. For overtime,"
                  + " call it \"Overtime rate per "
                  + Objects.requireNonNull(running.heading().unit()).symbol()
                  + "\"; for all time, also add the cost of the regular time to the fixed cost");
    }
    table.assign(Field.RUNNING_COST, -1);
  }

  MachineList read() {
    List<Machine> machines = Entries.collect(table.source().name(), this::addAll).machines();
    for (int k = 0; k < machines.size(); k++) {
      names.set(k, names.get(k).isEmpty() ? machines.get(k).id() : names.get(k));
    }
    return new MachineList(machines, names, table, kept);
  }

  private void addAll(Entries entries) {
    DataRows rows = new DataRows(table);
    if (entries.onlyCounts()) {
      rows.requireAtMost(Entries.MAX_MACHINES);
      return;
    }
    Settings settings = table.options().settings();
    boolean labelled = settings.has(Flag.EACH) || settings.has(Flag.MATCH);
    rows.forEach(
        row -> {
          Machine machine = machine(row, rows.id(row, !settings.has(Flag.EACH)));
          try {
            entries.add(machine);
          } catch (InvalidInputException e) {
            throw table.refused(row, e);
          }
          names.add(table.label(row, table.column(Field.MACHINE_ID)));
          if (labelled) {
            kept.add(row);
          }
        });
  }

  private Machine machine(Row row, @Nullable String id) {
    Numerals numerals = table.numerals();
    BigDecimal capacity = capacities.read(row);
    MachineFields fields = new MachineFields();
    fields.id(id);
    fields.count(table.isUnlimited(row, table.column(Field.COUNT)) ? null : numerals.count(row));
    BigDecimal running = cost(row, Field.RUNNING_COST);
    BigDecimal rate = cost(row, Field.OVERTIME_RATE);
    fields.fixedCost(
        running == null
            ? cost(row, Field.FIXED_COST)
            : perUnit(row, Field.RUNNING_COST, running.multiply(capacity), capacity));
    fields.overtimeRate(rate == null ? null : perUnit(row, Field.OVERTIME_RATE, rate, capacity));
    fields.optional(table.isYes(row, table.column(Field.OPTIONAL)));
    fields.maxOvertime(
        table.isOpen(row, table.column(Field.MAX_OVERTIME)) ? null : overtimeLimits.read(row));
    fields.maxJobs(table.isOpen(row, maxJobs) ? null : numerals.whole(row, maxJobs));
    fields.maxRisk(table.isOpen(row, maxRisk) ? null : numerals.share(row, maxRisk));
    fields.tags(LabelColumn.split(table.label(row, tags), true));
    fields.limits(limits.read(row));
    Machine machine = fields.machine(capacity);
    BigDecimal fixed = running == null ? cost(row, Field.FIXED_COST) : running;
    if (rate == null
        && fixed != null
        && fixed.signum() == 0
        && machine.maxOvertime().map(most -> most.signum() > 0).orElse(true)) {
      table
          .source()
          .note(
              "a machine that costs 0 and has no overtime rate has free overtime; give it a rate or a max overtime");
    }
    return machine;
  }

  private @Nullable BigDecimal cost(Row row, Field field) {
    BigDecimal cost = table.numerals().money(row, table.column(field));
    if (cost == null && table.column(field).exists()) {
      table.source().note("an empty " + field.key() + " takes its default");
    }
    return cost;
  }

  /** A price for each of its column's unit, as the price for each of the capacities' unit. */
  private BigDecimal perUnit(Row row, Field field, BigDecimal price, BigDecimal capacity) {
    Column column = table.column(field);
    Unit per = table.header().unit(column.index());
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
