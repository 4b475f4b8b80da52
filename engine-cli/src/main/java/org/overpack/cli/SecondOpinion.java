package org.overpack.cli;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.NFoldResult;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Verification;
import org.overpack.io.input.Source;
import org.overpack.io.output.ProgramFolder;
import org.overpack.io.output.ResultJson;
import org.overpack.io.output.TextTable;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Words;
import org.overpack.proof.AssignmentModel;
import org.overpack.proof.Claim;
import org.overpack.proof.Finding;

/** {@code verify --method assignment}: holds a result against the assignment model. */
final class SecondOpinion {
  private final Invocation invocation;
  private final Terminal terminal;
  private final SolveOptions options;
  private final ProgramFolder folder;
  private final boolean verbose;

  SecondOpinion(
      Invocation invocation, SolveOptions options, ProgramFolder folder, boolean verbose) {
    this.invocation = invocation;
    terminal = invocation.terminal();
    this.options = options;
    this.folder = folder;
    this.verbose = verbose;
  }

  int onFreshResult(InputProblem problem) {
    Result result = invocation.engine().get().solve(problem.instance(), options);
    List<String> shown = problem.instance().warnings();
    terminal.warn(result.warnings().stream().filter(each -> !shown.contains(each)).toList());
    return hold(problem, Claim.of(result), result.hasPlan() ? result.plan() : null);
  }

  int onSavedResult(InputProblem problem, Source source) {
    SavedResult saved = SavedResult.read(problem, source);
    if (!saved.faults().isEmpty()) {
      saved.faults().forEach(fault -> terminal.print(source.name() + ": " + fault));
      terminal.print("Failed: the result itself is not valid for this instance.");
      return ExitCode.FAILED;
    }
    return hold(saved.problem(), saved.claim(), saved.plan());
  }

  private int hold(InputProblem problem, Claim claim, @Nullable Plan plan) {
    terminal.print(
        (plan == null
                ? "The result claims that "
                : "The result has a plan of cost "
                    + Words.number(plan.cost())
                    + ", and claims that ")
            + claim
            + ".");
    terminal.out().flush();
    Instance instance = problem.instance();
    AssignmentModel model;
    try {
      model = plan == null ? AssignmentModel.of(instance) : AssignmentModel.of(instance, plan);
      model.program();
    } catch (InvalidInputException beyondTheModel) {
      terminal.print(
          "Inconclusive: " + beyondTheModel.place() + " " + beyondTheModel.problem() + ".");
      return ExitCode.FAILED;
    }
    Verification verification = invocation.engine().get().verify(model.program(), options);
    print(model, verification.comparisons().get(0).answers());
    Finding finding = model.judge(claim, verification);
    if (finding.counterexample().isPresent()) {
      Result cheaper = new BarePlan(finding.counterexample().get());
      SolvedProblem solved = SolvedProblem.of(problem, cheaper);
      terminal.print(
          "The cheaper plan is saved as " + folder.save(out -> ResultJson.write(out, solved)));
    } else if (finding.verdict() == Finding.Verdict.FAILED) {
      terminal.print("The program is saved as " + folder.save(model.program()));
    }
    terminal.print(
        finding
            + (finding.verdict() == Finding.Verdict.INCONCLUSIVE
                ? " Raise --time-limit, or use solve --certificate."
                : ""));
    return finding.verdict() == Finding.Verdict.PASSED ? ExitCode.OK : ExitCode.FAILED;
  }

  private void print(AssignmentModel model, List<NFoldResult> answers) {
    TextTable table = new TextTable("llrrr", "backend", "status", "cost", "bound", "time");
    for (NFoldResult answer : answers) {
      table.add(
          answer.backend(),
          answer.status(),
          cost(model, answer.objective()),
          cost(model, answer.bound()),
          Words.seconds(answer.elapsed()));
    }
    terminal.print("");
    table.print(terminal::print);
    terminal.print("");
    for (NFoldResult answer : answers) {
      terminal.warn(answer.warnings());
      if (verbose) {
        answer.notes().forEach(terminal::tell);
      }
    }
  }

  private static String cost(AssignmentModel model, Optional<BigInteger> objective) {
    Optional<BigDecimal> cost = objective.map(model::cost);
    return cost.map(Words::number).orElse("-");
  }
}
