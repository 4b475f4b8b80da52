package org.overpack.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.overpack.api.Instance;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.peers.Packing;
import org.overpack.benchmarks.peers.Peer;
import org.overpack.benchmarks.report.GapPlot;
import org.overpack.benchmarks.report.Race;
import org.overpack.benchmarks.report.Tables;
import org.overpack.benchmarks.report.Trace;
import org.overpack.engine.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs Overpack and its peers one after another in the same warm JVM. */
@Command(
    name = "compare",
    description = "Writes results.md and gaps.svg for Overpack and its peers.")
final class Compare implements Callable<Integer> {
  private static final Duration WARM_UP = Duration.ofMillis(300);

  @Mixin Selection selection = new Selection("plain");

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Peer> peers = List.of(Peer.values());

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each solver on each instance.")
  double timeLimit = 10;

  @Option(names = "--output", paramLabel = "FOLDER", description = "Where the results go.")
  Path output = Path.of("target", "benchmark");

  @Override
  public Integer call() throws IOException {
    Map<String, Instance> instances = new LinkedHashMap<>();
    selection.instances().forEach((name, maker) -> instances.put(name, maker.get()));
    Files.createDirectories(output);
    Engine engine = Engine.create();
    warmUp(engine, instances);
    List<Race> races = new ArrayList<>();
    for (Map.Entry<String, Instance> entry : instances.entrySet()) {
      System.err.println(entry.getKey());
      races.add(race(engine, entry.getKey(), entry.getValue()));
      // After each instance, so that a run which is stopped keeps what it measured.
      Files.writeString(output.resolve("results.md"), Tables.of(races, timeLimit));
      Files.writeString(output.resolve("gaps.svg"), GapPlot.of(races, timeLimit));
    }
    System.out.print(Tables.of(races, timeLimit));
    return 0;
  }

  private void warmUp(Engine engine, Map<String, Instance> instances) {
    engine.backends();
    instances
        .values()
        .forEach(i -> engine.solve(i, SolveOptions.defaults().withTimeLimit(WARM_UP)));
    Packing packing = new Packing(Family.SURGERY.generate(10, 0));
    peers.forEach(peer -> peer.run(packing, WARM_UP));
  }

  private Race race(Engine engine, String name, Instance instance) {
    Duration limit = Duration.ofNanos((long) (timeLimit * 1e9));
    SolveOptions options = SolveOptions.defaults().withTimeLimit(limit).withThreads(2);
    List<Trace.Step> steps = new ArrayList<>();
    long begin = System.nanoTime();
    Result result =
        engine.solve(
            instance,
            options.withProgressListener(
                progress ->
                    progress
                        .cost()
                        .ifPresent(cost -> steps.add(new Trace.Step(since(begin), cost)))));
    double seconds = since(begin);
    if (result.hasPlan()) {
      // Only the last cost has passed the checker, so no earlier report may undercut it.
      steps.replaceAll(step -> new Trace.Step(step.seconds(), step.cost().max(result.cost())));
      steps.add(new Trace.Step(seconds, result.cost()));
    }
    Optional<Double> onePercent = secondsToProve(engine, instance, options.withEpsilon(0.01));
    Optional<Double> oneThread =
        seconds > 0.5 && result.status() == Status.OPTIMAL
            ? secondsToProve(
                engine, instance, options.withThreads(1).withTimeLimit(limit.multipliedBy(3)))
            : Optional.empty();
    return new Race(
        name,
        new Trace("overpack", steps, seconds),
        result.lowerBound(),
        onePercent,
        oneThread,
        peers.stream().distinct().map(peer -> run(peer, instance, limit)).toList());
  }

  private static Trace run(Peer peer, Instance instance, Duration limit) {
    try {
      return peer.run(new Packing(instance), limit);
    } catch (ArithmeticException tooManyDigits) {
      System.err.println(peer + " cannot hold this instance in 64-bit integers");
      return new Trace(peer.toString(), List.of(), 0);
    }
  }

  private static Optional<Double> secondsToProve(
      Engine engine, Instance instance, SolveOptions options) {
    long begin = System.nanoTime();
    Status status = engine.solve(instance, options).status();
    return status == Status.OPTIMAL || status == Status.WITHIN_EPSILON
        ? Optional.of(since(begin))
        : Optional.empty();
  }

  private static double since(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
