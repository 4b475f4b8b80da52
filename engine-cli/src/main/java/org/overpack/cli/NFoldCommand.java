package org.overpack.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.overpack.api.NFoldResult;
import org.overpack.api.SolveOptions;
import org.overpack.io.input.Source;
import org.overpack.io.json.NFoldReader;
import org.overpack.io.json.NFoldWriter;
import org.overpack.io.text.Words;
import org.overpack.spi.NFoldProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack nfold}. */
@Command(
    description = "Solves n-fold integer programs on any backend.",
    footer = "  overpack nfold examples/nfold/two-bricks.json --backend nfold --json")
final class NFoldCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Programs as JSON; - is standard input.")
  private List<File> files = new ArrayList<>();

  @Mixin private BackendOption backend = new BackendOption();
  @Mixin private SearchOptions search = new SearchOptions();

  @Option(names = "--json", description = "Print one line of JSON for each program.")
  private boolean json;

  @Option(
      names = "--verbose",
      description = "Log the backend's counts of its work, or its stack trace, on standard error.")
  private boolean verbose;

  NFoldCommand(Invocation invocation) {
    this.invocation = invocation;
    terminal = invocation.terminal();
  }

  @Override
  public Integer call() throws IOException {
    SolveOptions options = backend.applyTo(search.options());
    return invocation.each(
        files.stream().map(File::getPath).toList(), json, file -> solve(file, options));
  }

  private int solve(String file, SolveOptions options) throws IOException {
    Source source = Source.of(file, terminal.in(), null, terminal::tell);
    NFoldProgram program = NFoldReader.read(source);
    NFoldResult result =
        invocation
            .engine()
            .get()
            .solve(program, options.withCancellation(invocation.interruption().watch()));
    terminal.warn(result.warnings());
    if (verbose) {
      result.notes().forEach(terminal::tell);
      result.statistics().forEach((name, count) -> terminal.tell(name + ": " + count));
    }
    if (json) {
      NFoldWriter.write(terminal.out(), result);
    } else {
      print(source.name(), result);
    }
    return result.objective().isPresent() ? ExitCode.OK : ExitCode.NO_PLAN;
  }

  private void print(String name, NFoldResult result) {
    long[][] point = result.point().orElse(new long[0][]);
    for (int b = 0; b < point.length; b++) {
      terminal.print("x[" + b + "] = " + Arrays.toString(point[b]));
    }
    terminal.print(
        name
            + ": "
            + result.status()
            + result.objective().map(value -> ", objective " + value).orElse("")
            + result.bound().map(value -> ", bound " + value).orElse("")
            + " ("
            + result.backend()
            + ", "
            + Words.seconds(result.elapsed())
            + ")");
  }
}
