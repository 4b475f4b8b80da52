package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Interpretation;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceJson;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.file.TableFiles;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.table.rule.MachineList;
import org.overpack.io.table.rule.Resources;
import org.overpack.io.table.rule.RuleColumns;
import org.overpack.io.table.rule.Uncertainty;
import org.overpack.io.table.rule.WeekRules;

/** Reads an instance from the arguments of --jobs and --machines. It serves one reading. */
public final class TableInput {
  private final Settings settings;
  private final TableFiles files;
  private final boolean planFollows;
  private final List<String> columnNotes = new ArrayList<>();

  /** Every table that was read, with the unit that its amounts are written in. */
  private final Map<Table, Optional<Unit>> read = new LinkedHashMap<>();

  private @Nullable EqualMachines equal;
  private @Nullable Table machineTable;
  private @Nullable SizeColumn capacities;
  private @Nullable Resources limits;
  private @Nullable Unit capacityUnit;

  /**
   * An input that opens files with {@code opener}.
   *
   * @param planFollows whether another file will say where the jobs are now
   */
  public TableInput(
      Settings settings,
      Function<String, Source> opener,
      Consumer<String> notes,
      boolean planFollows) {
    this.settings = settings;
    this.planFollows = planFollows;
    files = new TableFiles(opener, notes);
  }

  /** The file in an argument that may also name a sheet, as {@code week.xlsx#Monday} does. */
  public static String fileOf(String argument) {
    return TableFiles.fileOf(argument);
  }

  /**
   * Opens the machines first, since sizes are converted to the unit of their capacities.
   *
   * @param machines null for the jobs alone, which are then put with one machine of capacity 1
   */
  public Reading read(String jobs, @Nullable String machines) {
    if (machines != null) {
      openMachines(machines);
    }
    boolean own = settings.needingTable() == null && files.isOwnJson(jobs, true);
    return own ? readJson(jobs, machines) : readTable(jobs, machines);
  }

  /** The notes that only list columns, which the interpretation holds as values. */
  public List<String> columnNotes() {
    return columnNotes;
  }

  /** Reads machines that have names, counts and speeds. Each gets the capacity 1. */
  public List<Machine> readShards(String argument) {
    Table table = files.open(argument, TableOptions.ofShards(settings));
    Column speed = table.column(Field.SPEED);
    boolean equallyFast = Field.COUNT.isNamedBy(speed.heading());
    if (equallyFast) {
      table.assign(Field.SPEED, -1);
      table.assign(Field.COUNT, speed.index());
    }
    UnnamedColumns.findNames(table, null, false);
    table.noteColumns();
    return Entries.collect(
            table.source().name(),
            entries -> {
              DataRows rows = new DataRows(table);
              rows.forEach(
                  row -> {
                    String id = rows.id(row, true);
                    Machine machine = Machine.of(1).withCount(table.numerals().count(row));
                    machine =
                        table.cell(row, table.column(Field.SPEED)).isEmpty()
                            ? machine
                            : machine.withSpeed(table.numerals().factor(row, speed));
                    try {
                      entries.add(id == null ? machine : machine.withId(id));
                    } catch (InvalidInputException e) {
                      throw table.refused(row, e);
                    }
                  });
            })
        .machines();
  }

  private void openMachines(String argument) {
    boolean stock = settings.isOn(Flag.STOCK);
    equal = EqualMachines.of(argument, stock);
    if (equal != null) {
      capacityUnit = equal.unit();
    } else if (stock
        || settings.has(Flag.COST_COLUMN)
        || settings.has(Flag.SPEED_COLUMN)
        || !files.isOwnJson(argument, false)) {
      machineTable = files.open(argument, TableOptions.ofMachines(settings));
      capacities = SizeColumn.of(machineTable, null, true);
      capacityUnit = capacities.unit();
      limits = Resources.ofMachines(machineTable);
    }
    if (equal != null && settings.has(Flag.LIMIT)) {
      throw Settings.fault(
          Flag.LIMIT, "needs a table of machines with their limits, not " + argument);
    }
    for (Flag flag : List.of(Flag.COST_COLUMN, Flag.SPEED_COLUMN)) {
      if (equal != null && settings.has(flag)) {
        throw Settings.fault(flag, "needs a table of machines, not " + argument);
      }
    }
  }

