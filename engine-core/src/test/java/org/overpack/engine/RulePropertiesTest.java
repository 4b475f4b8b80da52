package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.engine.bounds.FluidBound;
import org.overpack.engine.control.Meter;
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomRules;
import org.overpack.engine.oracle.RandomRules.Extra;
import org.overpack.engine.oracle.RuleOracle;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class RulePropertiesTest {
  private static final Engine ENGINE = Engine.of(List.of());
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMinutes(1));
  private static final int SEEDS = Integer.getInteger("overpack.seeds", 480);

  /** Each mix of a current plan and scenarios in turn. */
  private static Instance instance(int seed, int jobs) {
    return RandomRules.of(
        seed,
        jobs,
        List.of(
                Set.<Extra>of(),
                Set.of(Extra.CURRENT_PLAN),
                Set.of(Extra.SCENARIOS),
                Set.of(Extra.CURRENT_PLAN, Extra.SCENARIOS))
            .get(seed % 4));
  }

  private static Result solve(Engine engine, Instance instance, SolveOptions options, int seed) {
    return assertDoesNotThrow(() -> engine.solve(instance, options), "seed " + seed);
  }

  @Test
  void everyMixOfRulesMatchesBruteForceWithTheFewestMoves() {
    int infeasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance = instance(seed, 6);
      Result result = solve(ENGINE, instance, OPTIONS, seed);
      RuleOracle.assertSolved(instance, result, "seed " + seed);
      if (result.hasPlan()) {
        assertEquals(
            RuleOracle.optimum(instance).orElseThrow().moves(),
            result.plan().moves(),
            "seed " + seed);
      } else {
        infeasible++;
      }
    }
    assertTrue(infeasible > SEEDS / 10 && infeasible < SEEDS * 2 / 3, infeasible + " infeasible");
  }

  @Test
  void theTreeAloneMatchesBruteForce() {
    List<Engine> engines =
        List.of(
            Engines.branchingAndCutting(), Engines.branchingOnJobs(), Engines.leaningOn(List.of()));
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance = instance(SEEDS + seed, 7);
      RuleOracle.assertSolved(
          instance, solve(engines.get(seed % 3), instance, OPTIONS, seed), "seed " + seed);
    }
  }

  /**
   * Past brute force, three ways to the optimum must agree, and repeat on any number of threads.
   */
  @Test
  void listingBranchingAndHeuristicsAgreeOnLargerInstances() {
    Engine cutting = Engines.branchingAndCutting();
    Engine pricing = Engines.branchingOnJobs();
    for (int seed = 0; seed < SEEDS / 8; seed++) {
      Instance instance = instance(seed, 16);
      Result expected = solve(ENGINE, instance, OPTIONS, seed);
      assertEquals(
          expected.hasPlan() ? Status.OPTIMAL : Status.INFEASIBLE,
          expected.status(),
          "seed " + seed);
      for (Engine engine : List.of(cutting, pricing)) {
        Result result = solve(engine, instance, OPTIONS, seed);
        assertEquals(expected.status(), result.status(), "seed " + seed);
        if (result.hasPlan()) {
          assertEquals(expected.cost(), result.cost(), "seed " + seed);
        }
      }
      if (expected.hasPlan()) {
        assertEquals(
            expected.plan().toString(),
            ENGINE.solve(instance, OPTIONS.withThreads(2 + seed % 3)).plan().toString(),
            "seed " + seed);
      }
    }
  }

  @Test
  void digitsBeyondSixtyFourBitsStillGiveTheOptimum() {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Instance instance =
          RandomRules.of(
              seed, 5, seed % 2 == 0 ? Set.of(Extra.LONG_DIGITS) : Set.of(Extra.values()));
      RuleOracle.assertSolved(instance, solve(ENGINE, instance, OPTIONS, seed), "seed " + seed);
    }
  }

  @Test
  void greedyAndTheFluidBoundNeverClaimMoreThanTheyKnow() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Instance instance = instance(seed, 6);
      Result result = solve(ENGINE, instance, OPTIONS.withMethod(Method.GREEDY), seed);
      Optional<BigFraction> optimum = RuleOracle.optimum(instance).map(RuleOracle.Optimum::cost);
      if (optimum.isPresent() && result.hasPlan()) {
        assertTrue(
            BruteForce.atMost(BruteForce.fraction(result.lowerBound()), optimum.get()),
            "seed " + seed);
        Grid grid = Grid.relaxed(Totals.of(instance));
        long cost =
            Fractions.round(grid.units(Fractions.exactCost(result.plan())), RoundingMode.CEILING);
        assertTrue(
            grid.cost(FluidBound.of(grid.problem(), cost, new Meter(() -> false)))
                    .compareTo(optimum.get())
                <= 0,
            "seed " + seed);
      }
      assertTrue(optimum.isEmpty() || result.status() != Status.INFEASIBLE, "seed " + seed);
    }
  }
}
