package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.Flag;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.MachineNames;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Start;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.GroupColumn;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.TableOptions;

/** The columns of a table of jobs that hold rules and the current plan. */
public final class RuleColumns {

  private final Table table;
  private final Settings settings;
  private final LabelColumn each;
  private final List<LabelColumn> matched = new ArrayList<>();
  private final LabelColumn only;
  private final LabelColumn together;
  private final List<LabelColumn> apart = new ArrayList<>();
  private final Map<LabelColumn, GroupColumn> groups = new HashMap<>();
  private final Resources uses;
  private final Column skipCost;
  private LabelColumn on;
  private Column pinned = Column.absent("pinned");
  private Column moveCost = Column.absent("moveCost");
  private @Nullable Sectioning sectioning;
  private @Nullable Eligibility eligibility;

  /** Finds the columns, by the flags and then by the names of the fields. */
  public RuleColumns(Table table, @Nullable Resources limits) {
    this.table = table;
    settings = table.options().settings();
    each = flagged(Flag.EACH, settings.text(Flag.EACH), "each");
    settings.all(Flag.MATCH).forEach(name -> matched.add(flagged(Flag.MATCH, name, "match")));
    settings.all(Flag.APART).forEach(name -> apart.add(flagged(Flag.APART, name, "apart")));
    LabelColumn current = flagged(Flag.CURRENT, settings.text(Flag.CURRENT), "on");
    LabelColumn group = flagged(Flag.TOGETHER, settings.text(Flag.TOGETHER), "together");
    uses = Resources.ofJobs(table, limits);
    together = group.column().exists() ? group : new LabelColumn(table, table.rule("together"));
    Column kept = table.rule("apart");
    if (kept.exists()) {
      apart.add(new LabelColumn(table, kept));
    }
    only =
        new LabelColumn(table, namesMachines("only") ? table.rule("only") : Column.absent("only"));
    skipCost = table.rule("skipCost");
    // A column "On" may hold anything, so it counts only once its values have been seen.
    int headed = current.column().exists() || !namesMachines("on") ? -1 : table.headed("on");
    on =
        headed < 0
            ? current
            : new LabelColumn(table, new Column(headed, "on", table.header().heading(headed)));
  }

  private LabelColumn flagged(Flag flag, @Nullable String typed, String role) {
    if (typed == null) {
      return new LabelColumn(table, Column.absent(role));
    }
    boolean paired = flag == Flag.EACH || flag == Flag.MATCH;
    return new LabelColumn(
        table, table.named(flag, paired ? TableOptions.Sides.of(typed).jobs() : typed, role));
  }

  /** Whether the table has this column, and it holds more than yes and no. */
  private boolean namesMachines(String key) {
    int column = table.headed(key);
    List<String> texts =
        table.header().below().stream()
            .map(row -> row.cell(column).text())
            .filter(t -> !t.isEmpty() && !t.equals("-"))
            .toList();
    boolean answers =
        texts.stream().allMatch(Table::isYesOrNo) && !texts.stream().allMatch("1"::equals);
    return column >= 0 && !answers;
  }

  public boolean hasOnly() {
    return only.column().exists();
  }

  /** Whether the jobs call machines by name. */
  public boolean namesMachines() {
    return hasOnly() || on.column().exists();
  }

  /**
   * Reads the labels of every job, and works out the machines for them.
   *
   * @param anonymous whether the machines were given as a count and a capacity
   * @param planFollows whether another file will say where the jobs are now
   */
  public void bind(MachineList given, boolean anonymous, boolean planFollows) {
    survey();
    MachineList fleet = given;
    if (anonymous && settings.has(Flag.CURRENT) && !on.texts().isEmpty()) {
      fleet = given.namedAfter(on.texts().stream().map(on::spelling).collect(Collectors.toSet()));
    } else if (anonymous && !on.column().exists() && !hasOnly()) {
      Set<String> saved = settings.planMachines();
      fleet = saved.isEmpty() ? given : given.namedAfter(saved);
    }
    List<Slot> slots = Slot.of(fleet);
    for (String typed : settings.all(Flag.EACH)) {
      sectioning = new Sectioning(table, each, TableOptions.Sides.of(typed), fleet);
      slots = sectioning.slots();
    }
    List<Match> matches = new ArrayList<>();
    for (int k = 0; k < matched.size(); k++) {
      String column = TableOptions.Sides.of(settings.all(Flag.MATCH).get(k)).other();
      matches.add(new Match(Flag.MATCH, matched.get(k), column, fleet, slots));
      if (GroupColumn.holdsAnswers(matched.get(k))) {
        table
            .source()
            .note(
                "by --match, a no in "
                    + matched.get(k).column().name()
                    + " keeps a job off the machines with a yes; if it may go on any, leave its cell empty");
      }
    }
    eligibility = new Eligibility(table, slots, sectioning, matches, only);
    settleCurrent(fleet, slots);
    if (on.column().exists() || planFollows) {
      pinned = table.rule("pinned");
      moveCost = table.rule("moveCost");
    }
  }

