package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Progress;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.api.StopReason;
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.RandomInstances;

class EngineTest {
  private static final Engine ENGINE = Engine.of(List.of());
  private static final Instance LARGE = RandomInstances.hard(1, 300);

  private static String reason(Instance.Builder builder) {
    Result result = ENGINE.solve(builder.build());
    assertEquals(Status.INFEASIBLE, result.status());
    assertThrows(NoSuchElementException.class, result::plan);
    return result.reason().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aPlanComesBackWithNoTime(Method method) {
    Result result =
        ENGINE.solve(
            LARGE, SolveOptions.defaults().withMethod(method).withTimeLimit(Duration.ZERO));
    assertEquals(Status.FEASIBLE, result.status());
    assertEquals(Optional.of(StopReason.TIME_LIMIT), result.stopReason());
  }

  @Test
  void progressOnlyImprovesAndCanCancel() {
    List<Progress> updates = new CopyOnWriteArrayList<>();
    Result result =
        ENGINE.solve(
            LARGE,
            SolveOptions.defaults()
                .withProgressListener(updates::add)
                .withCancellation(() -> updates.size() >= 6));
    assertEquals(Optional.of(StopReason.CANCELLED), result.stopReason());
    for (int k = 1; k < updates.size(); k++) {
      assertTrue(updates.get(k).lowerBound().compareTo(updates.get(k - 1).lowerBound()) >= 0);
      assertTrue(
          updates.get(k - 1).cost().isEmpty()
              || updates.get(k).cost().orElseThrow().compareTo(updates.get(k - 1).cost().get())
                  <= 0);
    }
    assertEquals(Optional.of(result.cost()), updates.get(updates.size() - 1).cost());
  }

  @Test
  void anInterruptReturnsThePlanAndKeepsTheFlag() {
    Thread solver = Thread.currentThread();
    Result result =
        ENGINE.solve(
            LARGE,
            SolveOptions.defaults()
                .withProgressListener(
                    progress -> {
                      if (progress.step().equals("local search")) {
                        solver.interrupt();
                      }
                    }));
    assertTrue(Thread.interrupted());
    assertEquals(Status.FEASIBLE, result.status());
    assertEquals(Optional.of(StopReason.CANCELLED), result.stopReason());
  }

  @Test
  void thePlanDependsOnNeitherOrderNorThreads() {
    for (int seed = 0; seed < 6; seed++) {
      Instance instance = RandomInstances.hard(seed, 9);
      List<Job> jobs = new ArrayList<>(instance.jobs());
      List<Machine> machines = new ArrayList<>(instance.machines());
      Collections.shuffle(jobs, new Random(seed));
      Collections.reverse(machines);
      Instance.Builder shuffled = Instance.builder();
      jobs.forEach(shuffled::addJob);
      machines.forEach(shuffled::addMachine);
      SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));
      assertEquals(
          lines(ENGINE.solve(instance, options.withThreads(1))),
          lines(ENGINE.solve(shuffled.build(), options.withThreads(2))));
    }
  }

  private static Set<String> lines(Result result) {
    assertEquals(Status.OPTIMAL, result.status());
    return result.plan().machines().stream()
        .map(LoadedMachine::toString)
        .collect(Collectors.toSet());
  }

  @Test
  void oneEngineServesManyThreads() {
    IntStream.range(0, 40)
        .parallel()
        .forEach(
            seed -> {
              Instance instance = RandomInstances.anyMix(seed);
              BruteForce.assertSolved(instance, ENGINE.solve(instance), "seed " + seed);
            });
  }

  @Test
  void infeasibilityIsExplained() {
    Machine room = Machine.of(10).withMaxOvertime(2);
    assertEquals(
        "job \"hip\" fits on no machine: it needs 12.5 in size, and \"m1\" allows 12",
        reason(
            Instance.builder()
                .addJob(Job.of(12.5).withId("hip"))
                .addMachine(room.withUnlimitedCount())));
    assertEquals(
        "the jobs need 27 in size, but the 2 machines that they may go on can hold 24 in all",
        reason(Instance.builder().addJobs(9, 9, 9).addMachine(room.withCount(2))));
    assertEquals(
        "the 2 largest jobs need 1 more than any 2 machines can hold, overtime included",
        reason(
            Instance.builder()
                .addJobs(9, 9)
                .addMachine(room)
                .addMachine(Machine.of(5).withMaxOvertime(0).withCount(4))));
    assertTrue(
        reason(Instance.builder().addJobs(7, 7, 7).addMachine(room.withCount(2)))
            .startsWith("however the jobs are divided"));
  }

  @Test
  void failingToFindAPlanIsUnknown() {
    Instance tight =
        Instance.builder()
            .addJobs(9, 9, 7, 7, 6, 6, 4, 4, 4, 4)
            .addMachine(Machine.of(20).withMaxOvertime(0).withCount(3))
            .build();
    assertEquals(
        Status.UNKNOWN,
        ENGINE.solve(tight, SolveOptions.defaults().withMethod(Method.GREEDY)).status());
    assertEquals(Status.OPTIMAL, ENGINE.solve(tight).status());
  }

  @Test
  void greedyChoicesWhoseSumOverflowsStillLeaveAPlan() {
    Instance instance =
        Instance.builder()
            .addJob(Job.of(2).withCount(1000))
            .addMachine(Machine.of(2).withFixedCost(1e17).withMaxOvertime(0).withUnlimitedCount())
            .addMachine(Machine.of(1).withFixedCost(1.1e17).withOvertimeRate(1).withOptional(true))
            .build();
    assertEquals(
        "110000000000001999",
        ENGINE
            .solve(instance, SolveOptions.defaults().withMethod(Method.GREEDY))
            .cost()
            .toString());
  }

  @Test
  void aJobThatFitsOnlyInItsLastDigitGetsAPlanFromEveryMethod() {
    Instance instance =
        Instance.builder()
            .addJob(Job.of(0.30000000000000004).withCount(30))
            .addMachine(
                Machine.of(0.30000000000000004)
                    .withFixedCost(1)
                    .withMaxOvertime(0)
                    .withUnlimitedCount())
            .build();
    for (Method method : Method.values()) {
      assertEquals(
          "30",
          ENGINE.solve(instance, SolveOptions.defaults().withMethod(method)).cost().toString());
    }
  }
}
