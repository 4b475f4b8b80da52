package org.overpack.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SavedPlan;
import picocli.CommandLine.Option;

/** The saved plan that the jobs start on. */
final class StartOption {
  @Option(
      names = "--from",
      paramLabel = "PLAN",
      description = "Start from this saved plan, in JSON, CSV or XLSX. New jobs are unplaced.")
  private @Nullable File plan;

  /**
   * Reads one of the input's instances, and puts its jobs where the saved plan has them.
   *
   * @param checked another plan that is about to be checked, or null
   */
  InputProblem read(
      InputOptions input,
      String instance,
      Terminal terminal,
      Consumer<String> notes,
      @Nullable Source checked) {
    if (plan == null) {
      return InputProblem.of(input.reading(instance, terminal, notes, false, checked));
    }
    if (plan.getPath().equals("-") && instance.equals("-")) {
      throw new InvalidInputException("--from", "standard input is already taken by the jobs");
    }
    Source source =
        Source.of(plan.getPath(), terminal.in(), input.jobs().settings().encoding(), notes);
    return SavedPlan.start(source, input.reading(instance, terminal, notes, true, source));
  }

  /** The file that is read, if there is one. */
  List<Path> paths() {
    return plan == null ? List.of() : List.of(JobOptions.pathOf(plan.getPath()));
  }
}
