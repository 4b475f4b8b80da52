package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static List<Placement> jobs(Instance instance, int... positions) {
    return Arrays.stream(positions).mapToObj(k -> Placement.of(instance.jobs().get(k), 1)).toList();
  }

  @Test
  void pricesDecimalsExactlyAndChargesForIdleOpenMachines() {
    Instance instance =
        Instance.builder()
            .addJobs(0.1, 0.2)
            .addMachine(Machine.of(0.3).withMaxOvertime(0).withCount(2))
            .addMachine(Machine.of(9).withOptional(true))
            .build();
    Plan plan =
        Plan.builder(instance).addMachine(instance.machines().get(0), jobs(instance, 0, 1)).build();
    assertEquals("0.6", plan.cost().toString());
    assertEquals(List.of("m1#1", "m1#2"), plan.machines().stream().map(LoadedMachine::id).toList());
  }

  @Test
  void thirdsThatSumToAWholeAreExact() {
    Instance instance =
        Instance.builder()
            .addJobs(4, 5)
            .addMachine(Machine.of(3).withFixedCost(1).withCount(2))
            .build();
    Machine type = instance.machines().get(0);
    Plan plan =
        Plan.builder(instance)
            .addMachine(type, jobs(instance, 0))
            .addMachine(type, jobs(instance, 1))
            .build();
    assertEquals("3", plan.cost().toString());
  }

  @Test
  void listsEveryFault() {
    Instance instance =
        Instance.builder().addJobs(7, 1).addMachine(Machine.of(5).withMaxOvertime(1)).build();
    Machine type = instance.machines().get(0);
    Plan.Builder plan =
        Plan.builder(instance).addMachine(type, jobs(instance, 0)).addMachine(type, List.of());
    assertEquals(
        List.of(
            "machine \"m1\" has 2 of overtime, but its limit is 1",
            "2 machines of type \"m1\" are used, but there are 1",
            "job \"j2\" is placed 0 times, but its count is 1"),
        assertThrows(InvalidPlanException.class, plan::build).faults());
  }
}
