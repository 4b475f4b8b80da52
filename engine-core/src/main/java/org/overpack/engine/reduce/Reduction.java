package org.overpack.engine.reduce;

import java.math.BigDecimal;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/** An instance as an integer problem, with the way back. */
interface Reduction {
  Problem problem();

  CostScale costScale();

  BigDecimal sizeUnit();

  /** Whether sizes and resources lost nothing. */
  boolean hasExactSizes();

  /** The checked plan of a packing. */
  Plan plan(Packing packing);
}
