package org.overpack.engine.oracle;

import java.math.BigDecimal;
import java.util.Random;
import java.util.SplittableRandom;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Seeded instances, small enough for {@link BruteForce} unless they say otherwise. */
public final class RandomInstances {
  private RandomInstances() {}

  /** Always-open machines, with decimals, zero sizes and capacities that differ by 10^6. */
  public static Instance alwaysOpen(long seed) {
    return small(new Random(mix(seed)), 0);
  }

  /** The bits of the seed's remainder by 8 allow optional, unlimited and capped machines. */
  public static Instance anyMix(long seed) {
    return small(new Random(mix(seed)), (int) (seed % 8));
  }

  private static long mix(long seed) {
    return new SplittableRandom(seed).nextLong();
  }

  private static Instance small(Random random, int features) {
    Instance.Builder builder = Instance.builder();
    int digits = random.nextInt(3);
    int spread = random.nextInt(4) == 0 ? 6 : 0;
    for (int left = random.nextInt(10) == 0 ? random.nextInt(3) : 4 + random.nextInt(5);
        left > 0; ) {
      int count = random.nextInt(5) == 0 ? 1 + random.nextInt(left) : 1;
      BigDecimal size = random.nextInt(12) == 0 ? BigDecimal.ZERO : number(random, 2, 14, digits);
      builder.addJob(
          Job.of(size.movePointRight(random.nextBoolean() ? spread : 0)).withCount(count));
      left -= count;
    }
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      BigDecimal capacity =
          number(random, 6, 22, digits).movePointRight(random.nextBoolean() ? spread : 0);
      builder.addMachine(withFeatures(priced(Machine.of(capacity), random), random, features));
    }
    return builder.build();
  }

  private static Machine priced(Machine machine, Random random) {
    Machine priced = machine.withCount(1 + random.nextInt(3));
    if (random.nextInt(5) > 0) {
      priced =
          priced.withOvertimeRate(
              random.nextInt(25) == 0 ? BigDecimal.ZERO : number(random, 1, 5, 1));
    }
    return random.nextBoolean() ? priced.withFixedCost(number(random, 0, 30, 0)) : priced;
  }

  private static Machine withFeatures(Machine machine, Random random, int features) {
    Machine result = machine.withOptional((features & 1) != 0 && random.nextInt(4) > 0);
    if ((features & 2) != 0 && random.nextBoolean()) {
      result = result.withUnlimitedCount();
    }
    if ((features & 4) != 0 && random.nextInt(6) > 0) {
      result =
          result.withMaxOvertime(random.nextBoolean() ? BigDecimal.ZERO : number(random, 0, 5, 1));
    }
    return result;
  }

  /** A number from {@code low} to {@code high} with this many digits after the point. */
  public static BigDecimal number(Random random, int low, int high, int digits) {
    long unit = (long) Math.pow(10, digits);
    return BigDecimal.valueOf(random.nextLong(low * unit, high * unit + 1), digits);
  }

  /** Machines in tiers of very different capacity, with rates that keep small ones costly. */
  public static Instance tiers(long seed) {
    Random random = new Random(mix(seed));
    boolean ladder = seed % 4 == 0;
    int tiers = ladder ? 8 : 1 + random.nextInt(3);
    double ratio = ladder ? 90 : random.nextBoolean() ? 1e3 : 1e6;
    Instance.Builder builder = Instance.builder();
    for (int tier = 0; tier < tiers; tier++) {
      double scale = Math.pow(ratio, tier) / 1e4;
      double dearness = ladder || random.nextBoolean() ? 1 : Math.pow(ratio, tiers - 1.0 - tier);
      for (int left = ladder ? 1 : 1 + random.nextInt(2); left > 0; left--) {
        Machine machine =
            Machine.of(
                    number(random, ladder ? 10 : 8, ladder ? 11 : 20, 0)
                        .multiply(BigDecimal.valueOf(scale)))
                .withOvertimeRate(dearness * (1 + random.nextInt(4)));
        builder.addMachine(
            random.nextInt(8) == 0 ? machine.withFixedCost(random.nextInt(20)) : machine);
      }
    }
    for (int left = 3 + random.nextInt(5); left > 0; left--) {
      int tier = random.nextBoolean() ? tiers - 1 : random.nextInt(tiers);
      builder.addJob(
          Job.of(
              number(random, 1, 16, 1).multiply(BigDecimal.valueOf(Math.pow(ratio, tier) / 1e4))));
    }
    return builder.build();
  }

  /** Too large for brute force: two or three jobs a machine, on machines that all differ. */
  public static Instance hard(long seed, int machines) {
    Random random = new Random(mix(seed));
    Instance.Builder builder = Instance.builder();
    long room = 0;
    for (int m = 0; m < machines; m++) {
      long capacity = random.nextInt(400_000, 650_000);
      builder.addMachine(
          Machine.of(capacity).withId("m" + m).withOvertimeRate(number(random, 1, 3, 1)));
      room += capacity;
    }
    for (int j = 0; room > 0; j++) {
      long size = random.nextInt(170_000, 340_000);
      builder.addJob(Job.of(size).withId("job" + j));
      room -= size;
    }
    return builder.build();
  }

  /** Too large for brute force: six machines, all open for an even seed, and three long jobs. */
  public static Instance withLongJobs(long seed) {
    Random random = new Random(mix(seed));
    Instance.Builder builder = Instance.builder();
    for (int kind = 0; kind < 3; kind++) {
      Machine machine = Machine.of(60 + 30 * kind).withOvertimeRate(2 + kind);
      builder.addMachine(
          seed % 2 == 0
              ? machine.withCount(2)
              : machine.withMaxOvertime(25).withOptional(true).withCount(4));
    }
    builder.addJobs(random.ints(3, 80, 120).asDoubleStream().toArray());
    return builder.addJobs(random.ints(10, 12, 40).asDoubleStream().toArray()).build();
  }

  /** The instance on one line, for a failure's message. */
  public static String describe(Instance instance) {
    return instance.jobs().stream().map(job -> job.size() + "x" + job.count()).toList()
        + " on "
        + instance.machines().stream()
            .map(
                m ->
                    "c="
                        + m.capacity()
                        + " f="
                        + m.fixedCost()
                        + " r="
                        + m.overtimeRate().orElse(null)
                        + " max="
                        + m.maxOvertime().orElse(null)
                        + " n="
                        + m.count().orElse(-1)
                        + (m.isOptional() ? " optional" : ""))
            .toList();
  }
}
