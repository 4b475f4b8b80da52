package org.overpack.backend.nfold.relaxation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.spi.SparseColumn;

/**
 * The Lagrangian bound of some prices, in exact arithmetic.
 *
 * <p>The prices are rounded to multiples of 2^−shift, and everything here is in that unit. For any
 * prices, a feasible point costs {@code value} plus the <i>excess</i> of each block: its reduced
 * cost above that of {@code minimiser}. No excess is negative, so {@code value} is a bound however
 * poor the prices are.
 */
public record LagrangianBound(
    double[] prices, long[] reducedCosts, int shift, long[] minimiser, BigInteger value) {
  /** Reduced costs have about this many bits, which leaves room for those of Graver elements. */
  public static final int BITS = 50;

  /** The greatest excess that is told apart from larger ones. A sum of three fits in a long. */
  public static final long MAX_EXCESS = 1L << 61;

  /**
   * Prices the model's costs, or returns empty if some block has no point in the box.
   *
   * @param from a point that meets the local rows, from which the blocks start
   */
  public static Optional<LagrangianBound> of(
      BlockModel model, double[] prices, VariableBounds box, long[] from, WorkMeter meter) {
    double largest = magnitude(model, model.costs(), prices);
    // Prices that do not fit in the bits are of no use, and any others are as valid.
    double[] usable = largest < Math.scalb(1.0, BITS + 1) ? prices : new double[prices.length];
    int shift = Math.max(0, BITS - 1 - Math.getExponent(Math.max(1, largest)));
    return evaluate(model, scaledCosts(model, shift), usable, shift, box, from, meter);
  }

  /** This bound on the model's box, in a unit coarse enough for the excess of this cost. */
  public LagrangianBound coarsenedFor(BigInteger cost, BlockModel model, WorkMeter meter) {
    int surplus = Math.min(shift, cost.shiftLeft(shift).subtract(value).bitLength() - 59);
    return surplus <= 0
        ? this
        : evaluate(
                model,
                scaledCosts(model, shift - surplus),
                prices,
                shift - surplus,
                model.box(),
                minimiser,
                meter)
            .orElseThrow();
  }

  /** Prices costs of zero. A positive value then proves that the box holds no feasible point. */
  static Optional<LagrangianBound> ofRay(
      BlockModel model, double[] ray, VariableBounds box, long[] from, WorkMeter meter) {
    long[] costs = new long[model.variables()];
    int shift = BITS - 1 - Math.getExponent(magnitude(model, costs, ray));
    return evaluate(model, costs, ray, shift, box, from, meter);
  }

  /** The bound in units of cost, to guide the search but never to prove. */
  public double estimate() {
    return Math.scalb(value.doubleValue(), -shift);
  }

  /** The least whole cost that is at least {@code value + excess}. */
  public BigInteger cost(long excess) {
    return value.add(BigInteger.valueOf(excess)).negate().shiftRight(shift).negate();
  }

  /** The total excess of a point of this cost, between −1 and {@link #MAX_EXCESS}. */
  public long excessAt(BigInteger cost) {
    BigInteger excess = cost.shiftLeft(shift).subtract(value);
    return excess.signum() < 0 ? -1 : excess.min(BigInteger.valueOf(MAX_EXCESS)).longValue();
  }

  /** A block's excess at a point in the box, at most {@link #MAX_EXCESS}. */
  public long excess(Block block, long[] point) {
    ExactSum sum = new ExactSum();
    for (int j = block.first(); j < block.end(); j++) {
      sum.add(reducedCosts[j], Math.subtractExact(point[j], minimiser[j]));
    }
    return sum.atMost(MAX_EXCESS);
  }

  private static long[] scaledCosts(BlockModel model, int shift) {
    return Arrays.stream(model.costs())
        .map(cost -> Math.multiplyExact(cost, 1L << shift))
        .toArray();
  }

  private static double magnitude(BlockModel model, long[] costs, double[] prices) {
    double largest = 0;
    for (double price : prices) {
      largest = Math.max(largest, Math.abs(price));
    }
    for (int j = 0; j < costs.length; j++) {
      SparseColumn column = model.columns()[j];
      double sum = Math.abs((double) costs[j]);
      for (int k = 0; k < column.size(); k++) {
        sum += Math.abs(prices[column.row(k)] * (double) column.value(k));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  private static Optional<LagrangianBound> evaluate(
      BlockModel model,
      long[] costs,
      double[] prices,
      int shift,
      VariableBounds box,
      long[] from,
      WorkMeter meter) {
    meter.spend(WorkCosts.lagrangianBound(costs.length));
    ExactSum value = new ExactSum();
    long[] rounded = new long[prices.length];
    for (int row = 0; row < rounded.length; row++) {
      rounded[row] = Math.round(Math.scalb(prices[row], shift));
      value.add(rounded[row], model.rhs()[row]);
    }
    for (int j = 0; j < costs.length; j++) {
      SparseColumn column = model.columns()[j];
      for (int k = 0; k < column.size(); k++) {
        long price = Math.multiplyExact(rounded[column.row(k)], column.value(k));
        costs[j] = Math.subtractExact(costs[j], price);
      }
    }
    long[] minimiser = from.clone();
    for (Block block : model.blocks()) {
      if (!block.minimise(minimiser, costs, box, meter)) {
        return Optional.empty();
      }
    }
    for (int j = 0; j < costs.length; j++) {
      value.add(costs[j], minimiser[j]);
    }
    return Optional.of(new LagrangianBound(prices, costs, shift, minimiser, value.value()));
  }
}
