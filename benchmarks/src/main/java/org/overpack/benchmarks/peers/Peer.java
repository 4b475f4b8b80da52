package org.overpack.benchmarks.peers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.overpack.backend.scip.ScipBackend;
import org.overpack.benchmarks.inputs.Rules;
import org.overpack.benchmarks.report.Trace;

/**
 * The solvers that Overpack is measured against. Each starts from a greedy plan, which is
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
    boolean ruled = Rules.in(packing.instance);
    int[] start = ruled ? packing.start() : Greedy.assign(packing);
    found.accept(start);
    if (this == OPTAPLANNER) {
      PlannerModel.solve(new Items(packing), start, remaining, found);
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

  private Optional<? extends Formulation> formulate(Packing packing, boolean ruled, int[] start) {
    if (this == ARC_FLOW) {
      return ruled ? Optional.empty() : ArcFlowModel.of(packing, start);
    }
    return ruled ? RuleModel.of(new Items(packing), start) : AssignmentModel.of(packing, start);
  }

  private void solve(Formulation program, Supplier<Duration> remaining, Consumer<int[]> found) {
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
