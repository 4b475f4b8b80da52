package org.overpack.engine.greedy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class GreedyTest {
  @Test
  void everyJobIsPlacedOrSkippedOnce() {
    Enumeration.forEachProblem(
        480,
        20,
        (problem, random) ->
            Optional.ofNullable(Greedy.pack(problem))
                .ifPresent(packing -> Enumeration.assertWhole(problem, packing)));
  }

  @Test
  void theFirstPlanWeighsEveryResourceAndThePrices() {
    Machine server = Machine.of(64).withMaxOvertime(0).withUnlimitedCount();
    Instance instance =
        Instance.builder()
            .addJob(Job.of(16).withUse("memory", 64).withCount(400))
            .addMachine(server.withFixedCost(230).withLimit("memory", 128))
            .addMachine(server.withFixedCost(270).withLimit("memory", 256))
            .build();
    Grid grid = Grid.relaxed(Totals.of(instance));
    assertEquals(
        new BigFraction(100 * 270), grid.cost(grid.problem().cost(Greedy.pack(grid.problem()))));
  }

  @Test
  void aPartialPackingIsCompletedAroundItsJobs() {
    Enumeration.forEachProblem(
        160,
        10,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .filter(packing -> packing.machines() > 0)
                .ifPresent(
                    packing -> {
                      Packing.Builder partial = new Packing.Builder();
                      partial.add(packing.kind(0), packing.jobs(0));
                      Packing whole = CheapestInsertion.complete(problem, partial.build());
                      Enumeration.assertWhole(problem, whole);
                      assertArrayEquals(
                          packing.jobs(0), Arrays.copyOf(whole.jobs(0), packing.jobs(0).length));
                    }));
  }
}
