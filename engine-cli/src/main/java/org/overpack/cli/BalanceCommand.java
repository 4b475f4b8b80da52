package org.overpack.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.StopReason;
import org.overpack.cli.shard.RunnerSyntax;
import org.overpack.cli.shard.Suite;
import org.overpack.cli.shard.TestList;
import org.overpack.cli.shard.ZeroShares;
import org.overpack.internal.Seat;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.output.Headline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.plan.Timings;
import org.overpack.io.runners.Runner;
import org.overpack.io.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code overpack balance}. */
@Command(
    description = {
      "Splits jobs over machines so that the longest load is least.",
      "It has no time limit unless you give one, so the same input always gives the same split."
    },
    footer = {
      "  overpack balance --jobs examples/test-times.csv --machines 3",
      "  overpack balance --jobs examples/test-times.csv --machines 3 --pick 2"
    })
final class BalanceCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Terminal terminal;

  @Option(
      names = "--machines",
      paramLabel = "N|FILE",
      required = true,
      description = "How many, or a table of machines with their names and speeds.")
  private String machines = "";

  @Option(
      names = "--pick",
      paramLabel = "K",
      description = "Print only the jobs of machine K, counted from 1, one to a line.")
  private @Nullable Long pick;

  @Option(
      names = "--tests",
      paramLabel = "FILE",
      description =
          "The tests to run, one to a line or as the runner lists them. Those with no timing get"
              + " the median, or --default-size.")
  private @Nullable File tests;

  @Mixin private JobOptions jobs = new JobOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private BackendOption backend = new BackendOption();
  @Mixin private ResultFiles resultFiles = new ResultFiles();
  @Mixin private final Display display;

  BalanceCommand(Invocation invocation) {
    this.invocation = invocation;
    terminal = invocation.terminal();
    display = new Display(invocation);
  }

  @Override
  public Integer call() throws IOException {
    SolveOptions options = backend.applyTo(search.options());
    if (pick != null) {
      checkPick(options);
    }
    resultFiles.reserve(1, inputs());
    Consumer<String> notes = pick == null ? display::note : display::aside;
    List<String> listed = listed(notes);
    InputProblem problem =
        Timings.rounded(jobs.balancing(suite(listed, notes), machines, terminal, notes), notes);
    Seat picked = pick == null ? null : seat(problem.instance(), pick);
    resultFiles.checkFit(problem);
    SolvedProblem answer = display.watch(problem, options, watched -> balance(problem, watched));
    Result result = answer.result();
    if (picked == null) {
      display.print(answer);
    } else if (result.stopReason().orElse(null) == StopReason.CANCELLED) {
      terminal.tell("overpack: interrupted, so this split may not be the other machines' split");
      return ExitCode.FAILED;
    } else if (result.hasPlan()) {
      List<String> all = problem.instance().jobs().stream().map(Job::id).toList();
      printShard(listed == null ? all : listed, result.plan(), picked);
    } else {
      terminal.tell("overpack: " + Headline.status(answer));
    }
    resultFiles.write(answer, terminal);
    return result.hasPlan() ? ExitCode.OK : ExitCode.NO_PLAN;
  }

  private List<Path> inputs() {
    List<Path> inputs = new ArrayList<>();
    inputs.add(JobOptions.pathOf(machines));
    if (tests != null) {
      inputs.add(JobOptions.pathOf(tests.getPath()));
    }
    if (tests == null || jobs.argument() != null) {
      inputs.add(jobs.path());
    }
    return inputs;
  }

  private @Nullable List<String> listed(Consumer<String> notes) {
    if (tests == null) {
      return null;
    }
    if (tests.getPath().equals("-") && "-".equals(jobs.argument())) {
      throw new InvalidInputException("--tests", "standard input is already taken by the jobs");
    }
    Settings settings = jobs.settings();
    return TestList.read(
        Source.of(tests.getPath(), terminal.in(), settings.encoding(), notes), settings);
  }

  /** The jobs to split. A first run has a list of tests, but no timings yet. */
  private Reading suite(@Nullable List<String> listed, Consumer<String> notes) {
    Reading timings =
        tests != null && jobs.argument() == null
            ? Reading.of(
                Source.nameOf(tests.getPath()),
                Instance.builder().addMachine(Machine.of(1)).build())
            : jobs.reading(terminal, notes);
    if (pick != null && listed == null) {
      requireOwnNames(timings);
    }
    return Suite.of(timings, listed, jobs.settings(), notes);
  }

  /** The machines are counted through their table, each row by its count. */
  private static Seat seat(Instance instance, long number) {
    long before = 0;
    for (Machine type : instance.machines()) {
      Seat seat = new Seat(type, number - before);
      if (seat.exists()) {
        return seat;
      }
      before += type.count().orElseThrow();
    }
    throw new InvalidInputException("--pick", "must be from 1 to " + before + ", but is " + number);
  }

  private void checkPick(SolveOptions options) {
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
    Instance instance = problem.instance();
    return ZeroShares.dealt(
        instance, invocation.engine().get().balance(instance.jobs(), instance.machines(), options));
  }

  /** Prints in the suite's own order, in which tests that share a fixture follow each other. */
  private void printShard(List<String> suite, Plan plan, Seat seat) {
    Runner runner = Runner.of(jobs.settings());
    Map<String, String> arguments =
        runner == null ? Map.of() : RunnerSyntax.arguments(runner, suite);
    Map<String, Long> copies = new HashMap<>();
    plan.machines().stream()
        .filter(machine -> machine.id().equals(seat.name()))
        .flatMap(machine -> machine.jobs().stream())
        .forEach(placed -> copies.merge(placed.job().id(), placed.count(), Long::sum));
    for (String id : suite) {
      for (long copy = 0; copy < copies.getOrDefault(id, 0L); copy++) {
        terminal.pipe(arguments.getOrDefault(id, id));
      }
    }
  }
}
