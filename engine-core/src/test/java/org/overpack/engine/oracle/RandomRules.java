package org.overpack.engine.oracle;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Seeded small instances that mix every rule. */
public final class RandomRules {
  /** What an instance may have beside the rules on where a job may go. */
  public enum Extra {
    CURRENT_PLAN,
    SCENARIOS,
    LONG_DIGITS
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

  private Instance instance(int jobs) {
    Instance.Builder builder = Instance.builder().draws(3, random.nextInt());
    IntStream.range(0, random.nextInt(1, 4))
        .forEach(k -> builder.addMachine(machine("m" + k, jobs)));
    boolean[] has = new boolean[8];
    IntStream.range(0, has.length).forEach(k -> has[k] = random.nextBoolean());
    for (int left = random.nextInt(jobs / 2, jobs + 1); left > 0; ) {
      int count = Math.min(left, random.nextInt(4) == 0 ? random.nextInt(4) : 1);
      builder.addJob(job(has).withCount(count));
      left -= count;
    }
    if (sometimes()) {
      builder.changeover(random.nextInt(5));
    }
    if (extras.contains(Extra.CURRENT_PLAN) && random.nextBoolean()) {
      builder.maxMoves(random.nextInt(5));
    }
    return builder.build();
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
