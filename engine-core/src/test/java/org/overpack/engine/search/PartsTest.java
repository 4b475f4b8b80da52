package org.overpack.engine.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.model.Model;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class PartsTest {
  @Test
  void aBudgetLinksWhatNoJobDoes() {
    for (boolean shared : List.of(false, true)) {
      Instance.Builder builder = Instance.builder();
      for (String day : List.of("monday", "tuesday")) {
        builder
            .addMachine(Machine.of(10).withId(day).withTags("week"))
            .addJob(Job.of(4).withCount(2).withOnly(day).withSkipCost(9).withUse("beds", 1));
      }
      Links links =
          new Links(
              Grid.relaxed(
                      Totals.of(builder.sharedLimit(shared ? "week" : "monday", "beds", 1).build()))
                  .problem());
      assertEquals(shared, links.ofKind(0) == links.ofKind(1));
    }
  }

  @Test
  void theKindsThatAreBeatenAreNotNeeded() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Instance.Builder builder = Instance.builder();
      IntStream.range(0, 3)
          .forEach(
              job ->
                  builder.addJob(
                      Job.of(random.nextInt(20, 50)).withUse("memory", random.nextInt(20, 50))));
      IntStream.range(0, 120)
          .forEach(
              host ->
                  builder.addMachine(
                      Machine.of(random.nextInt(30, 90))
                          .withFixedCost(random.nextInt(10, 20))
                          .withOvertimeRate(random.nextInt(3))
                          .withMaxOvertime(random.nextInt(9))
                          .withLimit("memory", random.nextInt(30, 90))
                          .withOptional(true)));
      Problem problem = Grid.relaxed(Totals.of(builder.build())).problem();
      Packing.Builder alone = new Packing.Builder();
      int kind = 0;
      for (int k : Enumeration.jobs(problem)) {
        while (!new Load(problem, kind, null).admits(k)) {
          kind++;
        }
        alone.add(kind++, new int[] {k});
      }
      Incumbent incumbent = new Incumbent(problem, cost -> cost);
      incumbent.offer(alone.build(), "");
      BitSet needless = Dominance.needless(incumbent);
      assertTrue(needless.cardinality() > 10, "seed " + seed);
      Problem fewer =
          problem.withKinds(
              IntStream.range(0, problem.kindCount())
                  .mapToObj(
                      t -> problem.kind(t).withCount(needless.get(t) ? 0 : problem.kind(t).count()))
                  .toList());
      assertEquals(
          Enumeration.optimum(Model.exact(problem)),
          Enumeration.optimum(Model.exact(fewer)),
          "seed " + seed);
    }
  }
}
