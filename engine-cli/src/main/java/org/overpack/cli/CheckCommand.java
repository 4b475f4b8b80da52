package org.overpack.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.overpack.api.Instance;
import org.overpack.api.Plan;
import org.overpack.io.input.Source;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.output.PlanText;
import org.overpack.io.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code overpack check}. */
@Command(
    description = "Validates and prices any plan, and compares the figures that it reports.",
    customSynopsis = {
      "overpack check INSTANCE RESULT",
      "       overpack check --jobs FILE --machines FILE RESULT"
    },
    footer = {
      "  overpack solve examples/surgery-day.json --output plan.json",
      "  overpack check examples/surgery-day.json plan.json"
    })
final class CheckCommand implements Callable<Integer> {
  private static final int FAULTS_SHOWN = 50;

  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..2",
      description = "The instance, then a plan in the result format; - is standard input.")
  private List<File> files = new ArrayList<>();

  @Mixin private InputOptions input = new InputOptions();

  CheckCommand(Run run) {
    terminal = run.terminal();
  }

  @Override
  public Integer call() {
    int last = files.size() - 1;
    Instance instance =
        input.read(input.instance(files.subList(0, last)), terminal, terminal::print);
    Source source = Source.of(files.get(last).getPath(), terminal.in(), null, terminal::print);
    ResultCheck check = new ResultCheck(instance, ClaimedResult.read(source));
    List<String> faults = check.faults();
    faults.stream().limit(FAULTS_SHOWN).forEach(f -> terminal.print(source.name() + ": " + f));
    Plan plan = check.plan();
    if (plan != null) {
      terminal.print("The plan is valid and costs " + PlanText.cost(plan) + ".");
    }
    if (faults.isEmpty()) {
      return ExitCode.OK;
    }
    terminal.print("The check failed with " + Words.count(faults.size(), "fault") + ".");
    return ExitCode.FAILED;
  }
}
