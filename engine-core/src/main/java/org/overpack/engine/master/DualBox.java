package org.overpack.engine.master;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ceilings on the jobs' prices, as columns that cover a job with no machine. They start just above
 * a guess and rise where they bind, which keeps the first duals from swinging (Marsten's boxstep).
 */
final class DualBox {
  private static final double FIRST_STEP = 0.03;
  private static final double GROWTH = 2;

  private final double[] ceiling;
  private final double[] step;

  DualBox(double[] guess) {
    double mean = Arrays.stream(guess).average().orElse(0);
    step = Arrays.stream(guess).map(price -> FIRST_STEP * (price + mean / 4)).toArray();
    ceiling = new double[guess.length];
    Arrays.setAll(ceiling, k -> mean > 0 ? guess[k] + step[k] : Double.POSITIVE_INFINITY);
  }

  double ceiling(int sizeClass) {
    return ceiling[sizeClass];
  }

  /** How much the LP could rise by raising the ceilings that cover these amounts. */
  double gain(double[] covered) {
    return IntStream.range(0, step.length)
        .filter(k -> covered[k] > 0)
        .mapToDouble(k -> covered[k] * step[k])
        .sum();
  }

  void raise(double[] covered) {
    for (int k = 0; k < step.length; k++) {
      if (covered[k] > 0) {
        ceiling[k] += step[k];
        step[k] *= GROWTH;
      }
    }
  }
}
