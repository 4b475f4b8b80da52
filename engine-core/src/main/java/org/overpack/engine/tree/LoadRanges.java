package org.overpack.engine.tree;

import java.util.stream.IntStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.problem.Problem;

/** Confines the loads of machines at a node. */
final class LoadRanges {
  private static final int MAX_KINDS = 6;
  private static final int MAX_CAPACITY = 100_000;

  /** Ranges of loads are used if no machine may leave more than this share idle. */
  private static final double NARROW = 0.02;

  private LoadRanges() {}

  /**
   * The loads that a plan below the goal can have, where so little may be wasted that this helps
   * the LP.
   */
  static long[] narrow(Problem problem, long goal) {
    if (problem.kindCount() > MAX_KINDS
        || problem.scenarios() > 0
        || !problem.traits().additiveLoads()) {
      return new long[0];
    }
    long[] ranges = VolumeBound.loadRanges(problem, goal - 1);

    return IntStream.range(0, problem.kindCount())
            .allMatch(
                t ->
                    problem.kind(t).capacity() <= MAX_CAPACITY
                        && problem.kind(t).capacity() - ranges[2 * t]
                            <= problem.kind(t).capacity() * NARROW)
        ? ranges
        : new long[0];
  }
}
