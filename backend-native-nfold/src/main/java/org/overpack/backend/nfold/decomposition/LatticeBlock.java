package org.overpack.backend.nfold.decomposition;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Variables under any local matrix, optimised by Graver augmentation. A point that no Graver
 * element improves is optimal for every separable convex objective: here a linear cost, or the
 * distance to a box.
 */
public record LatticeBlock(int first, int end, List<Step> graverBasis) implements Block {
  @Override
  public boolean minimise(long[] point, long[] costs, VariableBounds box, WorkMeter meter) {
    if (!isInside(point, box)) {
      long[] lower = Arrays.copyOfRange(box.lower(), first, end);
      descend(
          point,
          new VariableBounds(lower, Arrays.copyOfRange(box.upper(), first, end)),
          null,
          meter);
      if (!isInside(point, box)) {
        return false;
      }
    }
    while (true) {
      meter.spend(WorkCosts.pricingGraverBasis(graverBasis.size()));
      // Taking the largest gain closes a fixed share of the gap, however wide the bounds are.
      Step best = null;
      double bestGain = 0;
      for (int k = 0; k < graverBasis.size(); k += 2) {
        long cost = graverBasis.get(k).cost(costs, first);
        Step step = graverBasis.get(cost < 0 ? k : k + 1);
        double gain = Math.abs((double) cost) * (double) step.room(point, first, box);
        if (gain > bestGain) {
          best = step;
          bestGain = gain;
        }
      }
      if (best == null) {
        return true;
      }
      best.apply(point, first, best.room(point, first, box));
    }
  }

  @Override
  public void approach(long[] point, double[] target, VariableBounds box, WorkMeter meter) {
    long[] nearest = new long[end - first];
    Arrays.setAll(nearest, k -> box.clamp(first + k, Math.round(target[first + k])));
    if (!Arrays.equals(point, first, end, nearest, 0, nearest.length)) {
      descend(point, new VariableBounds(nearest, nearest), box, meter);
    }
  }

  @Override
  public void steps(
      long[] point,
      long[] costs,
      VariableBounds box,
      long length,
      long limit,
      WorkMeter meter,
      Consumer<Step> found) {
    meter.spend(WorkCosts.pricingGraverBasis(graverBasis.size()));
    for (Step step : graverBasis) {
      if (step.cost(costs, first) <= limit && step.room(point, first, box) >= length) {
        found.accept(step);
      }
    }
  }

  private boolean isInside(long[] point, VariableBounds box) {
    for (int j = first; j < end; j++) {
      if (box.clamp(j, point[j]) != point[j]) {
        return false;
      }
    }
    return true;
  }

  /** Minimises the distance to a goal, whose variables count from the block's first. */
  private void descend(
      long[] point, VariableBounds goal, @Nullable VariableBounds within, WorkMeter meter) {
    while (true) {
      meter.spend(WorkCosts.lineSearches(graverBasis.size()));
      Step best = null;
      long bestLength = 0;
      long bestGain = 0;
      for (Step step : graverBasis) {
        long room = within == null ? Long.MAX_VALUE : step.room(point, first, within);
        long previous = 0;
        for (long length = 1; length <= room; length = Math.multiplyExact(length, 2)) {
          long gain = gain(point, step, length, goal);
          if (gain <= previous) {
            break;
          }
          previous = gain;
          if (gain > bestGain) {
            best = step;
            bestLength = length;
            bestGain = gain;
          }
        }
      }
      if (best == null) {
        return;
      }
      best.apply(point, first, bestLength);
    }
  }

  private long gain(long[] point, Step step, long length, VariableBounds goal) {
    long gain = 0;
    for (int k = 0; k < step.variables().length; k++) {
      int j = step.variables()[k];
      long before = point[first + j];
      long after = Math.addExact(before, Math.multiplyExact(length, step.changes()[k]));
      gain = Math.addExact(gain, goal.distance(j, before) - goal.distance(j, after));
    }
    return gain;
  }
}
