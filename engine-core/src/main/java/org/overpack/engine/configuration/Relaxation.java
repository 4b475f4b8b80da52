package org.overpack.engine.configuration;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.problem.Problem;

/**
 * A solved LP.
 *
 * @param value the cost of its solution, in floating point, with the fixed machines
 * @param prices the best proof found, or null if the LP met its aim before any pricing
 * @param shares the configurations of its solution
 */
public record Relaxation(double value, @Nullable Prices prices, List<Share> shares) {
  /** A configuration and the fractional number of machines that get it. */
  public record Share(Configuration configuration, double machines) {
    private static final double TOLERANCE = 1e-4;

    /** The whole part of the number. */
    int whole() {
      return (int) (machines + TOLERANCE);
    }

    boolean isWhole() {
      return machines - whole() < TOLERANCE;
    }
  }

  /** A kind, and the machines of it that the solution opens, rounded down. */
  public record Count(int kind, int machines) {}

  /** No solution costs less. */
  public long bound() {
    return prices == null ? 0 : prices.bound();
  }

  /**
   * The kind whose count is furthest from whole, weighed by its fixed cost, among those strictly
   * between their least and most machines.
   */
  public Optional<Count> fractionalCount(Problem problem, int[] least, int[] most) {
    double[] open = new double[problem.kindCount()];
    shares.forEach(share -> open[share.configuration().kind()] += share.machines());
    Count chosen = null;
    double heaviest = 0;
    for (int t = 0; t < open.length; t++) {
      double weight = fraction(open[t]) * problem.kind(t).fixed();
      if (weight > heaviest && least[t] < open[t] && open[t] < most[t]) {
        heaviest = weight;
        chosen = new Count(t, (int) open[t]);
      }
    }
    return Optional.ofNullable(chosen);
  }

  /** How far a number of machines is from whole, or 0 if too near to branch on. */
  public static double fraction(double machines) {
    double distance = Math.abs(machines - Math.rint(machines));
    return distance > 1e-3 ? distance : 0;
  }

  /** The proof of an LP that was solved with no aim. */
  public Prices proof() {
    return Objects.requireNonNull(prices);
  }
}
