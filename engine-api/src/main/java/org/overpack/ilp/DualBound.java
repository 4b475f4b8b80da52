package org.overpack.ilp;

import java.math.BigInteger;
import java.util.Arrays;
import org.overpack.spi.SparseColumn;

/**
 * The Lagrangian bound of some prices over a box, in exact fixed-point arithmetic.
 *
 * <p>For any prices y, a feasible x costs y·b + Σ (c − yA)·x, and each term of that sum is least at
 * one end of its range. Poor prices give a weak bound, never a false one.
 */
final class DualBound {
  private static final int FRACTION_BITS = 64;
  private static final int MANTISSA_BITS = 52;

  private final Box box;
  private final BigInteger[] reducedCosts;
  private final BigInteger total;

  private DualBound(FlatProgram program, Box box, double[] prices, boolean withCosts) {
    this.box = box.copy();
    BigInteger[] fixed =
        Arrays.stream(prices).mapToObj(DualBound::fixedPoint).toArray(BigInteger[]::new);
    BigInteger sum = BigInteger.ZERO;
    for (int row = 0; row < fixed.length; row++) {
      sum = sum.add(times(fixed[row], program.rhs(row)));
    }
    reducedCosts = new BigInteger[program.width()];
    Arrays.fill(reducedCosts, BigInteger.ZERO);
    for (int j = 0; j < reducedCosts.length; j++) {
      if (box.lower(j) == 0 && box.upper(j) == 0) {
        continue;
      }
      BigInteger reduced =
          BigInteger.valueOf(withCosts ? program.cost(j) : 0).shiftLeft(FRACTION_BITS);
      SparseColumn column = program.column(j);
      for (int k = 0; k < column.size(); k++) {
        reduced = reduced.subtract(times(fixed[column.row(k)], column.value(k)));
      }
      reducedCosts[j] = reduced;
      sum = sum.add(times(reduced, reduced.signum() > 0 ? box.lower(j) : box.upper(j)));
    }
    total = sum;
  }

  static DualBound of(FlatProgram program, Box box, double[] prices) {
    return new DualBound(program, box, prices, true);
  }

  /** Farkas's test: with no costs every point costs 0, so a positive bound leaves no point. */
  static boolean provesInfeasible(FlatProgram program, Box box, double[] prices) {
    return new DualBound(program, box, prices, false).total.signum() > 0;
  }

  /** No integer point of the box costs less. */
  BigInteger value() {
    return total.negate().shiftRight(FRACTION_BITS).negate();
  }

  /** The bound before it is rounded up, for steering only. */
  double estimate() {
    return Math.scalb(total.doubleValue(), -FRACTION_BITS);
  }

  /**
   * Removes from a part of the box the values that cannot cost less than {@code incumbent}, which
   * must be above {@link #value()}.
   */
  void keepImproving(Box part, BigInteger incumbent) {
    BigInteger room = incumbent.subtract(BigInteger.ONE).shiftLeft(FRACTION_BITS).subtract(total);
    for (int j = 0; j < reducedCosts.length; j++) {
      if (part.range(j) == 0 || reducedCosts[j].signum() == 0) {
        continue;
      }
      long steps =
          room.divide(reducedCosts[j].abs()).min(BigInteger.valueOf(box.range(j))).longValue();
      if (reducedCosts[j].signum() > 0) {
        part.restrict(j, box.lower(j), box.lower(j) + steps);
      } else {
        part.restrict(j, box.upper(j) - steps, box.upper(j));
      }
    }
  }

  private static BigInteger times(BigInteger value, long factor) {
    return factor == 1 ? value : value.multiply(BigInteger.valueOf(factor));
  }

  private static BigInteger fixedPoint(double value) {
    if (!Double.isFinite(value)) {
      return BigInteger.ZERO;
    }
    int shift = Math.getExponent(value) - MANTISSA_BITS;
    return BigInteger.valueOf((long) Math.scalb(value, -shift)).shiftLeft(shift + FRACTION_BITS);
  }
}
