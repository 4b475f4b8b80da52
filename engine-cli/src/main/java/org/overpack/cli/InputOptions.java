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
import org.overpack.io.plan.SavedPlan;
import org.overpack.io.read.InstanceReader;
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
      description = "Machines as CSV, TSV, XLSX or JSON; or 8x480 for eight of capacity 480.")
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

  @Mixin private RuleOptions rules = new RuleOptions();

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** The instances to read: the files, or else the jobs table, which stands for both tables. */
  List<String> instances(List<File> files) {
    String table = jobs.argument();
    if (!hasTables()) {
      if (files.isEmpty()) {
        throw new InvalidInputException("no instance", "give a file, or --jobs and --machines");
      }
      return files.stream().map(File::getPath).toList();
    }
    if (table == null) {
      throw new InvalidInputException("--machines", "needs --jobs as well");
    }
    if (machines == null) {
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
    return jobs.argument() != null || machines != null;
  }

  JobOptions jobs() {
    return jobs;
  }

  /** The number in --machines, if it is no more than a number and no file's name. */
  @Nullable Long bareMachineCount() {
    return machines != null && machines.getPath().matches("\\d{1,18}") && !machines.exists()
        ? Long.valueOf(machines.getPath())
        : null;
  }

  /** The flags that were given for rules that need the machines to be described. */
  List<String> ruleFlags() {
    Settings given = rules.addTo(Settings.NONE);
    return Stream.of(Flag.values()).filter(given::has).map(Flag::toString).toList();
  }

  /** Every file that reading {@code instances} opens. */
  List<Path> paths(List<String> instances) {
    List<String> arguments = new ArrayList<>(instances);
    if (machines != null) {
      arguments.add(machines.getPath());
    }
    arguments.addAll(settings().all(Flag.HISTORY));
    return arguments.stream().map(JobOptions::pathOf).toList();
  }

  private Settings settings() {
    // The seed of the search also seeds the draws.
    OptionSpec seed = command == null ? null : command.findOption(Flag.SEED.toString());
    return rules
        .addTo(jobs.settings())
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
            : given.withPlanMachines(() -> SavedPlan.machineNames(plan, given.has(Flag.EACH)));
    if (planFollows && settings.has(Flag.CURRENT)) {
      throw Settings.fault(Flag.CURRENT, "cannot be combined with --from");
    }
    InstanceReader reader = new InstanceReader(settings, terminal.in(), notes, planFollows);
    return machines == null ? reader.file(instance) : reader.tables(instance, machines.getPath());
  }
}
