package org.overpack.engine.fleet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class FleetBoundTest {
  private static FleetPrices prove(FleetModel fleet, List<SideRow.MachineCount> counts) {
    Model whole = Model.withoutSink(fleet.problem());
    Model model = whole.withRows(Stream.concat(whole.rows().stream(), counts.stream()).toList());
    return FleetPrices.of(
        fleet,
        new FleetLp(fleet).solve(counts, Enumeration.meter()),
        model,
        new Residual(model),
        Enumeration.meter());
  }

  private static Grid grid(Instance.Builder instance) {
    return Grid.relaxed(Totals.of(instance.build()));
  }

  private static double bound(Instance.Builder instance) {
    Grid grid = grid(instance);
    return grid.cost(
            prove(FleetModel.of(grid.problem(), false).orElseThrow(), List.of()).prices().bound())
        .doubleValue();
  }

  @Test
  void noConfigurationIsBelowItsFloorAndNoSolutionBelowTheBound() {
    AtomicInteger positive = new AtomicInteger();
    Enumeration.forEachProblem(
        640,
        5,
        (problem, random) ->
            FleetModel.of(problem, random.nextInt(4) == 0)
                .ifPresent(
                    fleet -> {
                      List<SideRow.MachineCount> counts =
                          fleet.counted.stream()
                              .filter(kinds -> random.nextInt(3) == 0)
                              .map(
                                  kinds ->
                                      new SideRow.MachineCount(
                                          kinds,
                                          random.nextBoolean() ? 1 : -1,
                                          random.nextInt(1, 3)))
                              .toList();
                      Prices prices = prove(fleet, counts).prices();
                      for (int t = 0; t < problem.kindCount(); t++) {
                        Enumeration.configurations(prices.model(), t)
                            .forEach(column -> assertTrue(prices.reducedCost(column) >= 0));
                      }
                      assertTrue(prices.bound() <= Enumeration.optimum(prices.model()));
                      positive.addAndGet(prices.bound() > 0 ? 1 : 0);
                    }));
    assertTrue(positive.get() > 250, positive + " bounds above 0");
  }

  /**
   * A grid for plans below some cost cuts each kind's limit to the overtime that they can afford.
   */
  @Test
  void oneScenarioMayHoldAllTheOvertimeThatAPlanCanAfford() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      Instance.Builder instance =
          Instance.builder()
              .addMachine(
                  Machine.of(10)
                      .withFixedCost(20)
                      .withOvertimeRate(8)
                      .withOptional(true)
                      .withCount(3));
      for (int job = 0; job < 3; job++) {
        List<BigDecimal> sizes =
            new ArrayList<>(Collections.nCopies(7, new BigDecimal("1.00000000000000000001")));
        sizes.add(BigDecimal.valueOf(random.nextInt(20, 60)));
        instance.addJob(Job.of(2).withScenarios(sizes));
      }
      Grid grid = grid(instance);
      BigFraction cost = grid.cost(Enumeration.optimum(Model.exact(grid.problem())));
      Problem below = grid.below(cost.add(1)).problem();
      long bound = prove(FleetModel.of(below, false).orElseThrow(), List.of()).prices().bound();
      long optimum = Enumeration.optimum(Model.exact(below));
      assertTrue(bound > 0 && bound <= optimum, bound + " against " + optimum);
    }
  }

  @Test
  void itsIntegerProgramLiesBetweenItsLpAndTheOptimum() {
    Engine engine = Engine.of(List.of());
    AtomicInteger solved = new AtomicInteger();
    Enumeration.forEachProblem(
        160,
        4,
        (problem, random) ->
            FleetModel.of(problem, false)
                .ifPresent(
                    fleet -> {
                      long optimum = Enumeration.optimum(Model.withoutSink(problem));
                      FleetProgram.of(fleet)
                          .filter(program -> optimum < Problem.INFINITE)
                          .ifPresent(
                              program -> {
                                long objective =
                                    engine
                                        .solve(program, SolveOptions.defaults())
                                        .objective()
                                        .orElseThrow()
                                        .longValueExact();
                                assertTrue(
                                    prove(fleet, List.of()).prices().bound() <= objective
                                        && objective <= optimum);
                                solved.incrementAndGet();
                              });
                    }));
    assertTrue(solved.get() > 60, solved + " solved");
  }

  @Test
  void itWeighsEveryResourceReplicasAndLargeJobs() {
    Machine node =
        Machine.of(100)
            .withFixedCost(10)
            .withMaxOvertime(0)
            .withLimit("memory", 50)
            .withUnlimitedCount();
    assertEquals(
        80,
        bound(
            Instance.builder()
                .addMachine(node)
                .addJob(Job.of(1).withUse("memory", 5).withCount(80))));
    assertEquals(
        70,
        bound(Instance.builder().addMachine(node).addJob(Job.of(1).withApart("db").withCount(7))));
    assertEquals(
        90,
        bound(
            Instance.builder()
                .addMachine(node)
                .addJob(Job.of(51).withUse("memory", 6).withCount(9))
                .addJobs(2)));
  }

  @Test
  void aMachineThatIsGivenUpPaysForItsMoves() {
    Instance.Builder instance =
        Instance.builder()
            .addMachine(
                Machine.of(100)
                    .withId("node")
                    .withFixedCost(50)
                    .withMaxOvertime(0)
                    .withCount(2)
                    .withOptional(true));
    instance
        .addJob(Job.of(10).withCount(5).withOn("node#1").withMoveCost(3))
        .addJob(Job.of(10).withCount(5).withOn("node#2").withMoveCost(2));
    assertEquals(60, bound(instance));
  }

  @Test
  void groupsOfScenariosSeeOvertimeThatTheMeanHides() {
    assertEquals(
        120,
        bound(
            Instance.builder()
                .addMachine(Machine.of(100).withCount(1))
                .addJob(Job.of(10).withCount(10).withScenarios(6, 14))));
  }

  @Test
  void aProposedFleetHoldsTheTotalsWithItsSlack() {
    Machine base = Machine.of(100).withMaxOvertime(0).withUnlimitedCount();
    Problem problem =
        grid(Instance.builder()
                .addJob(Job.of(1).withUse("memory", 1).withCount(1000))
                .addMachine(base.withFixedCost(10).withLimit("memory", 50))
                .addMachine(base.withFixedCost(13).withLimit("memory", 150)))
            .problem();
    FleetChoice choice =
        new FleetChoice(
            FleetModel.of(problem, false).orElseThrow(),
            new SplittableRandom(1),
            Enumeration.meter());
    assertArrayEquals(
        new int[] {5, 5},
        choice
            .propose(() -> 0, Problem.INFINITE, 100, Problem.INFINITE, Enumeration.meter())
            .orElseThrow());
    assertArrayEquals(
        new int[] {6, 5},
        choice
            .propose(() -> 0.04, Problem.INFINITE, 100, Problem.INFINITE, Enumeration.meter())
            .orElseThrow());
    assertTrue(choice.propose(() -> 0, 115, 100, Problem.INFINITE, Enumeration.meter()).isEmpty());
  }
}
