package org.overpack.ilp;

import java.util.Optional;

/** Chooses where to split a box, and learns which variables raise the bound (pseudo-costs). */
final class Branching {
  private static final double INTEGRAL = 1e-5;
  private static final double LEAST_GAIN = 1e-6;

  private final int width;

  // By direction, then by variable. The entry after the last variable is for all of them together.
  private final double[][] gains;
  private final int[][] samples;

  /** Into {@code x ≤ below} and {@code x > below}. The LP had x at {@code below + fraction}. */
  record Split(int variable, long below, double fraction) {}

  Branching(int width) {
    this.width = width;
    gains = new double[2][width + 1];
    samples = new int[2][width + 1];
  }

  /**
   * A split that cuts off the LP's values, or failing that any split. Empty if the box is a point.
   *
   * @param diving whether to look for a point, by rounding up what is nearest, and not for a proof
   */
  Optional<Split> choose(Box box, double[] values, boolean diving) {
    Split best = null;
    double bestScore = -1;
    for (int j = 0; j < width; j++) {
      long below = (long) Math.floor(values[j]);
      double fraction = values[j] - Math.floor(values[j]);
      if (Math.min(fraction, 1 - fraction) > INTEGRAL
          && below >= box.lower(j)
          && below < box.upper(j)) {
        double score = diving ? fraction : gain(0, j, fraction) * gain(1, j, 1 - fraction);
        if (score > bestScore) {
          bestScore = score;
          best = new Split(j, below, fraction);
        }
      }
    }
    return best != null ? Optional.of(best) : splitIntegral(box, values);
  }

  /** Notes how far the bound rose on one side of a split. */
  void record(Split split, boolean up, double rise) {
    int side = up ? 1 : 0;
    double gain = Math.max(0, rise) / (up ? 1 - split.fraction() : split.fraction());
    gains[side][split.variable()] += gain;
    samples[side][split.variable()]++;
    gains[side][width] += gain;
    samples[side][width]++;
  }

  private double gain(int side, int variable, double distance) {
    int source = samples[side][variable] > 0 ? variable : width;
    double mean = gains[side][source] / Math.max(1, samples[side][source]);
    return Math.max(LEAST_GAIN, mean) * distance;
  }

  /** Rounding errors left the box open. Pinning the values in use lets the rows fix the rest. */
  private Optional<Split> splitIntegral(Box box, double[] values) {
    int widest = 0;
    for (int j = 0; j < width; j++) {
      long value = Math.round(values[j]);
      if (value > box.lower(j) && value <= box.upper(j)) {
        return Optional.of(new Split(j, value - 1, 0.5));
      }
      widest = box.range(j) > box.range(widest) ? j : widest;
    }
    return width == 0 || box.range(widest) == 0
        ? Optional.empty()
        : Optional.of(new Split(widest, box.lower(widest) + box.range(widest) / 2, 0.5));
  }
}
