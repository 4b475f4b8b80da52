package org.overpack.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.overpack.api.Instance;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.report.MarkdownTables;
import org.overpack.engine.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs Overpack with no peers, in a warm JVM. */
@Command(
    name = "alone",
    description = "Prints a table of Overpack alone, on 2 threads or on 1 too.")
final class Alone implements Callable<Integer> {
  /** Shorter proofs say little about threads. */
  private static final double LONG_PROOF_SECONDS = 0.5;

  private static final int RUNS = 3;

  @Mixin Selection selection = new Selection("plain");

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each instance.")
  double timeLimit = 10;

  @Option(names = "--epsilon", paramLabel = "GAP", description = "Stops at this proven gap.")
  BigDecimal epsilon = BigDecimal.ZERO;

  @Option(
      names = "--one-thread",
      description = "Times each proof of over half a second on 1 and 2 threads, as the best of 3.")
  boolean oneThread;

  @Override
  public Integer call() throws IOException {
    Map<String, Supplier<Instance>> instances = selection.instances();
    Engine engine = Engine.create();
    warmUp(engine);
    Duration limit = Duration.ofNanos((long) (timeLimit * 1e9));
    SolveOptions options =
        SolveOptions.defaults().withTimeLimit(limit).withEpsilon(epsilon).withThreads(2);
    System.out.print(
        MarkdownTables.header(List.of("instance", "status", "cost", "bound", "gap", "seconds")));
    Map<String, Supplier<Instance>> longProofs = new LinkedHashMap<>();
    instances.forEach(
        (name, maker) -> {
          Result result = engine.solve(maker.get(), options);
          System.out.print(MarkdownTables.row(cells(name, result)));
          if (result.stopReason().isEmpty() && seconds(result) > LONG_PROOF_SECONDS) {
            longProofs.put(name, maker);
          }
        });
    if (oneThread) {
      compareThreads(engine, longProofs, options.withTimeLimit(limit.multipliedBy(3)));
    }
    return 0;
  }

  /**
   * Times both numbers of threads anew and by turns. The first run of an instance would not do: it
   * shares the cores with the JIT, which then flatters whichever run comes after it.
   */
  private static void compareThreads(
      Engine engine, Map<String, Supplier<Instance>> instances, SolveOptions options) {
    System.out.print(
        "\n" + MarkdownTables.header(List.of("instance", "1 thread", "2 threads", "ratio")));
    List<Double> ratios = new ArrayList<>();
    instances.forEach(
        (name, maker) -> {
          Instance instance = maker.get();
          List<Result> ones = new ArrayList<>();
          List<Result> twos = new ArrayList<>();
          for (int run = 0; run < RUNS; run++) {
            ones.add(engine.solve(instance, options.withThreads(1)));
            twos.add(engine.solve(instance, options));
          }
          Result one = Collections.min(ones, Comparator.comparing(Result::elapsed));
          Result two = Collections.min(twos, Comparator.comparing(Result::elapsed));
          String atLeast = one.stopReason().isPresent() ? "over " : "";
          double ratio = seconds(one) / seconds(two);
          ratios.add(ratio);
          System.out.print(
              MarkdownTables.row(
                  List.of(
                      name,
                      atLeast + MarkdownTables.format("%.3f", seconds(one)),
                      MarkdownTables.format("%.3f", seconds(two)),
                      atLeast + MarkdownTables.format("%.2f", ratio))));
        });
    System.out.println("\nTime on 1 thread / time on 2: " + MarkdownTables.geometricMean(ratios));
  }

  /** Lets the JIT see each family's code, on instances that are not measured. */
  private static void warmUp(Engine engine) {
    engine.backends();
    for (Family family : Family.values()) {
      engine.solve(
          family.generate(20, 0), SolveOptions.defaults().withTimeLimit(Duration.ofMillis(200)));
    }
  }

  private static List<String> cells(String name, Result result) {
    return List.of(
        name,
        result.status().name(),
        result.hasPlan() ? MarkdownTables.cost(result.cost()) : MarkdownTables.NONE,
        MarkdownTables.cost(result.lowerBound()),
        result
            .gap()
            .map(gap -> MarkdownTables.percent(100 * gap.doubleValue()))
            .orElse(MarkdownTables.NONE),
        MarkdownTables.format("%.3f", seconds(result)));
  }

  private static double seconds(Result result) {
    return result.elapsed().toNanos() / 1e9;
  }
}
