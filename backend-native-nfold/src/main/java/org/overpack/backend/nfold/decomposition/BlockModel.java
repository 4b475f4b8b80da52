package org.overpack.backend.nfold.decomposition;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.spi.SparseColumn;

/**
 * A program as the search sees it: one flat array of variables, cut into blocks.
 *
 * @param rhs the right-hand sides of the global rows
 * @param columns each variable's coefficients in the global rows
 * @param origin a point that meets the local rows of each {@link LatticeBlock}, but maybe no bounds
 */
public record BlockModel(
    long[] rhs,
    SparseColumn[] columns,
    long[] costs,
    VariableBounds box,
    List<Block> blocks,
    long[] origin) {
  public int rows() {
    return rhs.length;
  }

  public int variables() {
    return costs.length;
  }

  /** What a point leaves of the right-hand sides. */
  public long[] residual(long[] point) {
    long[] residual = rhs.clone();
    for (int j = 0; j < point.length; j++) {
      if (point[j] != 0) {
        ExactSum.accumulate(residual, columns[j], Math.negateExact(point[j]));
      }
    }
    return residual;
  }

  /** What a step adds to the global rows. */
  public long[] effect(Block block, Step step) {
    long[] effect = new long[rhs.length];
    for (int k = 0; k < step.variables().length; k++) {
      ExactSum.accumulate(effect, columns[block.first() + step.variables()[k]], step.changes()[k]);
    }
    return effect;
  }

  /** The size of the largest coefficient in each row, or 1 if there is none. */
  public double[] largestEntries() {
    double[] largest = new double[rhs.length];
    Arrays.fill(largest, 1);
    for (SparseColumn column : columns) {
      for (int k = 0; k < column.size(); k++) {
        largest[column.row(k)] =
            Math.max(largest[column.row(k)], Math.abs((double) column.value(k)));
      }
    }
    return largest;
  }

  public BigInteger objective(long[] point) {
    ExactSum sum = new ExactSum();
    for (int j = 0; j < point.length; j++) {
      sum.add(costs[j], point[j]);
    }
    return sum.value();
  }
}
