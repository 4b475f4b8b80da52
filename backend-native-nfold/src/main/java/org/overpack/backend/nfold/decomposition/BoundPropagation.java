package org.overpack.backend.nfold.decomposition;

import java.util.Arrays;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.spi.SparseColumn;

/** Shrinks bounds to what the global rows allow, which keeps wide bounds from costing precision. */
public final class BoundPropagation {
  private static final int PASSES = 2;

  /** Stands for a sum that overflowed, from which nothing follows. */
  private static final long UNKNOWN = Long.MIN_VALUE;

  private BoundPropagation() {}

  /** Keeps every feasible point in the box, and returns false if there is none. */
  public static boolean tighten(BlockModel model, VariableBounds box) {
    for (int pass = 0; pass < PASSES; pass++) {
      if (!tighten(model, box, 1) || !tighten(model, box, -1)) {
        return false;
      }
    }
    return true;
  }

  /** How far {@code sign × row} can rise from its least value until it is {@code sign × rhs}. */
  public static long[] slack(BlockModel model, VariableBounds box, int sign) {
    long[] slack = new long[model.rows()];
    Arrays.setAll(slack, row -> minusProduct(0, -sign, model.rhs()[row]));
    for (int j = 0; j < model.variables(); j++) {
      SparseColumn column = model.columns()[j];
      for (int k = 0; k < column.size(); k++) {
        long value = sign * column.value(k);
        long least = value > 0 ? box.lower()[j] : box.upper()[j];
        slack[column.row(k)] = minusProduct(slack[column.row(k)], value, least);
      }
    }
    return slack;
  }

  /** Takes a column out of the slack as often as it fits, up to {@code most}; returns how often. */
  public static long take(long[] slack, SparseColumn column, long most) {
    long times = most;
    for (int k = 0; k < column.size() && times > 0; k++) {
      if (column.value(k) > 0 && slack[column.row(k)] != UNKNOWN) {
        times = Math.max(0, Math.min(times, slack[column.row(k)] / column.value(k)));
      }
    }
    for (int k = 0; k < column.size() && times > 0; k++) {
      slack[column.row(k)] =
          minusProduct(slack[column.row(k)], Math.max(0, column.value(k)), times);
    }
    return times;
  }

  private static boolean tighten(BlockModel model, VariableBounds box, int sign) {
    long[] slack = slack(model, box, sign);
    if (Arrays.stream(slack).anyMatch(value -> value < 0 && value != UNKNOWN)) {
      return false;
    }
    for (int j = 0; j < model.variables(); j++) {
      SparseColumn column = model.columns()[j];
      long lower = box.lower()[j];
      long upper = box.upper()[j];
      for (int k = 0; k < column.size(); k++) {
        long value = sign * column.value(k);
        if (slack[column.row(k)] != UNKNOWN) {
          box.keepNear(j, value > 0 ? lower : upper, value, slack[column.row(k)]);
        }
      }
    }
    return !box.isEmpty();
  }

  private static long minusProduct(long sum, long a, long b) {
    long product = a * b;
    long result = sum - product;
    boolean overflow =
        Math.multiplyHigh(a, b) != product >> 63 || ((sum ^ product) & (sum ^ result)) < 0;
    return sum == UNKNOWN || overflow ? UNKNOWN : result;
  }
}
