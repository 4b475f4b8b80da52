package org.overpack.engine.ilp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds violated {0, ½}-cuts by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka, 2009).
 *
 * <p>Half the sum of some rows, with every number rounded up, holds for all whole solutions. It
 * cuts off an LP solution if the right-hand sides sum to an odd number, and the rows' surplus and
 * the columns with an odd sum together weigh less than 1. With two jobs to a machine these are the
 * odd-set inequalities of matching.
 */
final class OddSets {
  private static final double MAX_WEIGHT = 0.9;

  private record Found(BitSet rows, double weight) {}

  /** A sum of rows, modulo 2. */
  private static final class Sum {
    final BitSet rows = new BitSet();
    final BitSet oddColumns = new BitSet();
    boolean oddRhs;
    double surplus;
  }

  private OddSets() {}

  /**
   * Up to {@code limit} sets of rows whose cuts are violated, the smallest and most violated first.
   *
   * @param support the columns of the LP's solution, by decreasing value
   */
  static List<BitSet> find(List<PoolLp.Column> support, double[] values, long[] rhs, int limit) {
    Sum[] byRow = new Sum[rhs.length];
    double[] surplus = new double[rhs.length];
    for (int row = 0; row < rhs.length; row++) {
      byRow[row] = new Sum();
      byRow[row].rows.set(row);
      byRow[row].oddRhs = (rhs[row] & 1) == 1;
      surplus[row] = (double) -rhs[row];
    }
    for (int c = 0; c < values.length; c++) {
      PoolLp.Column column = support.get(c);
      for (int k = 0; k < column.rows().length && column.rows()[k] < rhs.length; k++) {
        byRow[column.rows()[k]].oddColumns.set(c, (column.entries()[k] & 1) == 1);
        surplus[column.rows()[k]] += values[c] * column.entries()[k];
      }
    }
    List<Sum> sums = new ArrayList<>();
    for (int row = 0; row < rhs.length; row++) {
      byRow[row].surplus = surplus[row] < 1e-4 ? 0 : surplus[row];
      if (surplus[row] < MAX_WEIGHT) {
        sums.add(byRow[row]);
      }
    }
    Map<BitSet, Found> found = new LinkedHashMap<>();
    sums.forEach(sum -> weigh(sum, values, surplus, found));
    for (int c = 0; c < values.length; c++) {
      int column = c;
      List<Sum> odd = sums.stream().filter(sum -> sum.oddColumns.get(column)).toList();
      if (!odd.isEmpty()) {
        Sum pivot =
            Collections.min(
                odd,
                Comparator.<Sum>comparingDouble(sum -> sum.surplus)
                    .thenComparingInt(sum -> sum.rows.cardinality()));
        sums.remove(pivot);
        odd.stream()
            .filter(sum -> !sum.equals(pivot))
            .forEach(
                sum -> {
                  sum.rows.xor(pivot.rows);
                  sum.oddColumns.xor(pivot.oddColumns);
                  sum.oddRhs ^= pivot.oddRhs;
                  sum.surplus += pivot.surplus;
                  weigh(sum, values, surplus, found);
                });
      }
    }
    return found.values().stream()
        .sorted(
            Comparator.comparingDouble(
                cut -> (cut.weight() - 1) / Math.sqrt(cut.rows().cardinality())))
        .limit(limit)
        .map(Found::rows)
        .toList();
  }

  private static void weigh(Sum sum, double[] values, double[] surplus, Map<BitSet, Found> found) {
    double weight = sum.oddRhs ? 0 : 1;
    for (int c = sum.oddColumns.nextSetBit(0);
        c >= 0 && weight < MAX_WEIGHT;
        c = sum.oddColumns.nextSetBit(c + 1)) {
      weight += values[c];
    }
    for (int row = sum.rows.nextSetBit(0);
        row >= 0 && weight < MAX_WEIGHT;
        row = sum.rows.nextSetBit(row + 1)) {
      weight += surplus[row];
    }
    if (weight < MAX_WEIGHT) {
      BitSet rows = (BitSet) sum.rows.clone();
      found.put(rows, new Found(rows, weight));
    }
  }
}
