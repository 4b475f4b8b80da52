package org.overpack.engine.localsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Ties;
import org.overpack.engine.control.Meter;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.greedy.CheapestInsertion;
import org.overpack.engine.model.Model;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class LocalSearchTest {
  private static Packing anneal(Problem problem, Packing start, int[] fleet, long work) {
    double[] worth = Guide.worth(problem, null, problem.cost(start));
    RuinAndRecreate search =
        new RuinAndRecreate(problem, start, fleet, worth, null, new SplittableRandom(1));
    for (int slice = 10; slice >= 0; slice--) {
      search.run(
          work / 10,
          RuinAndRecreate.meanWorth(problem, worth) * slice / 50,
          -1,
          Enumeration.meter());
    }
    assertTrue(problem.cost(search.best()) <= search.bestCost(), "it keeps track of its cost");
    return search.finish();
  }

  @Test
  void ruinAndRecreateKeepsEveryTermAndMostlyFindsTheOptimum() {
    AtomicInteger tried = new AtomicInteger();
    AtomicInteger optimal = new AtomicInteger();
    Enumeration.forEachProblem(
        320,
        6,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    start -> {
                      // Each episode may open one more machine of a kind.
                      Packing best =
                          Stream.iterate(
                                  start, last -> anneal(problem, last, null, Meter.MILLI / 2))
                              .skip(3)
                              .findFirst()
                              .orElseThrow();
                      Enumeration.assertWhole(problem, best);
                      assertTrue(problem.cost(best) <= problem.cost(start));
                      tried.incrementAndGet();
                      optimal.addAndGet(
                          problem.cost(best) == Enumeration.optimum(Model.exact(problem)) ? 1 : 0);
                    }));
    assertTrue(optimal.get() > 0.9 * tried.get(), optimal + " of " + tried);
  }

  /** The jobs of four full machines start on eight, and have to pass through being unplaced. */
  @Test
  void aFleetThatHoldsTheTotalsExactlyIsFilled() {
    Random random = new Random(1);
    Instance.Builder builder =
        Instance.builder()
            .addMachine(
                Machine.of(200)
                    .withFixedCost(1)
                    .withMaxOvertime(0)
                    .withLimit("memory", 200)
                    .withUnlimitedCount());
    for (int pair = 0; pair < 40; pair++) {
      int size = random.nextInt(1, 20);
      int memory = random.nextInt(1, 20);
      builder
          .addJob(Job.of(size).withUse("memory", memory))
          .addJob(Job.of(20 - size).withUse("memory", 20 - memory));
    }
    Problem problem = Grid.relaxed(Totals.of(builder.build())).problem();
    int[] jobs = Enumeration.jobs(problem);
    Packing.Builder start = new Packing.Builder();
    IntStream.range(0, 8).forEach(m -> start.add(0, Arrays.copyOfRange(jobs, 10 * m, 10 * m + 10)));
    Packing best = anneal(problem, start.build(), new int[] {4}, 200 * Meter.MILLI);
    Enumeration.assertWhole(problem, best);
    assertEquals(4, problem.cost(best));
  }

  @Test
  void sixMachinesWithSixtyJobsEachAreFilledToTheLastUnit() {
    Random random = new Random(1);
    Instance.Builder builder = Instance.builder().addMachine(Machine.of(600_000).withCount(6));
    for (int machine = 0; machine < 6; machine++) {
      int left = 600_000;
      for (int job = 0; job < 59; job++) {
        int size = random.nextInt(3_000, 15_000);
        builder.addJob(Job.of(size));
        left -= size;
      }
      builder.addJob(Job.of(left).withApart("rest"));
    }
    Grid grid = Grid.relaxed(Totals.of(builder.build()));
    Problem problem = grid.problem();
    Packing start = CheapestInsertion.complete(problem, new Packing.Builder().build());
    RuinAndRecreate search =
        new RuinAndRecreate(
            problem,
            start,
            null,
            Guide.worth(problem, null, problem.cost(start)),
            null,
            new SplittableRandom(1));
    search.run(100 * Meter.MILLI, 0, 0, Enumeration.meter());
    assertEquals(3_600_000, grid.cost(problem.cost(search.best())).doubleValue());
  }

  @Test
  void aNeighbourhoodKeepsEveryTerm() {
    Enumeration.forEachProblem(
        240,
        10,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    start -> {
                      Packing next =
                          Neighbourhood.improve(
                              problem,
                              start,
                              null,
                              null,
                              new SplittableRandom(1),
                              Enumeration.meter());
                      Enumeration.assertWhole(problem, next);
                      assertTrue(problem.cost(next) < Problem.INFINITE);
                    }));
  }

  @Test
  void fullMachinesGetNeighbourhoodsToo() {
    Instance instance =
        Instance.builder()
            .addMachine(Machine.of(400).withOvertimeRate(4).withCount(2))
            .addJob(Job.of(10).withSkipCost(30).withCount(84))
            .build();
    Problem problem = Grid.relaxed(Totals.of(instance)).problem();
    Packing.Builder start = new Packing.Builder();
    start.add(0, new int[44]);
    start.add(0, new int[36]);
    IntStream.range(0, 4).forEach(job -> start.skip(0));
    Packing next =
        Neighbourhood.improve(
            problem, start.build(), null, null, new SplittableRandom(1), Enumeration.meter());
    assertEquals(
        List.of(40, 40),
        IntStream.range(0, next.machines()).mapToObj(m -> next.jobs(m).length).toList());
  }

  @Test
  void breakingTiesNeverCostsMore() {
    Enumeration.forEachProblem(
        240,
        10,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    start -> {
                      Packing next =
                          TieBreak.of(
                              problem, start, random.nextBoolean() ? Ties.EVEN : Ties.PACKED);
                      Enumeration.assertWhole(problem, next);
                      assertTrue(problem.cost(next) <= problem.cost(start));
                    }));
  }
}
