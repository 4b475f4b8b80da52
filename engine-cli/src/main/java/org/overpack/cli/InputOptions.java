package org.overpack.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SavedPlan;
import org.overpack.io.read.InstanceReader;
import org.overpack.io.read.PositionalIds;
import org.overpack.io.read.SavedOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where an instance comes from: one file, or a table of jobs and one of machines. */
final class InputOptions {
  @Mixin private JobOptions jobs = new JobOptions();

  @Option(
      names = "--machines",
      paramLabel = "FILE",
      description = "Machines as CSV, TSV, XLSX, ODS or JSON; or 8x480 for eight of capacity 480.")
  private @Nullable File machines;

  @Option(
      names = "--capacity-column",
      paramLabel = "COLUMN",
      description = "The column of machine capacities.")
  private @Nullable String capacityColumn;

  @Option(
      names = "--machine-id-column",
      paramLabel = "COLUMN",
      description = "The column of machine names.")
  private @Nullable String machineIdColumn;

  @Option(
      names = "--cost-column",
      paramLabel = "COLUMN",
      description = "The column of the machines' fixed costs.")
  private @Nullable String costColumn;

  @Option(
      names = "--speed-column",
      paramLabel = "COLUMN",
      description = "The column of speeds, by which sizes are divided.")
  private @Nullable String speedColumn;

  @Option(
      names = "--stock",
      description =
          "The machines are a price list: paid only if used, never overfilled, and unlimited unless a count is given.")
  private boolean stock;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description = "Further options, one to a line, or in a workbook's sheet Settings.")
  private @Nullable File settingsFile;

  @Mixin private RuleOptions rules = new RuleOptions();
  @Mixin private WeekOptions week = new WeekOptions();
  private @Nullable Settings merged;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** The instances to read: the files, or else the jobs table, which stands for both tables. */
  List<String> instances(List<File> files) {
    String table = settings().text(Flag.JOBS);
    if (!hasTables()) {
      if (files.isEmpty()) {
        throw new InvalidInputException("no instance", "give a file, or --jobs and --machines");
      }
      return files.stream().map(File::getPath).toList();
    }
    if (table == null) {
      throw new InvalidInputException("--machines", "needs --jobs as well");
    }
    if (!settings().has(Flag.MACHINES)) {
      throw new InvalidInputException("--jobs", "needs --machines as well: a table, or 8x480");
    }
    if (!files.isEmpty()) {
      throw new InvalidInputException(
          files.get(0).getPath(), "an instance file cannot be combined with --jobs and --machines");
    }
    return List.of(table);
  }

  /** The one instance of a command that takes no more. */
  String instance(List<File> files) {
    if (files.size() > 1) {
      throw new InvalidInputException(files.get(1).getPath(), "is one file too many");
    }
    return instances(files).get(0);
  }

  /** Whether the instance is given as tables. */
  boolean hasTables() {
    return settings().has(Flag.JOBS) || settings().has(Flag.MACHINES);
  }

  JobOptions jobs() {
    return jobs;
  }

  /** The number in --machines, if it is no more than a number and no file's name. */
  @Nullable Long bareMachineCount() {
    return machines != null
            && machines.getPath().matches("\\d{1,18}")
            && !machines.exists()
            && !stock
        ? Long.valueOf(machines.getPath())
        : null;
  }

  /** The split of the jobs over the table of machines, as balance reads them. */
  InputProblem balancing(Terminal terminal) {
    if (machines == null) {
      throw new InvalidInputException("--balance", "needs --jobs and --machines");
    }
    Reading timings = jobs().reading(terminal, terminal::print);
    return jobs().balancing(timings, machines.getPath(), terminal, terminal::print);
  }

  /** The flags that were given for rules that need the machines to be described. */
  List<String> ruleFlags() {
    Settings given = week.addTo(rules.addTo(Settings.NONE));
    return Stream.of(Flag.values()).filter(given::has).map(Flag::toString).toList();
  }

  /** Every file that reading {@code instances} opens. */
  List<Path> paths(List<String> instances) {
    List<String> arguments = new ArrayList<>(instances);
    Stream.of(Flag.MACHINES, Flag.HISTORY, Flag.SHARED_LIMITS)
        .forEach(flag -> arguments.addAll(settings().all(flag)));
    if (settingsFile != null) {
      arguments.add(settingsFile.getPath());
    }
    return arguments.stream().map(JobOptions::pathOf).toList();
  }

  /** The options as typed, over those that --settings holds. */
  private Settings settings() {
    if (merged == null) {
      merged = SavedOptions.apply(typed());
    }
    return merged;
  }

  private Settings typed() {
    // The seed of the search also seeds the draws.
    OptionSpec seed = command == null ? null : command.findOption(Flag.SEED.toString());
    return week.addTo(rules.addTo(jobs.settings()))
        .with(Flag.JOBS, jobs.argument())
        .with(Flag.MACHINES, machines)
        .with(Flag.SETTINGS, settingsFile)
        .with(Flag.COST_COLUMN, costColumn)
        .with(Flag.SPEED_COLUMN, speedColumn)
        .with(Flag.STOCK, stock ? "yes" : null)
        .with(Flag.CAPACITY_COLUMN, capacityColumn)
        .with(Flag.MACHINE_ID_COLUMN, machineIdColumn)
        .with(Flag.SEED, seed == null ? null : seed.<Object>getValue());
  }

  /**
   * Reads one of {@link #instances}.
   *
   * @param planFollows whether --from will say where the jobs are now
   * @param plan a saved plan, whose names equal machines take, or null
   */
  Reading reading(
      String instance,
      Terminal terminal,
      Consumer<String> notes,
      boolean planFollows,
      @Nullable Source plan) {
    Settings given = settings();
    Settings settings =
        plan == null
            ? given
            : given
                .withPlanMachines(() -> SavedPlan.machineNames(plan, given.has(Flag.EACH)))
                .withPlanNumbers(letter -> PositionalIds.occur(plan, letter));

    InstanceReader reader = new InstanceReader(settings, terminal.in(), notes, planFollows);
    Reading reading =
        hasTables() ? reader.tables(instance, settings.text(Flag.MACHINES)) : reader.file(instance);
    terminal.warn(reading.interpretation().warnings());
    return reading;
  }
}