  /** Warns of pins that hold nothing, since no plan says where their jobs are. */
  public void noteIdlePins() {
    Header header = table.header();
    for (int c : header.where(k -> !table.isUsed(k) && header.heading(k).key().equals("pinned"))) {
      new DataRows(table)
          .forEach(
              row -> {
                String text = row.cell(c).text();
                if (Table.saysYes(text) || text.equalsIgnoreCase("pinned")) {
                  table
                      .source()
                      .doubt(
                          Flag.CURRENT,
                          "the pins in "
                              + quoted(header.name(c))
                              + " are ignored, since no job is on a machine; give --current COLUMN or --from PLAN");
                }
              });
    }
  }

  private void survey() {
    List<LabelColumn> columns =
        Stream.of(List.of(each, together, on), matched, apart)
            .flatMap(List::stream)
            .filter(labels -> labels.column().exists())
            .toList();
    if (columns.isEmpty()) {
      return;
    }
    HeapWatch heap = new HeapWatch(table.source().name());
    new DataRows(table)
        .forEach(
            row -> {
              if (each.column().exists() && each.text(row).isEmpty()) {
                throw table.fault(
                    row, each.column(), "is empty, but --each needs a value for every job");
              }
              columns.forEach(labels -> labels.see(row));
              heap.held(1);
            });
  }

  /** Keeps the column of the current plan only if it names the machines. */
  private void settleCurrent(MachineList fleet, List<Slot> slots) {
    if (!on.column().exists()) {
      return;
    }
    List<Machine> named =
        Stream.concat(
                fleet.machines().stream(),
                slots.stream().filter(s -> s.section() >= 0).map(Slot::machine))
            .toList();
    MachineNames known = new MachineNames(named, Map.of());
    MachineNames bare = new MachineNames(fleet.machines(), Map.of());
    long fitting =
        on.texts().stream()
            .filter(t -> known.resolve(Job.of(0), t) != null || bare.resolve(Job.of(0), t) != null)
            .count();
    if (!settings.has(Flag.CURRENT)) {
      boolean plan = fitting > 0 && 2 * fitting >= on.texts().size();
      on =
          new LabelColumn(table, plan ? table.use(on.column().index(), "on") : Column.absent("on"));
    } else if (fitting == 0 && !on.texts().isEmpty()) {
      throw table
          .source()
          .fault(
              on.column().name(),
              "names no machine: it has "
                  + Header.listedNames(List.copyOf(on.texts()))
                  + ", and the machines are "
                  + Header.listedNames(fleet.machines().stream().map(RuleColumns::range).toList()));
    }
  }

  private static String range(Machine machine) {
    long count = machine.count().orElse(0);
    return count == 1
        ? machine.id()
        : machine.id() + "#1" + (count == 0 ? " and on" : " to #" + count);
  }

  /** The job of a row with its rules. */
  public Job apply(Job plain, Row row) {
    Job job = eligibility().restrict(plain, row);
    String group = groups(together).label(together.text(row));
    if (!group.isEmpty()) {
      job = job.withTogether(scoped(group, row));
    }
    List<String> labels = new ArrayList<>();
    for (LabelColumn column : apart) {
      // The same word in two columns, such as a surgeon's number and a tray's, is two labels.
      String prefix = apart.size() > 1 ? table.header().name(column.column().index()) + "=" : "";
      for (String text : LabelColumn.split(column.text(row), groups(column).isHeadedByField())) {
        String label = groups(column).label(text);
        if (!label.isEmpty()) {
          labels.add(scoped(prefix + label, row));
        }
      }
    }
    job = labels.isEmpty() ? job : job.withApart(labels.toArray(String[]::new));
    for (Map.Entry<String, BigDecimal> use : uses.read(row).entrySet()) {
      job = job.withUse(use.getKey(), use.getValue());
    }
    BigDecimal price = table.numerals().money(row, skipCost);
    return price == null ? job : job.withSkipCost(price);
  }

  private GroupColumn groups(LabelColumn labels) {
    return groups.computeIfAbsent(labels, column -> new GroupColumn(table, column));
  }

  /** Each section is planned on its own, so a label holds only within one. */
  private String scoped(String label, Row row) {
    return sectioning == null ? label : label + " (" + sectioning.label(sectioning.of(row)) + ")";
  }

  /** Where a row's job is now. A name that fits no machine stays, for the instance to warn of. */
  public Start start(Row row) {
    String typed = on.text(row);
    String name = typed.isEmpty() ? null : eligibility().resolve(row, typed);
    if (name == null && !typed.isEmpty()) {
      name = typed;
      if (sectioning != null && sectioning.hasMachine(typed)) {
        table
            .source()
            .note(
                "the machine "
                    + quoted(typed)
                    + " has no row for "
                    + sectioning.label(sectioning.of(row))
                    + ", so its jobs there have to move");
      }
    }
    return new Start(name, table.isYes(row, pinned), table.numerals().money(row, moveCost));
  }

  public Eligibility eligibility() {
    return Objects.requireNonNull(eligibility);
  }

  public @Nullable Sectioning sectioning() {
    return sectioning;
  }

  /** The column of the current plan, or -1. */
  public int currentColumn() {
    return on.column().index();
  }
}
