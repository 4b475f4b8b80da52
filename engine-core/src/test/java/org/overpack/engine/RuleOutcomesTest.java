package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.math.IntMath;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.oracle.RandomRules;
import org.overpack.engine.rules.Rules;

/** What the engine says and chooses under rules, beyond the cost. */
class RuleOutcomesTest {
  private static final Engine ENGINE = Engine.of(List.of());
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));

  private static Instance instance(Machine machine, Job... jobs) {
    Instance.Builder builder = Instance.builder().addMachine(machine);
    Arrays.stream(jobs).forEach(builder::addJob);
    return builder.build();
  }

  private static String reason(Instance instance) {
    Result result = ENGINE.solve(instance, OPTIONS);
    assertEquals(Status.INFEASIBLE, result.status());
    return result.reason().orElseThrow();
  }

  private static List<Integer> loads(Result result) {
    return result.plan().machines().stream()
        .map(machine -> machine.load().intValueExact())
        .sorted()
        .toList();
  }

  @Test
  void aSimpleCauseIsNamedInTheUsersTerms() {
    Machine four = Machine.of(100).withId("node").withCount(4);
    assertEquals(
        "job \"j1\" may go on no machine: \"j1\" is only for \"gpu\"",
        reason(instance(four, Job.of(1).withOnly("gpu"))));
    assertEquals(
        "5 of the jobs must be apart, since they share the label \"db\", but they have only the 4 machines to go on",
        reason(instance(four, Job.of(1).withCount(5).withApart("db"))));
    assertEquals(
        "the together group \"list\" fits on no machine: it needs 3 places (maxJobs), and \"node\" allows 2",
        reason(instance(four.withMaxJobs(2), Job.of(1).withCount(3).withTogether("list"))));
    Instance cardiac =
        Instance.builder()
            .addMachine(four)
            .addMachine(Machine.of(100).withTags("cardiac").withMaxOvertime(20).withCount(2))
            .addJob(Job.of(90).withCount(3).withOnly("cardiac"))
            .build();
    assertEquals(
        "the jobs that may go only on \"cardiac\" need 270 in size, but the 2 machines that they may go on can hold 240 in all",
        reason(cardiac));
  }

  @Test
  void otherwiseASmallSetOfJobsAndRulesIsNamed() {
    Instance triangle =
        instance(
            Machine.of(100).withCount(2).withMaxJobs(5),
            Job.of(1).withId("a").withApart("ab", "ac"),
            Job.of(2).withId("b").withApart("ab", "bc"),
            Job.of(3).withId("c").withApart("ac", "bc"),
            Job.of(4).withId("d").withApart("de"),
            Job.of(5).withId("e").withApart("de"));
    assertEquals(
        "the jobs \"a\", \"b\", \"c\" cannot all be placed under apart (\"ab\", \"ac\", \"bc\")",
        reason(triangle));
  }

  @Test
  void theSchemeRefusesARuleByName() {
    Instance instance = instance(Machine.of(10).withMaxJobs(2), Job.of(1).withSkipCost(3));
    assertEquals(
        "method: the scheme's guarantee does not cover maxJobs, skipCost; use the method auto",
        assertThrows(
                InvalidInputException.class,
                () -> ENGINE.solve(instance, OPTIONS.withMethod(Method.SCHEME)))
            .getMessage());
  }

  @Test
  void partsThatNoRuleLinksCostWhatTheyCostAlone() {
    Instance.Builder week = Instance.builder();
    BigDecimal sum = BigDecimal.ZERO;
    for (int day = 0; day < 6; day++) {
      Instance alone = RandomInstances.hard(day, 5);
      String tag = "day" + day;
      alone
          .machines()
          .forEach(machine -> week.addMachine(machine.withId(tag + machine.id()).withTags(tag)));
      alone.jobs().forEach(job -> week.addJob(job.withId(tag + job.id()).withOnly(tag)));
      sum = sum.add(ENGINE.solve(alone, OPTIONS).cost());
    }
    Result result = ENGINE.solve(week.build(), OPTIONS);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(0, sum.compareTo(result.cost()));
  }

  @Test
  void equalMachinesShareTheOvertimeAndTheRest() {
    assertEquals(
        List.of(130, 130, 140),
        loads(ENGINE.solve(instance(Machine.of(100).withCount(3), Job.of(10).withCount(40)))));
    assertEquals(
        List.of(6, 6),
        loads(
            ENGINE.solve(
                instance(
                    Machine.of(100).withCount(2),
                    Job.of(3).withCount(2),
                    Job.of(2).withCount(3)))));
  }

  @Test
  void evenLoadsAreNotBoughtWithMoves() {
    Result result =
        ENGINE.solve(
            instance(Machine.of(100).withCount(2), Job.of(10).withCount(4).withOn("m1#2")));
    assertEquals(List.of(0, 40), loads(result));
    assertEquals(0, result.plan().moves());
  }

  @Test
  void theOrderOfEntriesDecidesNothing() {
    for (int seed = 0; seed < 60; seed++) {
      Instance instance =
          RandomRules.of(
              seed, 10, Set.of(RandomRules.Extra.CURRENT_PLAN, RandomRules.Extra.SCENARIOS));
      List<Job> jobs = new ArrayList<>(instance.jobs());
      Collections.shuffle(jobs, new Random(seed));
      Result first = ENGINE.solve(instance, OPTIONS);
      Result second = ENGINE.solve(Rules.without(instance, jobs, Set.of()), OPTIONS);
      assertEquals(
          first.hasPlan() ? first.plan().toString() : first.reason(),
          second.hasPlan() ? second.plan().toString() : second.reason(),
          "seed " + seed);
    }
  }

  @Test
  void planningByTheMeansIsPricedOnTheScenarios() {
    Machine room = Machine.of(100).withFixedCost(30).withOvertimeRate(4).withUnlimitedCount();
    Result result = ENGINE.solve(instance(room, Job.of(50).withCount(2).withScenarios(30, 70)));
    assertEquals("60", result.cost().toPlainString());
    assertEquals("110", result.planByMeans().orElseThrow().cost().toPlainString());
  }

  @Test
  void balanceMatchesBruteForce() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int machines = random.nextInt(1, 4);
      int maxJobs = seed % 3 == 0 ? random.nextInt(2, 6) : 99;
      List<Job> jobs =
          IntStream.range(0, random.nextInt(1, 9))
              .mapToObj(k -> Job.of(random.nextInt(0, 60)))
              .map(
                  job ->
                      random.nextInt(6) == 0
                          ? job.withApart("x")
                          : random.nextInt(6) == 0 ? job.withTogether("y") : job)
              .toList();
      long least =
          IntStream.range(0, IntMath.pow(machines, jobs.size()))
              .mapToLong(code -> longest(jobs, machines, maxJobs, code))
              .min()
              .orElseThrow();
      Result result = ENGINE.balance(jobs, machines, maxJobs, SolveOptions.defaults());
      assertEquals(
          least == Long.MAX_VALUE ? Status.INFEASIBLE : Status.OPTIMAL,
          result.status(),
          "seed " + seed);
      assertEquals(
          least,
          result.hasPlan() ? result.cost().longValueExact() : Long.MAX_VALUE,
          "seed " + seed);
    }
  }

  /** The longest load of the split whose digits are this number, if it keeps the rules. */
  private static long longest(List<Job> jobs, int machines, int maxJobs, int code) {
    Collection<List<Job>> split =
        IntStream.range(0, jobs.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> code / IntMath.pow(machines, k) % machines,
                    Collectors.mapping(jobs::get, Collectors.toList())))
            .values();
    boolean valid =
        split.stream()
                .allMatch(
                    held ->
                        held.size() <= maxJobs
                            && held.stream().filter(job -> !job.apart().isEmpty()).count() < 2)
            && split.stream()
                    .filter(held -> held.stream().anyMatch(job -> job.together().isPresent()))
                    .count()
                < 2;
    return valid
        ? split.stream()
            .mapToLong(held -> held.stream().mapToLong(job -> job.size().longValue()).sum())
            .max()
            .orElseThrow()
        : Long.MAX_VALUE;
  }
}
