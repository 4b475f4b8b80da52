package org.overpack.engine.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;

/**
 * Minimises cost·x subject to A·x ≥ b and x ≥ 0, for costs ≥ 0, starting from the last basis.
 *
 * <p>A solve runs the dual simplex until the basis is feasible, then the primal simplex until it is
 * optimal, both with Devex weights and Harris's ratio test. The right-hand sides are loosened by
 * about 10⁻⁷ against stalling. Nothing here is exact, and no proof depends on it: callers turn its
 * duals into bounds in integers.
 */
public final class Simplex {
  /** A reduced cost above minus this counts as zero. */
  public static final double DUAL_TOLERANCE = 1e-10;

  private static final double PIVOT_TOLERANCE = 1e-7;
  private static final double PERTURBATION = 1e-7;

  private final int rows;
  private final Columns columns = new Columns();
  private final Basis basis;
  private final Meter meter;
  private final SplittableRandom noise = new SplittableRandom(1);
  private final double[] rhs;
  private final double[] slack;
  private final double[] basic;
  private final double[] duals;
  private final double[] expressed;
  private final double[] rowWeight;
  private final double[] multipliers;
  private double primalTolerance;

  private boolean[] banned = new boolean[0];
  private int[] position = new int[0];

  // The columns that may enter, with their reduced costs, weights and entries of the pivot row.
  private int candidates;
  private int[] candidate = new int[0];
  private double[] reduced = new double[0];
  private double[] weight = new double[0];
  private double[] pivotRow = new double[0];

  /** An LP whose first {@code rows} columns are the rows' surplus variables. */
  public Simplex(int rows, Meter meter) {
    this.rows = rows;
    this.meter = meter;
    rhs = new double[rows];
    slack = noise.doubles(rows, PERTURBATION, 2 * PERTURBATION).toArray();
    basic = new double[rows];
    duals = new double[rows];
    expressed = new double[rows];
    rowWeight = new double[rows];
    multipliers = new double[rows];
    basis = new Basis(rows, columns, meter);
    for (int i = 0; i < rows; i++) {
      addColumn(0, new int[] {i}, new double[] {-1}, 1);
    }
  }

  /** Adds the column with the first {@code length} of these entries, and returns its number. */
  public int addColumn(double cost, int[] entryRows, double[] entries, int length) {
    int column = columns.add(cost, entryRows, entries, length);
    if (column == banned.length) {
      int room = 2 * column + 16;
      banned = Arrays.copyOf(banned, room);
      position = Arrays.copyOf(position, room);
      candidate = new int[room];
      reduced = new double[room];
      weight = new double[room];
      pivotRow = new double[room];
    }
    banned[column] = false;
    position[column] = -1;
    return column;
  }

  /** Changes a right-hand side. */
  public void setRhs(int row, double value) {
    rhs[row] = value;
  }

  /** Changes a cost. */
  public void setCost(int column, double cost) {
    columns.cost[column] = cost;
  }

  /** Holds a column at zero, or frees it. */
  public void setBanned(int column, boolean value) {
    banned[column] = value;
  }

  /** Starts the next solve from as many of these columns as make a basis. */
  public void startFrom(int[] basicColumns) {
    basis.startFrom(basicColumns);
  }

  /** The number of columns. */
  public int columns() {
    return columns.size();
  }

  /** Whether a column is in the basis. */
  public boolean isBasic(int column) {
    return position[column] >= 0;
  }

  /** A column's value after a solve. */
  public double value(int column) {
    return position[column] < 0 ? 0 : basic[position[column]];
  }

  /** A column's reduced cost after a solve. */
  public double reducedCost(int column) {
    return columns.cost[column] - columns.dot(column, duals);
  }

  /** The rows' duals after a solve. The array is reused. */
  public double[] duals() {
    return duals;
  }

