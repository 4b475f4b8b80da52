package org.overpack.engine.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;

/**
 * A basis as a sparse {@link Factorisation} and the pivots since, in product form. Column i is the
 * surplus of row i.
 */
final class Basis {
  private static final int MAX_ETAS = 64;

  /** The column at each position. */
  final int[] column;

  private final Columns columns;
  private final Meter meter;
  private final Factorisation factors;
  private final double[][] eta = new double[MAX_ETAS][];
  private final int[] etaPosition = new int[MAX_ETAS];
  private final double[] byRow;
  private final double[] byPosition;
  private int etas;
  private int updates;
  private boolean factorised;

  Basis(int rows, Columns columns, Meter meter) {
    this.columns = columns;
    this.meter = meter;
    column = IntStream.range(0, rows).toArray();
    factors = new Factorisation(rows);
    byRow = new double[rows];
    byPosition = new double[rows];
  }

  /** Takes as many of these columns as are independent, and a surplus for each row that is left. */
  void startFrom(int[] wanted) {
    factorise(wanted);
    boolean[] covered = new boolean[column.length];
    for (int step = 0; step < factors.rank; step++) {
      column[step] = wanted[factors.pivotColumn[step]];
      covered[factors.pivotRow[step]] = true;
      factors.pivotColumn[step] = step;
    }
    updates = 0;
    for (int row = 0, position = factors.rank; row < column.length; row++) {
      if (!covered[row]) {
        column[position++] = row;
      }
    }
    factorised = factors.rank == column.length;
  }

  private void factorise(int[] wanted) {
    meter.add(Work.NONZERO.times(factors.factorise(columns, wanted)));
    etas = 0;
    factorised = factors.rank == column.length;
  }

  /** Makes the basis fit to solve with, at the start and once it is worn. */
  void renew() {
    if (!isWorn()) {
      return;
    }
    startFrom(column.clone());
    if (!factorised) {
      startFrom(column.clone());
    }
    if (!factorised) {
      startFrom(IntStream.range(0, column.length).toArray());
    }
  }

  /**
   * Whether rounding errors may have built up in the caller's values, or have made the basis
   * singular.
   */
  boolean isWorn() {
    return !factorised || updates > 1000 + 2 * column.length;
  }

  /** Writes a column in terms of the basis. */
  void express(int entering, double[] out) {
    Arrays.fill(out, 0);
    columns.subtract(entering, -1, out);
    solve(out);
  }

  /** Turns a right-hand side into the values at each position. */
  void solve(double[] vector) {
    System.arraycopy(vector, 0, byRow, 0, byRow.length);
    factors.solve(byRow);
    for (int step = 0; step < byRow.length; step++) {
      vector[factors.pivotColumn[step]] = byRow[factors.pivotRow[step]];
    }
    for (int e = 0; e < etas; e++) {
      int position = etaPosition[e];
      if (vector[position] != 0) {
        double x = vector[position] / eta[e][position];
        subtract(vector, x, eta[e]);
        vector[position] = x;
      }
    }
    meter.add(Work.ELEMENT.times(factors.size() + (4L + etas / 8) * byRow.length));
  }

  /** Turns a cost for each position into the duals. */
  void solveTransposed(double[] vector) {
    for (int e = etas - 1; e >= 0; e--) {
      int position = etaPosition[e];
      double sum = vector[position];
      vector[position] = 0;
      for (int i = 0; i < vector.length; i++) {
        sum -= eta[e][i] * vector[i];
      }
      vector[position] = sum / eta[e][position];
    }
    meter.add(Work.ELEMENT.times((long) etas * vector.length));
    System.arraycopy(vector, 0, byPosition, 0, vector.length);
    applyFactors(vector);
  }

  /**
   * Writes one row of the inverse. Until the factors, only the positions of the pivots are not 0.
   */
  void inverseRow(int position, double[] out) {
    Arrays.fill(byPosition, 0);
    byPosition[position] = 1;
    int[] nonZero = new int[etas + 1];
    int count = 0;
    nonZero[count++] = position;
    for (int e = etas - 1; e >= 0; e--) {
      int at = etaPosition[e];
      double sum = byPosition[at];
      boolean listed = false;
      for (int k = 0; k < count; k++) {
        listed |= nonZero[k] == at;
        sum -= nonZero[k] == at ? 0 : eta[e][nonZero[k]] * byPosition[nonZero[k]];
      }
      byPosition[at] = sum / eta[e][at];
      if (!listed && sum != 0) {
        nonZero[count++] = at;
      }
    }
    meter.add(Work.ELEMENT.times((long) etas * count));
    applyFactors(out);
  }

  private void applyFactors(double[] out) {
    for (int step = 0; step < out.length; step++) {
      out[factors.pivotRow[step]] = byPosition[factors.pivotColumn[step]];
    }
    factors.solveTransposed(out);
    meter.add(Work.ELEMENT.times(factors.size() + 4L * out.length));
  }

  /** Puts a column, as {@link #express} gave it, in the place of one position. */
  void replace(int position, int entering, double[] expressed) {
    column[position] = entering;
    updates++;
    if (etas == Math.min(MAX_ETAS, 16 + column.length / 4)) {
      factorise(column);
      return;
    }
    if (eta[etas] == null) {
      eta[etas] = new double[column.length];
    }
    System.arraycopy(expressed, 0, eta[etas], 0, column.length);
    etaPosition[etas++] = position;
  }

  static void subtract(double[] target, double factor, double[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] -= factor * source[k];
    }
  }
}
