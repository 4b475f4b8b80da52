package org.overpack.engine.problem;

import java.util.Arrays;
import java.util.Collections;

/**
 * What a problem has beyond sizes and tariffs.
 *
 * @param maxMoves the most moves of a packing, or {@link #ANY_MOVES}
 */
public record Rules(JobRules[] jobs, KindRules[] kinds, int maxMoves) {
  /** Moves are not limited. */
  public static final int ANY_MOVES = Integer.MAX_VALUE;

  /** Rules that forbid nothing, for a branch to add to. */
  static Rules none(int classes, int kindCount) {
    return new Rules(
        Collections.nCopies(classes, JobRules.NONE).toArray(JobRules[]::new),
        Collections.nCopies(kindCount, KindRules.NONE).toArray(KindRules[]::new),
        ANY_MOVES);
  }

  /** The same with other rules for a class, which may be a new last one. */
  Rules with(int sizeClass, JobRules changed) {
    JobRules[] copy = Arrays.copyOf(jobs, Math.max(jobs.length, sizeClass + 1));
    copy[sizeClass] = changed;
    return new Rules(copy, kinds, maxMoves);
  }
}
