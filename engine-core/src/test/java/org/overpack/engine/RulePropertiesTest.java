package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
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
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomRules;
import org.overpack.engine.oracle.RandomRules.Extra;
import org.overpack.engine.oracle.RuleOracle;

class RulePropertiesTest {
  private static final Engine ENGINE = Engine.of(List.of());
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMinutes(1));
  private static final int SEEDS = Integer.getInteger("overpack.seeds", 480);

  /**
   * Each mix of a current plan, scenarios, the fields of a week and a rule of the caller's in turn.
   */
  private static Instance instance(int seed, int jobs) {
    return RandomRules.of(seed, jobs, RandomRules.mix(seed));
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
      Optional<RuleOracle.Optimum> optimum =
          RuleOracle.assertSolved(instance, result, "seed " + seed);
      if (result.hasPlan()) {
        assertEquals(optimum.orElseThrow().moves(), result.plan().moves(), "seed " + seed);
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
          RandomRules.of(seed, 5, Sets.union(Set.of(Extra.LONG_DIGITS), RandomRules.mix(seed)));
      RuleOracle.assertSolved(instance, solve(ENGINE, instance, OPTIONS, seed), "seed " + seed);
    }
  }

  @Test
  void greedyNeverClaimsMoreThanItKnows() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Instance instance = instance(seed, 6);
      Result result = solve(ENGINE, instance, OPTIONS.withMethod(Method.GREEDY), seed);
      Optional<BigFraction> optimum = RuleOracle.optimum(instance).map(RuleOracle.Optimum::cost);
      if (optimum.isPresent() && result.hasPlan()) {
        assertTrue(
            BruteForce.atMost(BruteForce.fraction(result.lowerBound()), optimum.get()),
            "seed " + seed);
      }
      assertTrue(optimum.isEmpty() || result.status() != Status.INFEASIBLE, "seed " + seed);
    }
  }
}