  /** The objective after a solve, for the right-hand sides as they were set. */
  public double objective() {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += duals[i] * rhs[i];
    }
    return sum;
  }

  /** Drops unmarked columns, none of which may be basic, and renumbers the rest in order. */
  public void retain(boolean[] keep) {
    int kept = 0;
    for (int j = 0; j < columns.size(); j++) {
      if (keep[j]) {
        banned[kept] = banned[j];
        position[kept] = position[j];
        if (position[j] >= 0) {
          basis.column[position[j]] = kept;
        }
        kept++;
      }
    }
    columns.retain(keep);
  }

  /** Returns false if the LP is infeasible, or if rounding errors kept the search from ending. */
  public boolean solve() {
    int restarts = 0;
    for (int pass = 0; pass < 200; pass++) {
      basis.renew();
      refresh();
      Arrays.fill(rowWeight, 1);
      if (leavingRow() < 0) {
        if (primal()) {
          computeDuals();
          return true;
        }
      } else if (!dual()) {
        if (++restarts > 2) {
          break;
        }
        basis.startFrom(restarts == 2 ? IntStream.range(0, rows).toArray() : basis.column.clone());
      }
    }
    basis.renew();
    refresh();
    return false;
  }

  /** Computes the values, the duals and the candidates from the basis. */
  private void refresh() {
    double scale = 1;
    for (double value : rhs) {
      scale = Math.max(scale, Math.abs(value) * 1e-4);
    }
    primalTolerance = 1e-9 * scale;
    for (int i = 0; i < rows; i++) {
      basic[i] = rhs[i] - slack[i] * scale;
    }
    basis.solve(basic);
    Arrays.fill(position, 0, columns.size(), -1);
    for (int i = 0; i < rows; i++) {

      position[basis.column[i]] = i;
    }
    computeDuals();
    candidates = 0;
    for (int j = 0; j < columns.size(); j++) {
      if (position[j] < 0 && !banned[j]) {
        reduced[candidates] = reducedCost(j);
        weight[candidates] = 1;
        candidate[candidates++] = j;
      }
    }
    meter.spend(Work.ELEMENT, 2L * columns.entries());
  }

  private void computeDuals() {
    Arrays.setAll(duals, i -> columns.cost[basis.column[i]]);
    basis.solveTransposed(duals);
  }

  /** Pivots until the basis is feasible or worn; false if it seems that none is feasible. */
  private boolean dual() {
    // Shifted costs make the basis dual feasible and break ties. The next refresh undoes them.
    for (int c = 0; c < candidates; c++) {
      reduced[c] = Math.max(0, reduced[c]) + PERTURBATION * (1 + noise.nextDouble());
    }
    for (int row = leavingRow(); row >= 0 && !basis.isWorn(); row = leavingRow()) {
      computePivotRow(row);
      int entering = dualRatioTest(Math.signum(basic[row]));
      if (entering < 0) {
        return false;
      }
      basis.express(candidate[entering], expressed);
      if (Math.abs(expressed[row]) < PIVOT_TOLERANCE / 2) {
        return false;
      }
      double scaled = rowWeight[row] / (expressed[row] * expressed[row]);
      for (int i = 0; i < rows; i++) {
        rowWeight[i] = Math.max(rowWeight[i], scaled * expressed[i] * expressed[i]);
      }
      rowWeight[row] = Math.max(1, scaled);
      reduced[entering] = Math.max(0, reduced[entering]);
      pivot(row, entering, basic[row] / expressed[row]);
    }
    return true;
  }

  private int leavingRow() {
    int worst = -1;
    double score = 0;
    for (int i = 0; i < rows; i++) {
      double violation = banned[basis.column[i]] ? Math.abs(basic[i]) : -basic[i];
      if (violation > 10 * primalTolerance && violation * violation > score * rowWeight[i]) {
        score = violation * violation / rowWeight[i];
        worst = i;
      }
    }
    return worst;
  }

  private int dualRatioTest(double sign) {
    double ceiling = Double.POSITIVE_INFINITY;
    for (int c = 0; c < candidates; c++) {
      double entry = sign * pivotRow[c];
      if (entry > PIVOT_TOLERANCE && reduced[c] + DUAL_TOLERANCE < ceiling * entry) {
        ceiling = Math.max(0, reduced[c] + DUAL_TOLERANCE) / entry;
      }
    }
    int entering = -1;
    double largest = PIVOT_TOLERANCE;
    for (int c = 0; c < candidates; c++) {
      double entry = sign * pivotRow[c];
      if (entry > largest && reduced[c] <= ceiling * entry) {
        largest = entry;
        entering = c;
      }
    }
    return entering;
  }

  /** Pivots until the basis is optimal, and then returns true, or until it is worn. */
  private boolean primal() {
    while (!basis.isWorn()) {
      int entering = -1;
      double score = 0;
      for (int c = 0; c < candidates; c++) {
        double cost = reduced[c];
        if (cost < -DUAL_TOLERANCE && cost * cost > score * weight[c]) {
          score = cost * cost / weight[c];
          entering = c;
        }
      }
      if (entering < 0) {
        return true;
      }
      basis.express(candidate[entering], expressed);
      int row = primalRatioTest();
      if (row < 0) {
        // Costs of 0 or more leave no improving ray, so this reduced cost is a rounding error.
        reduced[entering] = 0;
        continue;
      }
      computePivotRow(row);
      pivot(row, entering, Math.max(0, basic[row] / expressed[row]));
    }
    return false;
  }

  private int primalRatioTest() {
    double ceiling = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows; i++) {
      double entry = blocking(i);
      if (entry > PIVOT_TOLERANCE) {
        ceiling = Math.min(ceiling, (distance(i) + primalTolerance) / entry);
      }
    }
    int row = -1;
    double largest = PIVOT_TOLERANCE;
    for (int i = 0; i < rows; i++) {
      double entry = blocking(i);
      if (entry > largest && distance(i) <= ceiling * entry) {
        largest = entry;
        row = i;
      }
    }
    return row;
  }

  /** How fast a basic variable nears its bound. A banned one may move neither way. */
  private double blocking(int row) {
    return banned[basis.column[row]] ? Math.abs(expressed[row]) : expressed[row];
  }

  private double distance(int row) {
    return banned[basis.column[row]] ? 0 : Math.max(0, basic[row]);
  }

  private void computePivotRow(int row) {
    basis.inverseRow(row, multipliers);
    for (int c = 0; c < candidates; c++) {
      pivotRow[c] = columns.dot(candidate[c], multipliers);
    }
    meter.spend(Work.ELEMENT, 8L * rows + candidates * (4L + columns.entries() / columns.size()));
  }

  private void pivot(int row, int entering, double step) {
    double entry = expressed[row];
    double dualStep = reduced[entering] / entry;
    double scaled = weight[entering] / (entry * entry);
    for (int c = 0; c < candidates; c++) {
      reduced[c] -= dualStep * pivotRow[c];
      double grown = scaled * pivotRow[c] * pivotRow[c];
      if (grown > weight[c]) {
        weight[c] = grown;
      }
    }
    Basis.subtract(basic, step, expressed);
    basic[row] = step;
    int leaving = basis.column[row];
    int column = candidate[entering];
    position[leaving] = -1;
    position[column] = row;
    if (banned[leaving]) {
      candidates--;
      candidate[entering] = candidate[candidates];
      reduced[entering] = reduced[candidates];
      weight[entering] = weight[candidates];
    } else {
      candidate[entering] = leaving;
      reduced[entering] = -dualStep;
      weight[entering] = Math.max(1, scaled);
    }
    basis.replace(row, column, expressed);
  }
}
