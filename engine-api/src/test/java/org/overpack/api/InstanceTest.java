package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class InstanceTest {
  private static String refusal(Consumer<Instance.Builder> steps) {
    return assertThrows(InvalidInputException.class, () -> steps.accept(Instance.builder()))
        .getMessage();
  }

  @Test
  void errorsNameThePlaceAndTheValue() {
    assertEquals(
        "jobs[1].size: must be at least 0, but is -5",
        refusal(b -> b.addJob(Job.of(1)).addJob(Job.of(-5))));
    assertEquals(
        "jobs[0].size: must be a finite number, but is NaN", refusal(b -> b.addJobs(Double.NaN)));
    assertEquals(
        "machines[0].capacity: must be above 0, but is 0",
        refusal(b -> b.addMachine(Machine.of(0))));
    assertEquals(
        "machines: must hold at least one machine, but is empty", refusal(Instance.Builder::build));
    assertEquals(
        "machines[0].fixedCost: must be 0 or between 1e-30 and 1e18, but is 1E+999999999",
        refusal(b -> b.addMachine(Machine.of(1).withFixedCost(new BigDecimal("1e999999999")))));
    assertEquals(
        "jobs[1].count: 10000000 more would pass the limit of 10000000 jobs",
        refusal(b -> b.addJobs(1).addJob(Job.of(1).withCount(10_000_000))));
    assertTrue(
        refusal(b -> b.addJob(Job.of(new BigDecimal("0." + "3".repeat(41)))))
            .contains("at most 40 significant digits"));
  }

  @Test
  void givenAndDefaultIdsMayNotCollide() {
    assertEquals(
        "jobs[1].id: \"j1\" is already the id of jobs[0]",
        refusal(b -> b.addJobs(1).addJob(Job.of(1).withId("j1"))));
    assertEquals(
        "jobs[1].id: the default id \"j2\" is already the id of jobs[0]",
        refusal(b -> b.addJob(Job.of(1).withId("j2")).addJobs(1)));
  }

  @Test
  void builtInstanceIgnoresLaterEntries() {
    Instance.Builder builder = Instance.builder().addJobs(1).addMachine(Machine.of(2));
    Instance first = builder.build();
    Instance second = builder.addJob(Job.of(3).withId("late")).build();
    assertEquals(Optional.empty(), first.job("late"));
    assertEquals("3", second.job("late").orElseThrow().size().toString());
    assertEquals("j1", first.job("j1").orElseThrow().id());
  }
}
