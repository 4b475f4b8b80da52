package org.overpack.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Interpretation;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.PlanDoubts;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceJson;
import org.overpack.io.table.column.CountGuess;
import org.overpack.io.table.column.Measure;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.file.TableFiles;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.table.rule.MachineList;
import org.overpack.io.table.rule.Resources;
import org.overpack.io.table.rule.RuleColumns;
import org.overpack.io.table.rule.Uncertainty;

/** Reads an instance from the arguments of --jobs and --machines. It serves one reading. */
public final class TableInput {
  private final Settings settings;
  private final TableFiles files;
  private final boolean planFollows;
  private @Nullable EqualMachines equal;
  private @Nullable Table machineTable;
  private @Nullable Measure capacities;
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

  private void openMachines(String argument) {
    equal = EqualMachines.of(argument);
    if (equal != null) {
      capacityUnit = equal.unit();
    } else if (!files.isOwnJson(argument, false)) {
      machineTable = files.open(argument, TableOptions.ofMachines(settings));
      capacities = Measure.of(machineTable, null, true);
      capacityUnit = capacities.unit();
      limits = Resources.ofMachines(machineTable);
    }
    if (equal != null && settings.has(Flag.LIMIT)) {
      throw Settings.fault(
          Flag.LIMIT, "needs a table of machines with their limits, not " + argument);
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
    tables.forEach(Table::noteColumns);
    Reading bare =
        Entries.collect(
            source.name(),
            settled,
            planFollows,
            reader.andThen(entries -> fleet.machines().forEach(entries::add)));
    doubtBareSizes(source);
    return described(bare, capacityUnit, null, null, Map.of(), List.of());
  }

  /** The jobs are read once more only if the machines' table has a column that depends on them. */
  private MachineTable.Needs needsOfJson(Source source, Consumer<Entries> reader) {
    if (machineTable == null
        || (machineTable.headed("tags") < 0
            && machineTable.headed("maxRisk") < 0
            && machineTable.column(Field.MACHINE_ID).exists())) {
      return new MachineTable.Needs(null, false, false, false);
    }
    Instance jobs =
        Entries.collect(source.name(), reader.andThen(entries -> entries.add(Machine.of(1))));
    boolean only = jobs.jobs().stream().anyMatch(job -> job.only().isPresent());
    boolean on = jobs.jobs().stream().anyMatch(job -> job.on().isPresent());
    return new MachineTable.Needs(null, only || on, only, jobs.scenarios() > 0);
  }

  private Reading readTable(String jobs, @Nullable String machines) {
    Table table = files.open(jobs, TableOptions.ofJobs(settings, capacityUnit));
    Measure sizes = Measure.of(table, null, machines == null);
    Uncertainty uncertainty = new Uncertainty(table, sizes, files);
    RuleColumns rules = new RuleColumns(table, limits);
    CountGuess.apply(table);
    MachineList fleet =
        fleet(
            machines,
            new MachineTable.Needs(
                sizes.unit(), rules.namesMachines(), rules.hasOnly(), settings.isUncertain()));
    rules.bind(fleet, equal != null, planFollows);
    List<Table> tables = machineTable == null ? List.of(table) : List.of(table, machineTable);
    Settings settled = InstanceFields.settle(settings, tables, sizes.writtenUnit(), sizes.unit());
    tables.forEach(Table::noteColumns);
    JobTable rows = new JobTable(table, sizes, rules, uncertainty);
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
                addAll(rules.eligibility().machines(), entries);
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
    if (machines != null && !settings.has(Flag.EACH)) {
      rows.noteDates();
    }
    return described(
        bare,
        unit,
        rows,
        rows.sections(bare.instance()),
        rules.eligibility().ownNames(),
        List.of(table.describe(sizes.writtenUnit())));
  }

  /** Sizes with no unit are in the capacities'. Beside "8x8h" they may as well be minutes. */
  private void doubtBareSizes(Source jobs) {
    if (equal != null && capacityUnit == Unit.HOURS) {
      throw new InvalidInputException(
          equal.place(),
          "the sizes have no unit, and could be hours or minutes; give --size-unit h or --size-unit min");
    }
    if (capacityUnit != null && capacityUnit != Unit.MINUTES) {
      jobs.note(
          "sizes have no unit, so they are taken to be in "
              + capacityUnit.word()
              + " like the capacities; if they are not, give --size-unit");
    }
  }

  private static void addAll(List<Machine> machines, Entries entries) {
    try {
      machines.forEach(entries::add);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--machines", e.place() + ": " + e.problem());
    }
  }

  private Reading described(
      Reading bare,
      @Nullable Unit unit,
      @Nullable OwnRows rows,
      @Nullable Sections sections,
      Map<String, String> ownNames,
      List<Interpretation.TableColumns> ofJobs) {
    List<Interpretation.TableColumns> tables = new ArrayList<>(ofJobs);
    if (machineTable != null && capacities != null) {
      tables.add(machineTable.describe(capacities.writtenUnit()));
    }
    boolean stock = bare.instance().machines().stream().allMatch(PlanDoubts::isStock);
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
        new Interpretation(tables, List.of(), List.of(), stock));
  }
}
