package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overpack.api.PlanOracle.Bin;

/** Random plans of random instances with every field get the verdict and price of the oracle. */
class CheckerPropertyTest {
  private static final int SEEDS = 4_000;
  private static final List<String> LABELS = List.of("m1", "m2", "m3", "north", "robot");
  private static final List<String> RESOURCES = List.of("beds", "memory", "nodes");
  private static final List<String> SETUPS = List.of("red", "blue");

  /** Forbids five copies, and charges a tenth for each pair of copies. */
  private static final MachineRule CROWDING =
      (machine, jobs) -> {
        long copies = jobs.stream().mapToLong(Placement::count).sum();
        return copies > 4
            ? Optional.empty()
            : Optional.of(BigDecimal.valueOf(copies * (copies - 1) / 2, 1));
      };

  private final Random random = new Random();

  @Test
  void theCheckerAgreesWithTheOracle() {
    Set<String> everBroken = new TreeSet<>();
    int valid = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      random.setSeed(seed * 0x9E3779B97F4A7C15L);
      Instance instance = instance();
      List<Bin> bins = new ArrayList<>();
      List<Placement> skipped = new ArrayList<>();
      scatter(instance, bins, skipped);
      PlanOracle oracle = new PlanOracle(instance, bins, skipped);
      Plan.Builder plan = Plan.builder(instance).skip(skipped);
      bins.forEach(bin -> plan.addMachine(bin.type(), bin.number(), merged(bin.copies())));
      if (oracle.broken.isEmpty()) {
        valid++;
        assertPricedAlike(oracle, bins, plan.build(), "seed " + seed);
      } else {
        List<String> faults =
            assertThrows(InvalidPlanException.class, plan::build, "seed " + seed).faults();
        assertEquals(
            oracle.broken,
            faults.stream().map(CheckerPropertyTest::field).collect(Collectors.toSet()),
            "seed " + seed);
        everBroken.addAll(oracle.broken);
      }
    }
    assertTrue(valid > SEEDS / 10, valid + " valid plans");
    assertEquals(13, everBroken.size(), everBroken::toString);
  }

  private static String field(String fault) {
    if (fault.startsWith("the rule ")) {
      return "rule";
    }
    return fault.contains(" of overtime") ? "maxOvertime" : fault.substring(0, fault.indexOf(':'));
  }

  private static void assertPricedAlike(PlanOracle oracle, List<Bin> bins, Plan plan, String seed) {
    Ratio exact = plan.exactCost();
    assertEquals(oracle.cost.top(), exact.numerator(), seed);
    assertEquals(oracle.cost.bottom(), exact.denominator(), seed);
    assertTrue(oracle.cost.isShownAs(plan.cost()), seed);
    for (LoadedMachine machine : plan.machines()) {
      Bin bin = bins.stream().filter(b -> b.name().equals(machine.id())).findFirst().orElseThrow();
      assertTrue(oracle.loads.get(machine.id()).isShownAs(machine.load()), seed);
      assertTrue(oracle.machineCosts.get(machine.id()).isShownAs(machine.cost()), seed);
      assertEquals(machine.type().limits().keySet(), machine.uses().keySet(), seed);
      machine
          .uses()
          .forEach((what, use) -> assertTrue(oracle.used(bin, what).isShownAs(use), seed));
    }
    oracle.sharedUse.forEach(
        (key, use) ->
            assertTrue(use.isShownAs(plan.sharedUse().get(key.get(0)).get(key.get(1))), seed));
  }

  /** Joins the copies of a job into one placement, unless each has its own draws. */
  private static List<Placement> merged(List<Placement> copies) {
    Map<Job, Long> counts = new LinkedHashMap<>();
    List<Placement> merged = new ArrayList<>();
    for (Placement copy : copies) {
      if (copy.job().sd().isPresent()) {
        merged.add(copy);
      } else {
        counts.merge(copy.job(), 1L, Long::sum);
      }
    }
    counts.forEach((job, count) -> merged.add(Placement.of(job, count)));
    return merged;
  }

  private void scatter(Instance instance, List<Bin> bins, List<Placement> skipped) {
    for (Machine type : instance.machines()) {
      for (int number = 1; number <= type.count().orElse(2); number++) {
        bins.add(new Bin(type, number, new ArrayList<>()));
      }
    }
    for (Job job : instance.jobs()) {
      for (long copy = 0; copy < job.count(); copy++) {
        boolean skip = oneIn(job.skipCost().isPresent() ? 2 : 100);
        (skip ? skipped : pick(bins).copies()).add(Placement.ofCopy(job, copy));
      }
    }
  }

  private Instance instance() {
    Instance.Builder builder = Instance.builder().draws(3, 1);
    boolean uncertain = oneIn(2);
    for (int k = random.nextInt(1, 6); k > 0; k--) {
      builder.addJob(job(uncertain));
    }
    for (int k = random.nextInt(1, 4); k > 0; k--) {
      builder.addMachine(machine());
    }
    for (String name : SETUPS) {
      builder.addSetup(
          Setup.named(name).withSize(upTo(3)).withCost(upTo(5)).withUse(pick(RESOURCES), upTo(2)));
    }
    while (oneIn(2)) {
      builder.sharedLimit(pick(LABELS), pick(RESOURCES), upTo(9));
    }
    if (oneIn(6)) {
      builder.maxMoves(1);
    }
    if (oneIn(3)) {
      builder.addRule(CROWDING);
    }
    return builder.changeover(oneIn(2) ? BigDecimal.ZERO : upTo(1)).build();
  }

  private Job job(boolean uncertain) {
    Job job = Job.of(upTo(9).add(BigDecimal.ONE)).withCount(random.nextInt(4));
    if (uncertain && oneIn(2)) {
      // A size of 25 digits, or a sum of sizes of 18, does not fit the checker's quick path.
      BigDecimal last =
          pick(List.of(upTo(9), upTo(9), new BigDecimal("1e-24"), new BigDecimal("9e16")));
      job = oneIn(2) ? job.withSd(upTo(3)) : job.withScenarios(List.of(upTo(9), upTo(20), last));
    } else {
      while (oneIn(2)) {
        job = job.withSizeOn(pick(LABELS), upTo(9));
      }
    }
    while (oneIn(2)) {
      job = job.withCostOn(pick(LABELS), upTo(5)).withUse(pick(RESOURCES), upTo(3));
    }
    while (oneIn(3)) {
      job = job.withNeeds(pick(SETUPS));
    }
    job = oneIn(12) ? job.withOnly(pick(LABELS), pick(LABELS)) : job;
    job = oneIn(12) ? job.withRequires(pick(LABELS)).withRequires(pick(LABELS)) : job;
    job = oneIn(12) ? job.withApart("replicas") : job;
    job = oneIn(12) ? job.withTogether("list") : job;
    job = oneIn(5) ? job.withSkipCost(upTo(9)) : job;
    return oneIn(4)
        ? job.withOn(pick(List.of("m1", "m1#2", "m2"))).withMoveCost(upTo(2)).withPinned(oneIn(5))
        : job;
  }

  private Machine machine() {
    Machine machine =
        Machine.of(random.nextInt(3, 20))
            .withCount(random.nextInt(1, 3))
            .withOptional(oneIn(2))
            .withTags(
                Stream.of("north", "robot", "m1").filter(tag -> oneIn(2)).toArray(String[]::new))
            .withUse(pick(RESOURCES), upTo(2));
    machine = oneIn(5) ? machine.withUnlimitedCount() : machine;
    machine = oneIn(2) ? machine.withSpeed(pick(List.of(0.7, 1.1, 2.0, 3.0))) : machine;
    machine = oneIn(2) ? machine.withFixedCost(upTo(20)) : machine;
    machine = oneIn(2) ? machine.withOvertimeRate(upTo(3)) : machine;
    machine = oneIn(6) ? machine.withMaxOvertime(upTo(5)) : machine;
    machine = oneIn(8) ? machine.withMaxRisk(0.4) : machine;
    machine = oneIn(8) ? machine.withMaxJobs(3) : machine;
    while (oneIn(3)) {
      machine = machine.withLimit(pick(RESOURCES), upTo(9));
    }
    return machine;
  }

  /** A multiple of a half, so that limits are often met exactly. */
  private BigDecimal upTo(int most) {
    return BigDecimal.valueOf(5L * random.nextInt(2 * most + 1), 1);
  }

  private boolean oneIn(int cases) {
    return random.nextInt(cases) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
