package org.overpack.engine.fleet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.ScenarioSizes;

/**
 * An amount that the jobs of a machine add up, and of which each kind holds only so much.
 *
 * @param weight how much of it a job has
 * @param capacity how much each kind holds at no further cost
 * @param limit how much each kind holds at most; between the two it pays its overtime rate
 * @param isCount whether it counts whole places, so that a fleet needs no slack in it
 */
record Measure(
    Weight weight, IntToLongFunction capacity, IntToLongFunction limit, boolean isCount) {
  /** Scenarios are put in this many groups, by how full all machines are together. */
  private static final int SCENARIO_GROUPS = 8;

  private static final int STEPS_PER_DIMENSION = 6;
  private static final int MAX_LABELS = 6;

  /** The weight of a job of a class that has this charge. */
  interface Weight {
    long of(int sizeClass, Charge charge);
  }

  /** The load, and then each resource that many jobs use. */
  static List<Measure> dimensions(Problem problem) {
    List<Measure> measures = new ArrayList<>();
    measures.add(
        new Measure(
            (k, charge) -> problem.size(k) + charge.extraSize(),
            t -> problem.kind(t).capacity(),
            t -> problem.kind(t).limit(),
            false));
    for (int r = 0; r < problem.resources(); r++) {
      int resource = r;
      IntToLongFunction limit = t -> problem.terms(t).limits()[resource];
      measures.add(new Measure((k, charge) -> charge.uses()[resource], limit, limit, false));
    }
    return measures;
  }

  /**
   * This measure of the load, where each job also weighs a share of each of its setups. Shares go
   * by size, out of the most that one machine can hold of that setup's jobs, so on no machine do
   * they pass the whole setup.
   */
  Measure withSharesOfSetups(Problem problem) {
    long[] most = new long[problem.setups()];
    IntStream.range(0, problem.classes())
        .forEach(
            k ->
                problem
                    .job(k)
                    .setups()
                    .forEach(s -> most[s] += problem.size(k) * problem.count(k)));
    long greatestLimit = problem.kinds().stream().mapToLong(Kind::limit).max().orElse(0);
    long[] shares = new long[problem.classes()];
    for (int k = 0; k < shares.length; k++) {
      for (int s : problem.job(k).setups()) {
        // A setup's usual size is its least.
        long size = problem.setup(s).usual().extraSize();
        long whole =
            Math.max(Math.max(1, problem.size(k)), Math.min(most[s], greatestLimit - size));
        shares[k] +=
            BigInteger.valueOf(size)
                .multiply(BigInteger.valueOf(problem.size(k)))
                .divide(BigInteger.valueOf(whole))
                .longValue();
      }
    }
    return new Measure((k, charge) -> weight.of(k, charge) + shares[k], capacity, limit, isCount);
  }

  /**
   * The load in groups of scenarios, in place of the load in all. Overtime is convex, so the
   * overtime of a sum over scenarios is at most the sum of their overtimes.
   */
  static List<Measure> scenarioGroups(Problem problem) {
    double[] totals = new double[problem.scenarios()];
    for (int k = 0; k < problem.classes(); k++) {
      ScenarioSizes sizes = problem.job(k).charges().usual().scenarios();
      for (int s = 0; s < totals.length; s++) {
        totals[s] += (double) sizes.in(s) * problem.count(k);
      }
    }
    int[] order =
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(s -> totals[s]))
            .mapToInt(s -> s)
            .toArray();
    int groups = Math.min(SCENARIO_GROUPS, order.length);
    return IntStream.range(0, groups)
        .mapToObj(
            g -> {
              int[] group =
                  Arrays.copyOfRange(
                      order, g * order.length / groups, (g + 1) * order.length / groups);
              IntToLongFunction capacity =
                  t -> problem.kind(t).capacity() / order.length * group.length;
              return new Measure(
                  (k, charge) -> sum(charge.scenarios(), group),
                  capacity,
                  // The limit is on the overtime of all scenarios together, which one group may
                  // have alone.
                  t ->
                      capacity.applyAsLong(t)
                          + problem.kind(t).limit()
                          - problem.kind(t).capacity(),
                  false);
            })
        .toList();
  }

  private static long sum(ScenarioSizes sizes, int[] scenarios) {
    long sum = 0;
    for (int s : scenarios) {
      sum += sizes.in(s);
    }
    return sum;
  }

  /**
   * Counts of places for large jobs. For a step q, a job of weight w takes ⌊w / q⌋ places, and a
   * machine with the limit L has ⌊L / q⌋. The steps are some of the greatest weights.
   */
  List<Measure> places(Problem problem) {
    long[] weights =
        IntStream.range(0, problem.classes())
            .mapToLong(k -> weight.of(k, problem.job(k).charges().usual()))
            .sorted()
            .toArray();
    double total =
        IntStream.range(0, problem.classes())
            .mapToDouble(
                k -> (double) weight.of(k, problem.job(k).charges().usual()) * problem.count(k))
            .sum();
    List<Measure> measures = new ArrayList<>();
    if (IntStream.range(0, problem.kindCount()).allMatch(t -> limit.applyAsLong(t) >= total)) {
      return measures;
    }
    long last = Long.MAX_VALUE;
    for (int at = weights.length - 1;
        at >= 0 && weights[at] > 1 && measures.size() < STEPS_PER_DIMENSION;
        at--) {
      long step = weights[at];
      if (step <= 0.8 * last) {
        IntToLongFunction places =
            t ->
                limit.applyAsLong(t) == KindTerms.NO_LIMIT
                    ? KindTerms.NO_LIMIT
                    : limit.applyAsLong(t) / step;
        measures.add(new Measure((k, charge) -> weight.of(k, charge) / step, places, places, true));
        last = step;
      }
    }
    return measures;
  }

  /**
   * For the commonest labels that keep jobs apart, their jobs: a machine holds one, if any fits it.
   */
  static List<Measure> labels(Problem problem) {
    Map<Integer, BitSet> holders = new TreeMap<>();
    for (int k = 0; k < problem.classes() && problem.traits().conflicts(); k++) {
      int sizeClass = k;
      problem
          .job(k)
          .conflicts()
          .cliques()
          .forEach(label -> holders.computeIfAbsent(label, key -> new BitSet()).set(sizeClass));
    }
    return holders.values().stream()
        .map(classes -> Map.entry(classes, classes.stream().map(problem::count).sum()))
        .sorted(Map.Entry.<BitSet, Integer>comparingByValue().reversed())
        .limit(MAX_LABELS)
        .map(Map.Entry::getKey)
        .map(
            classes -> {
              long[] room = new long[problem.kindCount()];
              Arrays.setAll(
                  room, t -> classes.stream().anyMatch(new Load(problem, t, null)::admits) ? 1 : 0);
              return new Measure(
                  (k, charge) -> classes.get(k) ? 1 : 0, t -> room[t], t -> room[t], true);
            })
        .toList();
  }
}
