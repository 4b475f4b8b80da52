package org.overpack.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Source;
import org.overpack.io.plan.Problem;
import org.overpack.io.plan.SavedPlan;
import picocli.CommandLine.Option;

/** The saved plan that the jobs start on. */
final class StartOption {
  @Option(
      names = "--from",
      paramLabel = "PLAN",
      description = "Start from this saved plan, in JSON, CSV or XLSX. New jobs are unplaced.")
  private @Nullable File plan;

  /** Reads one of the input's instances, and puts its jobs where the saved plan has them. */
  Problem read(InputOptions input, String instance, Terminal terminal, Consumer<String> notes) {
    Reading reading = input.reading(instance, terminal, notes, plan != null);
    return plan == null
        ? Problem.of(reading)
        : SavedPlan.start(Source.of(plan.getPath(), terminal.in(), null, notes), reading);
  }

  /** The file that is read, if there is one. */
  List<Path> paths() {
    return plan == null
        ? List.of()
        : List.of(plan.getPath().equals("-") ? Path.of("/dev/stdin") : plan.toPath());
  }
}
