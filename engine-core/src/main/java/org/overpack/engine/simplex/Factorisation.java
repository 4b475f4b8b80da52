package org.overpack.engine.simplex;

import java.util.Arrays;

/**
 * A sparse LU factorisation by Gaussian elimination, with Markowitz's choice of pivots among those
 * that are large enough. It takes any set of columns, and keeps as many as are independent.
 */
final class Factorisation {
  private static final double NEGLIGIBLE = 1e-12;
  private static final double MIN_PIVOT = 1e-8;
  private static final double THRESHOLD = 0.05;
  private static final int COLUMNS_SEARCHED = 3;

  /** The number of pivots, and for each its row and its place in the list of columns. */
  int rank;

  final int[] pivotRow;
  final int[] pivotColumn;

  private final int rows;
  private final double[] pivot;
  private final Columns lower = new Columns();
  private final Columns upper = new Columns();
  private final int[] lowerRow;

  // A column's first entries belong to U, and the rest to the matrix that is still to be
  // eliminated.
  private int[][] index = new int[0][];
  private double[][] value = new double[0][];
  private int[] finished = new int[0];
  private int[] length = new int[0];
  private CountLists byCount = new CountLists(0, 0);

  // For each row, the columns that have or had an entry there, and how many still have.
  private final int[][] inRow;
  private final int[] inRowLength;
  private final int[] rowCount;
  private final int[] singletons;
  private int singletonCount;
  private final int[] where;
  private final int[] entryRows;
  private final double[] multipliers;
  private long operations;

  Factorisation(int rows) {
    this.rows = rows;
    pivotRow = new int[rows];
    pivotColumn = new int[rows];
    pivot = new double[rows];
    lowerRow = new int[rows];
    inRow = new int[rows][4];
    inRowLength = new int[rows];
    rowCount = new int[rows];
    singletons = new int[2 * rows];
    where = new int[rows];
    entryRows = new int[rows];
    multipliers = new double[rows];
  }

  /** The non-zeros of both factors. */
  int size() {
    return rows + lower.entries() + upper.entries();
  }

  /** Factorises these columns, and returns about how many entries that touched. */
  long factorise(Columns columns, int[] wanted) {
    load(columns, wanted);
    while (rank < rows && !byCount.isEmpty()) {
      if (!pivotOnRowSingleton()) {
        pivotByMarkowitz();
      }
    }
    return operations;
  }

  private void load(Columns columns, int[] wanted) {
    if (index.length < wanted.length) {
      index = new int[wanted.length][8];
      value = new double[wanted.length][8];
      finished = new int[wanted.length];
      length = new int[wanted.length];
    }
    byCount = new CountLists(wanted.length, rows);
    rank = 0;
    singletonCount = 0;
    operations = 8L * rows;
    lower.clear();
    upper.clear();
    Arrays.fill(inRowLength, 0);
    Arrays.fill(rowCount, 0);
    for (int c = 0; c < wanted.length; c++) {
      finished[c] = 0;
      length[c] = 0;
      for (int k = columns.start(wanted[c]); k < columns.start(wanted[c] + 1); k++) {
        append(c, columns.row(k), columns.value(k));
      }
      byCount.put(c, length[c]);
    }
    for (int row = 0; row < rows; row++) {
      if (rowCount[row] == 1) {
        singletons[singletonCount++] = row;
      }
    }
  }

  private void append(int c, int row, double entry) {
    if (length[c] == index[c].length) {
      index[c] = Arrays.copyOf(index[c], 2 * length[c]);
      value[c] = Arrays.copyOf(value[c], 2 * length[c]);
    }
    index[c][length[c]] = row;
    value[c][length[c]++] = entry;
    if (inRowLength[row] == inRow[row].length) {
      inRow[row] = Arrays.copyOf(inRow[row], 2 * inRowLength[row]);
    }
    inRow[row][inRowLength[row]++] = c;
    rowCount[row]++;
    operations += 4;
  }

  private boolean pivotOnRowSingleton() {
    while (singletonCount > 0 && byCount.first(1) < 0) {
      int row = singletons[--singletonCount];
      for (int k = 0; rowCount[row] == 1 && k < inRowLength[row]; k++) {
        int c = inRow[row][k];
        if (byCount.contains(c) && Math.abs(value[c][find(c, row)]) >= leastPivot(c)) {
          eliminate(c, find(c, row));
          return true;
        }
      }
    }
    return false;
  }

