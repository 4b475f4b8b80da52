package org.overpack.backend.nfold.decomposition;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Variables that sum to a count, as when each of some machines chooses one configuration. The
 * Graver basis has a closed form: move one unit from one variable to another.
 */
public record ChoiceBlock(int first, int end, long count) implements Block {
  private static final long[] TO_LATER = {-1, 1};
  private static final long[] TO_EARLIER = {1, -1};

  /** A scan for the cheapest variable beats sorting when it is needed only this often. */
  private static final int SCANS = 12;

  @Override
  public boolean minimise(long[] point, long[] costs, VariableBounds box, WorkMeter meter) {
    System.arraycopy(box.lower(), first, point, first, end - first);
    return fill(point, costs, box);
  }

  @Override
  public void approach(long[] point, double[] target, VariableBounds box, WorkMeter meter) {
    for (int j = first; j < end; j++) {
      point[j] = box.clamp(j, (long) Math.floor(target[j]));
    }
    long missing = missing(point);
    long sign = Long.signum(missing);
    int[] order = sorted(Comparator.comparingDouble(j -> sign * (point[j] - target[j])));
    // The second pass is for a target that does not sum to the count.
    for (int pass = 0; pass < 2; pass++) {
      for (int j : order) {
        long value = box.clamp(j, point[j] + (pass == 0 ? Long.signum(missing) : missing));
        missing -= value - point[j];
        point[j] = value;
      }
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
    for (int from = first; from < end; from++) {
      if (Math.subtractExact(point[from], box.lower()[from]) < length) {
        continue;
      }
      meter.spend(WorkCosts.scan(end - first));
      for (int to = first; to < end; to++) {
        if (to != from
            && costs[to] - costs[from] <= limit
            && Math.subtractExact(box.upper()[to], point[to]) >= length) {
          int[] pair = {Math.min(from, to) - first, Math.max(from, to) - first};
          found.accept(new Step(pair, from < to ? TO_LATER : TO_EARLIER));
        }
      }
    }
  }

  @Override
  public void tighten(long[] minimiser, long[] costs, VariableBounds box, long gap) {
    // The dearest variable in use prices the local row: cheaper ones are full, dearer ones empty.
    long price = Long.MIN_VALUE;
    for (int j = first; j < end; j++) {
      price = minimiser[j] > box.lower()[j] ? Math.max(price, costs[j]) : price;
    }
    for (int j = first; j < end && price != Long.MIN_VALUE; j++) {
      box.keepNear(j, minimiser[j], costs[j] - price, gap);
    }
  }

  /** Raises the cheapest variables first, until they sum to the count. */
  private boolean fill(long[] point, long[] costs, VariableBounds box) {
    long missing = missing(point);
    for (int scan = 0; scan < SCANS && missing > 0; scan++) {
      int cheapest = -1;
      for (int j = first; j < end; j++) {
        if (point[j] < box.upper()[j] && (cheapest < 0 || costs[j] < costs[cheapest])) {
          cheapest = j;
        }
      }
      if (cheapest < 0) {
        return false;
      }
      missing -= raise(point, cheapest, missing, box);
    }
    if (missing > 0) {
      for (int j : sorted(Comparator.comparingLong(variable -> costs[variable]))) {
        missing -= raise(point, j, missing, box);
      }
    }
    return missing == 0;
  }

  private static long raise(long[] point, int variable, long most, VariableBounds box) {
    long rise = Math.min(most, Math.subtractExact(box.upper()[variable], point[variable]));
    point[variable] += rise;
    return rise;
  }

  /** What the variables lack of the count. */
  public long missing(long[] point) {
    long missing = count;
    for (int j = first; j < end; j++) {
      missing = Math.subtractExact(missing, point[j]);
    }
    return missing;
  }

  private int[] sorted(Comparator<Integer> order) {
    return IntStream.range(first, end).boxed().sorted(order).mapToInt(j -> j).toArray();
  }
}
