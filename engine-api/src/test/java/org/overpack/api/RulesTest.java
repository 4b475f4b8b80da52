package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static List<String> faults(Instance instance, Function<Plan.Builder, Plan.Builder> fill) {
    return assertThrows(
            InvalidPlanException.class, () -> fill.apply(Plan.builder(instance)).build())
        .faults();
  }

  private static List<Placement> all(Instance instance) {
    return instance.jobs().stream().map(job -> Placement.of(job, job.count())).toList();
  }

  @Test
  void theCheckerNamesTheRuleTheJobAndTheMachine() {
    Instance instance =
        Instance.builder()
            .maxMoves(0)
            .addMachine(
                Machine.of(10)
                    .withId("room")
                    .withCount(2)
                    .withMaxJobs(2)
                    .withLimit("memory", 3)
                    .withMaxRisk(0.25))
            .addJob(Job.of(1).withId("a").withOnly("gpu").withUse("memory", 4).withScenarios(1, 20))
            .addJob(
                Job.of(1)
                    .withId("b")
                    .withCount(2)
                    .withApart("db")
                    .withOn("room#2")
                    .withPinned(true))
            .build();
    assertEquals(
        List.of(
            "maxRisk: machine \"room#1\" runs late in 1 of 2 scenarios (\"a\", \"b\"), but its limit is 0.25",
            "only: job \"a\" is on machine \"room#1\", but may go only on [gpu]",
            "apart: job \"b\" and another copy of it share the label \"db\", but are both on machine \"room#1\"",
            "pinned: job \"b\" is on machine \"room#1\", but must stay on \"room#2\"",
            "maxJobs: machine \"room#1\" holds 3 jobs (\"a\", \"b\"), but its limit is 2",
            "limits: machine \"room#1\" uses 4 of \"memory\" (\"a\"), but its limit is 3",
            "maxMoves: the plan moves 2 jobs, but the limit is 0"),
        faults(instance, plan -> plan.addMachine(instance.machines().get(0), all(instance))));
  }

  @Test
  void aGroupIsPlacedOrSkippedWhole() {
    Instance instance =
        Instance.builder()
            .addMachine(Machine.of(10))
            .addJob(Job.of(1).withTogether("list"))
            .addJob(Job.of(1).withTogether("list"))
            .build();
    assertEquals(
        List.of(
            "skipCost: job \"j2\" is skipped, but has no skipCost",
            "together: \"list\" is split, since job \"j1\" is on machine \"m1\" and job \"j2\" is skipped"),
        faults(
            instance,
            plan ->
                plan.addMachine(instance.machines().get(0), all(instance).subList(0, 1))
                    .skip(all(instance).subList(1, 2))));
  }

  @Test
  void theCurrentPlanIsPricedWithChangeoversAndMeanOvertime() {
    Instance instance =
        Instance.builder()
            .changeover(2)
            .addMachine(Machine.of(10).withCount(2).withFixedCost(1).withOvertimeRate(3))
            .addJob(Job.of(4).withCount(2).withOn("m1#2").withScenarios(3, 4, 5))
            .addJob(Job.of(9).withSkipCost(7))
            .build();
    Plan plan = Plan.current(instance);
    assertEquals("11", plan.cost().toPlainString());
    assertEquals("10", plan.machines().get(1).load().toPlainString());
    assertEquals(1 / 3.0, plan.machines().get(1).risk().orElseThrow().doubleValue(), 1e-15);
  }

  @Test
  void aBadValueNamesItsPlace() {
    Supplier<Instance.Builder> builder =
        () -> Instance.builder().addJob(Job.of(1).withScenarios(1, 2));
    Map<String, Runnable> cases =
        Map.of(
            "jobs[1].scenarios", () -> builder.get().addJob(Job.of(1).withScenarios(1, 2, 3)),
            "jobs[1].scenarios[1]", () -> builder.get().addJob(Job.of(1).withScenarios(1, -2)),
            "jobs[1].sd", () -> builder.get().addJob(Job.of(1).withScenarios(1, 2).withSd(1)),
            "jobs[1].uses.memory", () -> builder.get().addJob(Job.of(1).withUse("memory", -1)),
            "machines[0].maxRisk", () -> builder.get().addMachine(Machine.of(1).withMaxRisk(1.5)),
            "scenarios",
                () ->
                    Instance.builder()
                        .addMachine(Machine.of(1))
                        .addJob(Job.of(1).withSd(1).withCount(100_001))
                        .build());
    cases.forEach(
        (place, action) ->
            assertEquals(place, assertThrows(InvalidInputException.class, action::run).place()));
  }

  @Test
  void aMisspeltNameGetsTheNearest() {
    Instance instance =
        Instance.builder()
            .addMachine(Machine.of(1).withTags("ortho"))
            .addJob(Job.of(1).withOnly("otrho", "m1"))
            .build();
    assertEquals(
        List.of("job \"j1\", only: \"otrho\" is no machine's id or tag; did you mean \"ortho\"?"),
        instance.warnings());
  }

  @Test
  void drawsHaveTheirMeanAndSpreadAndFollowTheId() {
    Job hip = Job.of(100).withId("hip").withSd(30).withOn("m1");
    Instance alone =
        Instance.builder().draws(20_000, 7).addMachine(Machine.of(100)).addJob(hip).build();
    Instance second =
        Instance.builder()
            .draws(20_000, 7)
            .addMachine(Machine.of(100))
            .addJobs(5)
            .addJob(hip)
            .build();
    List<BigDecimal> sizes = alone.sizes(alone.jobs().get(0), 0);
    assertEquals(sizes, second.sizes(second.jobs().get(1), 0));
    assertNotEquals(sizes, alone.sizes(alone.jobs().get(0), 1));
    assertEquals(
        100, sizes.stream().mapToDouble(BigDecimal::doubleValue).average().orElseThrow(), 1);
    assertEquals(
        900,
        sizes.stream()
            .mapToDouble(size -> Math.pow(size.doubleValue() - 100, 2))
            .average()
            .orElseThrow(),
        50);
    // A lognormal passes its mean with the chance 1 - Φ(σ / 2), and then by 100 × (2 Φ(σ / 2) - 1)
    // on average.
    Plan plan = Plan.current(alone);
    Holdout holdout = plan.holdout().orElseThrow();
    assertEquals(0.4417, holdout.risk(plan.machines().get(0)).doubleValue(), 0.02);
    assertEquals(111.67, holdout.cost().doubleValue(), 4 * holdout.standardError().doubleValue());
  }
}
