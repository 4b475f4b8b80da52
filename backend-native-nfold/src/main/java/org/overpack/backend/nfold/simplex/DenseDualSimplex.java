package org.overpack.backend.nfold.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * A dual simplex with steepest-edge pricing for equations over bounded variables.
 *
 * <p>Since every variable has two bounds, every basis is dual feasible once the others sit at the
 * right bound. So it restarts warm after any change of bounds and after new columns. Its answers
 * are only suggestions, which {@code LagrangianBound} checks.
 */
public final class DenseDualSimplex {
  private static final double PIVOT_TOLERANCE = 1e-9;
  private static final double PERTURBATION = 1e-7;

  /** How a solve ended. */
  public enum Outcome {
    SOLVED,
    INFEASIBLE,
    STALLED
  }

  private final double[] rhs;
  private final WorkMeter meter;
  private final BasisInverse inverse;
  private final LpColumn[] basis;
  private final List<LpColumn> columns = new ArrayList<>();
  private final List<LpColumn> movable = new ArrayList<>();
  private final List<LpColumn> candidates = new ArrayList<>();
  private final Random random = new Random(1);
  private final double primalTolerance;
  private double dualTolerance;
  private double[] prices;
  private int pivotsSinceRefactoring;

  /** Starts from these prices, which may be any. */
  public DenseDualSimplex(double[] rhs, double[] prices, WorkMeter meter) {
    this.rhs = rhs;
    this.meter = meter;
    inverse = new BasisInverse(rhs.length, meter);
    basis = new LpColumn[rhs.length];
    this.prices = prices;
    Arrays.setAll(basis, this::artificial);
    primalTolerance = 1e-10 + 1e-13 * Arrays.stream(rhs).map(Math::abs).max().orElse(0);
  }

  public void add(LpColumn column) {
    column.perturbation = PERTURBATION * (1 + random.nextDouble()) * (1 + Math.abs(column.cost));
    columns.add(column);
  }

  /** Drops columns, which must not be in the basis. */
  public void remove(Set<LpColumn> unused) {
    columns.removeIf(unused::contains);
  }

  /** The price of each row, or after {@code INFEASIBLE} a ray along which the dual is unbounded. */
  public double[] prices() {
    return prices;
  }

  public double objective() {
    double sum = 0;
    for (LpColumn column : columns) {
      sum += column.cost * column.value;
    }
    return sum;
  }

  /** Solves with perturbed costs, which keeps it from stalling, and then with the true ones. */
  public Outcome solve() {
    return iterate(1) == Outcome.INFEASIBLE ? Outcome.INFEASIBLE : iterate(0);
  }

  private Outcome iterate(double perturbed) {
    recompute(perturbed);
    for (int pivots = 0; pivots < 1000 + 50 * rhs.length; pivots++) {
      int position = leavingPosition();
      if (position < 0) {
        return Outcome.SOLVED;
      }
      if (!pivot(position)) {
        return Outcome.INFEASIBLE;
      }
      if (++pivotsSinceRefactoring > 100 + 2 * rhs.length) {
        refactor();
        recompute(perturbed);
      } else if (perturbed == 0 && leavingPosition() < 0) {
        recompute(perturbed);
      }
    }
    return Outcome.STALLED;
  }

