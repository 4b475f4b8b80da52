package org.overpack.backend.nfold.decomposition;

import java.util.function.Consumer;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Consecutive variables tied by local rows whose Graver basis is known. Its methods read and write
 * only those variables, and every point that they take or leave meets the local rows.
 */
public sealed interface Block permits IntervalBlock, ChoiceBlock, LatticeBlock {
  int first();

  /** One past the last variable. */
  int end();

  /** Moves to an exact minimum of the costs in the box, or returns false if it holds no point. */
  boolean minimise(long[] point, long[] costs, VariableBounds box, WorkMeter meter);

  /** Moves a point in the box to one that is close to a fractional target. */
  void approach(long[] point, double[] target, VariableBounds box, WorkMeter meter);

  /**
   * Lists the Graver elements that cost at most {@code limit} and fit in the box {@code length}
   * times.
   */
  void steps(
      long[] point,
      long[] costs,
      VariableBounds box,
      long length,
      long limit,
      WorkMeter meter,
      Consumer<Step> found);

  /**
   * May shrink the box, but keeps every point that costs at most {@code gap} more than {@code
   * minimiser}.
   */
  default void tighten(long[] minimiser, long[] costs, VariableBounds box, long gap) {}
}
