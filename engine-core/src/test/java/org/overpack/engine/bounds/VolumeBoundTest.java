package org.overpack.engine.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.overpack.engine.model.Model;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

class VolumeBoundTest {
  @Test
  void noPackingCostsLessNorHasALoadOutsideTheRanges() {
    Enumeration.forEachProblem(
        320,
        5,
        (problem, random) -> {
          Model model = Model.withoutSink(problem);
          long optimum = Enumeration.optimum(model);
          assertTrue(VolumeBound.of(problem) <= optimum);
          if (optimum < Problem.INFINITE
              && problem.traits().additiveLoads()
              && problem.scenarios() == 0) {
            assertEquals(
                optimum,
                Enumeration.optimum(
                    model.withLoadRanges(VolumeBound.loadRanges(problem, optimum))));
          }
        });
  }

  @Test
  void volumeGoesToTheCheapestCapacityFirst() {
    Problem problem =
        new Problem(
            new long[] {5},
            new int[] {5},
            List.of(new Kind(10, 10, 10, 0, 2), new Kind(10, 10, 40, 0, 2)));
    assertEquals(2 * 10 + 20, VolumeBound.of(problem));
  }
}