  private int leavingPosition() {
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < basis.length; i++) {
      double violation = Math.max(basis[i].lower - basis[i].value, basis[i].value - basis[i].upper);
      double score = violation * violation / inverse.squaredNorm(i);
      if (violation > allowedViolation(i) && score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private double allowedViolation(int position) {
    return primalTolerance * (1 + Math.sqrt(inverse.squaredNorm(position)));
  }

  private boolean pivot(int position) {
    meter.spend(WorkCosts.pivot(rhs.length, movable.size()));
    LpColumn leaving = basis[position];
    boolean above = leaving.value > leaving.upper;
    double sign = above ? 1 : -1;
    double bound = above ? leaving.upper : leaving.lower;
    double[] row = inverse.row(position);
    candidates.clear();
    for (LpColumn column : movable) {
      column.entry = column.basic ? 0 : sign * column.dot(row);
      if (column.atUpper ? column.entry < -PIVOT_TOLERANCE : column.entry > PIVOT_TOLERANCE) {
        candidates.add(column);
      }
    }
    LpColumn entering =
        RatioTest.choose(
            candidates, Math.abs(leaving.value - bound), allowedViolation(position), dualTolerance);
    if (entering == null) {
      prices = Arrays.stream(row).map(value -> sign * value).toArray();
      return false;
    }
    double step = entering.ratio();
    entering.basic = true;
    stepPrices(step);
    double[] product = inverse.times(entering.rows, entering.values);
    double change = (leaving.value - bound) / product[position];
    for (int i = 0; i < basis.length; i++) {
      basis[i].value -= change * product[i];
    }
    entering.value += change;
    leaving.value = bound;
    leaving.basic = false;
    leaving.atUpper = above;
    leaving.reducedCost = -sign * step;
    basis[position] = entering;
    inverse.replace(position, product);
    return true;
  }

  /** Updates the reduced costs, and flips the columns whose sign that changes. */
  private void stepPrices(double step) {
    double[] shift = new double[rhs.length];
    for (LpColumn column : movable) {
      if (column.entry != 0 && !column.basic) {
        column.reducedCost -= step * column.entry;
        column.subtractFrom(shift, column.settle(2 * dualTolerance));
      }
    }
    shiftBasics(shift);
  }

  private void shiftBasics(double[] residual) {
    double[] change = inverse.times(residual);
    for (int i = 0; i < basis.length; i++) {
      basis[i].value += change[i];
    }
  }

  /** Derives prices and values from the basis, each with one round of iterative refinement. */
  private void recompute(double perturbed) {
    meter.spend(WorkCosts.simplexRestart(rhs.length, columns.size()));
    prices = new double[rhs.length];
    double[] errors = new double[rhs.length];
    for (int round = 0; round < 2 - perturbed; round++) {
      Arrays.setAll(errors, i -> reducedCost(basis[i], perturbed));
      for (int i = 0; i < basis.length; i++) {
        double[] row = inverse.row(i);
        double error = errors[i];
        for (int k = 0; error != 0 && k < row.length; k++) {
          prices[k] += error * row[k];
        }
      }
    }
    dualTolerance = 1e-11 + 1e-13 * Arrays.stream(prices).map(Math::abs).max().orElse(0);
    movable.clear();
    double[] residual = rhs.clone();
    for (LpColumn column : columns) {
      boolean free = column.lower < column.upper;
      if (free) {
        movable.add(column);
      }
      if (!column.basic) {
        column.reducedCost = free ? reducedCost(column, perturbed) : 0;
        column.settle(4 * dualTolerance);
        column.subtractFrom(residual, column.value);
      }
    }
    for (LpColumn column : basis) {
      column.subtractFrom(residual, column.value);
    }
    shiftBasics(residual);
  }

  private double reducedCost(LpColumn column, double perturbed) {
    return column.cost + perturbed * column.perturbation - column.dot(prices);
  }

  /** Inverts the basis afresh. A column that has become dependent leaves it. */
  private void refactor() {
    pivotsSinceRefactoring = 0;
    inverse.reset();
    LpColumn[] previous = basis.clone();
    Arrays.sort(previous, Comparator.comparingInt(column -> column.rows.length));
    Arrays.setAll(basis, this::artificial);
    boolean[] taken = new boolean[basis.length];
    for (LpColumn column : previous) {
      double[] product = inverse.times(column.rows, column.values);
      int best = -1;
      for (int i = 0; i < basis.length; i++) {
        if (!taken[i] && (best < 0 || Math.abs(product[i]) > Math.abs(product[best]))) {
          best = i;
        }
      }
      column.basic = Math.abs(product[best]) > 1e-11;
      if (column.basic) {
        taken[best] = true;
        basis[best] = column;
        inverse.replace(best, product);
      }
    }
  }

  /** A column fixed at zero, whose cost only sets the price of its row. */
  private LpColumn artificial(int row) {
    LpColumn column = new LpColumn(new int[] {row}, new double[] {1}, prices[row]);
    column.basic = true;
    return column;
  }
}
