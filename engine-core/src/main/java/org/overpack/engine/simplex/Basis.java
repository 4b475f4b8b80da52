package org.overpack.engine.simplex;

import java.util.Arrays;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;

/**
 * A basis with its explicit, dense inverse. Configuration LPs have a few hundred rows and an
 * inverse that fills in, where this beats a factorisation. Column i is the surplus of row i.
 */
final class Basis {
  private static final double NEGLIGIBLE = 1e-11;
  private static final double MIN_PIVOT = 1e-8;

  final int[] column;
  final double[][] inverse;
  private final Columns columns;
  private final Meter meter;
  private int updates;

  Basis(int rows, Columns columns, Meter meter) {
    this.columns = columns;
    this.meter = meter;
    column = new int[rows];
    inverse = new double[rows][rows];
    reset();
  }

  /** Goes back to the basis of surplus columns. */
  void reset() {
    for (int i = 0; i < column.length; i++) {
      column[i] = i;
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = -1;
    }
  }

  /** Writes a column in terms of the basis. */
  void express(int entering, double[] out) {
    for (int i = 0; i < column.length; i++) {
      out[i] = columns.dot(entering, inverse[i]);
    }
  }

  /** Puts a column, as {@link #express} gave it, in the place of one position. */
  void replace(int position, int entering, double[] expressed) {
    double[] pivotRow = inverse[position];
    double scale = 1 / expressed[position];
    for (int k = 0; k < pivotRow.length; k++) {
      pivotRow[k] *= scale;
    }
    int touched = 0;
    for (int i = 0; i < column.length; i++) {
      if (i != position && Math.abs(expressed[i]) > NEGLIGIBLE) {
        subtract(inverse[i], expressed[i], pivotRow);
        touched++;
      }
    }
    column[position] = entering;
    updates++;
    meter.spend(Work.ELEMENT, column.length * (8L + touched / 5));
  }

  /** Whether rounding errors may have built up. */
  boolean isWorn() {
    return updates > 1000 + 10 * column.length;
  }

  /** Inverts the basis afresh. A column that depends on the others gives way to a surplus. */
  void reinvert() {
    invert(column.clone());
  }

  void invert(int[] wanted) {
    boolean[] settled = new boolean[column.length];
    for (int j : wanted) {
      if (j < column.length) {
        settled[j] = true;
      }
    }
    reset();
    double[] expressed = new double[column.length];
    for (int j : wanted) {
      if (j < column.length) {
        continue;
      }
      express(j, expressed);
      int position = -1;
      double largest = MIN_PIVOT;
      for (int i = 0; i < column.length; i++) {
        if (!settled[i] && Math.abs(expressed[i]) > largest) {
          largest = Math.abs(expressed[i]);
          position = i;
        }
      }
      if (position >= 0) {
        replace(position, j, expressed);
        settled[position] = true;
      }
    }
    updates = 0;
  }

  static void subtract(double[] target, double factor, double[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] -= factor * source[k];
    }
  }
}
