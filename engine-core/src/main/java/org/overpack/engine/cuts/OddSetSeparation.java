package org.overpack.engine.cuts;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Problem;

/**
 * Finds violated {0, ½}-cuts by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka, 2009).
 *
 * <p>Half the sum of some rows, with every number rounded up, holds for all whole solutions. It
 * cuts off an LP solution if the right-hand sides sum to an odd number, and the rows' surplus and
 * the columns with an odd sum together weigh less than 1. With two jobs to a machine these are the
 * odd-set inequalities of matching.
 */
public final class OddSetSeparation {
  private static final int CUTS_PER_ROUND = 20;
  private static final double MAX_WEIGHT = 0.9;

  private record Found(BitSet rows, double weight) {}

  /** A sum of rows, modulo 2. */
  private static final class Sum {
    final BitSet rows = new BitSet();
    final BitSet oddColumns = new BitSet();
    boolean oddRhs;
    double surplus;
  }

  private OddSetSeparation() {}

  /**
   * Some cuts of at most {@code maxRows} rows that an LP solution violates, the smallest and most
   * violated first.
   */
  public static List<SideRow> find(Model model, Relaxation relaxation, int maxRows, Meter meter) {
    Problem problem = model.problem();
    int classes = problem.classes();
    List<Relaxation.Share> support =
        relaxation.shares().stream()
            .sorted(Comparator.comparingDouble(share -> -share.machines()))
            .toList();
    int[] leftOver =
        IntStream.range(0, classes).filter(k -> relaxation.leftOver()[k] > 1e-5).toArray();
    double[] values =
        Doubles.concat(
            support.stream().mapToDouble(Relaxation.Share::machines).toArray(),
            Arrays.stream(leftOver).mapToDouble(k -> relaxation.leftOver()[k]).toArray());
    Sum[] byRow = new Sum[classes + problem.kindCount()];
    double[] surplus = new double[byRow.length];
    for (int row = 0; row < byRow.length; row++) {
      int rhs = row < classes ? problem.count(row) : -problem.kind(row - classes).count();
      byRow[row] = new Sum();
      byRow[row].rows.set(row);
      byRow[row].oddRhs = (rhs & 1) == 1;
      surplus[row] = rhs == 0 ? 1 : -rhs;
    }
    for (int c = 0; c < values.length; c++) {
      boolean machine = c < support.size();
      for (int k :
          machine
              ? support.get(c).configuration().jobs()
              : new int[] {leftOver[c - support.size()]}) {
        byRow[k].oddColumns.flip(c);
        surplus[k] += values[c];
      }
      if (machine) {
        byRow[classes + support.get(c).configuration().kind()].oddColumns.set(c);
        surplus[classes + support.get(c).configuration().kind()] -= values[c];
      }
    }
    meter.spend(Work.LOOKUP, 2L * byRow.length * values.length);
    return eliminate(byRow, values, surplus, maxRows).stream()
        .<SideRow>map(
            rows -> new SideRow.OddSet(rows.get(0, classes), rows.get(classes, byRow.length)))
        .filter(cut -> !model.rows().contains(cut))
        .toList();
  }

  private static List<BitSet> eliminate(
      Sum[] byRow, double[] values, double[] surplus, int maxRows) {
    List<Sum> sums = new ArrayList<>();
    for (int row = 0; row < byRow.length; row++) {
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
        .filter(cut -> cut.rows().cardinality() <= maxRows)
        .sorted(
            Comparator.comparingDouble(
                cut -> (cut.weight() - 1) / Math.sqrt(cut.rows().cardinality())))
        .limit(CUTS_PER_ROUND)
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
