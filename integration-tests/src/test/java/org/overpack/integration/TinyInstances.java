package org.overpack.integration;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Setup;

/**
 * Seeded instances with a random mix of every field, and their optima. Those come from giving every
 * assignment to the plan checker, which shares no code with the solver or with the proofs.
 */
final class TinyInstances {
  /** The fields, each of which an instance has or lacks as a whole. */
  private enum Feature {
    ONLY,
    TOGETHER,
    APART,
    USES,
    MAX_JOBS,
    SKIP,
    CHANGEOVER,
    ON,
    MAX_MOVES,
    SCENARIOS,
    DRAWS,
    RISK,
    SPEED,
    SIZES,
    COSTS,
    SETUPS,
    SHARED,
    JAVA_RULE
  }

  private static final int COPIES = 5;

  private final Random random;
  private final List<Feature> features = new ArrayList<>();
  private final int looseness;
  private final int scale;

  private TinyInstances(long seed, boolean javaRules, int looseness, int scale) {
    this.scale = scale;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.looseness = looseness;
    double share = random.nextInt(4) * 0.15;
    for (Feature feature : Feature.values()) {
      if (random.nextDouble() < share && (javaRules || feature != Feature.JAVA_RULE)) {
        features.add(feature);
      }
    }
  }

  static Instance of(long seed, boolean javaRules) {
    return new TinyInstances(seed, javaRules, 0, 1).build();
  }

  /** The same instance with more of every capacity and limit. */
  static Instance loosened(long seed, int by) {
    return new TinyInstances(seed, true, by, 1).build();
  }

  /** An instance with three times the jobs and machines, which brute force cannot solve. */
  static Instance larger(long seed, int looseness) {
    return new TinyInstances(seed, true, looseness, 3).build();
  }

  private boolean has(Feature feature) {
    return features.contains(feature);
  }

  private boolean sometimes(Feature feature) {
    return has(feature) && random.nextBoolean();
  }

  private Instance build() {
    Instance.Builder builder = Instance.builder().draws(3, 7);
    builder.addMachine(machine("a").withCount(2L * scale).withTags("x", "all"));
    Machine other = machine("b").withTags("y", "all");
    builder.addMachine(
        random.nextInt(8) == 0 ? other.withUnlimitedCount() : other.withCount(scale));
    if (has(Feature.SETUPS)) {
      builder.addSetup(Setup.named("s0").withSize(random.nextInt(4)).withCost(random.nextInt(5)));
      builder.addSetup(Setup.named("s1").withSize(1.5).withUse("memory", 1));
    }
    for (int copies = 0; copies < COPIES * scale; ) {
      int count = Math.min(COPIES * scale - copies, 1 + random.nextInt(5) / 3);
      builder.addJob(job().withId("j" + copies).withCount(count));
      copies += count;
    }
    if (has(Feature.CHANGEOVER)) {
      builder.changeover(0.5 * (1 + random.nextInt(3)));
    }
    if (has(Feature.MAX_MOVES)) {
      builder.maxMoves(random.nextInt(3 * scale) + looseness);
    }
    if (has(Feature.SHARED)) {
      builder.sharedLimit(
          random.nextBoolean() ? "x" : "all",
          "memory",
          (3 + random.nextInt(8)) * scale + looseness);
    }
    if (has(Feature.JAVA_RULE)) {
      builder.addRule(
          (machine, jobs) -> {
            long held = jobs.stream().mapToLong(Placement::count).sum();
            boolean first = jobs.stream().anyMatch(each -> each.job().id().equals("j0"));
            return held > 3 + looseness
                ? Optional.empty()
                : Optional.of(BigDecimal.valueOf(first && machine.id().equals("a") ? held : 0));
          });
    }
    return builder.build();
  }

  private Machine machine(String id) {
    Machine machine =
        Machine.of(7 + random.nextInt(9) + looseness)
            .withId(id)
            .withFixedCost(random.nextInt(15))
            .withOptional(random.nextBoolean());
    machine = random.nextInt(4) > 0 ? machine.withOvertimeRate(0.5 * random.nextInt(7)) : machine;
    machine = random.nextInt(3) == 0 ? machine.withMaxOvertime(random.nextInt(5)) : machine;
    if (sometimes(Feature.USES)) {
      machine = machine.withLimit("memory", 3 + random.nextInt(4) + looseness);
    }
    if (sometimes(Feature.MAX_JOBS)) {
      machine = machine.withMaxJobs(1 + random.nextInt(3) + looseness);
    }
    machine = sometimes(Feature.RISK) ? machine.withMaxRisk(0.34 * random.nextInt(3)) : machine;
    machine =
        sometimes(Feature.SPEED) ? machine.withSpeed(0.75 * (1 + random.nextInt(2))) : machine;
    return sometimes(Feature.SHARED) ? machine.withUse("memory", 1) : machine;
  }

