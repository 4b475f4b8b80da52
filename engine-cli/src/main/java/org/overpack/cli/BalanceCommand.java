package org.overpack.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.StopReason;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.output.Headline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code overpack balance}. */
@Command(
    description = {
      "Splits jobs over equal machines so that the longest load is least.",
      "It has no time limit unless you give one, so the same input always gives the same split."
    },
    footer = {
      "  overpack balance --jobs examples/test-times.csv --machines 3",
      "  overpack balance --jobs examples/test-times.csv --machines 3 --pick 2"
    })
final class BalanceCommand implements Callable<Integer> {
  private final Run run;
  private final Terminal terminal;

  @Option(names = "--machines", paramLabel = "N", required = true, description = "How many.")
  private long machines;

  @Option(
      names = "--pick",
      paramLabel = "K",
      description = "Print only the ids on machine K, from 1 to N, one to a line.")
  private @Nullable Long pick;

  @Mixin private JobOptions jobs = new JobOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private BackendOption backend = new BackendOption();
  @Mixin private ResultFiles resultFiles = new ResultFiles();
  @Mixin private final Display display;

  BalanceCommand(Run run) {
    this.run = run;
    terminal = run.terminal();
    display = new Display(run);
  }

  @Override
  public Integer call() throws IOException {
    SolveOptions options = backend.applyTo(search.options());
    if (pick != null) {
      checkPick(pick, options);
    }
    resultFiles.reserve(1, List.of(jobs.path()));
    Reading reading = jobs.reading(terminal, pick == null ? display::note : display::aside);
    if (pick != null) {
      requireOwnNames(reading);
    }
    InputProblem problem = InputProblem.balancing(reading, machines, jobs.maxJobs());
    resultFiles.checkFit(problem);
    SolvedProblem answer = display.watch(problem, options, watched -> balance(problem, watched));
    Result result = answer.result();
    if (pick == null) {
      display.print(answer);
    } else if (result.stopReason().orElse(null) == StopReason.CANCELLED) {
      terminal.tell("overpack: interrupted, so this split may not be the other machines' split");
      return ExitCode.FAILED;
    } else if (result.hasPlan()) {
      result.plan().machines().stream().filter(m -> m.number() == pick).forEach(this::printIds);
    } else {
      terminal.tell("overpack: " + Headline.status(answer));
    }
    resultFiles.write(answer, terminal, () -> result);
    return result.hasPlan() ? ExitCode.OK : ExitCode.NO_PLAN;
  }

  private void checkPick(long number, SolveOptions options) {
    if (number < 1 || number > machines) {
      throw new InvalidInputException(
          "--pick", "must be from 1 to " + machines + ", but is " + number);
    }
    if (options.hasTimeLimit()) {
      throw new InvalidInputException(
          "--pick",
          "cannot be combined with --time-limit: runs that end on the clock may split the jobs"
              + " differently, and a job would be lost between them");
    }
    if (display.isJson()) {
      throw new InvalidInputException("--pick", "cannot be combined with --json; use --output");
    }
  }

  /** An id that was made up for a row names nothing that a shard could run. */
  private static void requireOwnNames(Reading reading) {
    OwnRows rows = reading.rows();
    if (rows == null || rows.idColumn() < 0) {
      return;
    }
    rows.forEach(
        (cells, position) -> {
          String id = reading.instance().jobs().get(position).id();
          if (rows.idColumn() >= cells.size() || !cells.get(rows.idColumn()).text().equals(id)) {
            throw new InvalidInputException(
                reading.name(),
                "--pick prints names, so give "
                    + Words.quoted(id)
                    + " one of its own, or add its time to another row");
          }
        });
  }

  private Result balance(InputProblem problem, SolveOptions options) {
    Long maxJobs = jobs.maxJobs();
    return maxJobs == null
        ? run.engine().get().balance(problem.instance().jobs(), (int) machines, options)
        : run.engine().get().balance(problem.instance().jobs(), (int) machines, maxJobs, options);
  }

  private void printIds(LoadedMachine machine) {
    for (Placement placement : machine.jobs()) {
      for (long copy = 0; copy < placement.count(); copy++) {
        terminal.print(placement.job().id());
      }
    }
  }
}
