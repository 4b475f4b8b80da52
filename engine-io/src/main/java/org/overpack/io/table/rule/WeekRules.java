package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.DateWatch;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.TableOptions;

/**
 * The rules that span jobs or machines: setups, shared limits and costs by place. Each rule adds to
 * the jobs as they are read, and leaves its setups, limits and tags here for the instance.
 */
public final class WeekRules {
  private static final String ALL = "all machines";

  private final Table jobs;
  private final MachineList fleet;
  private final List<Slot> slots;
  private final @Nullable Sectioning sectioning;
  private final List<JobRule> rules = new ArrayList<>();
  private final Map<String, Grouping> groupings = new HashMap<>();
  private final Map<String, List<Integer>> tagged = new LinkedHashMap<>();
  private final Map<String, IntFunction<BigDecimal>> machineUses = new LinkedHashMap<>();
  private final Map<String, Map<String, BigDecimal>> limits = new LinkedHashMap<>();
  private final Setups setups;

  /**
   * The rules that the flags ask for.
   *
   * @param columns the jobs' other rules, which are bound to {@code fleet}
   * @param limitTable the table of --shared-limits, or null
   */
  public WeekRules(
      Table jobs,
      SizeColumn sizes,
      MachineList fleet,
      RuleColumns columns,
      @Nullable Table limitTable) {
    this.jobs = jobs;
    this.fleet = fleet;
    slots = columns.eligibility().slots();
    sectioning = columns.sectioning();
    Settings settings = jobs.options().settings();
    settings
        .all(Flag.DUE)
        .forEach(typed -> rules.add(new DueDates(this, TableOptions.Sides.of(typed))));
    settings
        .all(Flag.PREFER)
        .forEach(typed -> rules.add(new Preference(this, TableOptions.Sides.of(typed))));
    if (limitTable != null) {
      rules.addAll(new LimitTable(this, limitTable).uses());
    }
    settings
        .all(Flag.SPREAD)
        .forEach(column -> rules.add(new Spreading(this, column, columns.eligibility())));
    setups = new Setups(this, sizes);
    rules.add(setups);
    settings
        .all(Flag.MAX_LOAD)
        .forEach(typed -> rules.add(new LabelCap(this, sizes, Flag.MAX_LOAD, typed)));
    settings
        .all(Flag.MAX_MACHINES)
        .forEach(typed -> rules.add(new LabelCap(this, sizes, Flag.MAX_MACHINES, typed)));
  }

  /** The job of a row with these rules. */
  public Job apply(Job job, Row row) {
    Job ruled = job;
    for (JobRule rule : rules) {
      ruled = rule.apply(ruled, row);
    }
    return ruled;
  }

  /** Adds the setups, the limits and the machines, once every job has been read. */
  public void addTo(Entries entries, List<Machine> machines) {
    Map<Integer, List<String>> tags = new HashMap<>();
    tagged.forEach(
        (tag, group) ->
            group.forEach(
                slot ->
                    tags.computeIfAbsent(slot, same -> new ArrayList<>(machines.get(slot).tags()))
                        .add(tag)));
    for (int slot = 0; slot < machines.size(); slot++) {
      Machine machine = machines.get(slot);
      if (tags.containsKey(slot)) {
        machine =
            machine
                .withId(machine.id())
                .withTags(tags.get(slot).stream().distinct().toArray(String[]::new));
      }
      for (Map.Entry<String, IntFunction<BigDecimal>> use : machineUses.entrySet()) {
        machine = machine.withUse(use.getKey(), use.getValue().apply(slot));
      }
      entries.add(machine);
    }
    setups.all().forEach(entries::add);
    limits.forEach(
        (tag, most) ->
            most.forEach((resource, amount) -> entries.sharedLimit(tag, resource, amount)));
  }

  Table jobs() {
    return jobs;
  }

  MachineList fleet() {
    return fleet;
  }

  List<Slot> slots() {
    return slots;
  }

  Setups setups() {
    return setups;
  }

  /** A column of the jobs' labels that has seen every row. */
  LabelColumn labels(Flag flag, String name, String role) {
    LabelColumn labels = new LabelColumn(jobs, jobs.named(flag, name, role));
    new DataRows(jobs).forEach(labels::see);
    return labels;
  }

  /** The machines' table, which a flag needs for its column. */
  Table machines(Flag flag, String column) {
    Table table = fleet.table();
    if (table == null) {
      throw Settings.fault(flag, "needs a table of machines with the column " + quoted(column));
    }
    return table;
  }

  /** The machines by their values in a column, or by their sections if it is that of --each. */
  Grouping grouping(Flag flag, String column) {
    Sectioning sections = sectioning;
    if (sections != null && LabelKeys.folded(column).equals(LabelKeys.folded(sections.heading()))) {
      return new Grouping(
          sections.heading(),
          sections.values(),
          slots.stream().map(slot -> sections.label(slot.section())).toList());
    }
    Table table = machines(flag, column);
    Column found = table.named(flag, column, "group");
    return groupings.computeIfAbsent(
        table.header().name(found.index()),
        heading -> {
          LabelColumn labels = new LabelColumn(table, found);
          labels.dropTimes();
          fleet.rows().forEach(labels::see);
          return new Grouping(
              heading,
              labels,
              slots.stream().map(slot -> labels.text(fleet.rows().get(slot.origin()))).toList());
        });
  }

  /** The column of the machines' days, or null. */
  @Nullable String days() {
    Table table = fleet.table();
    int column = table == null ? -1 : DateWatch.days(table.header());
    return table != null && column >= 0
        ? table.header().name(column)
        : sectioning == null ? null : sectioning.heading();
  }

  /** Gives the slots that pass a test this tag, unless it has been given, and returns it. */
  String tag(String tag, IntPredicate test) {
    tagged.computeIfAbsent(
        tag, same -> IntStream.range(0, slots.size()).filter(test).boxed().toList());
    return tag;
  }

  /** Tags every machine with its group, and returns the tags. */
  Set<String> tag(Grouping grouping) {
    Map<String, List<Integer>> groups = grouping.groups();
    tagged.putAll(groups);
    return groups.keySet();
  }

  String tagAll() {
    return tag(ALL, slot -> true);
  }

  /** Limits what the machines with a tag use together. Of two limits, the lower holds. */
  void limit(String tag, String resource, BigDecimal most) {
    limits
        .computeIfAbsent(tag, same -> new LinkedHashMap<>())
        .merge(resource, most, BigDecimal::min);
  }

  /** Makes each slot's machines use so much of a resource if they hold any job. */
  void useOnMachines(String resource, IntFunction<BigDecimal> amount) {
    machineUses.put(resource, amount);
  }
}
