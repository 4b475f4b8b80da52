package org.overpack.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.overpack.api.BackendInfo;
import org.overpack.api.InvalidInputException;
import org.overpack.api.NFoldResult;
import org.overpack.api.SolveOptions;
import org.overpack.benchmarks.inputs.UniformPrograms;
import org.overpack.benchmarks.report.MarkdownTables;
import org.overpack.engine.Engine;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    subcommands = {
      Generate.class,
      Alone.class,
      Compare.class,
      Compare.OnRules.class,
      Compare.OnScenarios.class,
      Compare.OnFleets.class,
      Compare.Sweep.class,
      Backtest.class
    },
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    footer = "%n'benchmarks/run jmh ARGUMENTS' runs the microbenchmarks with JMH's own arguments.")
public final class Benchmarks {
  private static final int RUNS = 5;

  @Option(
      names = "--help",
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  /** Runs one command. */
  public static void main(String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(args, 1, args.length));
    } else {
      System.exit(commandLine().execute(args));
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new Benchmarks())
        .setExecutionExceptionHandler(
            (fault, command, parsed) -> {
              if (!(fault instanceof InvalidInputException || fault instanceof IOException)) {
                throw fault;
              }
              command.getErr().println(fault instanceof IOException ? fault : fault.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }

  @Command(description = "Prints a table of every backend on uniform n-fold programs.")
  void backends(
      @Option(names = "--bricks", split = ",", paramLabel = "N", defaultValue = "10,100,1000,10000")
          List<Integer> sizes,
      @Option(names = "--time-limit", paramLabel = "SECONDS", defaultValue = "10") double seconds,
      @Option(names = "--seed", paramLabel = "N", defaultValue = "1") long seed)
      throws InterruptedException {
    Engine engine = Engine.create();
    List<SolveOptions> backends = new ArrayList<>();
    for (BackendInfo backend : engine.backends()) {
      if (backend.unavailableReason().isEmpty()) {
        SolveOptions options = SolveOptions.defaults().withBackend(backend.name());
        engine.solve(
            UniformPrograms.generate(200, seed + 1), options.withTimeLimit(Duration.ofSeconds(1)));
        backends.add(options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9))));
      }
    }
    System.out.print(
        MarkdownTables.header(
            List.of("bricks", "backend", "status", "objective", "bound", "seconds", "note")));
    for (int size : sizes) {
      NFoldProgram program = UniformPrograms.generate(size, seed);
      for (SolveOptions options : backends) {
        NFoldResult result = fastest(engine, program, options);
        System.out.print(
            MarkdownTables.row(
                List.of(
                    String.valueOf(size),
                    result.backend(),
                    result.status().name(),
                    result.objective().map(String::valueOf).orElse(""),
                    result.bound().map(String::valueOf).orElse(""),
                    MarkdownTables.format("%.3f", result.elapsed().toNanos() / 1e9),
                    String.join("; ", result.warnings()))));
      }
    }
  }

  /** The fastest of a few runs, or the first that ends with no proof. */
  private static NFoldResult fastest(Engine engine, NFoldProgram program, SolveOptions options)
      throws InterruptedException {
    List<NFoldResult> results = new ArrayList<>();
    while (results.size() < RUNS) {
      awaitAbandonedBackends();
      NFoldResult result = engine.solve(program, options);
      if (result.status() != NFoldStatus.OPTIMAL) {
        return result;
      }
      results.add(result);
    }
    return Collections.min(results, Comparator.comparing(NFoldResult::elapsed));
  }

  /** A backend that overran its deadline would take a core from the next one. */
  private static void awaitAbandonedBackends() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("overpack-backend-")) {
        thread.join();
      }
    }
  }
}
