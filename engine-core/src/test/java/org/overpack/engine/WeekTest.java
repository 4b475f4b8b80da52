package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Method;
import org.overpack.api.Placement;
import org.overpack.api.Progress;
import org.overpack.api.Result;
import org.overpack.api.RuleException;
import org.overpack.api.Setup;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.api.Ties;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.oracle.RuleOracle;
import org.overpack.spi.NFoldProgram;

/**
 * What the engine says and does with the fields of a week, the caller's own rules, and a start
 * plan.
 */
class WeekTest {
  private static final Engine ENGINE = Engine.of(List.of());
  private static final Machine ROOM =
      Machine.of(100).withId("room").withOvertimeRate(2).withCount(3);

  private static Instance with(MachineRule rule) {
    return Instance.builder()
        .addJobs(70, 60, 50, 45, 40, 35, 30)
        .addMachine(ROOM)
        .addRule(rule)
        .build();
  }

  private static BigDecimal load(List<Placement> jobs) {
    return jobs.stream()
        .map(each -> each.job().size().multiply(BigDecimal.valueOf(each.count())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static String reason(Instance.Builder instance) {
    Result result = ENGINE.solve(instance.build());
    assertEquals(Status.INFEASIBLE, result.status());
    return result.reason().orElseThrow();
  }

  @Test
  void aRuleThatThrowsEndsTheSolveWithItsJobs() {
    RuleException thrown =
        assertThrows(
            RuleException.class,
            () ->
                ENGINE.solve(
                    with(
                        (machine, jobs) -> {
                          if (jobs.size() > 2) {
                            throw new IllegalStateException("no licence");
                          }
                          return Optional.of(BigDecimal.ZERO);
                        })));
    assertTrue(
        thrown.getMessage().contains("no licence") && thrown.getMessage().contains("\"j"),
        thrown.getMessage());
  }

  @Test
  void aRuleThatThrowsLateInTheSearchEndsItInTheSameWay() {
    IntStream.of(300, 2000, 8000, 12000).forEach(WeekTest::assertThrowsAtCall);
  }

  private static void assertThrowsAtCall(int lastCall) {
    Random random = new Random(1);
    AtomicInteger calls = new AtomicInteger();
    Instance.Builder instance = Instance.builder().addMachine(Machine.of(200).withCount(7));
    random.ints(30, 20, 80).forEach(size -> instance.addJob(Job.of(size)));
    instance.addRule(
        (machine, jobs) -> {
          if (calls.incrementAndGet() == lastCall) {
            throw new IllegalStateException("the database is gone");
          }
          return Optional.of(BigDecimal.valueOf(jobs.size()).pow(2));
        });
    assertThrows(
        RuleException.class,
        () -> ENGINE.solve(instance.build(), SolveOptions.defaults().withThreads(1)));
  }

  @Test
  void aRuleSeesTheFieldsThatAStepOfTheSearchLeavesOut() {
    Instance.Builder uncertain =
        Instance.builder()
            .addMachine(Machine.of(10))
            .addJob(Job.of(5).withScenarios(List.of(BigDecimal.ONE, BigDecimal.TEN)))
            .addRule(
                (machine, jobs) -> Optional.of(Collections.max(jobs.get(0).job().scenarios())));
    assertEquals(20, ENGINE.solve(uncertain.build()).cost().doubleValue());

    MachineRule halfTheMemory =
        (machine, jobs) ->
            2
                        * jobs.stream()
                            .mapToLong(
                                each -> each.count() * each.job().uses().get("memory").longValue())
                            .sum()
                    > machine.limits().get("memory").longValue()
                ? Optional.empty()
                : Optional.of(BigDecimal.ZERO);
    String why =
        reason(
            Instance.builder()
                .addMachine(Machine.of(20).withCount(2).withLimit("memory", 3))
                .addJob(Job.of(6).withUse("memory", 1).withCount(3))
                .addRule(halfTheMemory));
    assertTrue(why.contains("a rule of your own"), why);
  }

  @Test
  void balanceTakesSizesOfZeroAndTheLeastSize() {
    List<Machine> machines = List.of(Machine.of(1).withSpeed(2), Machine.of(1));
    Result empty =
        ENGINE.balance(
            List.of(Job.of(0).withApart("x").withCount(2)), machines, SolveOptions.defaults());
    assertEquals(0, empty.cost().signum());
    Result tiny =
        ENGINE.balance(List.of(Job.of(new BigDecimal("1e-30"))), machines, SolveOptions.defaults());
    assertEquals(0, new BigDecimal("5e-31").compareTo(tiny.cost()));
  }

  @Test
  void aRuleThatChargesLessForMoreJobsIsCaught() {
    for (MachineRule rule :
        List.<MachineRule>of(
            (machine, jobs) -> Optional.of(BigDecimal.valueOf(jobs.size() == 2 ? 1 : 5)),
            (machine, jobs) ->
                jobs.size() == 1 && jobs.get(0).job().id().equals("j7")
                    ? Optional.empty()
                    : Optional.of(BigDecimal.ONE))) {
      String message =
          assertThrows(RuleException.class, () -> ENGINE.solve(with(rule))).getMessage();
      assertTrue(
          message.contains("breaks its contract on machine \"room\"") && message.contains("\"j"),
          message);
    }
  }

  @Test
  void aRuleWithFinerCostsThanTheInstanceIsStillProven() {
    Instance instance =
        with(
            (machine, jobs) ->
                Optional.of(
                    load(jobs)
                        .subtract(BigDecimal.valueOf(105))
                        .max(BigDecimal.ZERO)
                        .pow(2)
                        .movePointLeft(3)));
    RuleOracle.assertSolved(instance, ENGINE.solve(instance), "squares");
  }

  @Test
  void aSharedLimitOrASetupIsNamedAsTheCause() {
    assertEquals(
        "the job \"hip\" (x3) cannot be placed under sharedLimits (\"beds\" in \"room\")",
        reason(
            Instance.builder()
                .addMachine(ROOM)
                .addJob(Job.of(10).withId("hip").withCount(3).withUse("beds", 1))
                .addJobs(20)
                .sharedLimit("room", "beds", 2)));
    assertEquals(
        "job \"j1\" fits on no machine: with the setup \"robot\" it needs 110 in size, and \"room\" allows 100",
        reason(
            Instance.builder()
                .addMachine(ROOM.withMaxOvertime(0))
                .addJob(Job.of(80).withNeeds("robot"))
                .addSetup(Setup.named("robot").withSize(30))));
    assertEquals(
        "the job \"j1\" (x4) cannot be placed under setups (\"robot\"), within the overtime limits",
        reason(
            Instance.builder()
                .addMachine(ROOM.withMaxOvertime(0))
                .addJob(Job.of(40).withCount(4).withNeeds("robot"))
                .addSetup(Setup.named("robot").withSize(30))));
  }

  @Test
  void theSchemeRefusesEachNewFieldByName() {
    Instance instance =
        Instance.builder()
            .addMachine(ROOM.withSpeed(2))
            .addJob(Job.of(1).withCostOn("room", 1).withSizeOn("room", 2).withNeeds("s"))
            .addSetup(Setup.named("s"))
            .sharedLimit("room", "beds", 1)
            .addRule((machine, jobs) -> Optional.of(BigDecimal.ZERO))
            .build();
    assertEquals(
        "method: the scheme's guarantee does not cover sharedLimits, speed, sizes, setups, costs, a rule of your own; use the method auto",
        assertThrows(
                InvalidInputException.class,
                () -> ENGINE.solve(instance, SolveOptions.defaults().withMethod(Method.SCHEME)))
            .getMessage());
  }

  @Test
  void theListenerSeesEachPlanAndAStartPlanIsNeverLost() {
    Instance instance = RandomInstances.hard(3, 8);
    List<Progress> seen = new ArrayList<>();
    Result best = ENGINE.solve(instance, SolveOptions.defaults().withProgressListener(seen::add));
    seen.forEach(
        progress ->
            assertEquals(
                progress.cost().map(BigDecimal::doubleValue),
                progress.plan().map(plan -> plan.cost().doubleValue())));
    SolveOptions greedy = SolveOptions.defaults().withMethod(Method.GREEDY);
    assertTrue(ENGINE.solve(instance, greedy).cost().compareTo(best.cost()) > 0);
    assertEquals(best.cost(), ENGINE.solve(instance, greedy.withStart(best.plan())).cost());
    Instance other = Instance.builder().addJobs(1).addMachine(ROOM).build();
    assertThrows(
        InvalidInputException.class, () -> ENGINE.solve(other, greedy.withStart(best.plan())));
  }

  @Test
  void packedTiesLeaveTheSpareRoomInOnePiece() {
    Instance cuts =
        Instance.builder()
            .addJobs(40, 40, 30, 30, 20)
            .addMachine(Machine.of(100).withMaxOvertime(0).withUnlimitedCount())
            .build();
    Function<Ties, List<Integer>> loads =
        ties ->
            ENGINE.solve(cuts, SolveOptions.defaults().withTies(ties)).plan().machines().stream()
                .map(machine -> machine.load().intValueExact())
                .sorted()
                .toList();
    assertEquals(List.of(80, 80), loads.apply(Ties.EVEN));
    assertEquals(List.of(60, 100), loads.apply(Ties.PACKED));
  }

  @Test
  void balanceWithSpeedsMatchesBruteForce() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      double[] speeds =
          random.ints(random.nextInt(1, 4), 1, 7).mapToDouble(quarters -> quarters / 4.0).toArray();
      int[] sizes = random.ints(random.nextInt(1, 8), 0, 60).toArray();
      boolean apart = sizes.length > 1 && speeds.length > 1 && seed % 2 == 0;
      double least = Double.POSITIVE_INFINITY;
      for (int code = 0; code < IntMath.pow(speeds.length, sizes.length); code++) {
        double[] times = new double[speeds.length];
        for (int j = 0, rest = code; j < sizes.length; j++, rest /= speeds.length) {
          times[rest % speeds.length] += sizes[j] / speeds[rest % speeds.length];
        }
        least =
            apart && code % speeds.length == code / speeds.length % speeds.length
                ? least
                : Math.min(least, Doubles.max(times));
      }
      Result result =
          ENGINE.balance(
              IntStream.range(0, sizes.length)
                  .mapToObj(
                      j -> apart && j < 2 ? Job.of(sizes[j]).withApart("x") : Job.of(sizes[j]))
                  .toList(),
              Arrays.stream(speeds).mapToObj(speed -> Machine.of(1).withSpeed(speed)).toList(),
              SolveOptions.defaults());
      assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
      assertEquals(least, result.cost().doubleValue(), 1e-9, "seed " + seed);
      assertEquals(
          least,
          result.plan().machines().stream()
              .mapToDouble(machine -> machine.load().doubleValue())
              .max()
              .orElse(0),
          1e-9,
          "seed " + seed);
    }
  }

  @Test
  void aNamedBackendGetsTheProgramOfTheFleet() {
    Random random = new Random(2);
    Instance.Builder builder = Instance.builder();
    IntStream.range(0, 60)
        .forEach(
            app ->
                builder.addJob(
                    Job.of(random.nextInt(1, 9))
                        .withUse("memory", random.nextInt(1, 9))
                        .withCount(8)));
    IntStream.range(1, 5)
        .forEach(
            type ->
                builder.addMachine(
                    Machine.of(70 + 13 * type)
                        .withFixedCost(100 + 7 * type)
                        .withLimit("memory", 130 - 9 * type)
                        .withMaxOvertime(0)
                        .withUnlimitedCount()));
    List<NFoldProgram> programs = new ArrayList<>();
    ENGINE.solve(
        builder.build(),
        SolveOptions.defaults()
            .withBackend("commons-math")
            .withIlpListener(programs::add)
            .withCancellation(() -> !programs.isEmpty()));
    assertEquals(1, programs.get(0).bricks().get(0).width(), "a class with one pool to go to");
  }
}
