package org.overpack.engine.ilp;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.simplex.Simplex;

/**
 * The LP over a pool, in terms of what a solution costs above the pool's Lagrangian bound.
 *
 * <p>That excess is the reduced costs of its columns, plus the price of each row times the row's
 * surplus. Amounts are rescaled so that the slack is about 2^{@value #SLACK_BITS}, rounding down.
 * As with {@link Prices}, the simplex only suggests duals: {@link #solve} turns them into a bound
 * in integers.
 */
final class PoolLp {
  private static final int SLACK_BITS = 32;
  private static final double UNIT = 1L << SLACK_BITS;

  private static final int CUTS_PER_ROUND = 20;

  /** No amount is above this, and a row may be left unmet at this price. */
  private static final long DEAREST = 1L << (SLACK_BITS + 9);

  /** A column, with the most times that some optimal solution needs it. */
  record Column(
      @Nullable Configuration configuration, long cost, int[] rows, int[] entries, int upper) {}

  private final int scale;
  private final Meter meter;

  private final int modelRows;
  private final List<Column> columns = new ArrayList<>();
  private long[] rhs;
  private long[] surplusPrice;
  private Simplex simplex;
  private long[] duals;
  private long[] reduced;
  private long paid;

  PoolLp(Model model, Residual residual, Prices prices, ColumnPool pool, Meter meter) {
    this.meter = meter;
    scale = SLACK_BITS - (64 - Long.numberOfLeadingZeros(Math.max(1, pool.slack())));
    Problem problem = model.problem();
    int classes = problem.classes();
    int[] leastRow = new int[problem.kindCount()];
    int rows = classes + problem.kindCount();
    for (int t = 0; t < leastRow.length; t++) {
      leastRow[t] = residual.least(t) > 0 ? rows++ : -1;
    }
    modelRows = rows;
    rhs = new long[rows];
    surplusPrice = new long[rows];
    for (int k = 0; k < classes; k++) {
      rhs[k] = residual.demand(k);
      surplusPrice[k] = amount(prices.job(k));
      if (model.hasSink() && prices.leftOut(k) - prices.job(k) <= pool.slack()) {
        columns.add(
            new Column(
                null,
                amount(prices.leftOut(k) - prices.job(k)),
                new int[] {k},
                new int[] {1},
                residual.demand(k)));
      }
    }
    for (int t = 0; t < leastRow.length; t++) {
      rhs[classes + t] = -residual.most(t);
      surplusPrice[classes + t] = amount(Math.max(0, -prices.floor(t)));
      if (leastRow[t] >= 0) {
        rhs[leastRow[t]] = residual.least(t);
        surplusPrice[leastRow[t]] = amount(Math.max(0, prices.floor(t)));
      }
    }
    for (Configuration configuration : pool.columns()) {
      int kind = configuration.kind();
      long cost =
          prices.reducedCost(configuration)
              + (leastRow[kind] < 0 ? Math.max(0, prices.floor(kind)) : 0);
      if (cost <= pool.slack()) {
        columns.add(
            column(
                configuration, amount(cost), classes + kind, leastRow[kind], residual.most(kind)));
      }
    }
    duals = new long[rows];
    reduced = new long[columns.size()];
    simplex = load();
  }

  private static Column column(
      Configuration configuration, long cost, int mostRow, int leastRow, int upper) {
    int length = configuration.length();
    int[] rows = new int[length + (leastRow < 0 ? 1 : 2)];
    int[] entries = new int[rows.length];
    Arrays.setAll(
        rows, k -> k < length ? configuration.sizeClass(k) : k == length ? mostRow : leastRow);
    Arrays.setAll(entries, k -> k < length ? configuration.copies(k) : k == length ? -1 : 1);
    return new Column(configuration, cost, rows, entries, upper);
  }

  /** The simplex's columns are each row's surplus, each row's shortfall, and then the pool's. */
  private Simplex load() {
    Simplex loaded = new Simplex(rhs.length, meter);
    for (int row = 0; row < rhs.length; row++) {
      loaded.setCost(row, surplusPrice[row] / UNIT);
      loaded.addColumn(DEAREST / UNIT, new int[] {row}, new double[] {1}, 1);
    }
    for (Column column : columns) {
      loaded.addColumn(
          column.cost() / UNIT,
          column.rows(),
          Arrays.stream(column.entries()).asDoubleStream().toArray(),
          column.rows().length);
    }
    meter.spend(100L * columns.size());
    return loaded;
  }

