package org.overpack.backend.nfold;

import org.jspecify.annotations.Nullable;

/** Steps of several blocks, last first. Null is the trail of no steps. */
record Trail(Block block, Step step, @Nullable Trail before) {
  /** A copy of a point after all the steps. */
  static long[] follow(@Nullable Trail last, long[] point) {
    long[] moved = point.clone();
    for (Trail trail = last; trail != null; trail = trail.before()) {
      trail.step().apply(moved, trail.block().first(), 1);
    }
    return moved;
  }
}
