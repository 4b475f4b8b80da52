package org.overpack.backend.nfold.simplex;

import java.util.Arrays;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/** The dense inverse of a simplex basis, with the squared norm of each of its rows. */
final class BasisInverse {
  private static final double NOISE = 1e-14;

  private final double[][] rows;
  private final double[] norms;
  private final int[] support;
  private final WorkMeter meter;

  BasisInverse(int size, WorkMeter meter) {
    this.meter = meter;
    rows = new double[size][size];
    norms = new double[size];
    support = new int[size];
    reset();
  }

  /** Becomes the identity. */
  void reset() {
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], 0);
      rows[i][i] = 1;
      norms[i] = 1;
    }
  }

  double[] row(int position) {
    return rows[position];
  }

  double squaredNorm(int position) {
    return norms[position];
  }

  /** The inverse times a sparse column. */
  double[] times(int[] indices, double[] values) {
    meter.spend(WorkCosts.inverseProduct(rows.length, indices.length));
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double sum = 0;
      for (int k = 0; k < indices.length; k++) {
        sum += row[indices[k]] * values[k];
      }
      product[i] = sum;
    }
    return product;
  }

  /** The inverse times a dense column. */
  double[] times(double[] column) {
    int[] indices = new int[column.length];
    double[] values = new double[column.length];
    int size = 0;
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0) {
        indices[size] = i;
        values[size++] = column[i];
      }
    }
    return times(Arrays.copyOf(indices, size), values);
  }

  /** Puts a column into the basis, given its product with the inverse. */
  void replace(int position, double[] product) {
    double[] pivot = rows[position];
    int size = 0;
    double norm = 0;
    for (int k = 0; k < pivot.length; k++) {
      pivot[k] = Math.abs(pivot[k]) < NOISE ? 0 : pivot[k] / product[position];
      if (pivot[k] != 0) {
        support[size++] = k;
        norm += pivot[k] * pivot[k];
      }
    }
    norms[position] = norm;
    for (int i = 0; i < rows.length; i++) {
      double factor = product[i];
      if (i != position && Math.abs(factor) > NOISE) {
        meter.spend(WorkCosts.scan(size));
        double[] row = rows[i];
        double overlap = 0;
        for (int s = 0; s < size; s++) {
          int k = support[s];
          overlap += row[k] * pivot[k];
          row[k] -= factor * pivot[k];
        }
        norms[i] = Math.max(1e-4, norms[i] + factor * (factor * norm - 2 * overlap));
      }
    }
  }
}
