package org.overpack.engine.branching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Relaxation;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * Divides a subproblem's plans at the fraction of its LP that matters most.
 *
 * <p>Where most machines can be filled exactly, the cost lies in a few that hold a large job and
 * run late or stand idle. The LP does a part of each, and so pays less than any plan. A fraction
 * weighs the overtime or idle time that rounding it would move.
 */
final class Split {
  private static final int NO_JOB = -1;

  /** The machines of one kind that have the same largest job, and are all late or all not. */
  private record Use(int largest, int kind, boolean late) {}

  /** How many machines the LP uses in some way, and the cost of their overtime or idle time. */
  private record Amount(double machines, double waste) {
    Amount plus(Amount other) {
      return new Amount(machines + other.machines, waste + other.waste);
    }

    double weight() {
      return Relaxation.fraction(machines) * waste / machines;
    }
  }

  private Split() {}

  /**
   * Subproblems that together hold every plan; none if no fraction weighs more than {@code least}.
   */
  static List<Subproblem> of(Subproblem parent, Relaxation relaxation, double least) {
    Problem problem = parent.problem();
    int[] most = problem.kinds().stream().mapToInt(Kind::count).toArray();
    Relaxation.Count count =
        relaxation.fractionalCount(problem, new int[most.length], most).orElse(null);
    if (count != null) {
      return List.of(
          parent.openingAtMost(count.kind(), count.machines()),
          parent.openingAtLeast(count.kind(), count.machines() + 1));
    }
    double[] jobWeight = new double[problem.classes()];
    Map<Use, Amount> anyJob = new LinkedHashMap<>();
    uses(problem, relaxation)
        .forEach(
            (use, amount) -> {
              if (use.largest() != NO_JOB && problem.count(use.largest()) > 0) {
                jobWeight[use.largest()] += amount.weight();
              }
              anyJob.merge(new Use(NO_JOB, use.kind(), use.late()), amount, Amount::plus);
            });
    double[] machineWeight = new double[problem.kindCount()];
    anyJob.forEach(
        (use, amount) -> {
          Kind type = problem.kind(use.kind());
          if (type.count() == 1
              && type.fixed() == 0
              && anyJob.containsKey(new Use(NO_JOB, use.kind(), true))) {
            machineWeight[use.kind()] += amount.weight();
          }
        });
    int job = heaviest(jobWeight);
    int machine = heaviest(machineWeight);
    // A machine splits only two ways, so it wins a near tie.
    if (machineWeight[machine] > Math.max(least, 0.9 * jobWeight[job])) {
      return byLateness(parent, machine);
    }
    return jobWeight[job] > least ? byKind(parent, job) : List.of();
  }

  private static List<Subproblem> byLateness(Subproblem parent, int kind) {
    return parent.firstLateLoad(kind) > parent.problem().kind(kind).limit()
        ? List.of(parent.onTime(kind))
        : List.of(parent.onTime(kind), parent.late(kind));
  }

  private static List<Subproblem> byKind(Subproblem parent, int sizeClass) {
    Problem problem = parent.problem();
    List<Subproblem> children = new ArrayList<>();
    // Equal machines can trade their jobs, so one child stands for all of them.
    Set<Kind> seen = new HashSet<>();
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      if (kind.count() > 0
          && kind.limit() >= problem.size(sizeClass)
          && seen.add(kind.withCount(1))) {
        children.add(parent.placing(sizeClass, t));
      }
    }
    return children;
  }

  private static Map<Use, Amount> uses(Problem problem, Relaxation relaxation) {
    double[] prices = relaxation.proof().jobPrices();
    double idlePrice =
        IntStream.range(0, prices.length).mapToDouble(k -> prices[k] * problem.count(k)).sum()
            / Math.max(1, problem.volume());
    Map<Use, Amount> uses = new LinkedHashMap<>();
    for (Relaxation.Share share : relaxation.shares()) {
      Configuration configuration = share.configuration();
      Kind kind = problem.kind(configuration.kind());
      long overtime = configuration.load() - kind.capacity();
      double waste = overtime > 0 ? (double) kind.rate() * overtime : idlePrice * -overtime;
      int largest = configuration.length() == 0 ? NO_JOB : configuration.sizeClass(0);
      uses.merge(
          new Use(largest, configuration.kind(), overtime > 0),
          new Amount(share.machines(), share.machines() * waste),
          Amount::plus);
    }
    return uses;
  }

  private static int heaviest(double[] weights) {
    return IntStream.range(0, weights.length)
        .boxed()
        .max(Comparator.comparingDouble(index -> weights[index]))
        .orElseThrow();
  }
}
