package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.engine.oracle.BruteForce;

/** Up to 16 jobs are always proven, whatever their digits and rates. */
class SmallInstancesTest {
  static Instance instance(int seed, int jobs) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double scale = Math.pow(10, random.nextInt(-6, 9));
    int digits = random.nextInt(3, 18);
    Function<Double, BigDecimal> number = value -> new BigDecimal(value, new MathContext(digits));
    Instance.Builder builder = Instance.builder();
    random
        .doubles(jobs, 0.1, 0.7)
        .forEach(size -> builder.addJob(Job.of(number.apply(size * scale))));
    for (int left = random.nextInt(3, 9); left > 0; left--) {
      Machine machine =
          Machine.of(number.apply(random.nextDouble(0.5, 1.5) * scale))
              .withCount(random.nextInt(1, 3))
              .withOptional(random.nextBoolean())
              .withOvertimeRate(
                  number.apply(
                      random.nextDouble(1, 4)
                          * (seed % 2 == 0 ? 1 : Math.pow(10, random.nextInt(-5, 6)))));
      builder.addMachine(
          random.nextInt(3) == 0 ? machine.withMaxOvertime(number.apply(0.1 * scale)) : machine);
    }
    return builder.build();
  }

  @Test
  void sixteenJobsAreProven() {
    Engine engine = Engine.of(List.of());
    for (int seed = 0; seed < 60; seed++) {
      Result result =
          engine.solve(
              instance(seed, 16), SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1)));
      assertTrue(
          Set.of(Status.OPTIMAL, Status.INFEASIBLE).contains(result.status()),
          "seed " + seed + ": " + result);
    }
  }

  @Test
  void nineJobsMatchBruteForce() {
    Engine engine = Engine.of(List.of());
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = instance(seed, 9);
      BruteForce.assertSolved(instance, engine.solve(instance), "seed " + seed);
    }
  }
}
