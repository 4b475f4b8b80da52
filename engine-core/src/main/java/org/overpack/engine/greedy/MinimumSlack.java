package org.overpack.engine.greedy;

import java.util.Arrays;
import java.util.BitSet;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Fills one machine after another around the largest job that is left, with the largest jobs that
 * leave no more than a tolerance idle (minimum bin slack). It suits a problem of sizes alone whose
 * sizes are so many that nearly any room can be filled.
 *
 * <p>The last machines need the small jobs most. A tolerance of 0 would spend them early, and even
 * so some are kept in reserve.
 */
public final class MinimumSlack {
  private static final String STEP = "minimum slack";
  private static final int MAX_DEPTH = 64;
  private static final int MAX_NODES = 2_000;
  private static final int TOLERANCES = 24;
  private static final double FIRST_TOLERANCE = 12;
  private static final double TOLERANCE_RATIO = 1.08;

  /** A job is small if this many fit on a machine. */
  private static final int SMALL = 5;

  private static final int RESERVED_EVERY = 10;

  private final Problem problem;
  private final long tolerance;
  private final int[] left;
  private final BitSet available = new BitSet();
  private final BitSet reserve = new BitSet();
  private final int[] path = new int[MAX_DEPTH];
  private int[] best = {};
  private long leastSlack;
  private int nodes;

  private MinimumSlack(Problem problem, long tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    left = problem.counts();
    long small = problem.kind(0).capacity() / SMALL;
    for (int k = 0; k < left.length; k++) {
      boolean reserved = (k + 1) % RESERVED_EVERY == 0 && problem.size(k) <= small;
      (reserved ? reserve : available).set(k, left[k] > 0);
    }
  }

  /** Tries smaller and smaller tolerances, if all machines are alike. */
  public static void improve(Incumbent incumbent, Meter meter) {
    Problem problem = incumbent.problem();
    if (problem.kindCount() > 1) {
      return;
    }
    // The mean distance between neighbouring sizes is what one job alone misses a room by.
    double tolerance =
        FIRST_TOLERANCE * (problem.maxSize() - problem.minSize()) / problem.classes();
    for (int k = 0; k < TOLERANCES && !incumbent.closed(); k++, tolerance /= TOLERANCE_RATIO) {
      MinimumSlack filler = new MinimumSlack(problem, (long) tolerance);
      Packing.Builder packing = new Packing.Builder();
      for (int m = 0; m < problem.kind(0).count() && !filler.available.isEmpty(); m++) {
        packing.add(0, filler.fill(meter));
      }
      if (filler.available.isEmpty()) {
        incumbent.offer(packing.build(), STEP);
      }
    }
  }

  private int[] fill(Meter meter) {
    leastSlack = Long.MAX_VALUE;
    nodes = 0;
    int largest = available.nextSetBit(0);
    take(largest, 0, problem.kind(0).capacity() - problem.size(largest));
    Arrays.stream(best).forEach(k -> count(k, -1));
    if (!reserve.isEmpty() && available.cardinality() <= reserve.cardinality()) {
      available.or(reserve);
      reserve.clear();
    }
    meter.spend(Work.SEARCH_NODE.times(nodes) + Work.COPY.times(left.length / Long.SIZE));
    return best;
  }

  private void take(int sizeClass, int depth, long room) {
    nodes++;
    path[depth] = sizeClass;
    if (room < leastSlack) {
      leastSlack = room;
      best = Arrays.copyOf(path, depth + 1);
    }
    count(sizeClass, -1);
    int next = nextWithin(sizeClass, room);
    for (boolean largest = true;
        next >= 0 && leastSlack > tolerance && nodes < MAX_NODES && depth + 1 < MAX_DEPTH;
        largest = false) {
      take(next, depth + 1, room - problem.size(next));
      // Any other job is better only if there is room for one more after it.
      next =
          largest
              ? nextWithin(next + 1, room - problem.size(available.length() - 1))
              : available.nextSetBit(next + 1);
    }
    count(sizeClass, 1);
  }

  private int nextWithin(int from, long room) {
    return available.nextSetBit(Math.max(from, problem.firstWithin(room)));
  }

  private void count(int sizeClass, int change) {
    left[sizeClass] += change;
    available.set(sizeClass, left[sizeClass] > 0);
  }
}
