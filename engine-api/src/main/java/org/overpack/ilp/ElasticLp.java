package org.overpack.ilp;

import java.util.Arrays;
import java.util.Optional;
import org.overpack.spi.SparseColumn;

/**
 * A program's LP relaxation, scaled for a floating-point solver. A row may be missed at {@link
 * #PENALTY} a unit, so every box has an optimum with prices, and where no point is feasible those
 * prices are the proof.
 */
public final class ElasticLp {
  /** The cost of missing a scaled row by 1. */
  public static final double PENALTY = 1e6;

  private final FlatProgram program;
  private final double costFactor;
  private final double[] rowFactors;

  /** An LP solver for one LP, which may keep a basis between calls. Nothing it says is trusted. */
  public interface Solver {
    /** An optimum over the box, or empty if the solver failed or was stopped. */
    Optional<Optimum> solve(Box box);
  }

  /** A value for each variable, and a price for each scaled row. */
  public record Optimum(double[] values, double[] prices) {}

  ElasticLp(FlatProgram program, double largestCost) {
    this.program = program;
    double largest = 1;
    for (int j = 0; j < program.width(); j++) {
      largest = Math.max(largest, Math.abs((double) program.cost(j)));
    }
    costFactor = largestCost / largest;
    rowFactors = new double[program.height()];
    Arrays.setAll(rowFactors, row -> 1 / largestCoefficient(program.row(row)));
  }

  /** The program before scaling. */
  public FlatProgram program() {
    return program;
  }

  /** A variable's scaled cost. */
  public double cost(int variable) {
    return program.cost(variable) * costFactor;
  }

  /** A cost of 1, scaled. */
  public double unitCost() {
    return costFactor;
  }

  /** A coefficient or right-hand side of a row, scaled. */
  public double scaled(int row, long value) {
    return value * rowFactors[row];
  }

  /** The prices of the program's own rows, in its own unit of cost. */
  double[] unscaledPrices(Optimum optimum) {
    double[] prices = new double[rowFactors.length];
    Arrays.setAll(prices, row -> optimum.prices()[row] * rowFactors[row] / costFactor);
    return prices;
  }

  /** Whether the optimum pays the penalty for more than a rounding error. */
  boolean missesARow(Optimum optimum) {
    for (int i = 0; i < rowFactors.length; i++) {
      SparseColumn row = program.row(i);
      double miss = (double) program.rhs(i);
      for (int k = 0; k < row.size(); k++) {
        miss -= row.value(k) * optimum.values()[row.row(k)];
      }
      if (Math.abs(miss) * rowFactors[i] > 1e-5) {
        return true;
      }
    }
    return false;
  }

  private static double largestCoefficient(SparseColumn row) {
    double largest = 1;
    for (int k = 0; k < row.size(); k++) {
      largest = Math.max(largest, Math.abs((double) row.value(k)));
    }
    return largest;
  }
}
