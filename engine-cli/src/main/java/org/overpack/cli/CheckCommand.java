package org.overpack.cli;

import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Plan;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Source;
import org.overpack.io.output.Headline;
import org.overpack.io.output.PlanText;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.LeftOut;
import org.overpack.io.plan.PlanHeadings;
import org.overpack.io.plan.ResultCheck;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Notation;
import org.overpack.io.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack check}. */
@Command(
    description = "Validates and prices any plan, and compares the figures that it reports.",
    customSynopsis = {
      "overpack check INSTANCE [RESULT]",
      "       overpack check --jobs FILE --machines FILE [RESULT]"
    },
    footer = {
      "  overpack solve examples/surgery-day.json --output plan.xlsx",
      "  overpack check examples/surgery-day.json plan.xlsx",
      "  overpack check examples/surgery-day.json result.json --certificate proof.json",
      "  overpack check --jobs examples/week/cases.csv --machines examples/week/rooms.csv \\",
      "      --each Date --current Room"
    })
final class CheckCommand implements Callable<Integer> {
  private static final int FAULTS_SHOWN = 50;

  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..2",
      description =
          "The instance, then a plan as JSON, CSV or XLSX; - is standard input. With no plan, the"
              + " one that the jobs are on is checked.")
  private List<File> files = new ArrayList<>();

  @Option(names = "--balance", description = "Check a split by balance on a table of machines.")
  private boolean balance;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private StartOption start = new StartOption();

  /** Read by {@link InputOptions}, as the option of a search is. */
  @Option(names = "--seed", paramLabel = "N", description = "Seeds the drawn sizes. Default: 0.")
  @Nullable Long seed;

  @Mixin private CertificateOptions certificate = new CertificateOptions();

  CheckCommand(Invocation invocation) {
    terminal = invocation.terminal();
  }

  @Override
  public Integer call() {
    int instances = input.hasTables() ? Math.max(0, files.size() - 1) : Math.min(1, files.size());
    String instance = input.instance(files.subList(0, instances));
    Source source = files.size() == instances ? null : open(files.get(instances), instance);
    Long machines = input.bareMachineCount();
    if (machines != null) {
      List<String> idle = new ArrayList<>(input.ruleFlags());
      start.paths().forEach(path -> idle.add("--from"));
      idle.forEach(
          flag ->
              terminal.warn(
                  List.of(
                      flag
                          + " has no effect, since a bare number of machines checks a split by balance; give their capacity too, as in "
                          + machines
                          + "x480")));
    }
    InputProblem problem =
        machines == null && !balance
            ? start.read(input, instance, terminal, terminal::print, source)
            : input.balancing(terminal);
    terminal.warn(problem.instance().warnings());
    if (certificate.isGiven()) {
      if (source == null || problem.isBalance()) {
        throw new InvalidInputException("--certificate", "needs an instance and a result of solve");
      }
      SavedResult saved = SavedResult.read(problem, source);
      int code = conclude(problem, source.name(), saved.plan(), saved.faults());
      return code == ExitCode.OK ? certificate.check(saved, terminal) : code;
    }
    if (source == null) {
      return checkCurrent(problem);
    }
    ResultCheck check = ResultCheck.of(problem, source);
    return conclude(problem, source.name(), check.plan(), check.faults());
  }

  private Source open(File plan, String instance) {
    if (plan.getPath().equals("-") && instance.equals("-")) {
      throw new InvalidInputException("the plan", "standard input is already taken by the jobs");
    }
    Charset encoding = input.jobs().settings().encoding();
    return Source.of(plan.getPath(), terminal.in(), encoding, terminal::print);
  }

  private int checkCurrent(InputProblem problem) {
    String name = problem.reading().name();
    if (problem.instance().jobs().stream().allMatch(job -> job.on().isEmpty())) {
      OwnRows rows = problem.reading().rows();
      boolean planned = rows != null && rows.headings().contains(PlanHeadings.PLANNED);
      String flag = ", or --current " + (planned ? "'" + PlanHeadings.PLANNED + "'" : "COLUMN");
      throw new InvalidInputException(
          name, "no job is on a machine; give a plan to check" + (problem.isBalance() ? "" : flag));
    }
    Plan plan;
    try {
      plan = Plan.current(problem.instance());
    } catch (InvalidPlanException e) {
      return conclude(problem, name, null, e.faults());
    }
    terminal.print("");
    new PlanText(problem, terminal::print).table(plan, null, LeftOut.in(problem, plan));
    return conclude(problem, name, plan, List.of());
  }

  private int conclude(
      InputProblem problem, String name, @Nullable Plan plan, List<String> faults) {
    faults.stream().limit(FAULTS_SHOWN).forEach(fault -> terminal.print(name + ": " + fault));
    if (plan != null) {
      terminal.print("The plan is valid and " + price(problem, plan) + ".");
      PlanText text = new PlanText(problem, terminal::print);
      plan.holdout().ifPresent(fresh -> text.line(Headline.fresh(fresh, Notation.PLAIN)));
      terminal.warn(SolvedProblem.riskWarnings(plan));
    }
    if (faults.isEmpty()) {
      return ExitCode.OK;
    }
    if (plan != null) {
      terminal.print(
          "But the file's own figures differ. Give the same options as for the solve, such as --move-cost or --changeover.");
    }
    terminal.print("The check failed with " + Words.count(faults.size(), "fault") + ".");
    return ExitCode.FAILED;
  }

  private static String price(InputProblem problem, Plan plan) {
    if (problem.isBalance()) {
      return "its longest load is " + Words.number(ResultCheck.longestLoad(plan));
    }
    return "costs "
        + Headline.total(plan, Notation.PLAIN).explained()
        + (plan.moves() == 0 ? "" : ", with " + Words.count(plan.moves(), "move"));
  }
}
