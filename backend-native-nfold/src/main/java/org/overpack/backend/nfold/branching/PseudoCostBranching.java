package org.overpack.backend.nfold.branching;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.decomposition.IntervalBlock;
import org.overpack.spi.SparseColumn;

/** Chooses where to split a box, learning how much each variable's splits raise the bound. */
final class PseudoCostBranching {
  private static final double WHOLE = 1e-6;
  private static final double AHEAD = 1000;

  private final BlockModel model;
  private final boolean[] single;

  /** Whether a variable is single, and no mere slack beside the other entries of some row. */
  private final boolean[] decisive;

  /** The summed gains and their number, down and up for each variable, and last for all. */
  private final double[] gains;

  private final int[] samples;

  /**
   * One side of a split: the variable is at least {@code value} if {@code up}, else at most.
   *
   * @param distance how far that moves the variable from the fractional point
   */
  record Side(int variable, boolean up, long value, double distance) {
    Side opposite() {
      return new Side(variable, !up, up ? value - 1 : value + 1, 1 - distance);
    }

    void restrict(VariableBounds box) {
      if (up) {
        box.lower()[variable] = Math.max(box.lower()[variable], value);
      } else {
        box.upper()[variable] = Math.min(box.upper()[variable], value);
      }
    }
  }

  PseudoCostBranching(BlockModel model) {
    this.model = model;
    single = new boolean[model.variables()];
    model.blocks().forEach(block -> single[block.first()] = block instanceof IntervalBlock);
    double[] largest = model.largestEntries();
    decisive = new boolean[single.length];
    for (int j = 0; j < single.length; j++) {
      SparseColumn column = model.columns()[j];
      for (int k = 0; single[j] && k < column.size(); k++) {
        decisive[j] |= 16 * Math.abs((double) column.value(k)) >= largest[column.row(k)];
      }
    }
    gains = new double[2 * model.variables() + 1];
    samples = new int[gains.length];
  }

  /**
   * The side to explore first, or empty if the point is whole. To find points, it rounds up what is
   * nearly there, leaving single variables (often slacks) for last. To prove, it takes the split
   * that is expected to raise both bounds most, but single variables first: no other variable of a
   * block can take their place.
   */
  Optional<Side> choose(double[] point, VariableBounds box, boolean proving) {
    Side best = null;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < point.length; j++) {
      long floor = (long) Math.floor(point[j]);
      double part = point[j] - (double) floor;
      if (part > WHOLE && part < 1 - WHOLE && floor >= box.lower()[j] && floor < box.upper()[j]) {
        double down = part * expectedGain(2 * j);
        double up = (1 - part) * expectedGain(2 * j + 1);
        double score =
            proving
                ? Math.log((down + 1e-6) * (up + 1e-6)) + (decisive[j] ? AHEAD : 0)
                : part - (single[j] ? 1 : 0);
        if (score > bestScore) {
          Side side = new Side(j, true, floor + 1, 1 - part);
          best = proving && down < up ? side.opposite() : side;
          bestScore = score;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Splits next to {@code inside}, on a variable that takes {@code outside} out of the box. */
  Optional<Side> separate(long[] inside, long[] outside, VariableBounds box) {
    for (int j = 0; j < inside.length; j++) {
      if (box.distance(j, outside[j]) > 0) {
        return Optional.of(new Side(j, outside[j] < inside[j], inside[j], 0.5));
      }
    }
    return Optional.empty();
  }

  /** Halves the widest range, or returns empty if the box is one point. */
  Optional<Side> halve(VariableBounds box) {
    return IntStream.range(0, model.variables())
        .filter(j -> box.range(j) > 0)
        .boxed()
        .max(Comparator.comparingLong(box::range))
        .map(j -> new Side(j, false, box.lower()[j] + box.range(j) / 2, 0.5));
  }

  void learn(Side side, double gain) {
    for (int k : new int[] {2 * side.variable() + (side.up() ? 1 : 0), gains.length - 1}) {
      gains[k] += Math.max(0, gain) / Math.max(0.01, side.distance());
      samples[k]++;
    }
  }

  private double expectedGain(int side) {
    int k = samples[side] > 0 ? side : gains.length - 1;
    return samples[k] > 0 ? gains[k] / samples[k] : 1;
  }
}
