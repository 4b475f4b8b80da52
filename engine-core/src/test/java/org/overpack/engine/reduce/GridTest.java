package org.overpack.engine.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/** The primitives against the API's checker, which shares no code with them. */
class GridTest {
  @Test
  void aPackingIsValidAndPricedExactlyAsItsPlanIs() {
    int valid = 0;
    int invalid = 0;
    for (int seed = 0; seed < 800; seed++) {
      Grid grid = Enumeration.grid(seed, 5).filter(Grid::isExact).orElse(null);
      Random random = new Random(seed);
      for (int tries = 0; grid != null && grid.problem().kindCount() > 0 && tries < 6; tries++) {
        Packing packing = Enumeration.randomPacking(grid.problem(), random);
        long cost = grid.problem().cost(packing);
        if (cost == Problem.INFINITE) {
          assertThrows(InvalidPlanException.class, () -> grid.plan(packing), "seed " + seed);
          invalid++;
        } else {
          Plan plan = grid.plan(packing);
          assertEquals(grid.cost(cost), Fractions.exactCost(plan), "seed " + seed);
          assertEquals(cost, grid.problem().cost(grid.packing(plan).orElseThrow()), "seed " + seed);
          valid++;
        }
      }
    }
    assertTrue(valid > 500 && invalid > 500, valid + " valid, " + invalid + " invalid");
  }

  @Test
  void speedsAloneLeaveJobsAsMereSizes() {
    Instance instance =
        Instance.builder()
            .addJobs(30, 20, 20)
            .addMachine(Machine.of(10).withSpeed(3))
            .addMachine(Machine.of(10).withSpeed(0.5))
            .build();
    Problem problem = Grid.relaxed(Totals.of(instance)).problem();
    assertTrue(problem.traits().sizesOnly());
    assertEquals(6, problem.kind(0).capacity() / problem.kind(1).capacity());
  }

  @Test
  void aResourceThatFewJobsUseIsInNoArray() {
    Instance.Builder builder = Instance.builder();
    Machine machine = Machine.of(100).withUnlimitedCount().withLimit("memory", 50);
    for (int service = 0; service < 300; service++) {
      builder.addJob(Job.of(1).withCount(3).withUse("memory", 2).withUse("service " + service, 1));
      machine = machine.withLimit("service " + service, 2);
    }
    Problem problem = Grid.relaxed(Totals.of(builder.addMachine(machine).build())).problem();
    assertEquals(1, problem.resources());
    assertNotNull(problem.loaded(0, new int[] {7, 7, 8, 8}, null));
    assertNull(problem.loaded(0, new int[] {7, 8, 7, 7}, null));
  }
}
