package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomInstances;

class AutoPropertiesTest {
  private static final Engine ENGINE = Engine.of(List.of());
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withThreads(1);

  private static Result solveWatchingBounds(
      Engine engine, Instance instance, SolveOptions options, String label) {
    Optional<BigFraction> optimum = BruteForce.optimum(instance);
    Result result =
        engine.solve(
            instance,
            options.withProgressListener(
                progress ->
                    optimum.ifPresent(
                        best ->
                            assertTrue(
                                BruteForce.atMost(BruteForce.fraction(progress.lowerBound()), best),
                                () ->
                                    label
                                        + ": "
                                        + progress
                                        + RandomInstances.describe(instance)))));
    assertEquals(List.of(), result.warnings(), label);
    return result;
  }

  @Test
  void matchesBruteForceOnAlwaysOpenMachines() {
    for (int seed = 0; seed < 1500; seed++) {
      Instance instance = RandomInstances.alwaysOpen(seed);
      BruteForce.assertSolved(
          instance, solveWatchingBounds(ENGINE, instance, OPTIONS, "seed " + seed), "seed " + seed);
    }
  }

  @Test
  void matchesBruteForceOnEveryMixOfOptionalUnlimitedAndCapped() {
    int infeasible = 0;
    for (int seed = 0; seed < 2400; seed++) {
      Instance instance = RandomInstances.anyMix(seed);
      Result result = solveWatchingBounds(ENGINE, instance, OPTIONS, "seed " + seed);
      BruteForce.assertSolved(instance, result, "seed " + seed);
      infeasible += result.status() == Status.INFEASIBLE ? 1 : 0;
    }
    assertTrue(infeasible > 100, infeasible + " infeasible");
  }

  @Test
  void theBuiltInBackendClosesWhatTheLpLeavesOpen() {
    Engine engine = Engines.leaningOn(List.of());
    int throughBackend = 0;
    for (int seed = 0; seed < 4000; seed++) {
      Instance instance =
          seed % 2 == 0 ? RandomInstances.alwaysOpen(seed) : RandomInstances.anyMix(seed / 2);
      // Costs of many digits reach a backend rounded down, so it cannot close the last of them.
      Result result =
          solveWatchingBounds(engine, instance, OPTIONS.withEpsilon(1e-6), "seed " + seed);
      if (result.status() != Status.WITHIN_EPSILON) {
        BruteForce.assertSolved(instance, result, "seed " + seed);
      }
      throughBackend += Math.min(1, result.ilps());
    }
    assertTrue(throughBackend > 40, throughBackend + " needed the backend");
  }

  @Test
  void branchAndCutAloneMatchesBruteForce() {
    assertMatchesBruteForce(Engines.branchingAndCutting());
  }

  @Test
  void branchAndPriceAloneMatchesBruteForce() {
    assertMatchesBruteForce(Engines.branchingOnJobs());
  }

  private static void assertMatchesBruteForce(Engine engine) {
    for (int seed = 0; seed < 3000; seed++) {
      Instance instance = RandomInstances.anyMix(seed);
      BruteForce.assertSolved(
          instance, solveWatchingBounds(engine, instance, OPTIONS, "seed " + seed), "seed " + seed);
    }
  }

  /** A few jobs nearly fill a machine, at a size past brute force. */
  @Test
  void branchAndPriceAgreesWithBranchAndCutAndRepeatsOnTwoThreads() {
    Engine pricing = Engines.branchingOnJobs();
    Engine cutting = Engines.branchingAndCutting();
    SolveOptions options = OPTIONS.withTimeLimit(Duration.ofMinutes(1));
    for (int seed = 0; seed < 40; seed++) {
      Instance instance = RandomInstances.withLongJobs(seed);
      Result expected = cutting.solve(instance, options);
      Result result = pricing.solve(instance, options);
      assertEquals(
          List.of(Status.OPTIMAL, Status.OPTIMAL, expected.cost()),
          List.of(expected.status(), result.status(), result.cost()),
          "seed " + seed);
      assertEquals(
          result.plan().toString(),
          pricing.solve(instance, options.withThreads(2)).plan().toString(),
          "seed " + seed);
    }
  }

  /** Two jobs to a machine make odd cycles, where cuts matter, at a size past brute force. */
  @Test
  void branchAndCutAgreesWithTheBackendOnMatchingLikeInstances() {
    Engine own = Engines.branchingAndCutting();
    Engine backend = Engines.leaningOn(List.of());
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Instance.Builder builder = Instance.builder();
      for (int kind = 0; kind < 2; kind++) {
        Machine machine = Machine.of(random.nextInt(400, 600)).withOvertimeRate(1 + kind);
        builder.addMachine(
            seed % 2 == 0
                ? machine.withCount(4)
                : machine.withFixedCost(300).withMaxOvertime(50).withUnlimitedCount());
      }
      random.ints(17, 150, 330).forEach(size -> builder.addJob(Job.of(size)));
      SolveOptions options = OPTIONS.withTimeLimit(Duration.ofMinutes(1));
      Result expected = backend.solve(builder.build(), options);
      Result result = own.solve(builder.build(), options);
      assertEquals(
          List.of(Status.OPTIMAL, Status.OPTIMAL, expected.cost()),
          List.of(expected.status(), result.status(), result.cost()),
          "seed " + seed);
    }
  }

  @Test
  void digitsBeyondSixtyFourBitsStillGiveTheOptimum() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Instance plain = RandomInstances.anyMix(seed);
      Instance.Builder builder = Instance.builder();
      plain.machines().forEach(builder::addMachine);
      for (Job job : plain.jobs()) {
        BigDecimal noise = BigDecimal.valueOf(random.nextInt(-2, 3), 25);
        builder.addJob(Job.of(job.size().add(noise).abs()).withCount(job.count()));
      }
      Instance instance = builder.build();
      BruteForce.assertSolved(
          instance, solveWatchingBounds(ENGINE, instance, OPTIONS, "seed " + seed), "seed " + seed);
    }
  }

  @Test
  void greedyNeverClaimsMoreThanItKnows() {
    for (int seed = 0; seed < 800; seed++) {
      Instance instance = RandomInstances.anyMix(seed);
      Result result = ENGINE.solve(instance, OPTIONS.withMethod(Method.GREEDY));
      Optional<BigFraction> optimum = BruteForce.optimum(instance);
      assertTrue(optimum.isEmpty() || result.status() != Status.INFEASIBLE, "seed " + seed);
      assertTrue(
          optimum.isEmpty()
              || BruteForce.atMost(BruteForce.fraction(result.lowerBound()), optimum.get()),
          "seed " + seed);
      assertEquals(0, result.ilps());
    }
  }
}
