package org.overpack.backend.nfold.decomposition;

import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.graver.Step;

/** Steps of several blocks, last first. Null is the chain of no steps. */
public record StepChain(Block block, Step step, @Nullable StepChain before) {
  /** A copy of a point after all the steps. */
  public static long[] follow(@Nullable StepChain last, long[] point) {
    long[] moved = point.clone();
    for (StepChain trail = last; trail != null; trail = trail.before()) {
      trail.step().apply(moved, trail.block().first(), 1);
    }
    return moved;
  }
}