  private void pivotByMarkowitz() {
    int bestColumn = -1;
    int bestEntry = -1;
    long least = Long.MAX_VALUE;
    int c = byCount.lowest();
    for (int searched = 0;
        c >= 0 && searched < COLUMNS_SEARCHED && least > 0;
        searched++, c = byCount.next(c)) {
      double enough = leastPivot(c);
      boolean any = false;
      for (int k = finished[c]; k < length[c]; k++) {
        long fill = (length[c] - finished[c] - 1L) * (rowCount[index[c][k]] - 1);
        if (Math.abs(value[c][k]) >= enough) {
          any = true;
          if (fill < least) {
            least = fill;
            bestColumn = c;
            bestEntry = k;
          }
        }
      }
      if (!any) {
        retire(c);
        return;
      }
    }
    eliminate(bestColumn, bestEntry);
  }

  private double leastPivot(int c) {
    double largest = 0;
    for (int k = finished[c]; k < length[c]; k++) {
      largest = Math.max(largest, Math.abs(value[c][k]));
    }
    return Math.max(MIN_PIVOT, THRESHOLD * largest);
  }

  private int find(int c, int row) {
    int k = finished[c];
    while (index[c][k] != row) {
      k++;
    }
    return k;
  }

  /** Takes a column out of the matrix that is left. */
  private void retire(int c) {
    byCount.remove(c);
    for (int k = finished[c]; k < length[c]; k++) {
      if (--rowCount[index[c][k]] == 1 && singletonCount < singletons.length) {
        singletons[singletonCount++] = index[c][k];
      }
    }
  }

  private void eliminate(int c, int entry) {
    int row = index[c][entry];
    pivotRow[rank] = row;
    pivotColumn[rank] = c;
    pivot[rank++] = value[c][entry];
    upper.add(0, index[c], value[c], finished[c]);
    int count = 0;
    for (int k = finished[c]; k < length[c]; k++) {
      if (k != entry && Math.abs(value[c][k]) > NEGLIGIBLE) {
        entryRows[count] = index[c][k];
        multipliers[count++] = value[c][k] / value[c][entry];
      }
    }
    retire(c);
    if (count > 0) {
      lowerRow[lower.add(0, entryRows, multipliers, count)] = row;
    }
    for (int k = 0; k < inRowLength[row]; k++) {
      if (byCount.contains(inRow[row][k])) {
        update(inRow[row][k], row, count);
      }
    }
    rowCount[row] = 0;
  }

  /**
   * Moves a column's entry of the pivot row to U, and subtracts its multiples from the other rows.
   */
  private void update(int c, int row, int count) {
    int at = find(c, row);
    double factor = value[c][at];
    index[c][at] = index[c][finished[c]];
    value[c][at] = value[c][finished[c]];
    index[c][finished[c]] = row;
    value[c][finished[c]++] = factor;
    if (count > 0 && Math.abs(factor) > NEGLIGIBLE) {
      int end = length[c];
      for (int k = finished[c]; k < end; k++) {
        where[index[c][k]] = k;
      }
      for (int m = 0; m < count; m++) {
        int k = where[entryRows[m]];
        if (k >= finished[c] && k < end && index[c][k] == entryRows[m]) {
          value[c][k] -= factor * multipliers[m];
        } else {
          append(c, entryRows[m], -factor * multipliers[m]);
        }
      }
      operations += count + end - finished[c];
    }
    byCount.remove(c);
    byCount.put(c, length[c] - finished[c]);
  }

  /** Solves B·x = b in place. Each column's value ends at its pivot's row. */
  void solve(double[] vector) {
    for (int step = 0; step < lower.size(); step++) {
      double factor = vector[lowerRow[step]];
      if (factor != 0) {
        lower.subtract(step, factor, vector);
      }
    }
    for (int step = rank - 1; step >= 0; step--) {
      double x = vector[pivotRow[step]];
      if (x != 0) {
        x = Math.abs(x) > NEGLIGIBLE / 100 ? x / pivot[step] : 0;
        vector[pivotRow[step]] = x;
        upper.subtract(step, x, vector);
      }
    }
  }

  /** Solves y·B = c in place, where each column's cost stands at its pivot's row. */
  void solveTransposed(double[] vector) {
    for (int step = 0; step < rank; step++) {
      vector[pivotRow[step]] = (vector[pivotRow[step]] - upper.dot(step, vector)) / pivot[step];
    }
    for (int step = lower.size() - 1; step >= 0; step--) {
      vector[lowerRow[step]] -= lower.dot(step, vector);
    }
  }
}