  /**
   * Adds cuts that the last solution violates, and drops those that it leaves slack and all but
   * these columns, which are numbered anew. No column may have been taken.
   *
   * @return false, with nothing changed, if there is no such cut
   */
  boolean cut(int[] live) {
    List<Integer> support =
        Arrays.stream(live)
            .filter(index -> value(index) > 1e-4)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> -value(index)))
            .toList();
    meter.spend(30L * rhs.length * support.size());
    List<BitSet> cuts =
        OddSets.find(
            support.stream().map(columns::get).toList(),
            support.stream().mapToDouble(this::value).toArray(),
            Arrays.copyOf(rhs, modelRows),
            CUTS_PER_ROUND);
    if (cuts.isEmpty()) {
      return false;
    }
    int[] keptRows =
        IntStream.range(0, rhs.length)
            .filter(row -> row < modelRows || !simplex.isBasic(row))
            .toArray();
    int[] newRow = new int[rhs.length];
    Arrays.setAll(newRow, row -> Arrays.binarySearch(keptRows, row));
    int rows = keptRows.length + cuts.size();
    IntStream basicSurplus =
        IntStream.range(0, rows)
            .filter(row -> row >= keptRows.length || simplex.isBasic(keptRows[row]));
    IntStream basicColumns =
        IntStream.range(0, live.length)
            .filter(k -> simplex.isBasic(2 * rhs.length + live[k]))
            .map(k -> 2 * rows + k);
    // Any place that stays open gets the first shortfall column, which inverting then sorts out.
    int[] basis =
        IntStream.concat(
                IntStream.concat(basicSurplus, basicColumns), IntStream.generate(() -> rows))
            .limit(rows)
            .toArray();
    List<Column> kept =
        Arrays.stream(live)
            .mapToObj(index -> withCuts(columns.get(index), newRow, keptRows.length, cuts))
            .toList();
    long[] oldRhs = rhs;
    rhs =
        LongStream.concat(
                Arrays.stream(keptRows).mapToLong(row -> oldRhs[row]),
                cuts.stream()
                    .mapToLong(cut -> halfUp(cut.stream().mapToLong(row -> oldRhs[row]).sum())))
            .toArray();
    surplusPrice = Arrays.copyOf(surplusPrice, rows);
    duals = new long[rows];
    columns.clear();
    columns.addAll(kept);
    simplex = load();
    simplex.startFrom(basis);
    return true;
  }

  private static Column withCuts(Column column, int[] newRow, int firstCut, List<BitSet> cuts) {
    int[] rows = new int[column.rows().length + cuts.size()];
    int[] entries = new int[rows.length];
    int length = 0;
    for (int k = 0; k < column.rows().length; k++) {
      rows[length] = newRow[column.rows()[k]];
      entries[length] = column.entries()[k];
      length += rows[length] >= 0 ? 1 : 0;
    }
    for (int c = 0; c < cuts.size(); c++) {
      long sum = 0;
      for (int k = 0; k < column.rows().length; k++) {
        sum += cuts.get(c).get(column.rows()[k]) ? column.entries()[k] : 0;
      }
      rows[length] = firstCut + c;
      entries[length] = Math.toIntExact(halfUp(sum));
      length += entries[length] != 0 ? 1 : 0;
    }
    return new Column(
        column.configuration(),
        column.cost(),
        Arrays.copyOf(rows, length),
        Arrays.copyOf(entries, length),
        column.upper());
  }

  private static long halfUp(long value) {
    return (value + 1) >> 1;
  }

  /** An amount of the prices in this LP's units, rounded down. */
  long amount(long priced) {
    return Math.min(
        DEAREST, scale < 0 ? priced >> -scale : Math.min(priced, DEAREST >> scale) << scale);
  }

  int size() {
    return columns.size();
  }

  Column column(int index) {
    return columns.get(index);
  }

  /** Takes a column this many more times, or fewer. */
  void take(int index, int times) {
    Column column = columns.get(index);
    for (int k = 0; k < column.rows().length; k++) {
      rhs[column.rows()[k]] -= (long) times * column.entries()[k];
    }
    paid += times * column.cost();
  }

  void setBanned(int index, boolean banned) {
    simplex.setBanned(2 * rhs.length + index, banned);
  }

  /** Whether taking a column once more would leave a surplus that alone costs more than this. */
  boolean overfills(int index, long room) {
    Column column = columns.get(index);
    long cost = paid + column.cost();
    for (int k = 0; k < column.rows().length && cost <= room; k++) {
      long left = rhs[column.rows()[k]];
      if (column.entries()[k] < 0 && left > column.entries()[k]) {
        return true;
      }
      if (column.entries()[k] > left && column.entries()[k] > 0) {
        cost += Math.min(column.entries()[k] - left, 1 << 20) * surplusPrice[column.rows()[k]];
      }
    }
    return cost > room;
  }

  /** No solution over these columns, the only ones not banned, has a smaller excess. */
  long solve(int[] live) {
    for (int row = 0; row < rhs.length; row++) {
      simplex.setRhs(row, (double) rhs[row]);
    }
    simplex.solve();
    double[] suggested = simplex.duals();
    BigInteger bound = BigInteger.valueOf(paid);
    for (int row = 0; row < rhs.length; row++) {
      duals[row] =
          Math.max(-surplusPrice[row], Math.min(DEAREST, Math.round(suggested[row] * UNIT)));
      bound =
          duals[row] == 0 || rhs[row] == 0
              ? bound
              : bound.add(BigInteger.valueOf(duals[row]).multiply(BigInteger.valueOf(rhs[row])));
    }
    long gain = 0;
    for (int index : live) {
      Column column = columns.get(index);
      long cost = column.cost();
      for (int k = 0; k < column.rows().length; k++) {
        cost =
            LongMath.checkedSubtract(
                cost,
                LongMath.checkedMultiply(duals[column.rows()[k]], (long) column.entries()[k]));
      }
      reduced[index] = cost;
      gain =
          cost >= 0
              ? gain
              : LongMath.saturatedAdd(
                  gain, LongMath.saturatedMultiply(-cost, (long) column.upper()));
    }
    meter.spend(40L * rhs.length + 30L * live.length);
    bound = bound.subtract(BigInteger.valueOf(gain));
    if (gain == Long.MAX_VALUE) {
      return -Problem.INFINITE;
    }
    return bound.bitLength() > 61 ? bound.signum() * Problem.INFINITE : bound.longValue();
  }

  /** By how much at least taking a live column raises the last bound. */
  long reducedCost(int index) {
    return reduced[index];
  }

  double value(int index) {
    return simplex.value(2 * rhs.length + index);
  }
}
