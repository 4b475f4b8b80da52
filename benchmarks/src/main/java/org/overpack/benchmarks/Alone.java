package org.overpack.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.overpack.api.Instance;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.report.Tables;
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

  @Mixin Selection selection = new Selection("plain");

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each instance.")
  double timeLimit = 10;

  @Option(names = "--epsilon", paramLabel = "GAP", description = "Stops at this proven gap.")
  BigDecimal epsilon = BigDecimal.ZERO;

  @Option(
      names = "--one-thread",
      description = "Repeats on 1 thread each proof of over half a second, with twice the limit.")
  boolean oneThread;

  @Override
  public Integer call() throws IOException {
    Map<String, Supplier<Instance>> instances = selection.instances();
    Engine engine = Engine.create();
    warmUp(engine);
    Duration limit = Duration.ofNanos((long) (timeLimit * 1e9));
    SolveOptions options =
        SolveOptions.defaults().withTimeLimit(limit).withEpsilon(epsilon).withThreads(2);
    List<String> header =
        new ArrayList<>(List.of("instance", "status", "cost", "bound", "gap", "seconds"));
    if (oneThread) {
      header.addAll(List.of("on 1 thread", "ratio"));
    }
    System.out.print(Tables.header(header));
    List<Double> ratios = new ArrayList<>();
    instances.forEach(
        (name, maker) -> {
          Instance instance = maker.get();
          Result two = engine.solve(instance, options);
          List<String> cells = cells(name, two);
          if (oneThread && two.stopReason().isEmpty() && seconds(two) > LONG_PROOF_SECONDS) {
            Result one =
                engine.solve(instance, options.withThreads(1).withTimeLimit(limit.multipliedBy(2)));
            String atLeast = one.stopReason().isPresent() ? "over " : "";
            ratios.add(seconds(one) / seconds(two));
            cells.add(atLeast + Tables.format("%.3f", seconds(one)));
            cells.add(atLeast + Tables.format("%.2f", seconds(one) / seconds(two)));
          } else if (oneThread) {
            cells.addAll(List.of(Tables.NONE, Tables.NONE));
          }
          System.out.print(Tables.row(cells));
        });
    if (oneThread) {
      System.out.println("\nTime on 1 thread / time on 2: " + Tables.geometricMean(ratios));
    }
    return 0;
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
    return new ArrayList<>(
        List.of(
            name,
            result.status().name(),
            result.hasPlan() ? Tables.cost(result.cost()) : Tables.NONE,
            Tables.cost(result.lowerBound()),
            result.gap().map(gap -> Tables.percent(100 * gap.doubleValue())).orElse(Tables.NONE),
            Tables.format("%.3f", seconds(result))));
  }

  private static double seconds(Result result) {
    return result.elapsed().toNanos() / 1e9;
  }
}
