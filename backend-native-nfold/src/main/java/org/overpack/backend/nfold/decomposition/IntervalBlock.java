package org.overpack.backend.nfold.decomposition;

import java.util.List;
import java.util.function.Consumer;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.work.WorkMeter;

/** A variable in no local row. Its Graver basis is ±1. */
public record IntervalBlock(int first) implements Block {
  private static final List<Step> GRAVER_BASIS = List.of(Step.dense(1), Step.dense(-1));

  @Override
  public int end() {
    return first + 1;
  }

  @Override
  public boolean minimise(long[] point, long[] costs, VariableBounds box, WorkMeter meter) {
    point[first] = costs[first] < 0 ? box.upper()[first] : box.lower()[first];
    return true;
  }

  @Override
  public void approach(long[] point, double[] target, VariableBounds box, WorkMeter meter) {
    point[first] = box.clamp(first, Math.round(target[first]));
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
    for (Step step : GRAVER_BASIS) {
      if (step.cost(costs, first) <= limit && step.room(point, first, box) >= length) {
        found.accept(step);
      }
    }
  }

  @Override
  public void tighten(long[] minimiser, long[] costs, VariableBounds box, long gap) {
    box.keepNear(first, minimiser[first], costs[first], gap);
  }
}
