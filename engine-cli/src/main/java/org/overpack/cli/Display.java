package org.overpack.cli;

import java.io.IOException;
import java.util.function.Function;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Progress;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.io.output.PlanText;
import org.overpack.io.output.ResultJson;
import org.overpack.io.output.SchemeLog;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;
import picocli.CommandLine.Option;

/** What the terminal shows of a search and its result. */
final class Display {
  private final Invocation invocation;
  private final Terminal terminal;

  @Option(names = "--json", description = "Print one line of JSON for each instance.")
  private boolean json;

  @Option(names = "--verbose", description = "Log each step of the run on standard error.")
  private boolean verbose;

  @Option(names = "--quiet", description = "Print no table, notes or progress: only the outcome.")
  private boolean quiet;

  private boolean printedOne;

  Display(Invocation invocation) {
    this.invocation = invocation;
    terminal = invocation.terminal();
  }

  boolean isJson() {
    return json;
  }

  /** Parts the next instance's text from the last one's. */
  void begin() {
    if (printedOne && !json) {
      terminal.print("");
    }
  }

  /** A reader's note, which stays off standard output if a program reads that. */
  void note(String text) {
    if (json) {
      aside(text);
    } else if (!quiet) {
      terminal.print(text);
    }
  }

  /** A note on standard error. */
  void aside(String text) {
    if (!quiet) {
      terminal.tell(text);
    }
  }

  /** Runs a search that Ctrl-C can end, and shows its progress and its warnings. */
  SolvedProblem watch(
      InputProblem problem, SolveOptions options, Function<SolveOptions, Result> search) {
    boolean live = terminal.interactive() && !quiet && !verbose;
    terminal.out().flush();
    Result result;
    try (ProgressLine line = ProgressLine.start(terminal.err(), live)) {
      SolveOptions watched = options.withCancellation(invocation.interruption().watch());
      if (live || verbose) {
        watched = watched.withProgressListener(live ? line : this::log);
      }
      result = search.apply(watched);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(problem.reading().name(), e.place() + ": " + e.problem());
    }
    SolvedProblem answer = SolvedProblem.of(problem, result);
    terminal.warn(answer.warnings());
    terminal.warn(answer.cancellationWarnings());
    if (verbose) {
      result.notes().forEach(terminal::tell);
      result.scheme().ifPresent(scheme -> SchemeLog.tell(scheme, terminal::tell));
      terminal.tell("Backend " + result.backend() + ", " + Words.count(result.ilps(), "ILP"));
    }
    return answer;
  }

  private void log(Progress progress) {
    terminal.tell(
        Words.seconds(progress.elapsed())
            + "  "
            + ProgressLine.describe(progress)
            + " ("
            + progress.step()
            + ")");
  }

  void print(SolvedProblem answer) throws IOException {
    if (json) {
      ResultJson.write(terminal.out(), answer);
    } else {
      InputProblem problem = answer.problem();
      PlanText text = new PlanText(problem, terminal::print);
      terminal.print(
          problem.reading().name()
              + ": "
              + Words.count(ResultWords.jobs(problem.instance()), "job"));
      if (answer.result().hasPlan() && !quiet) {
        terminal.print("");
        text.table(answer.result().plan(), answer.before(), answer.leftOut());
      }
      text.summary(answer);
    }
    terminal.out().flush();
    printedOne = true;
  }
}