  private Job job() {
    int size = random.nextInt(10);
    Job job = Job.of(size);
    if (sometimes(Feature.ONLY)) {
      job = random.nextBoolean() ? job.withOnly(place()) : job.withRequires("all", place());
    }
    job =
        sometimes(Feature.TOGETHER)
            ? job.withTogether("t" + random.nextInt(2 * scale * scale))
            : job;
    job = sometimes(Feature.APART) ? job.withApart("p" + random.nextInt(2 * scale)) : job;
    if (has(Feature.USES) || has(Feature.SHARED)) {
      job = job.withUse("memory", random.nextInt(4));
    }
    job = sometimes(Feature.SKIP) ? job.withSkipCost(random.nextInt(12)) : job;
    if (sometimes(Feature.ON) || sometimes(Feature.MAX_MOVES)) {
      job =
          job.withOn(List.of("a#1", "a#2", scale == 1 ? "b" : "b#1").get(random.nextInt(3)))
              .withPinned(random.nextInt(5) == 0)
              .withMoveCost(random.nextInt(4));
    }
    if (sometimes(Feature.SCENARIOS) || sometimes(Feature.RISK)) {
      job = job.withScenarios(random.nextInt(10), size, size + random.nextInt(5));
    } else if (size > 0 && sometimes(Feature.DRAWS)) {
      job = job.withHistory(List.of(BigDecimal.valueOf(size - 1), BigDecimal.valueOf(size + 2)));
    } else if (sometimes(Feature.SIZES)) {
      job = job.withSizeOn(place(), random.nextInt(10)).withSizeOn("all", random.nextInt(10));
    }
    job = sometimes(Feature.COSTS) ? job.withCostOn(place(), random.nextInt(6)) : job;
    return sometimes(Feature.SETUPS) ? job.withNeeds("s" + random.nextInt(2)) : job;
  }

  private String place() {
    return List.of("a", "b", "x", "y").get(random.nextInt(4));
  }

  /** A cheapest plan, or empty if there is none. */
  static Optional<Plan> optimum(Instance instance) {
    List<Placement> copies = new ArrayList<>();
    for (Job job : instance.jobs()) {
      for (int copy = 0; copy < job.count(); copy++) {
        copies.add(job.history().isEmpty() ? Placement.of(job, 1) : Placement.ofCopy(job, copy));
      }
    }
    return Optional.ofNullable(best(instance, copies, new int[copies.size()], 0, 2));
  }

  /** Place 0 is skipped, 1 and 2 are the machines a, and the rest are b, opened in order. */
  private static @Nullable Plan best(
      Instance instance, List<Placement> copies, int[] places, int next, int highest) {
    if (next == places.length) {
      return plan(instance, copies, places, highest);
    }
    int last = instance.machines().get(1).count().isEmpty() ? highest + 1 : 3;
    Plan best = null;
    for (int place = copies.get(next).job().skipCost().isEmpty() ? 1 : 0; place <= last; place++) {
      places[next] = place;
      Plan plan = best(instance, copies, places, next + 1, Math.max(highest, place));
      best = best == null || (plan != null && plan.cost().compareTo(best.cost()) < 0) ? plan : best;
    }
    return best;
  }

  private static @Nullable Plan plan(
      Instance instance, List<Placement> copies, int[] places, int highest) {
    Plan.Builder plan = Plan.builder(instance);
    for (int place = 0; place <= highest; place++) {
      List<Placement> held = new ArrayList<>();
      for (int copy = 0; copy < places.length; copy++) {
        if (places[copy] == place) {
          held.add(copies.get(copy));
        }
      }
      if (place == 0) {
        plan.skip(held);
      } else if (!held.isEmpty()) {
        plan.addMachine(
            instance.machines().get(place < 3 ? 0 : 1), place < 3 ? place : place - 2, held);
      }
    }
    try {
      return plan.build();
    } catch (InvalidPlanException invalid) {
      return null;
    }
  }
}
