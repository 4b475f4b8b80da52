package org.overpack.engine.dive;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.overpack.engine.control.Meter;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Residual;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Problem;

class DiveTest {
  @Test
  void aDiveMostlyFindsTheOptimumAndOnlyWholePackings() {
    AtomicInteger feasible = new AtomicInteger();
    AtomicInteger optimal = new AtomicInteger();
    Enumeration.forEachProblem(
        320,
        6,
        (problem, random) -> {
          Model model = Model.exact(problem);
          Incumbent incumbent = new Incumbent(problem, cost -> cost);
          Dive.run(
              new ColumnGeneration(model, Enumeration.meter()),
              new Residual(model),
              Dive.Target.of(model, incumbent),
              new Dive.Effort(3, 2, 0, Meter.MILLI),
              new SplittableRandom(1),
              Enumeration.meter());
          if (incumbent.hasPacking()) {
            Enumeration.assertWhole(problem, incumbent.packing());
          }
          long optimum = Enumeration.optimum(model);
          assertTrue(incumbent.cost() >= optimum);
          feasible.addAndGet(optimum < Problem.INFINITE ? 1 : 0);
          optimal.addAndGet(optimum < Problem.INFINITE && incumbent.cost() == optimum ? 1 : 0);
        });
    assertTrue(optimal.get() > 0.85 * feasible.get(), optimal + " of " + feasible);
  }
}
