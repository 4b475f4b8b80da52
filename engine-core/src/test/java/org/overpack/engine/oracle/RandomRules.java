package org.overpack.engine.oracle;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;
import org.overpack.api.Setup;

/** Seeded small instances that mix every rule. */
public final class RandomRules {
  /** What an instance may have beside the rules on where a job may go. */
  public enum Extra {
    CURRENT_PLAN,
    SCENARIOS,
    LONG_DIGITS,

    /** Speeds, sizes and costs by machine, setups, required tags and shared limits. */
    WEEK,

    OWN_RULE
  }

  /** Forbids some sets of jobs, and charges for the number of jobs and for load past a mark. */
  private record Crowding(int most, BigDecimal price) implements MachineRule {
    @Override
    public Optional<BigDecimal> cost(Machine machine, List<Placement> jobs) {
      long count = jobs.stream().mapToLong(Placement::count).sum();
      long odd =
          jobs.stream()
              .filter(each -> each.job().id().hashCode() % 2 != 0)
              .mapToLong(Placement::count)
              .sum();
      return odd > most && machine.id().equals("m0")
          ? Optional.empty()
          : Optional.of(price.multiply(BigDecimal.valueOf(Math.min(3, count - 1) + odd / 2)));
    }
  }

  private final Random random;
  private final Set<Extra> extras;
  private final double density;
  private final List<String> seats = new ArrayList<>();

