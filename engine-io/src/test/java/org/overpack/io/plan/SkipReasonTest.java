package org.overpack.io.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Setup;
import org.overpack.io.input.Reading;

/** Holds the reason for a skipped job against the whole plans that have it on each machine. */
class SkipReasonTest {
  private static final int MACHINES = 3;
  private static final int JOBS = 7;

  @Test
  void theReasonIsWhatAddingTheJobToTheWholePlanShows() {
    Set<String> obstacles = new TreeSet<>();
    int priced = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Instance instance = instance(random);
      int[] places = new int[JOBS];
      for (int job = 0; job < JOBS; job++) {
        places[job] = random.nextInt(MACHINES + 1);
        places[job] = plan(instance, places) == null ? 0 : places[job];
      }
      Plan plan = plan(instance, places);
      for (LeftOut entry : LeftOut.in(InputProblem.of(Reading.of("", instance)), plan)) {
        BigDecimal least = cheapestWith(instance, places, instance.jobs().indexOf(entry.job()));
        BigDecimal extra = entry.reason().extraCost();
        if (least == null) {
          assertNull(extra, "seed " + seed);
          obstacles.addAll(List.of(entry.reason().obstacle().split(": |, ", 0)));
        } else {
          assertNotNull(extra, "seed " + seed);
          assertEquals(
              least.subtract(plan.cost()).doubleValue(), extra.doubleValue(), 1e-9, "seed " + seed);
          priced++;
        }
        assertEquals(entry.job().on().orElse(null), entry.bookedOn());
      }
    }
    assertTrue(priced > 100);
    assertEquals(
        "[a rule of your own, beds (east), capacity, jobs that must be apart, limit reached, memory,"
            + " no machine may take it, number of jobs, risk of running late]",
        obstacles.toString());
  }

  private static @Nullable BigDecimal cheapestWith(Instance instance, int[] places, int job) {
    BigDecimal least = null;
    for (int machine = 1; machine <= MACHINES; machine++) {
      int[] changed = places.clone();
      changed[job] = machine;
      Plan plan = plan(instance, changed);
      least = plan == null ? least : least == null ? plan.cost() : least.min(plan.cost());
    }
    return least;
  }

  /** The plan with each job on the machine of that number, or skipped at 0. Null if not valid. */
  private static @Nullable Plan plan(Instance instance, int[] places) {
    Plan.Builder plan = Plan.builder(instance);
    for (int place = 0; place <= MACHINES; place++) {
      List<Placement> jobs = new ArrayList<>();
      for (int job = 0; job < JOBS; job++) {
        if (places[job] == place) {
          jobs.add(Placement.of(instance.jobs().get(job), 1));
        }
      }
      plan =
          place == 0 ? plan.skip(jobs) : plan.addMachine(instance.machines().get(place - 1), jobs);
    }
    try {
      return plan.build();
    } catch (InvalidPlanException e) {
      return null;
    }
  }

  private static Instance instance(Random random) {
    Instance.Builder builder = Instance.builder().changeover(random.nextInt(3));
    builder.addSetup(Setup.named("s").withSize(2).withCost(3).withUse("beds", 1));
    builder.sharedLimit("east", "beds", random.nextInt(4));
    builder.addRule(
        (machine, jobs) ->
            jobs.size() > 2 && machine.id().equals("m1")
                ? Optional.empty()
                : Optional.of(BigDecimal.valueOf(jobs.size())));
    for (int k = 1; k <= MACHINES; k++) {
      Machine machine = Machine.of(12).withId("m" + k).withOptional(random.nextBoolean());
      machine = machine.withTags(k < MACHINES ? "east" : "west").withSpeed(1 + random.nextInt(3));
      machine =
          machine.withLimit("memory", 2 + random.nextInt(3)).withUse("beds", random.nextInt(2));
      builder.addMachine(
          switch (random.nextInt(4)) {
            case 0 -> machine.withMaxOvertime(0);
            case 1 -> machine.withMaxJobs(1);
            case 2 -> machine.withMaxRisk(0.1);
            default -> machine;
          });
    }
    boolean drawn = random.nextBoolean();
    for (int k = 0; k < JOBS; k++) {
      Job job = Job.of(1 + random.nextInt(14)).withSkipCost(random.nextInt(9));
      job = job.withUse("memory", random.nextInt(3)).withCostOn("east", random.nextInt(3));
      job = drawn ? job.withSd(2) : job.withSizeOn("west", 5);
      job = random.nextInt(3) == 0 ? job.withNeeds("s") : job;
      job = random.nextInt(3) == 0 ? job.withApart("a") : job;
      job = random.nextInt(3) == 0 ? job.withOn("m2").withMoveCost(4) : job;
      job = random.nextBoolean() ? job.withOnly("m" + (1 + random.nextInt(MACHINES))) : job;
      builder.addJob(random.nextInt(5) == 0 ? job.withRequires("east") : job);
    }
    return (drawn ? builder.draws(8, 1) : builder).build();
  }
}
