package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What the checker says about speeds, setups, shared limits and a user's rule. */
class PlanFaultsTest {
  private record Named(String name, MachineRule rule) implements MachineRule {
    @Override
    public Optional<BigDecimal> cost(Machine machine, List<Placement> jobs) {
      return rule.cost(machine, jobs);
    }
  }

  /** The plan with every job on the first machine. */
  static Plan allOnOne(Instance.Builder builder) {
    Instance instance = builder.build();
    List<Placement> all =
        instance.jobs().stream().map(job -> Placement.of(job, job.count())).toList();
    return Plan.builder(instance).addMachine(instance.machines().get(0), all).build();
  }

  private static Plan withRule(MachineRule rule) {
    return allOnOne(
        Instance.builder()
            .addJob(Job.of(1).withId("a").withCount(2))
            .addJob(Job.of(1).withId("b"))
            .addMachine(Machine.of(5).withId("room").withCount(2))
            .addRule(rule));
  }

  @Test
  void eachFaultNamesItsCause() {
    Machine room = Machine.of(10).withId("OR1").withTags("monday").withSpeed(2).withUse("beds", 1);
    Instance.Builder week =
        Instance.builder()
            .addMachine(room.withMaxOvertime(0).withLimit("trays", 1))
            .addSetup(Setup.named("team").withSize(3).withUse("trays", 1))
            .addJob(Job.of(16).withId("hip").withNeeds("team").withRequires("monday", "robot"))
            .addJob(Job.of(0).withId("eye").withUse("beds", 1).withUse("trays", 1))
            .sharedLimit("monday", "beds", 1)
            .addRule(new Named("never", (machine, jobs) -> Optional.empty()));
    assertEquals(
        List.of(
            "machine \"OR1\" has 1 of overtime at speed 2 with the setup \"team\", but its limit is 0",
            "requires: job \"hip\" is on machine \"OR1\", which lacks \"robot\"",
            "limits: machine \"OR1\" uses 2 of \"trays\" (\"eye\", setup \"team\"), but its limit is 1",
            "the rule \"never\" forbids \"hip\", \"eye\" on machine \"OR1\"",
            "sharedLimits: the machines of \"monday\" use 2 of \"beds\" (\"OR1\"), but their limit is 1"),
        assertThrows(InvalidPlanException.class, () -> allOnOne(week)).faults());
  }

  @Test
  void aLoadWithNoDecimalFormIsCheckedExactly() {
    Machine fast = Machine.of(1).withSpeed(3).withMaxOvertime(0);
    Instance.Builder thirds = Instance.builder().addMachine(fast).addJobs(1, 1, 1);
    assertEquals(BigDecimal.ONE, allOnOne(thirds).machines().get(0).load());
    thirds.addJob(Job.of(new BigDecimal("1e-30")));
    assertThrows(InvalidPlanException.class, () -> allOnOne(thirds));
  }

  @Test
  void thePartsOfTheCostAreKeptApart() {
    Plan plan =
        allOnOne(
            Instance.builder()
                .addMachine(Machine.of(3).withId("line").withSpeed(3))
                .addSetup(Setup.named("red").withSize(1).withCost(20))
                .addJob(Job.of(5).withCount(2).withNeeds("red").withCostOn("line", 100))
                .addRule((machine, jobs) -> Optional.of(BigDecimal.valueOf(4000))));
    assertEquals(
        "[200, 20, 4000, 12673/3]",
        List.of(plan.assignmentCost(), plan.setupCost(), plan.ruleCost(), plan.exactCost())
            .toString());
    LoadedMachine line = plan.machines().get(0);
    assertEquals("[setup red]", line.setups().toString());
    assertEquals("1." + "6".repeat(32) + "7", line.size(line.jobs().get(0).job()).toString());
  }

  @Test
  void aRuleThatThrowsIsNamedWithItsJobs() {
    IllegalStateException cause = new IllegalStateException("no rota");
    MachineRule throwing =
        (machine, jobs) -> {
          throw cause;
        };
    RuleException fault =
        assertThrows(RuleException.class, () -> withRule(new Named("rota", throwing)));
    assertEquals(
        "the rule \"rota\" threw java.lang.IllegalStateException: no rota for \"a\" x2, \"b\" on machine \"room\"",
        fault.getMessage());
    assertSame(cause, fault.getCause());
  }

  @Test
  void aRuleMayNotReturnNullOrANegativeCost() {
    Map<String, MachineRule> rules =
        Map.of(
            "returned null", (machine, jobs) -> null,
            "returned the cost -1", (machine, jobs) -> Optional.of(BigDecimal.valueOf(-1)),
            "returned the cost 1E+99", (machine, jobs) -> Optional.of(new BigDecimal("1e99")));
    rules.forEach(
        (fault, rule) ->
            assertEquals(
                "the rule \"unnamed rule in PlanFaultsTest\" "
                    + fault
                    + " for \"a\" x2, \"b\" on machine \"room\"",
                assertThrows(RuleException.class, () -> withRule(rule))
                    .getMessage()
                    .split(";", 2)[0]));
  }

  @Test
  void aRuleIsNotAskedAboutAnEmptyMachine() {
    assertEquals(
        BigDecimal.ONE, withRule((machine, jobs) -> Optional.of(BigDecimal.ONE)).ruleCost());
  }

  /** Machines times resources is 10 billion here, so only a sparse check ever ends. */
  @Test
  void checksAHundredThousandResourcesOnAsManyMachines() {
    int count = 100_000;
    Instance.Builder builder = Instance.builder();
    Machine node = Machine.of(1).withId("node").withCount(count);
    for (int k = 0; k < count; k++) {
      String service = "service " + k;
      node = node.withLimit(service, 1).withUse(service, 1);
      builder.addJob(Job.of(1).withUse(service, 1)).sharedLimit("node", service, count + 1);
    }
    Instance instance = builder.addMachine(node).build();
    Plan.Builder spread = Plan.builder(instance);
    for (Job job : instance.jobs()) {
      spread.addMachine(instance.machines().get(0), List.of(Placement.of(job, 1)));
    }
    Plan plan = spread.build();
    assertEquals(BigDecimal.valueOf(count + 1), plan.sharedUse().get("node").get("service 7"));
    assertEquals(BigDecimal.ONE, plan.machines().get(7).uses().get("service 7"));
    assertEquals(BigDecimal.ZERO, plan.machines().get(7).uses().get("service 8"));
    assertEquals(List.of(), instance.warnings());
  }
}
