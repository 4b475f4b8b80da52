package org.overpack.benchmarks.peers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.overpack.backend.scip.ScipBackend;
import org.overpack.benchmarks.report.Trace;

/** The solvers that Overpack is measured against. Each starts from the greedy plan. */
public enum Peer {
  /** Largest job first. */
  GREEDY,
  /** CP-SAT on the assignment model, with two workers. */
  CP_SAT,
  /** The same with the eight workers that its full portfolio needs. */
  CP_SAT_8,
  /** SCIP on the assignment model. */
  SCIP,
  /** SCIP on the arc-flow model. */
  ARC_FLOW,
  /** OptaPlanner's local search. */
  OPTAPLANNER;

  private record Found(double seconds, int[] assignment) {}

  /** Runs the peer. Building its model is on the clock; pricing its plans is not. */
  public Trace run(Packing packing, Duration timeLimit) {
    if (this != GREEDY && this != OPTAPLANNER) {
      new ScipBackend().load();
    }
    long begin = System.nanoTime();
    Supplier<Duration> remaining =
        () -> Duration.ofNanos(Math.max(0, timeLimit.toNanos() - (System.nanoTime() - begin)));
    List<Found> plans = new ArrayList<>();
    Consumer<int[]> found = plan -> plans.add(new Found((System.nanoTime() - begin) / 1e9, plan));
    int[] start = Greedy.assign(packing);
    found.accept(start);
    switch (this) {
      case GREEDY -> {}
      case CP_SAT, CP_SAT_8 ->
          AssignmentModel.of(packing, start)
              .ifPresent(
                  m ->
                      m.model.solveWithCpSat(
                          remaining, this == CP_SAT ? 2 : 8, x -> found.accept(m.assignment(x))));
      case SCIP ->
          AssignmentModel.of(packing, start)
              .ifPresent(m -> m.model.solveWithScip(remaining, x -> found.accept(m.assignment(x))));
      case ARC_FLOW ->
          ArcFlowModel.of(packing, start)
              .ifPresent(m -> m.model.solveWithScip(remaining, x -> found.accept(m.assignment(x))));
      case OPTAPLANNER -> PlannerModel.solve(packing, start, remaining, found);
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

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
