package org.overpack.engine.master;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Prices;

/**
 * A solved LP.
 *
 * @param value the cost of its solution, in floating point, with the fixed machines
 * @param prices the best proof found, or null if the LP met its aim before any pricing
 * @param shares the configurations of its solution
 * @param leftOver how many jobs of each class it leaves over
 */
public record Relaxation(
    double value, @Nullable Prices prices, List<Share> shares, double[] leftOver) {
  /** A configuration and the fractional number of machines that get it. */
  public record Share(Configuration configuration, double machines) {
    private static final double TOLERANCE = 1e-4;

    /** The whole part of the number. */
    public int whole() {
      return (int) (machines + TOLERANCE);
    }

    /** Whether the number is whole. */
    public boolean isWhole() {
      return machines - whole() < TOLERANCE;
    }
  }

  /** Whether every number of machines is whole. */
  public boolean isWhole() {
    return shares.stream().allMatch(Share::isWhole);
  }

  /** No solution costs less. */
  public long bound() {
    return prices == null ? 0 : prices.bound();
  }

  /** The proof of an LP that was solved with no aim. */
  public Prices proof() {
    return Objects.requireNonNull(prices);
  }
}
