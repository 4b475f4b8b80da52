package org.overpack.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Method;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.inputs.RulePresence;
import org.overpack.benchmarks.peers.Peer;
import org.overpack.benchmarks.peers.WholePacking;
import org.overpack.benchmarks.report.GapPlot;
import org.overpack.benchmarks.report.MarkdownTables;
import org.overpack.benchmarks.report.Race;
import org.overpack.benchmarks.report.SweepPlot;
import org.overpack.benchmarks.report.Trace;
import org.overpack.engine.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs Overpack and its peers one after another in the same warm JVM. */
@Command(
    name = "compare",
    description = "Writes results.md and gaps.svg for Overpack and its peers.")
class Compare implements Callable<Integer> {
  private static final Duration WARM_UP = Duration.ofMillis(300);
  private static final List<Peer> FLEET_PEERS =
      List.of(Peer.FIRST_FIT, Peer.BEST_VALUE, Peer.CP_SAT_8, Peer.OPTAPLANNER);

  @Mixin Selection selection = new Selection("plain");

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Peer> peers = List.copyOf(EnumSet.range(Peer.GREEDY, Peer.OPTAPLANNER));

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each solver on each instance.")
  double timeLimit = 10;

  @Option(names = "--output", paramLabel = "FOLDER", description = "Where the results go.")
  Path output = Path.of("target", "benchmark");

  @Option(
      names = "--reruns",
      negatable = true,
      fallbackValue = "true",
      description = "Runs Overpack again to a proven 1%%.")
  boolean reruns = true;

  /** The comparison with the defaults for rules. */
  @Command(name = "rules", description = "Compares on rules, with CP-SAT and OptaPlanner.")
  static final class OnRules extends Compare {
    OnRules() {
      briefly("rules", List.of(Peer.GREEDY, Peer.CP_SAT_8, Peer.OPTAPLANNER));
      selection.names =
          List.of(
              "theatres-30",
              "waiting-30",
              "replan-30",
              "moves-30",
              "cloud-30",
              "shards-8",
              "conflicts-20");
    }
  }

  /** The comparison with the defaults for scenarios. */
  @Command(name = "scenarios", description = "Compares on scenarios, with CP-SAT and SCIP.")
  static final class OnScenarios extends Compare {
    OnScenarios() {
      briefly("scenarios", List.of(Peer.GREEDY, Peer.CP_SAT_8, Peer.SCIP));
      selection.names =
          List.of("expected-5", "expected-20", "short-5", "short-10", "risk-5", "risk-20");
    }
  }

  /** The comparison with the defaults for clusters to rent or to shrink. */
  @Command(
      name = "fleets",
      description = "Compares on fleets, with two greedy rules, CP-SAT and OptaPlanner.")
  static final class OnFleets extends Compare {
    OnFleets() {
      briefly("fleets", FLEET_PEERS);
      selection.names = List.of("fleets");
    }
  }

  /** The comparison from 2 to 100 jobs to a machine. */
  @Command(
      name = "sweep",
      description = "Compares from 2 to 100 jobs to a machine, and also writes sweep.svg.")
  static final class Sweep extends Compare {
    Sweep() {
      briefly("sweep", FLEET_PEERS);
      selection.names = List.of("sweep");
    }

    @Override
    void save(List<Race> races) throws IOException {
      super.save(races);
      Files.writeString(output.resolve("sweep.svg"), SweepPlot.of(races));
    }
  }

  final void briefly(String subfolder, List<Peer> against) {
    output = output.resolve(subfolder);
    peers = against;
    timeLimit = 5;
    reruns = false;
  }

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
      save(races);
    }
    System.out.print(MarkdownTables.of(races, timeLimit));
    return 0;
  }

  void save(List<Race> races) throws IOException {
    Files.writeString(output.resolve("results.md"), MarkdownTables.of(races, timeLimit));
    Files.writeString(output.resolve("gaps.svg"), GapPlot.of(races, timeLimit));
  }

  private void warmUp(Engine engine, Map<String, Instance> instances) {
    engine.backends();
    instances
        .values()
        .forEach(i -> engine.solve(i, SolveOptions.defaults().withTimeLimit(WARM_UP)));
    WholePacking packing = new WholePacking(Family.SURGERY.generate(10, 0), null);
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
    Optional<Double> onePercent =
        reruns ? secondsToProve(engine, instance, options.withEpsilon(0.01)) : Optional.empty();
    Result greedy = engine.solve(instance, options.withMethod(Method.GREEDY));
    Plan start = RulePresence.in(instance) && greedy.hasPlan() ? greedy.plan() : null;
    double startSeconds = start == null ? 0 : greedy.elapsed().toNanos() / 1e9;
    return new Race(
        name,
        new Trace("overpack", steps, seconds),
        result.lowerBound(),
        result.hasPlan() ? jobsToAMachine(result.plan()) : 0,
        onePercent,
        peers.stream()
            .distinct()
            .map(
                peer ->
                    run(peer, instance, start, limit).after(peer.takesAStart() ? startSeconds : 0))
            .toList());
  }

  private static double jobsToAMachine(Plan plan) {
    return plan.machines().stream()
        .mapToLong(machine -> machine.jobs().stream().mapToLong(Placement::count).sum())
        .filter(jobs -> jobs > 0)
        .average()
        .orElse(0);
  }

  private static Trace run(Peer peer, Instance instance, @Nullable Plan start, Duration limit) {
    try {
      return peer.run(new WholePacking(instance, start), limit);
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
