package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.MachineFields;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.DateWatch;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Numerals;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.table.rule.MachineList;
import org.overpack.io.table.rule.Resources;
import org.overpack.io.text.Words;

/** Makes a machine of each row. An empty cell stands for the field's default. */
final class MachineTable {
  /** Machines of one table seldom differ more in speed than this. */
  private static final double FASTEST = 20;

  private final Table table;
  private final SizeColumn capacities;
  private final @Nullable Unit unit;
  private final Amounts overtimeLimits;
  private final Resources limits;
  private final Column tags;
  private final Column maxJobs;
  private final Column maxRisk;
  private final Column speed;
  private final Column trim;
  private final Amounts trims;
  private final MachineCosts costs;
  private final Settings settings;
  private final List<String> names = new ArrayList<>();
  private final List<Row> kept = new ArrayList<>();

  /**
   * What the jobs need of the machines. Tags and risks are read only for jobs that they can
   * concern.
   *
   * @param unit the unit of the sizes, which is also that of capacities that state none
   * @param jobs their table, if they come from one
   */
  record Needs(
      @Nullable Unit unit, boolean names, boolean tags, boolean risks, @Nullable Table jobs) {}

  MachineTable(Table table, SizeColumn capacities, Resources limits, Needs needs) {
    this.table = table;
    this.capacities = capacities;
    this.limits = limits;
    Unit own = capacities.unit();
    unit = own == null ? needs.unit() : own.beside(needs.unit());
    overtimeLimits = Amounts.of(table, table.column(Field.MAX_OVERTIME), null, unit);
    tags = needs.tags() ? table.rule("tags") : Column.absent("tags");
    maxJobs = table.rule("maxJobs");
    maxRisk = needs.risks() ? table.rule("maxRisk") : Column.absent("maxRisk");
    settings = table.options().settings();
    int trimmed = table.headed("trim", Vocabulary.TRIMS);
    trim = trimmed < 0 ? Column.absent("trim") : table.use(trimmed, "trim");
    trims = Amounts.of(table, trim, null, unit);
    speed = speedColumn();
    UnnamedColumns.findNames(table, needs.jobs(), needs.names());
    costs = new MachineCosts(table, unit);
  }

  private Column speedColumn() {
    String named = settings.text(Flag.SPEED_COLUMN);
    if (named != null) {
      return table.named(Flag.SPEED_COLUMN, named, "speed");
    }
    // A speed with a unit, such as m/min or GHz, need not be one that the sizes are divided by.
    Header header = table.header();
    List<Integer> plain =
        header.where(
            c ->
                !table.isUsed(c)
                    && Vocabulary.SPEEDS.contains(header.heading(c).whole())
                    && header.texts(c).stream().anyMatch(text -> text.matches("[\\d.,]+ ?[x×%]?")));
    return plain.size() == 1 ? table.use(plain.get(0), "speed") : Column.absent("speed");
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
    boolean labelled =
        settings.has(Flag.EACH) || settings.has(Flag.MATCH) || settings.groupsMachines();
    int day = distinguishingColumn();
    rows.forEach(
        row -> {
          if (costs.isUnavailable(row)) {
            table.source().note("skipped the machines whose cost is \"unavailable\"");
            return;
          }
          String suffix = row.label(day).isEmpty() ? "" : " (" + row.label(day).text() + ")";
          Machine machine = machine(row, rows.id(row, suffix, !settings.has(Flag.EACH)));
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

  /**
   * Where one name has a row for each day or zone, the column that tells those rows apart; or -1.
   */
  private int distinguishingColumn() {
    if (!settings.groupsMachines() || settings.has(Flag.EACH)) {
      return -1;
    }
    List<String> all = new ArrayList<>();
    new DataRows(table)
        .forEach(row -> all.add(row.label(table.column(Field.MACHINE_ID).index()).text()));
    if (Set.copyOf(all).size() == all.size()) {
      return -1;
    }
    return settings.all(Flag.SPREAD).stream()
        .flatMap(name -> table.header().named(name).stream())
        .findFirst()
        .orElse(DateWatch.days(table.header()));
  }

  private Machine machine(Row row, @Nullable String id) {
    Numerals numerals = table.numerals();
    BigDecimal capacity = capacities.read(row);
    MachineFields fields = new MachineFields();
    fields.id(id);
    Column count = table.column(Field.COUNT);
    boolean unlimited =
        settings.isOn(Flag.STOCK) ? table.isOpen(row, count) : table.isUnlimited(row, count);
    fields.count(unlimited ? null : numerals.count(row));
    BigDecimal fixed = costs.fixed(row, capacity);
    BigDecimal rate = costs.overtimeRate(row, capacity);
    fields.fixedCost(fixed);
    fields.overtimeRate(rate);
    fields.optional(table.isYes(row, table.column(Field.OPTIONAL)));
    fields.maxOvertime(
        table.isOpen(row, table.column(Field.MAX_OVERTIME)) ? null : overtimeLimits.read(row));
    fields.maxJobs(table.isOpen(row, maxJobs) ? null : numerals.whole(row, maxJobs));
    fields.maxRisk(table.isOpen(row, maxRisk) ? null : numerals.share(row, maxRisk));
    fields.tags(LabelColumn.split(table.label(row, tags), true));
    fields.limits(limits.read(row));
    Machine machine = fields.machine(trimmed(row, capacity));
    machine = table.cell(row, speed).isEmpty() ? machine : machine.withSpeed(speed(row));
    if (!settings.isOn(Flag.STOCK)
        && rate == null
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

  private BigDecimal trimmed(Row row, BigDecimal length) {
    if (table.cell(row, trim).isEmpty()) {
      return length;
    }
    boolean both = trim.heading().whole().matches(".*(each|perend).*");
    table
        .source()
        .note(
            trim.name()
                + " is taken off "
                + (both
                    ? "both ends"
                    : "each length once; if it is for both ends, head it \"Trim each end\""));
    BigDecimal lost = trims.read(row).multiply(BigDecimal.valueOf(both ? 2 : 1));
    if (lost.signum() < 0 || lost.compareTo(length) >= 0) {
      throw table.fault(
          row,
          trim,
          "must be at least 0 and leave some of the length "
              + Words.exact(length)
              + ", but is "
              + quoted(table.cell(row, trim).text()));
    }
    return length.subtract(lost);
  }

  private BigDecimal speed(Row row) {
    BigDecimal value = table.numerals().factor(row, speed);
    Unit per = speed.heading().isRate() ? speed.heading().unit() : null;
    if (per != null && unit != null && unit.convertsTo(per)) {
      return unit.convert(value, per);
    }
    if (value.doubleValue() > FASTEST && !settings.has(Flag.SPEED_COLUMN)) {
      int column = speed.index();
      table
          .source()
          .doubt(
              Flag.SPEED_COLUMN,
              "sizes are divided by "
                  + speed.name()
                  + ", which is far above 1; confirm that with "
                  + Flag.SPEED_COLUMN
                  + " '"
                  + table.header().name(column)
                  + "', or give "
                  + table.header().ignoreFlag(column));
    }
    return value;
  }
}
