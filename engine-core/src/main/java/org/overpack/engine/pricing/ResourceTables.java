package org.overpack.engine.pricing;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.KindRules;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * Bounds on what items can add to a machine that limits further resources. One table is for the
 * load, with the resources' {@link Multipliers} taken off the prices (a Lagrangian bound). One is
 * for the sum of all limits, weighed by them (a surrogate bound), and there is one for each
 * resource alone. A thorough search also gets one for the load and the dearest resource together.
 */
final class ResourceTables {
  private static final int MAX_ALONE = 6;
  private static final int MAX_WITH_PLANE = 2;
  private static final int BUCKETS = 400;

  /** The weighted limits sum to this. */
  private static final long WEIGHTED_LIMIT = 1 << 24;

  private final Problem problem;
  private final Meter meter;
  private final CompletionTable lagrangian;
  private final CompletionTable surrogate;
  private final PlaneTable plane;
  private final List<CompletionTable> alone = new ArrayList<>();
  private final long[][] uses;
  private final long[] weighted;
  private final long[] charged;
  private int[] limited = {};
  private long[] limits = {};
  private int tablesAlone;

  /** The resource of the plane, or -1. */
  private int inPlane;

  /** For the load and then each limited resource, the weight of a unit. */
  private double[] weight = {};

  /** For each limited resource, the price of a unit. */
  private long[] unitPrice = {};

  ResourceTables(Problem problem, int positions, Meter meter) {
    this.problem = problem;
    this.meter = meter;
    lagrangian = new CompletionTable(meter);
    surrogate = new CompletionTable(meter);
    plane = new PlaneTable(meter);
    uses = new long[positions][];
    weighted = new long[positions];
    charged = new long[positions];
  }

  /** Whether the kind at hand has any limit. */
  boolean apply() {
    return limited.length > 0;
  }

  /** Starts the tables of a kind, with multipliers for the items in a range. */
  void start(int kind, Items items, int from, double overtimePrice, LongUnaryOperator loadCost) {
    limits = problem.rules(kind).limits();
    limited =
        IntStream.range(0, limits.length).filter(r -> limits[r] != KindRules.NO_LIMIT).toArray();
    if (!apply()) {
      return;
    }
    double[] whole =
        DoubleStream.concat(
                DoubleStream.of((double) items.maxLoad),
                Arrays.stream(limited).mapToDouble(r -> (double) limits[r]))
            .map(limit -> Math.max(1, limit))
            .toArray();
    double[][] shares =
        IntStream.range(from, items.end)
            .map(i -> items.sizeClass[i])
            .mapToObj(
                k ->
                    IntStream.range(0, whole.length)
                        .mapToDouble(
                            j ->
                                (j == 0 ? problem.size(k) : problem.job(k).uses()[limited[j - 1]])
                                    / whole[j])
                        .toArray())
            .toArray(double[][]::new);
    double[] price =
        shares.length == 0
            ? new double[whole.length]
            : Multipliers.of(
                shares,
                Arrays.stream(items.bestPrice, from, items.end).asDoubleStream().toArray(),
                Arrays.copyOfRange(items.copies, from, items.end),
                Math.max(0, 1 - problem.kind(kind).capacity() / whole[0]),
                overtimePrice * whole[0],
                meter);
    double sum = Arrays.stream(price).sum();
    weight =
        IntStream.range(0, whole.length)
            .mapToDouble(
                j -> (sum > 0 ? price[j] / sum : 1.0 / whole.length) * WEIGHTED_LIMIT / whole[j])
            .toArray();
    unitPrice =
        IntStream.range(1, whole.length)
            .mapToLong(
                j ->
                    (long)
                        (Math.min(price[j], (double) Problem.MAX_COST / whole.length) / whole[j]))
            .toArray();
    lagrangian.start(items.end, items.minLoad, items.maxLoad, items.maxLoad, 2 * BUCKETS, loadCost);
    surrogate.start(items.end, 0, WEIGHTED_LIMIT + 1, WEIGHTED_LIMIT + 1, 3 * BUCKETS, amount -> 0);
    inPlane =
        items.thorough && limited.length <= MAX_WITH_PLANE
            ? limited[
                Doubles.indexOf(
                    Arrays.copyOfRange(price, 1, price.length),
                    Doubles.max(Arrays.copyOfRange(price, 1, price.length)))]
            : -1;
    if (inPlane >= 0) {
      plane.start(items.end, items.maxLoad, limits[inPlane], loadCost);
    }
    tablesAlone = limited.length > MAX_ALONE ? 0 : limited.length;
    for (int j = 0; j < tablesAlone; j++) {
      if (j == alone.size()) {
        alone.add(new CompletionTable(meter));
      }
      alone
          .get(j)
          .start(items.end, 0, limits[limited[j]], limits[limited[j]], BUCKETS, amount -> 0);
    }
  }

  void fill(int position, int sizeClass, int copies, long price) {
    long[] use = problem.job(sizeClass).uses();
    uses[position] = use;
    // Rounded down, so that jobs within every limit are within the sum's.
    double sum = problem.size(sizeClass) * weight[0];
    long charge = 0;
    for (int j = 0; j < limited.length; j++) {
      sum += use[limited[j]] * weight[j + 1];
      charge += use[limited[j]] * unitPrice[j];
    }
    weighted[position] = (long) sum;
    charged[position] = charge;
    lagrangian.fill(
        position,
        problem.size(sizeClass),
        copies,
        Math.max(price - charge, -Problem.MAX_COST / copies),
        0);
    if (inPlane >= 0) {
      plane.fill(position, problem.size(sizeClass), use[inPlane], copies, price);
    }
    surrogate.fill(position, weighted[position], copies, price, 0);
    for (int j = 0; j < tablesAlone; j++) {
      alone.get(j).fill(position, use[limited[j]], copies, price, 0);
    }
  }

  /** The weighted sum of what a machine uses. */
  long weighted(Load load) {
    double sum = load.volume() * weight[0];
    for (int j = 0; j < limited.length; j++) {
      sum += load.used(limited[j]) * weight[j + 1];
    }
    return (long) sum;
  }

  /** The price of what a machine has left. */
  long credit(Load load) {
    long credit = 0;
    for (int j = 0; j < limited.length; j++) {
      credit += (limits[limited[j]] - load.used(limited[j])) * unitPrice[j];
    }
    return credit;
  }

  /**
   * Like the load's own table: what the machine costs in the end, less the prices of the items that
   * it adds.
   */
  long finalCost(int position, Load load, long volume, long credit, int added) {
    long bound = lagrangian.at(position, volume) - credit + (added < 0 ? 0 : charged[added]);
    return inPlane < 0
        ? bound
        : Math.max(
            bound,
            plane.at(
                position, volume, load.used(inPlane) + (added < 0 ? 0 : uses[added][inPlane])));
  }

  /**
   * Minus the most that the items from a position on can be paid. Any value from {@code enough} on
   * may stand for a greater one.
   */
  long change(int position, Load load, long weightedLoad, int added, long enough) {
    long bound = surrogate.at(position, weightedLoad + (added < 0 ? 0 : weighted[added]));
    for (int j = 0; j < tablesAlone && bound < enough; j++) {
      bound =
          Math.max(
              bound,
              alone
                  .get(j)
                  .at(position, load.used(limited[j]) + (added < 0 ? 0 : uses[added][limited[j]])));
    }
    return bound;
  }
}