  private MachineList fleet(@Nullable String argument, MachineTable.Needs needs) {
    if (machineTable != null && capacities != null && limits != null) {
      return new MachineTable(machineTable, capacities, limits, needs).read();
    }
    if (argument == null) {
      return MachineList.of(List.of(Machine.of(1).withId("m1")));
    }
    Consumer<Entries> reader =
        equal == null
            ? entries -> InstanceJson.readMachines(files.source(argument), entries)
            : equal::addTo;
    return MachineList.of(Entries.collect(Source.nameOf(argument), reader).machines());
  }

  private Reading readJson(String jobs, @Nullable String machines) {
    Source source = files.source(jobs);
    Consumer<Entries> reader = entries -> InstanceJson.readJobs(source, entries);
    MachineList fleet = fleet(machines, needsOfJson(source, reader));
    List<Table> tables = machineTable == null ? List.of() : List.of(machineTable);
    Settings settled = InstanceFields.settle(settings, tables, null, capacityUnit);
    noteColumns(null, null, Stream.empty());
    Reading bare =
        Entries.collect(
            source.name(),
            settled,
            planFollows,
            reader.andThen(entries -> fleet.machines().forEach(entries::add)));
    doubtBareSizes(source);
    ColumnDoubts.raise(null, machineTable, capacityUnit);
    return described(bare, capacityUnit, null, null, Map.of());
  }

  /** The jobs are read once more only if the machines' table has a column that depends on them. */
  private MachineTable.Needs needsOfJson(Source source, Consumer<Entries> reader) {
    if (machineTable == null
        || (machineTable.headed("tags") < 0
            && machineTable.headed("maxRisk") < 0
            && machineTable.column(Field.MACHINE_ID).exists())) {
      return new MachineTable.Needs(null, false, false, false, null);
    }
    Instance jobs =
        Entries.collect(source.name(), reader.andThen(entries -> entries.add(Machine.of(1))));
    boolean only = jobs.jobs().stream().anyMatch(job -> job.only().isPresent());
    boolean on = jobs.jobs().stream().anyMatch(job -> job.on().isPresent());
    return new MachineTable.Needs(null, only || on, only, jobs.scenarios() > 0, null);
  }

  private Reading readTable(String jobs, @Nullable String machines) {
    Table table = files.open(jobs, TableOptions.ofJobs(settings, capacityUnit));
    if (machineTable != null
        && jobs.equals(machines)
        && table.layout().equals(machineTable.layout())
        && table
            .grid()
            .place(table.header().top())
            .equals(machineTable.grid().place(machineTable.header().top()))) {
      throw table
          .source()
          .fault(
              table.grid().place(table.header().top()),
              "would be read as the jobs and as the machines; call one sheet Jobs and another Machines");
    }
    SizeColumn sizes = SizeColumn.of(table, null, machines == null);
    Uncertainty uncertainty = new Uncertainty(table, sizes, files);
    RuleColumns rules = new RuleColumns(table, limits);
    UnnamedColumns.findCounts(table);
    MachineList fleet =
        fleet(
            machines,
            new MachineTable.Needs(
                sizes.unit(),
                rules.namesMachines(),
                rules.hasOnly(),
                settings.isUncertain(),
                table));
    rules.bind(fleet, equal != null, planFollows);
    String limitFile = settings.text(Flag.SHARED_LIMITS);
    Table limitTable =
        limitFile == null ? null : files.open(limitFile, TableOptions.ofLimits(settings));
    WeekRules week = new WeekRules(table, sizes, fleet, rules, limitTable);
    List<Table> tables = machineTable == null ? List.of(table) : List.of(table, machineTable);
    Settings settled = InstanceFields.settle(settings, tables, sizes.writtenUnit(), sizes.unit());
    UnnamedColumns.findNames(table, machineTable, false);
    noteColumns(
        table,
        sizes.writtenUnit(),
        Stream.concat(Stream.ofNullable(limitTable), uncertainty.historyTable().stream()));
    JobTable rows = new JobTable(table, sizes, rules, week, uncertainty, machines == null);
    String name = table.source().name();
    Reading bare =
        Entries.collect(
            name,
            settled,
            planFollows,
            entries -> {
              rows.addTo(entries);
              if (!entries.onlyCounts()) {
                // The machines come last, since the jobs decide their tags.
                addAll(week, rules.eligibility().machines(), entries);
              }
            });
    if (machines != null) {
      rules.noteIdlePins();
    }
    uncertainty.noteHistory();
    Unit unit = sizes.unit();
    if (machines != null && capacityUnit == null && unit != null && unit != Unit.MINUTES) {
      table.source().note("sizes are in " + unit.word() + ", so capacities are taken to be too");
    }
    if (!sizes.statesUnit()) {
      doubtBareSizes(table.source());
    }
    ColumnDoubts.raise(table, machineTable, unit);
    return described(
        bare, unit, rows, rows.sections(bare.instance()), rules.eligibility().ownNames());
  }

