package org.overpack.engine.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

class OddSetSeparationTest {
  private static Relaxation solve(Model model) {
    return new ColumnGeneration(model, Enumeration.meter())
        .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE);
  }

  private static Model with(Model model, List<SideRow> more) {
    return model.withRows(Stream.concat(model.rows().stream(), more.stream()).toList());
  }

  @Test
  void aCutRemovesTheLpSolutionAndKeepsTheOptimum() {
    AtomicInteger cuts = new AtomicInteger();
    Enumeration.forEachProblem(
        960,
        6,
        (problem, random) -> {
          Model model = Model.withoutSink(problem);
          Relaxation relaxation = solve(model);
          List<SideRow> found =
              OddSetSeparation.find(model, relaxation, Integer.MAX_VALUE, Enumeration.meter());
          for (SideRow cut : found) {
            double sum =
                relaxation.shares().stream()
                        .mapToDouble(
                            share -> share.machines() * cut.coefficient(share.configuration()))
                        .sum()
                    + IntStream.range(0, problem.classes())
                        .mapToDouble(k -> relaxation.leftOver()[k] * cut.leftOver(problem, k))
                        .sum();
            assertTrue(sum < cut.rhs(problem) - 0.01);
          }
          if (!found.isEmpty()) {
            assertEquals(Enumeration.optimum(model), Enumeration.optimum(with(model, found)));
            cuts.incrementAndGet();
          }
        });
    assertTrue(cuts.get() > 40, cuts + " problems with a cut");
  }

  @Test
  void threeJobsThatFitInPairsNeedTwoMachines() {
    Model model =
        Model.exact(
            new Problem(
                new long[] {12, 11, 10},
                new int[] {1, 1, 1},
                List.of(new Kind(25, 25, 100, 0, 3))));
    assertEquals(150, solve(model).bound());
    assertEquals(
        200,
        solve(with(model, OddSetSeparation.find(model, solve(model), 5, Enumeration.meter())))
            .bound());
  }
}
