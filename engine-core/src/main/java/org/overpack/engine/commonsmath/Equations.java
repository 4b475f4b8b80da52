package org.overpack.engine.commonsmath;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Gaussian elimination that takes one equation at a time and skips those it already implies. */
final class Equations {
  private static final double LEAST_PIVOT = 1e-9;

  private final int unknowns;
  private final double[][] reduced;
  private final int[] pivots;
  private int rank;

  Equations(int unknowns) {
    this.unknowns = unknowns;
    reduced = new double[unknowns][];
    pivots = new int[unknowns];
  }

  boolean isDetermined() {
    return rank == unknowns;
  }

  /** Needs a system that is not yet determined. */
  void addIfIndependent(IntToDoubleFunction coefficients, double rhs) {
    double[] equation = new double[unknowns + 1];
    Arrays.setAll(equation, i -> i < unknowns ? coefficients.applyAsDouble(i) : rhs);
    for (int e = 0; e < rank; e++) {
      double factor = equation[pivots[e]] / reduced[e][pivots[e]];
      for (int i = 0; factor != 0 && i <= unknowns; i++) {
        equation[i] -= factor * reduced[e][i];
      }
      equation[pivots[e]] = 0;
    }
    int pivot = 0;
    for (int i = 1; i < unknowns; i++) {
      pivot = Math.abs(equation[i]) > Math.abs(equation[pivot]) ? i : pivot;
    }
    if (Math.abs(equation[pivot]) > LEAST_PIVOT) {
      pivots[rank] = pivot;
      reduced[rank++] = equation;
    }
  }

  /** A solution, with 0 for the unknowns that are left open. */
  double[] solve() {
    double[] solution = new double[unknowns];
    for (int e = rank - 1; e >= 0; e--) {
      double rest = reduced[e][unknowns];
      for (int i = 0; i < unknowns; i++) {
        rest -= reduced[e][i] * solution[i];
      }
      solution[pivots[e]] = rest / reduced[e][pivots[e]];
    }
    return solution;
  }
}