  /** Tells which columns are read, and refuses an --ignore that fits none. */
  private void noteColumns(@Nullable Table jobs, @Nullable Unit written, Stream<Table> further) {
    if (jobs != null) {
      read.put(jobs, Optional.ofNullable(written));
    }
    if (machineTable != null && capacities != null) {
      read.put(machineTable, Optional.ofNullable(capacities.writtenUnit()));
    }
    further.forEach(table -> read.put(table, Optional.empty()));
    read.keySet().forEach(table -> columnNotes.addAll(table.noteColumns()));
    for (String typed : settings.all(Flag.IGNORE)) {
      TableOptions.Sides sides = TableOptions.Sides.of(typed);
      if (read.keySet().stream()
          .noneMatch(
              table ->
                  table.header().dismisses(sides.jobs())
                      || table.header().dismisses(sides.other()))) {
        throw Settings.fault(Flag.IGNORE, "no table has a column " + quoted(typed));
      }
    }
  }

  /** Sizes with no unit are in the capacities'. Beside "8x8h" they may as well be minutes. */
  private void doubtBareSizes(Source jobs) {
    if (equal != null && capacityUnit == Unit.HOURS) {
      throw new InvalidInputException(
          equal.place(),
          "the sizes have no unit, and could be hours or minutes; give --size-unit h or --size-unit min");
    }
    if (capacityUnit != null && capacityUnit != Unit.MINUTES && !settings.has(Flag.SPEED_COLUMN)) {
      jobs.note(
          "sizes have no unit, so they are taken to be in "
              + capacityUnit.word()
              + " like the capacities; if they are not, give --size-unit");
    }
  }

  private static void addAll(WeekRules week, List<Machine> machines, Entries entries) {
    try {
      week.addTo(entries, machines);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--machines", e.place() + ": " + e.problem());
    }
  }

  private Reading described(
      Reading bare,
      @Nullable Unit unit,
      @Nullable OwnRows rows,
      @Nullable Sections sections,
      Map<String, String> ownNames) {
    List<Interpretation.TableColumns> tables = new ArrayList<>();
    read.forEach((table, written) -> tables.add(table.describe(written.orElse(null))));
    List<Interpretation.Doubt> doubts =
        read.keySet().stream()
            .flatMap(table -> table.source().doubts().stream())
            .distinct()
            .toList();
    boolean stock =
        bare.instance().machines().stream()
            .allMatch(
                m ->
                    m.isOptional()
                        && m.maxOvertime().filter(most -> most.signum() == 0).isPresent());
    String symbol = unit == null ? null : unit.symbol();
    return new Reading(
        bare.name(),
        bare.instance(),
        List.of(),
        symbol,
        rows,
        sections,
        ownNames,
        bare.holds(),
        new Interpretation(tables, List.of(), doubts, stock, settings));
  }
}
