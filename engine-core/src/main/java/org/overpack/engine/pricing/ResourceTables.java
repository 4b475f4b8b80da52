package org.overpack.engine.pricing;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * Bounds on what items can add to a machine that limits further resources. One table is for the
 * load, with the resources' {@link Multipliers} taken off the prices (a Lagrangian bound). One is
 * for the sum of all limits, weighed by them (a surrogate bound), and there is one for each
 * resource alone. An exact search also gets one for the load and the dearest resource together.
 *
 * <p>The surrogate's weights are doubles. Each weighted size is rounded down, and its table is one
 * unit longer than the weighted limit. That unit is 2^-24 of the limit, far more than the doubles'
 * error, so no set within the limits is ruled out.
 */
final class ResourceTables {
  private static final int MAX_ALONE = 6;
  private static final int MAX_WITH_PLANE = 2;
  private static final int BUCKETS = 400;

  /** A plane with no more cells than this is cheap enough for a quick search too. */
  private static final int SMALL_PLANE = 2048;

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

  /** Starts the tables of a kind, with multipliers for the items from a position on. */
  void start(int kind, Items items, int from, double overtimePrice, LongUnaryOperator loadCost) {
    limits = problem.terms(kind).limits();
    limited =
        IntStream.range(0, limits.length).filter(r -> limits[r] != KindTerms.NO_LIMIT).toArray();
    if (!apply()) {
      return;
    }
    double[] whole = new double[1 + limited.length];
    Arrays.setAll(
        whole, j -> (double) Math.max(1, j == 0 ? items.maxLoad : limits[limited[j - 1]]));
    double[] price = multipliers(kind, items, from, whole, overtimePrice);
    double sum = Arrays.stream(price).sum();
    weight = new double[whole.length];
    Arrays.setAll(
        weight, j -> (sum > 0 ? price[j] / sum : 1.0 / whole.length) * WEIGHTED_LIMIT / whole[j]);
    unitPrice = new long[limited.length];
    Arrays.setAll(
        unitPrice,
        j ->
            (long)
                (Math.min(price[j + 1], (double) Problem.MAX_COST / whole.length) / whole[j + 1]));
    lagrangian.start(items.end, items.minLoad, items.maxLoad, items.maxLoad, 2 * BUCKETS, loadCost);
    surrogate.start(items.end, 0, WEIGHTED_LIMIT + 1, WEIGHTED_LIMIT + 1, 3 * BUCKETS, amount -> 0);
    double[] ofResources = Arrays.copyOfRange(price, 1, price.length);
    int dearest = Doubles.indexOf(ofResources, Doubles.max(ofResources));
    boolean affordable = items.level == Level.EXACT || whole[0] * whole[dearest + 1] <= SMALL_PLANE;
    inPlane = affordable && limited.length <= MAX_WITH_PLANE ? limited[dearest] : -1;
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

  /** The price of the whole of the load's limit and of each resource's. */
  private double[] multipliers(
      int kind, Items items, int from, double[] whole, double overtimePrice) {
    if (from == items.end) {
      return new double[whole.length];
    }
    double[][] shares = new double[items.end - from][whole.length];
    for (int i = from; i < items.end; i++) {
      for (int j = 0; j < whole.length; j++) {
        shares[i - from][j] =
            (j == 0 ? items.size[i] : items.charge[i].uses()[limited[j - 1]]) / whole[j];
      }
    }
    return Multipliers.of(
        shares,
        Arrays.stream(items.bestPrice, from, items.end).asDoubleStream().toArray(),
        Arrays.copyOfRange(items.copies, from, items.end),
        Math.max(0, 1 - problem.kind(kind).capacity() / whole[0]),
        overtimePrice * whole[0],
        meter);
  }

  /** Fills every table's row of an item. */
  void fill(Items items, int position) {
    long size = items.size[position];
    long price = items.bestPrice[position];
    long[] use = items.charge[position].uses();
    uses[position] = use;
    double sum = size * weight[0];
    long charge = 0;
    for (int j = 0; j < limited.length; j++) {
      sum += use[limited[j]] * weight[j + 1];
      charge += use[limited[j]] * unitPrice[j];
    }
    weighted[position] = (long) sum;
    charged[position] = charge;
    items.fill(
        lagrangian,
        position,
        size,
        Math.max(price - charge, -Problem.MAX_COST / items.copies[position]),
        0);
    if (inPlane >= 0 && items.isSetup(position)) {
      plane.fillSetup(position, items.stageEnd[position], size, use[inPlane], price);
    } else if (inPlane >= 0) {
      plane.fill(position, size, use[inPlane], items.copies[position], price);
    }
    items.fill(surrogate, position, weighted[position], price, 0);
    for (int j = 0; j < tablesAlone; j++) {
      items.fill(alone.get(j), position, use[limited[j]], price, 0);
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
   * it adds. It first takes the items at {@code job} and at {@code setup}, where those are not -1.
   */
  long finalCost(int position, Load load, long volume, long credit, int job, int setup) {
    long bound = lagrangian.at(position, volume) - credit + at(charged, job) + at(charged, setup);
    return inPlane < 0
        ? bound
        : Math.max(bound, plane.at(position, volume, used(load, inPlane, job, setup)));
  }

  /**
   * Minus the most that the items from a position on can be paid. Any value from {@code enough} on
   * may stand for a greater one.
   */
  long change(int position, Load load, long weightedLoad, int job, int setup, long enough) {
    long bound = surrogate.at(position, weightedLoad + at(weighted, job) + at(weighted, setup));
    for (int j = 0; j < tablesAlone && bound < enough; j++) {
      bound = Math.max(bound, alone.get(j).at(position, used(load, limited[j], job, setup)));
    }
    return bound;
  }

  private long used(Load load, int resource, int job, int setup) {
    return load.used(resource)
        + (job < 0 ? 0 : uses[job][resource])
        + (setup < 0 ? 0 : uses[setup][resource]);
  }

  private static long at(long[] amounts, int position) {
    return position < 0 ? 0 : amounts[position];
  }
}
