package org.overpack.engine.bounds;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindRules;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Totals;

/**
 * The cost of a problem with rules whose jobs could be split among the machines that they may go
 * on.
 *
 * <p>Give each group of kinds a price for a unit of size and of each resource. A job pays for its
 * cheapest group, or for being skipped, and each machine takes in what it can at those prices. Any
 * prices give a bound. Subgradient steps find good ones, and the last sum is exact.
 */
public final class FluidBound {
  private static final int STEPS = 400;
  private static final int PATIENCE = 12;
  private static final long MAX_WORK = 1500 * Meter.MILLI;
  private static final MathContext DIGITS = new MathContext(15, RoundingMode.DOWN);

  private final Problem problem;
  private final int width;
  private final long cost;
  private final int[] groupOf;

  /** For each class, the groups that it may go on. */
  private final int[][] groupsOf;

  /** A usual amount of each resource in each group, or 0 where it is not limited. */
  private final double[] unit;

  /** The greatest price worth trying. */
  private final double[] ceiling;

  private FluidBound(Problem problem, long cost) {
    this.cost = cost;
    this.problem = problem;
    width = 1 + problem.resources();
    groupOf = problem.kindGroups();
    Map<Places, int[]> known = new HashMap<>();
    groupsOf =
        IntStream.range(0, problem.classes())
            .mapToObj(
                k ->
                    known.computeIfAbsent(
                        problem.job(k).places(),
                        places ->
                            places.kinds(groupOf.length).map(t -> groupOf[t]).distinct().toArray()))
            .toArray(int[][]::new);
    unit = new double[width * (Ints.max(groupOf) + 1)];
    ceiling = new double[unit.length];
    Arrays.fill(ceiling, Double.POSITIVE_INFINITY);
    for (int t = 0; t < groupOf.length; t++) {
      if (problem.kind(t).limit() >= problem.volume()
          && problem.kind(t).capacity() < problem.volume()) {
        // Past its rate, a price would fill a machine with all the volume there is.
        ceiling[width * groupOf[t]] =
            Math.min(ceiling[width * groupOf[t]], (double) problem.kind(t).rate());
      }
      for (int r = 0; r < width; r++) {
        long amount = r == 0 ? problem.kind(t).capacity() : problem.rules(t).limits()[r - 1];
        unit[width * groupOf[t] + r] +=
            amount == KindRules.NO_LIMIT
                ? 0
                : (double) Math.max(1, amount) * problem.kind(t).count();
      }
    }
  }

  /** A bound for a problem that has a packing of this cost. */
  public static long of(Problem problem, long cost, Meter meter) {
    FluidBound fluid = new FluidBound(problem, cost);
    return fluid.exact(fluid.search(STEPS, meter));
  }

  /** A guess at each class's price in the configuration LP: what it pays in the fluid. */
  public static double[] prices(Problem problem, long cost, Meter meter) {
    FluidBound fluid = new FluidBound(problem, cost);
    double[] prices = fluid.search(STEPS / 8, meter);
    return IntStream.range(0, problem.classes())
        .mapToDouble(
            k ->
                Arrays.stream(fluid.groupsOf[k])
                    .mapToDouble(group -> fluid.price(k, group, prices))
                    .reduce((double) problem.job(k).skipCost(), Math::min))
        .toArray();
  }

  private double price(int sizeClass, int group, double[] prices) {
    double price = 0;
    for (int r = 0; r < width; r++) {
      price += prices[width * group + r] * amount(sizeClass, r);
    }
    return price;
  }

