package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The errors and warnings that a caller's slips get, and the methods that prevent them. */
class InstanceMistakesTest {
  private static final Job JOB = Job.of(1);
  private static final Machine MACHINE = Machine.of(4);

  private static void assertRefused(String message, Consumer<Instance.Builder> slip) {
    Instance.Builder builder = Instance.builder().addMachine(MACHINE).addSetup(Setup.named("blue"));
    InvalidInputException fault =
        assertThrows(
            InvalidInputException.class,
            () -> {
              slip.accept(builder);
              builder.build();
            });
    assertEquals(message, fault.getMessage());
  }

  @Test
  void aBadValueIsRefusedWithItsPlace() {
    String negative = ": must be at least 0, but is -1";
    assertRefused("jobs[0].sizes.m1" + negative, b -> b.addJob(JOB.withSizeOn("m1", -1)));
    assertRefused("jobs[0].costs.m1" + negative, b -> b.addJob(JOB.withCostOn("m1", -1)));
    assertRefused("machines[1].uses.x" + negative, b -> b.addMachine(MACHINE.withUse("x", -1)));
    assertRefused("setups.a.size" + negative, b -> b.addSetup(Setup.named("a").withSize(-1)));
    assertRefused("setups.a.cost" + negative, b -> b.addSetup(Setup.named("a").withCost(-1)));
    assertRefused("setups.a.uses.x" + negative, b -> b.addSetup(Setup.named("a").withUse("x", -1)));
    assertRefused("sharedLimits.m1.x" + negative, b -> b.sharedLimit("m1", "x", -1));
    assertRefused(
        "machines[1].speed: must be above 0, but is 0", b -> b.addMachine(MACHINE.withSpeed(0)));
    assertRefused("setups: \"blue\" is already a setup", b -> b.addSetup(Setup.named("blue")));
    assertRefused(
        "jobs[0].sizes: the job also has an sd; give only one of them",
        b -> b.addJob(JOB.withSizeOn("m1", 2).withSd(1)));
    assertRefused(
        "jobs[1].needs: there is no setup \"bleu\"; did you mean \"blue\"?",
        b -> b.addJob(JOB).addJob(JOB.withNeeds("bleu")));
  }

  @Test
  void aMisspeltNameGetsTheNearestOne() {
    Job hip = JOB.withRequires("robto").withSizeOn("robbot", 2).withCostOn("fridya", 1);
    Instance week =
        Instance.builder()
            .addMachine(MACHINE.withTags("friday", "robot").withUse("node", 1))
            .addJob(hip.withUse("bed", 1).withNeeds("team"))
            .addSetup(Setup.named("team").withUse("nodes", 1))
            .sharedLimit("friday", "beds", 1)
            .sharedLimit("firday", "nodes", 1)
            .build();
    assertEquals(
        List.of(
            "job \"j1\", requires: \"robto\" is no machine's id or tag; did you mean \"robot\"?",
            "job \"j1\", sizes: \"robbot\" is no machine's id or tag; did you mean \"robot\"?",
            "job \"j1\", costs: \"fridya\" is no machine's id or tag; did you mean \"friday\"?",
            "job \"j1\", uses: \"bed\" has a limit on no machine; did you mean \"beds\"?",
            "machine \"m1\", uses: \"node\" has no shared limit; did you mean \"nodes\"?",
            "the machines of \"friday\", sharedLimits: \"beds\" is used by nothing; did you mean \"bed\"?",
            "the instance, sharedLimits: \"firday\" is no machine's id or tag; did you mean \"friday\"?"),
        week.warnings());
  }

  private static Instance.Builder cluster(Machine plain, Job training) {
    return Instance.builder()
        .addMachine(plain.withId("plain"))
        .addMachine(MACHINE.withId("big").withLimit("gpu", 2))
        .addJob(training.withUse("gpu", 1));
  }

  @Test
  void warnsWhereAJobCouldEscapeALimit() {
    assertEquals(
        List.of(
            "job \"j1\", uses: only some machines limit \"gpu\", so machine \"plain\" takes any amount of it; give it a limit of 0 if it has none"),
        cluster(MACHINE, JOB).build().warnings());
    assertEquals(List.of(), cluster(MACHINE, JOB.withOnly("big")).build().warnings());
    assertEquals(List.of(), cluster(MACHINE.withCount(0), JOB).build().warnings());
  }

  @Test
  void hardLimitsAllowNoOvertimeAndNothingThatIsUnlisted() {
    Instance.Builder cluster = cluster(MACHINE.withHardLimits(), Job.of(30));
    assertEquals(Map.of("gpu", BigDecimal.ZERO), cluster.build().machines().get(0).limits());
    assertEquals(List.of(), cluster.build().warnings());
    assertEquals(
        List.of(
            "machine \"plain\" has 26 of overtime, but its limit is 0",
            "limits: machine \"plain\" uses 1 of \"gpu\" (\"j1\"), but its limit is 0"),
        assertThrows(InvalidPlanException.class, () -> PlanFaultsTest.allOnOne(cluster)).faults());
  }

  @Test
  void aMachineWithACountOfZeroIsSaidToHaveIt() {
    for (String on : List.of("old", "old#2")) {
      Instance drained =
          Instance.builder()
              .addMachine(MACHINE.withId("old").withCount(0))
              .addMachine(MACHINE)
              .addJob(JOB.withOn(on))
              .build();
      String why = "is of a type whose count is 0";
      assertEquals(
          List.of("job \"j1\", on: \"" + on + "\" " + why + ", so the job has to move"),
          drained.warnings());
      assertEquals(
          List.of("job \"j1\" is on \"" + on + "\", which " + why),
          assertThrows(InvalidPlanException.class, () -> Plan.current(drained)).faults());
    }
  }

  @Test
  void repeatedCallsAddUpAndLeaveTheOriginalAlone() {
    Job first = JOB.withRequires("zone-a").withNeeds("red").withUse("b", 1).withUse("a", 2);
    Job second = first.withRequires("ssd", "zone-a").withNeeds("blue").withUse("b", 3);
    assertEquals(List.of("zone-a", "ssd"), second.requires());
    assertEquals(List.of("red", "blue"), second.needs());
    assertEquals("{a=2.0, b=3.0}", second.uses().toString());
    assertEquals("{a=2.0, b=1.0}", first.uses().toString());
  }

  @Test
  void aPlanLeadsBackToTheCallersObjects() {
    record Pod(String name) {}
    record Node(String name) {}
    Plan plan =
        PlanFaultsTest.allOnOne(
            Instance.builder()
                .addJob(JOB.withSource(new Pod("api")).withId("a").withCount(2).withApart())
                .addMachine(MACHINE.withSource(new Node("small")).withHardLimits()));
    LoadedMachine machine = plan.machines().get(0);
    Job job = machine.jobs().get(0).job();
    assertEquals(Optional.of(new Node("small")), machine.type().source(Node.class));
    assertEquals(Optional.of(new Pod("api")), job.source(Pod.class));
    assertEquals(Optional.empty(), job.source(Node.class));
  }
}