  private RandomRules(long seed, Set<Extra> extras) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.extras = extras;
    density = random.nextDouble(0.1, 0.5);
  }

  /** An instance of at most this many jobs, copies counted. */
  public static Instance of(long seed, int jobs, Set<Extra> extras) {
    return new RandomRules(seed, extras).instance(jobs);
  }

  /** Each of the 16 mixes of extras with short digits in turn. */
  public static Set<Extra> mix(int seed) {
    List<Extra> all = List.of(Extra.CURRENT_PLAN, Extra.SCENARIOS, Extra.WEEK, Extra.OWN_RULE);
    return IntStream.range(0, all.size())
        .filter(bit -> (seed >> bit & 1) == 1)
        .mapToObj(all::get)
        .collect(Collectors.toSet());
  }

  private Instance instance(int jobs) {
    Instance.Builder builder = Instance.builder().draws(3, random.nextInt());
    IntStream.range(0, random.nextInt(1, 4))
        .forEach(k -> builder.addMachine(machine("m" + k, jobs)));
    boolean[] has = new boolean[8];
    IntStream.range(0, has.length).forEach(k -> has[k] = random.nextBoolean());
    for (int left = random.nextInt(jobs / 2, jobs + 1); left > 0; ) {
      int count = Math.min(left, random.nextInt(4) == 0 ? random.nextInt(4) : 1);
      builder.addJob((extras.contains(Extra.WEEK) ? inWeek(job(has)) : job(has)).withCount(count));
      left -= count;
    }
    if (sometimes()) {
      builder.changeover(random.nextInt(5));
    }
    if (extras.contains(Extra.CURRENT_PLAN) && random.nextBoolean()) {
      builder.maxMoves(random.nextInt(5));
    }
    if (extras.contains(Extra.WEEK)) {
      addSetupsAndSharedLimits(builder);
    }
    if (extras.contains(Extra.OWN_RULE)) {
      builder.addRule(
          new Crowding(
              random.nextInt(1, 4), BigDecimal.valueOf(random.nextInt(40), random.nextInt(3))));
    }
    return builder.build();
  }

  private String label() {
    return random.nextBoolean() ? "tag" + random.nextInt(2) : "m" + random.nextInt(3);
  }

  private Job inWeek(Job plain) {
    Job job = plain;
    for (int n = 0; n < 2; n++) {
      job = sometimes() ? job.withCostOn(label(), number(0, 15)) : job;
      job =
          sometimes() && job.scenarios().isEmpty() && job.sd().isEmpty()
              ? job.withSizeOn(label(), number(0, 30))
              : job;
    }
    job = sometimes() ? job.withUse("beds", number(1, 3)) : job;
    job = sometimes() && sometimes() && sometimes() ? job.withRequires(label()) : job;
    return random.nextBoolean()
        ? job
        : job.withNeeds("s" + random.nextInt(3), "s" + random.nextInt(2));
  }

  private void addSetupsAndSharedLimits(Instance.Builder builder) {
    for (int s = 0; s < 3; s++) {
      Setup setup =
          Setup.named("s" + s)
              .withSize(number(0, 9))
              .withCost(sometimes() ? number(0, 20) : BigDecimal.ZERO);
      builder.addSetup(
          sometimes() ? setup.withUse("teams", 1).withUse("memory", number(0, 4)) : setup);
    }
    for (String resource : List.of("beds", "teams", "nodes")) {
      for (String group : List.of("tag0", "tag1", "m0")) {
        if (sometimes()) {
          builder.sharedLimit(group, resource, number(1, 5));
        }
      }
    }
  }

  private boolean sometimes() {
    return random.nextDouble() < density;
  }

  private BigDecimal number(int from, int to) {
    BigDecimal whole = BigDecimal.valueOf(random.nextInt(from, to));
    return extras.contains(Extra.LONG_DIGITS)
        ? whole.add(BigDecimal.valueOf(random.nextInt(-2, 3), 25)).abs()
        : whole;
  }

  private Machine machine(String id, int jobs) {
    Machine machine =
        Machine.of(number(15, 60)).withId(id).withCount(random.nextInt(1, 2 + jobs / 3));
    machine =
        random.nextInt(4) > 0 ? machine.withOvertimeRate(random.nextInt(0, 9) / 2.0) : machine;
    machine = random.nextBoolean() ? machine.withFixedCost(number(0, 60)) : machine;
    machine =
        random.nextInt(5) == 0
            ? machine.withUnlimitedCount()
            : machine.withOptional(random.nextInt(3) == 0);
    machine = sometimes() ? machine.withMaxOvertime(number(0, 20)) : machine;
    machine = sometimes() ? machine.withMaxJobs(random.nextInt(0, 6)) : machine;
    machine = sometimes() ? machine.withLimit("memory", number(5, 25)) : machine;
    machine = sometimes() ? machine.withLimit("disk", number(5, 25)) : machine;
    machine =
        extras.contains(Extra.SCENARIOS) && sometimes()
            ? machine.withMaxRisk(random.nextInt(0, 5) / 4.0)
            : machine;
    if (extras.contains(Extra.WEEK)) {
      machine =
          sometimes()
              ? machine.withSpeed(List.of(0.5, 0.75, 1.1, 3.0).get(random.nextInt(4)))
              : machine;
      machine = sometimes() ? machine.withUse("nodes", number(1, 3)) : machine;
    }
    long count = machine.count().orElse(2);
    LongStream.rangeClosed(1, count)
        .forEach(number -> seats.add(count == 1 ? id : id + "#" + number));
    return machine.withTags("tag" + random.nextInt(2));
  }

  private Job job(boolean[] has) {
    Job job = Job.of(random.nextInt(20) == 0 ? BigDecimal.ZERO : number(2, 30));
    job =
        has[0] && sometimes()
            ? job.withOnly("tag" + random.nextInt(2), "m" + random.nextInt(3))
            : job;
    job = has[1] && sometimes() ? job.withTogether("group" + random.nextInt(3)) : job;
    job =
        has[2] && sometimes()
            ? job.withApart("label" + random.nextInt(3), "label" + random.nextInt(6))
            : job;
    job = has[3] ? job.withUse("memory", number(0, 10)).withUse("disk", number(0, 10)) : job;
    job = has[4] && random.nextInt(3) > 0 ? job.withSkipCost(number(0, 60)) : job;
    if (extras.contains(Extra.CURRENT_PLAN) && random.nextInt(5) > 0) {
      job =
          job.withOn(random.nextInt(30) == 0 ? "gone" : seats.get(random.nextInt(seats.size())))
              .withPinned(has[5] && sometimes());
      job = has[6] ? job.withMoveCost(number(0, 12)) : job;
    }
    if (extras.contains(Extra.SCENARIOS) && random.nextInt(5) > 0) {
      job =
          has[7] && job.size().signum() > 0 && sometimes()
              ? job.withSd(5)
              : job.withScenarios(List.of(number(0, 35), number(0, 35), number(5, 20)));
    }
    return job;
  }
}
