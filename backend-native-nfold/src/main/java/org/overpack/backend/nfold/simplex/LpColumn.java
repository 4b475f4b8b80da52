package org.overpack.backend.nfold.simplex;

import java.util.Arrays;

/** A bounded variable of {@link DenseDualSimplex} and its state, in scaled units. */
public final class LpColumn {
  final int[] rows;
  final double[] values;
  final double cost;

  /** The variable's scaled value is its true value times this. */
  final double scale;

  double lower;
  double upper;
  double value;
  double reducedCost;

  /** A small amount added to the cost to break ties. */
  double perturbation;

  /** The entry in the current pivot row. */
  double entry;

  boolean basic;
  boolean atUpper;

  /** A variable fixed at zero, with its coefficients scaled so that the largest is 1. */
  public LpColumn(int[] rows, double[] coefficients, double cost) {
    double largest = 0;
    for (double coefficient : coefficients) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    scale = largest == 0 ? 1 : largest;
    this.rows = rows;
    this.cost = cost / scale;
    values = new double[coefficients.length];
    Arrays.setAll(values, k -> coefficients[k] / scale);
  }

  public void setBounds(double least, double most) {
    lower = least * scale;
    upper = most * scale;
  }

  public boolean isBasic() {
    return basic;
  }

  public double solution() {
    return value / scale;
  }

  double dot(double[] vector) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += vector[rows[k]] * values[k];
    }
    return sum;
  }

  void subtractFrom(double[] vector, double times) {
    for (int k = 0; times != 0 && k < rows.length; k++) {
      vector[rows[k]] -= times * values[k];
    }
  }

  /** Puts a non-basic variable at the bound that its reduced cost favours; returns the change. */
  double settle(double tolerance) {
    atUpper = atUpper ? reducedCost <= tolerance : reducedCost < -tolerance;
    double before = value;
    value = atUpper ? upper : lower;
    return value - before;
  }

  /** The dual step at which the reduced cost changes sign. */
  double ratio() {
    return Math.max(0, reducedCost / entry);
  }
}
