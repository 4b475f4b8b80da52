package org.overpack.engine.auto;

import java.util.List;
import org.overpack.engine.configuration.Dive;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Pick;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;

/** Hands an exact model's solutions to an incumbent, and asks only for cheaper ones. */
record Cheaper(Model model, Incumbent incumbent, String step) implements Dive.Target {
  @Override
  public long cutoff() {
    return incumbent.cost();
  }

  @Override
  public void found(Residual residual) {
    offer(residual.picks());
  }

  void offer(List<Pick> picks) {
    Packing packing = model.packing(picks);
    if (packing != null) {
      incumbent.offer(packing, step);
    }
  }
}
