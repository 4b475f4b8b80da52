package org.overpack.backend.nfold;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.overpack.spi.SparseColumn;

/**
 * A program as the search sees it: one flat array of variables, cut into blocks.
 *
 * @param rhs the right-hand sides of the global rows
 * @param columns each variable's coefficients in the global rows
 * @param origin a point that meets the local rows of each {@link LatticeBlock}, but maybe no bounds
 */
record Model(
    long[] rhs, SparseColumn[] columns, long[] costs, Box box, List<Block> blocks, long[] origin) {
  int rows() {
    return rhs.length;
  }

  int variables() {
    return costs.length;
  }

  /** What a point leaves of the right-hand sides. */
  long[] residual(long[] point) {
    long[] residual = rhs.clone();
    for (int j = 0; j < point.length; j++) {
      if (point[j] != 0) {
        accumulate(residual, columns[j], Math.negateExact(point[j]));
      }
    }
    return residual;
  }

  /** What a step adds to the global rows. */
  long[] effect(Block block, Step step) {
    long[] effect = new long[rhs.length];
    for (int k = 0; k < step.variables().length; k++) {
      accumulate(effect, columns[block.first() + step.variables()[k]], step.changes()[k]);
    }
    return effect;
  }

  /** The size of the largest coefficient in each row, or 1 if there is none. */
  double[] largestEntries() {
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

  BigInteger objective(long[] point) {
    ExactSum sum = new ExactSum();
    for (int j = 0; j < point.length; j++) {
      sum.add(costs[j], point[j]);
    }
    return sum.value();
  }

  static void accumulate(long[] sums, SparseColumn column, long times) {
    for (int k = 0; k < column.size(); k++) {
      int row = column.row(k);
      sums[row] = Math.addExact(sums[row], Math.multiplyExact(column.value(k), times));
    }
  }
}
