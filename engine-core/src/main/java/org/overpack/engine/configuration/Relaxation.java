package org.overpack.engine.configuration;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  /** No solution costs less. */
  public long bound() {
    return prices == null ? 0 : prices.bound();
  }

  /** How many machines of each kind the solution opens. */
  public double[] machines(int kindCount) {
    double[] open = new double[kindCount];
    shares.forEach(share -> open[share.configuration().kind()] += share.machines());
    return open;
  }

  /** The proof of an LP that was solved with no aim. */
  public Prices proof() {
    return Objects.requireNonNull(prices);
  }
}
