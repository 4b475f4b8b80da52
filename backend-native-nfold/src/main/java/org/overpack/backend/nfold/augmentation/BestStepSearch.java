package org.overpack.backend.nfold.augmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.VectorTable;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.StepChain;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Finds the cheapest way to change the global rows by a target, with one move from each block.
 *
 * <p>It is a dynamic program across the blocks whose state is what the moves so far leave of the
 * target. No move has a negative excess, so a state above the limit is dropped for good, as is one
 * that the remaining blocks cannot make up. Beyond that, a layer keeps only its most promising
 * states, and the search is then no longer complete.
 */
final class BestStepSearch {
  private final List<BlockMoves.Layer> layers;
  private final long limit;
  private final int rows;
  private final int width;
  private final WorkMeter meter;

  /** The least and the most that the layers from each one on can add to each row. */
  private final long[][] least;

  private final long[][] most;
  private final double[] rowWeights;
  private final double excessWeight;
  private boolean complete;

  /** The states after some blocks. */
  private final class States {
    final VectorTable table = new VectorTable(rows);
    long[] excesses = new long[16];
    double[] scores = new double[16];
    @Nullable StepChain[] trails = new StepChain[16];

    /** The place for a state, or −1 if it is known with no more excess. */
    int improve(long[] state, long excess, double score) {
      int size = table.size();
      int index = table.add(state);
      if (index == excesses.length) {
        excesses = Arrays.copyOf(excesses, 2 * index);
        scores = Arrays.copyOf(scores, 2 * index);
        trails = Arrays.copyOf(trails, 2 * index);
      }
      if (index < size && excesses[index] <= excess) {
        return -1;
      }
      excesses[index] = excess;
      scores[index] = score;
      return index;
    }
  }

  BestStepSearch(BlockMoves neighbourhood, int rows, NormBound normBound, WorkMeter meter) {
    this.rows = rows;
    this.meter = meter;
    layers = neighbourhood.layers();
    limit = neighbourhood.allowance();
    complete = neighbourhood.isComplete();
    width = normBound.states(rows, layers.size());
    least = new long[layers.size() + 1][rows];
    most = new long[layers.size() + 1][rows];
    rowWeights = new double[rows];
    for (int i = layers.size() - 1; i >= 0; i--) {
      meter.spend(WorkCosts.scan((long) rows * layers.get(i).moves().size()));
      for (int row = 0; row < rows; row++) {
        long low = 0;
        long high = 0;
        for (BlockMoves.Move move : layers.get(i).moves()) {
          low = Math.min(low, move.effect()[row]);
          high = Math.max(high, move.effect()[row]);
        }
        least[i][row] = Math.addExact(least[i + 1][row], low);
        most[i][row] = Math.addExact(most[i + 1][row], high);
        rowWeights[row] = Math.max(rowWeights[row], (double) high - (double) low);
      }
    }
    Arrays.setAll(rowWeights, row -> 1 / Math.max(1, rowWeights[row]));
    long[] excesses =
        layers.stream()
            .flatMap(layer -> layer.moves().stream())
            .mapToLong(BlockMoves.Move::excess)
            .sorted()
            .toArray();
    long typical = excesses.length == 0 ? 0 : excesses[excesses.length * 3 / 4];
    excessWeight =
        1
            / (1
                + Math.max(
                    (double) typical, Math.min((double) limit, 1e3 * (double) typical) / 1e3));
  }

  /** Whether the last search missed no combination within the limit. */
  boolean isComplete() {
    return complete;
  }

  /** The point after the cheapest combination found. */
  Optional<long[]> run(long[] point, long[] target) {
    States states = new States();
    states.improve(target, 0, 0);
    for (int i = 0; i < layers.size(); i++) {
      states = advance(states, i);
    }
    int size = states.table.size();
    int goal = states.table.add(new long[rows]);
    if (goal == size || limit < 0) {
      return Optional.empty();
    }
    return Optional.of(StepChain.follow(states.trails[goal], point));
  }

  private States advance(States before, int layer) {
    Block block = layers.get(layer).block();
    States after = new States();
    double threshold = Double.POSITIVE_INFINITY;
    long[] state = new long[rows];
    long[] next = new long[rows];
    for (int s = 0; s < before.table.size(); s++) {
      before.table.read(s, state);
      for (BlockMoves.Move move : layers.get(layer).moves()) {
        long excess = before.excesses[s] + move.excess();
        if (excess > limit) {
          break;
        }
        meter.spend(WorkCosts.transition(rows));
        double score =
            distance(state, move.effect(), layer + 1, next) + excessWeight * (double) excess;
        int index = score < threshold ? after.improve(next, excess, score) : -1;
        if (index >= 0) {
          StepChain trail = before.trails[s];
          after.trails[index] =
              move.step().variables().length == 0
                  ? trail
                  : new StepChain(block, move.step(), trail);
        }
        if (after.table.size() >= 2 * width) {
          double[] scores = Arrays.copyOf(after.scores, after.table.size());
          Arrays.sort(scores);
          threshold = scores[width];
          after = best(after, threshold);
        }
      }
    }
    return after;
  }

  /**
   * Writes the next state, and returns its distance from zero: infinite if that is out of reach.
   */
  private double distance(long[] state, long[] effect, int layer, long[] next) {
    long[] low = least[layer];
    long[] high = most[layer];
    double distance = 0;
    for (int row = 0; row < rows; row++) {
      long left = Math.subtractExact(state[row], effect[row]);
      if (left < low[row] || left > high[row]) {
        return Double.POSITIVE_INFINITY;
      }
      next[row] = left;
      distance += rowWeights[row] * Math.abs((double) left);
    }
    return distance;
  }

  /** Keeps the states below the threshold, and fills up with those at it. */
  private States best(States states, double threshold) {
    complete = false;
    meter.spend(WorkCosts.pruningStates(width, rows));
    States kept = new States();
    long[] state = new long[rows];
    long ties =
        width
            - Arrays.stream(states.scores, 0, states.table.size())
                .filter(score -> score < threshold)
                .count();
    for (int s = 0; s < states.table.size(); s++) {
      if (states.scores[s] < threshold || (states.scores[s] == threshold && ties-- > 0)) {
        states.table.read(s, state);
        int index = kept.improve(state, states.excesses[s], states.scores[s]);
        kept.trails[index] = states.trails[s];
      }
    }
    return kept;
  }
}
