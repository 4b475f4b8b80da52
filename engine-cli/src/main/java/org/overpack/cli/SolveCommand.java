package org.overpack.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Method;
import org.overpack.api.Progress;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.io.input.Source;
import org.overpack.io.json.ResultJson;
import org.overpack.io.output.PlanText;
import org.overpack.io.output.ProgramFolder;
import org.overpack.io.output.SchemeStory;
import org.overpack.io.text.Outcome;
import org.overpack.io.text.Words;
import org.overpack.spi.NFoldProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack solve}. */
@Command(
    description = "Finds a plan, and proves how close it is to the best.",
    footer = {
      "  overpack solve examples/surgery-day.json",
      "  overpack solve --jobs examples/cases.csv --machines examples/rooms.csv --report plan.html",
      "  overpack solve --jobs examples/cases.csv --machines 4x480 --epsilon 0.01 --json"
    })
final class SolveCommand implements Callable<Integer> {
  private final Run run;
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "Instances as JSON or BPPLIB text; - is standard input.")
  private List<File> files = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Methods.class,
      description = "${COMPLETION-CANDIDATES}. Default: auto.")
  private Method method = Method.AUTO;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private BackendOption backend = new BackendOption();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private ResultFiles resultFiles = new ResultFiles();

  @Option(names = "--json", description = "Print one line of JSON for each instance.")
  private boolean json;

  @Option(
      names = "--dump-ilps",
      paramLabel = "DIR",
      description = "Write each ILP as n-fold JSON and as an LP file.")
  private @Nullable Path dumpFolder;

  @Option(names = "--verbose", description = "Tell the story of the run on standard error.")
  private boolean verbose;

  @Option(names = "--quiet", description = "Print no table, notes or progress: only the outcome.")
  private boolean quiet;

  private boolean printedOne;

  SolveCommand(Run run) {
    this.run = run;
    terminal = run.terminal();
  }

  @Override
  public Integer call() throws IOException {
    SolveOptions chosen = backend.applyTo(search.options()).withMethod(method);
    List<String> instances = input.instances(files);
    resultFiles.reserve(instances.size(), input.paths(instances));
    SolveOptions options =
        dumpFolder == null
            ? chosen
            : chosen.withIlpListener(dumper(new ProgramFolder(dumpFolder, "ilp")));
    return run.each(instances, json, instance -> solve(instance, options));
  }

  private Consumer<NFoldProgram> dumper(ProgramFolder folder) {
    return program -> {
      try {
        folder.save(program);
      } catch (InvalidInputException e) {
        terminal.warn(List.of(e.place() + ": " + e.problem()));
      }
    };
  }

  private int solve(String argument, SolveOptions options) throws IOException {
    if (printedOne && !json) {
      terminal.print("");
    }
    String name = Source.nameOf(argument);
    Instance instance = input.read(argument, terminal, this::note);
    resultFiles.checkRoomFor(instance);
    Result result = search(name, instance, options);
    terminal.warn(result.warnings());
    if (verbose) {
      result.scheme().ifPresent(scheme -> SchemeStory.tell(scheme, terminal::tell));
      terminal.tell("Backend " + result.backend() + ", " + Words.count(result.ilps(), "ILP"));
    }
    print(name, instance, result);
    resultFiles.writeOutput(result, terminal);
    SolveOptions greedy = SolveOptions.defaults().withMethod(Method.GREEDY);
    resultFiles.writeReport(
        name, instance, result, () -> run.engine().get().solve(instance, greedy));
    return result.hasPlan() ? ExitCode.OK : ExitCode.NO_PLAN;
  }

  private Result search(String name, Instance instance, SolveOptions options) {
    boolean live = terminal.interactive() && !quiet && !verbose;
    terminal.out().flush();
    try (ProgressLine line = ProgressLine.start(terminal.err(), live)) {
      SolveOptions watched = options.withCancellation(run.interruption().watch());
      if (live || verbose) {
        watched = watched.withProgressListener(live ? line : this::log);
      }
      return run.engine().get().solve(instance, watched);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name, e.place() + ": " + e.problem());
    }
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

  private void note(String text) {
    if (quiet) {
      return;
    }
    if (json) {
      terminal.tell(text);
    } else {
      terminal.print(text);
    }
  }

  private void print(String name, Instance instance, Result result) throws IOException {
    if (json) {
      ResultJson.write(terminal.out(), result);
    } else {
      terminal.print(name + ": " + Words.count(Outcome.jobs(instance), "job"));
      if (result.hasPlan() && !quiet) {
        terminal.print("");
        PlanText.table(instance, result.plan(), terminal::print);
      }
      PlanText.summary(result, terminal::print);
    }
    terminal.out().flush();
    printedOne = true;
  }

  /** The names that help and completion offer. */
  static final class Methods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "scheme", "greedy").iterator();
    }
  }
}
