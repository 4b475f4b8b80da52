package org.overpack.benchmarks.peers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.overpack.api.Plan;
import org.overpack.backend.scip.ScipBackend;
import org.overpack.benchmarks.inputs.RulePresence;
import org.overpack.benchmarks.report.Trace;

/**
 * The solvers that Overpack is measured against. Each search starts from a greedy plan, which is
 * Overpack's own where there are rules or scenarios.
 */
public enum Peer {
  /** The start plan. */
  GREEDY,
  /** CP-SAT on the assignment model, with two workers. */
  CP_SAT,
  /** The same with the eight workers that its full portfolio needs. */
  CP_SAT_8,
  /** SCIP on the assignment model. */
  SCIP,
  /** SCIP on the arc-flow model, which has no rules. */
  ARC_FLOW,
  /** OptaPlanner's local search. */
  OPTAPLANNER,
  /** First fit decreasing, on the one type of machine that makes it cheapest. */
  FIRST_FIT,
  /** Fills one machine of each type, keeps the one that is the best value, and repeats. */
  BEST_VALUE;

  private record Found(double seconds, int[] assignment) {}

  /** Runs the peer. Building its model is on the clock; pricing its plans is not. */
  public Trace run(WholePacking packing, Duration timeLimit) {
    if (!takesAStart()) {
      return runScript(new FleetScripts(packing.instance));
    }
    if (this != GREEDY && this != OPTAPLANNER) {
      new ScipBackend().load();
    }
    long begin = System.nanoTime();
    Supplier<Duration> remaining =
        () -> Duration.ofNanos(Math.max(0, timeLimit.toNanos() - (System.nanoTime() - begin)));
    List<Found> plans = new ArrayList<>();
    Consumer<int[]> found = plan -> plans.add(new Found((System.nanoTime() - begin) / 1e9, plan));
    boolean ruled = RulePresence.in(packing.instance);
    int[] start = ruled ? packing.start() : LargestFirst.assign(packing);
    found.accept(start);
    if (this == OPTAPLANNER) {
      PlannerModel.solve(new PackingItems(packing), start, remaining, found);
    } else if (this != GREEDY) {
      formulate(packing, ruled, start).ifPresent(program -> solve(program, remaining, found));
    }
    double seconds = (System.nanoTime() - begin) / 1e9;
    List<Trace.Step> steps = new ArrayList<>();
    for (Found plan : plans) {
      packing
          .price(plan.assignment())
          .ifPresent(cost -> steps.add(new Trace.Step(plan.seconds(), cost)));
    }
    return new Trace(toString(), steps, seconds);
  }

  private Trace runScript(FleetScripts scripts) {
    long begin = System.nanoTime();
    Optional<Plan> plan = this == FIRST_FIT ? scripts.firstFit() : scripts.bestValue();
    double seconds = (System.nanoTime() - begin) / 1e9;
    return new Trace(
        toString(),
        plan.map(found -> new Trace.Step(seconds, found.cost())).stream().toList(),
        seconds);
  }

  /** Whether the peer is given a start plan, so that the time to make it counts as the peer's. */
  public boolean takesAStart() {
    return this != FIRST_FIT && this != BEST_VALUE;
  }

  private Optional<? extends PeerFormulation> formulate(
      WholePacking packing, boolean ruled, int[] start) {
    if (this == ARC_FLOW) {
      return ruled ? Optional.empty() : ArcFlowModel.of(packing, start);
    }
    return ruled
        ? RuleModel.of(new PackingItems(packing), start)
        : SizeCountModel.of(packing, start);
  }

  private void solve(PeerFormulation program, Supplier<Duration> remaining, Consumer<int[]> found) {
    Consumer<long[]> points = point -> found.accept(program.assignment(point));
    if (this == CP_SAT || this == CP_SAT_8) {
      program.model().solveWithCpSat(remaining, this == CP_SAT ? 2 : 8, points);
    } else {
      program.model().solveWithScip(remaining, points);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