  private double[] search(int steps, Meter meter) {
    double[] prices = new double[unit.length];
    double start = VolumeBound.price(problem);
    Arrays.setAll(prices, i -> i % width == 0 ? Math.min(start, ceiling[i]) : 0);
    double[] best = prices.clone();
    double[] slope = new double[unit.length];
    double[] direction = new double[unit.length];
    double most = Double.NEGATIVE_INFINITY;
    double stride = 1;
    long work =
        Work.NONZERO.times(
            width
                * (Arrays.stream(groupsOf).mapToLong(groups -> groups.length).sum()
                    + groupOf.length));
    for (int step = 0, idle = 0; step < steps && step * work < MAX_WORK; step++) {
      double value = value(prices, slope);
      meter.spend(work);
      if (value > most) {
        most = value;
        best = prices.clone();
        idle = 0;
      } else if (++idle == PATIENCE) {
        stride /= 2;
        idle = 0;
        prices = best.clone();
        continue;
      }
      double norm = 0;
      for (int i = 0; i < prices.length; i++) {
        direction[i] =
            unit[i] == 0
                    || (prices[i] == 0 && slope[i] < 0)
                    || (prices[i] == ceiling[i] && slope[i] > 0)
                ? 0
                : 0.5 * direction[i] + 0.5 * slope[i] / unit[i];
        norm += direction[i] * direction[i];
      }
      for (int i = 0; i < prices.length && norm > 0; i++) {
        prices[i] =
            unit[i] == 0
                ? 0
                : Math.min(
                    ceiling[i],
                    Math.max(
                        0, prices[i] + stride * (cost - most) / norm * direction[i] / unit[i]));
      }
    }
    return best;
  }

  private long amount(int sizeClass, int resource) {
    return resource == 0 ? problem.size(sizeClass) : problem.job(sizeClass).uses()[resource - 1];
  }

  /** The machines of a kind that a packing within the known cost can open. */
  private long affordable(Kind kind) {
    return kind.fixed() == 0 ? kind.count() : Math.min(kind.count(), cost / kind.fixed());
  }

  private double value(double[] prices, double[] slope) {
    Arrays.fill(slope, 0);
    double value = 0;
    for (int k = 0; k < groupsOf.length; k++) {
      double least = (double) problem.job(k).skipCost();
      int best = -1;
      for (int group : groupsOf[k]) {
        double price = price(k, group, prices);
        best = price < least ? group : best;
        least = Math.min(least, price);
      }
      value += least * problem.count(k);
      for (int r = 0; r < width && best >= 0; r++) {
        slope[width * best + r] += (double) amount(k, r) * problem.count(k);
      }
    }
    for (int t = 0; t < groupOf.length; t++) {
      Kind kind = problem.kind(t);
      int at = width * groupOf[t];
      long load = prices[at] > kind.rate() ? kind.limit() : kind.capacity();
      double net = kind.cost(load) - prices[at] * load;
      for (int r = 1; r < width; r++) {
        net -= prices[at + r] * problem.rules(t).limits()[r - 1];
      }
      long open = net < 0 ? affordable(kind) : 0;
      value += net * open;
      for (int r = 0; r < width; r++) {
        slope[at + r] -= (double) open * (r == 0 ? load : problem.rules(t).limits()[r - 1]);
      }
    }
    return value;
  }

  private long exact(double[] found) {
    BigDecimal[] prices =
        Arrays.stream(found)
            .mapToObj(price -> new BigDecimal(price, DIGITS))
            .toArray(BigDecimal[]::new);
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < groupsOf.length; k++) {
      BigDecimal least = BigDecimal.valueOf(problem.job(k).skipCost());
      for (int group : groupsOf[k]) {
        BigDecimal price = BigDecimal.ZERO;
        for (int r = 0; r < width; r++) {
          price = price.add(Totals.times(prices[width * group + r], amount(k, r)));
        }
        least = least.min(price);
      }
      sum = sum.add(Totals.times(least, problem.count(k)));
    }
    for (int t = 0; t < groupOf.length; t++) {
      Kind kind = problem.kind(t);
      int at = width * groupOf[t];
      BigDecimal net =
          BigDecimal.valueOf(kind.fixed())
              .subtract(Totals.times(prices[at], kind.capacity()))
              .min(
                  BigDecimal.valueOf(kind.cost(kind.limit()))
                      .subtract(Totals.times(prices[at], kind.limit())));
      for (int r = 1; r < width; r++) {
        net = net.subtract(Totals.times(prices[at + r], problem.rules(t).limits()[r - 1]));
      }
      sum = sum.add(Totals.times(net.min(BigDecimal.ZERO), affordable(kind)));
    }
    return Math.min(cost, Math.max(0, Fractions.round(Fractions.of(sum), RoundingMode.CEILING)));
  }
}
