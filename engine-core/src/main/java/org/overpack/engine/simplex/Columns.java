package org.overpack.engine.simplex;

import java.util.Arrays;

/** The sparse columns of an LP with their costs, packed into flat arrays. */
final class Columns {
  double[] cost = new double[64];
  private int[] start = new int[65];
  private int[] rows = new int[256];
  private double[] values = new double[256];
  private int size;

  int size() {
    return size;
  }

  int entries() {
    return start[size];
  }

  int add(double columnCost, int[] columnRows, double[] columnValues, int length) {
    if (size == cost.length) {
      cost = Arrays.copyOf(cost, 2 * size);
      start = Arrays.copyOf(start, 2 * size + 1);
    }
    int end = start[size] + length;
    if (end > rows.length) {
      rows = Arrays.copyOf(rows, 2 * end);
      values = Arrays.copyOf(values, 2 * end);
    }
    System.arraycopy(columnRows, 0, rows, start[size], length);
    System.arraycopy(columnValues, 0, values, start[size], length);
    cost[size] = columnCost;
    start[size + 1] = end;
    return size++;
  }

  double dot(int column, double[] vector) {
    double sum = 0;
    for (int k = start[column], end = start[column + 1]; k < end; k++) {
      sum += values[k] * vector[rows[k]];
    }
    return sum;
  }

  /** Drops the columns that are not marked; the rest keep their order. */
  void retain(boolean[] keep) {
    int kept = 0;
    int from = 0;
    for (int j = 0; j < size; j++) {
      int to = start[j + 1];
      if (keep[j]) {
        System.arraycopy(rows, from, rows, start[kept], to - from);
        System.arraycopy(values, from, values, start[kept], to - from);
        cost[kept] = cost[j];
        start[kept + 1] = start[kept] + to - from;
        kept++;
      }
      from = to;
    }
    size = kept;
  }

  void clear() {
    size = 0;
  }

  /** Where a column's entries begin, and those of the one before end. */
  int start(int column) {
    return start[column];
  }

  int row(int entry) {
    return rows[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  /** Takes a multiple of a column from a vector. */
  void subtract(int column, double factor, double[] vector) {
    for (int k = start[column], end = start[column + 1]; k < end; k++) {
      vector[rows[k]] -= factor * values[k];
    }
  }
}
