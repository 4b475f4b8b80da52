package org.overpack.backend.nfold.simplex;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the entering column of a dual simplex pivot, passing over those that can flip bounds. */
final class RatioTest {
  /** A pivot this much smaller than one passed over is not worth the longer step. */
  private static final double STABILITY = 1e-2;

  private RatioTest() {}

  /**
   * Returns the entering column, or null if flipping all leaves more than {@code allowed} of the
   * infeasibility. It reorders the candidates, and takes expected linear time.
   */
  static @Nullable LpColumn choose(
      List<LpColumn> candidates, double infeasibility, double allowed, double tolerance) {
    double slope = infeasibility - allowed;
    double limit = Double.NaN;
    int from = 0;
    int to = candidates.size();
    // Quickselect for the least ratio at which the flips use up the infeasibility.
    while (from < to) {
      // The least ratio is often the answer, so it is tried first.
      double pivot = from == 0 ? leastRatio(candidates) : candidates.get((from + to) >>> 1).ratio();
      int less = from;
      int more = to;
      double used = 0;
      for (int i = from; i < more; ) {
        LpColumn column = candidates.get(i);
        double ratio = column.ratio();
        if (ratio > pivot) {
          Collections.swap(candidates, i, --more);
          continue;
        }
        used += Math.abs(column.entry) * (column.upper - column.lower);
        if (ratio < pivot) {
          Collections.swap(candidates, i, less++);
        }
        i++;
      }
      if (used >= slope) {
        limit = pivot;
        to = less;
      } else {
        slope -= used;
        from = more;
      }
    }
    return Double.isNaN(limit) ? null : stablest(candidates, limit, tolerance);
  }

  private static double leastRatio(List<LpColumn> candidates) {
    double least = Double.POSITIVE_INFINITY;
    for (LpColumn column : candidates) {
      least = Math.min(least, column.ratio());
    }
    return least;
  }

  private static @Nullable LpColumn stablest(
      List<LpColumn> candidates, double limit, double tolerance) {
    candidates.removeIf(column -> (column.ratio() - limit) * Math.abs(column.entry) > tolerance);
    double largest = 0;
    for (LpColumn column : candidates) {
      largest = Math.max(largest, Math.abs(column.entry));
    }
    LpColumn best = null;
    double bestRatio = -1;
    for (LpColumn column : candidates) {
      double size = Math.abs(column.entry);
      double ratio = Math.min(limit, column.ratio() + tolerance / size);
      if (size >= STABILITY * largest
          && (best == null
              || ratio > bestRatio
              || (ratio == bestRatio && size > Math.abs(best.entry)))) {
        best = column;
        bestRatio = ratio;
      }
    }
    return best;
  }
}
