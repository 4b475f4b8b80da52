package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.spi.NFoldProgram;

/** Instances with more sizes and kinds than the exact LP takes. */
class WideInstancesTest {
  private static final Engine ENGINE = Engine.of(List.of());

  @Test
  void tooManySizesAndKindsForTheExactLpStillGetABoundAboveTheQuickOnes() {
    Random random = new Random(5);
    Instance.Builder builder = Instance.builder();
    for (int m = 0; m < 500; m++) {
      builder.addMachine(Machine.of(random.nextInt(50_000, 52_000)).withOvertimeRate(2));
      builder.addJobs(
          random.nextInt(33_000, 36_000),
          m % 2 == 0 ? random.nextInt(30_000, 33_000) : random.nextInt(1000));
    }
    Result greedy =
        ENGINE.solve(builder.build(), SolveOptions.defaults().withMethod(Method.GREEDY));
    Result result =
        ENGINE.solve(
            builder.build(),
            SolveOptions.defaults().withEpsilon(0.04).withTimeLimit(Duration.ofMinutes(1)));
    assertTrue(greedy.gap().orElseThrow().doubleValue() > 0.1);
    assertEquals(Status.WITHIN_EPSILON, result.status());
  }

  @Test
  void tooManySizesForTheExactLpGoToTheScheme() {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(Machine.of(4_000_000).withCount(250))
            .addMachine(Machine.of(6_100_000).withOvertimeRate(2).withCount(250));
    new Random(1).ints(1000, 1_700_000, 3_300_000).forEach(size -> builder.addJob(Job.of(size)));
    List<NFoldProgram> programs = new CopyOnWriteArrayList<>();
    ENGINE.solve(
        builder.build(),
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofMinutes(1))
            .withIlpListener(programs::add)
            .withCancellation(() -> programs.size() >= 2));
    assertTrue(programs.get(0).globalRows() < programs.get(1).globalRows(), "epsilon tightens");
  }

  @Test
  void thousandsOfSizesFillEqualMachinesToWithinOneOfTheVolume() {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(
                Machine.of(1_000_000).withFixedCost(1).withMaxOvertime(0).withUnlimitedCount());
    new Random(3).ints(3000, 100_000, 700_000).forEach(size -> builder.addJob(Job.of(size)));
    Set<String> steps = new HashSet<>();
    Result result =
        ENGINE.solve(
            builder.build(),
            SolveOptions.defaults()
                .withEpsilon(0.001)
                .withTimeLimit(Duration.ofMinutes(1))
                .withProgressListener(progress -> steps.add(progress.step())));
    assertTrue(result.cost().subtract(result.lowerBound()).intValueExact() <= 1, result.toString());
    assertTrue(steps.contains("minimum slack"), steps.toString());
  }

  @Test
  void tooManySizesUnderHardLimitsArePackedFromRoundedOnes() {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(Machine.of(600_000).withFixedCost(1).withMaxOvertime(0))
            .addMachine(
                Machine.of(1_000_000).withFixedCost(1).withMaxOvertime(0).withUnlimitedCount());
    new Random(1).ints(1500, 200_000, 500_000).forEach(size -> builder.addJob(Job.of(size)));
    Set<String> steps = new HashSet<>();
    Result result =
        ENGINE.solve(
            builder.build(),
            SolveOptions.defaults()
                .withEpsilon(0.02)
                .withTimeLimit(Duration.ofMinutes(1))
                .withProgressListener(progress -> steps.add(progress.step())));
    assertEquals(Status.WITHIN_EPSILON, result.status());
    assertTrue(steps.contains("rounded dive"), steps.toString());
  }

  @Test
  void aCappedMachineCheaperThanTheSinkGetsNoFalseBound() {
    Random random = new Random(1);
    Instance.Builder builder =
        Instance.builder()
            .addMachine(
                Machine.of(10_000)
                    .withFixedCost(0)
                    .withOvertimeRate(1)
                    .withMaxOvertime(90_000)
                    .withCount(340))
            .addMachine(Machine.of(1).withFixedCost(0).withOvertimeRate(10));
    for (int m = 0; m < 340; m++) {
      int first = random.nextInt(25_000, 40_000);
      int second = random.nextInt(25_000, 35_000);
      builder.addJobs(first, second, 100_000 - first - second);
    }
    Result result =
        ENGINE.solve(builder.build(), SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(3)));
    assertTrue(result.lowerBound().doubleValue() <= 340 * 90_000, result.toString());
  }

  @Test
  void theTimeLimitEndsASearchThatHasOnlyLocalSearchLeft() {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(
                Machine.of(1_000_000)
                    .withFixedCost(1_000_000)
                    .withOvertimeRate(10)
                    .withUnlimitedCount())
            .addMachine(Machine.of(1).withFixedCost(0).withOvertimeRate(1.5));
    IntStream.rangeClosed(600_001, 600_950).forEach(size -> builder.addJob(Job.of(size)));
    Result result =
        assertTimeoutPreemptively(
            Duration.ofMinutes(1),
            () ->
                ENGINE.solve(
                    builder.build(), SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2))));
    assertTrue(result.hasPlan());
  }
}
