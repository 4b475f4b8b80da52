package org.overpack.benchmarks.inputs;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.LongSupplier;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Kinds of instance, each from an invented distribution. A size counts machines. */
@SuppressWarnings("ImmutableEnumChecker") // The sizes never leave.
public enum Family {
  /** Log-normal durations plus turnover, in three kinds of room that are all open. */
  SURGERY(10, 30, 100, 500),
  /** The same, but rooms may stay shut, and overtime is dear and capped. */
  OPEN_ROOMS(10, 30, 100),
  /** Equal machines with two or three jobs each and no slack. */
  TIGHT(30, 100, 1_000),
  /** Every machine has its own capacity and rate. */
  RELATED(10, 30, 100),
  /** A perfect packing exists. */
  PLANTED(10, 30, 100),
  /** Planted, with capacities from hundreds to 10^13. */
  SCALES(9, 30),
  /** Seven-digit sizes. */
  FINE(12, 30, 99),
  /** Unlimited machines of three types. */
  FLEET(30, 100, 1_000),
  /** Many short jobs and a heavy tail, like test timings. */
  TESTS(40),
  /** Ten jobs for each machine. */
  MILLION(10_000, 100_000),
  /** Machines that all differ, with three jobs each. */
  DISTINCT(10_000),
  /** Classic bin packing of sizes from a tenth to seven tenths of a bin. Its size counts jobs. */
  CLASSIC(3_000),
  /** Specialties, surgeons' lists, cases apart, and four cases to a room. */
  THEATRES(10, 30, 100),
  /** Specialties, and half as much work again as fits. */
  WAITING(10, 30, 100),
  /** A current plan with pins and emergencies, and a price on moves. */
  REPLAN(10, 30, 100),
  /** The same with a cap on moves. */
  MOVES(10, 30, 100),
  /** Replicas apart, memory as a hard limit, and unlimited servers of three types. */
  CLOUD(10, 30, 100),
  /** A hundred small tests to a machine, with rules. A perfect plan exists. */
  SHARDS(8, 40),
  /** Bin packing where three pairs in ten must be apart. A perfect plan exists. */
  CONFLICTS(20, 80),
  /** Ten jobs for each machine, with specialties and a cap on jobs. */
  SPECIALTIES(10_000),
  /** 200 scenarios, optional rooms, and two or three cases to a room. */
  EXPECTED(5, 10, 20, 40),
  /** The same with five cases to a room. */
  SHORT(5, 10, 20),
  /** 200 scenarios, and no room late on more than one day in ten. */
  RISK(5, 10, 20, 40),
  /** The cases of {@link #EXPECTED} with 100 scenarios. */
  FEW_SCENARIOS(100),
  /** The same with 1,000 scenarios. */
  MANY_SCENARIOS(100),
  /** Pods with memory and replicas apart, on twenty priced types of node. Its size counts pods. */
  PODS(50, 150, 300, 1_000),
  /** The same pods on half-empty nodes, with a price on each eviction. */
  DRAIN(50, 150, 300),
  /** Pods for about thirty nodes of four types. Its size counts the pods to a node. */
  SWEEP(2, 3, 5, 10, 20, 50, 100);

  private final int[] sizes;

  Family(int... sizes) {
    this.sizes = sizes;
  }

  /** The sizes that the benchmark runs. */
  public List<Integer> sizes() {
    return Arrays.stream(sizes).boxed().toList();
  }

  /** The instance of this size and seed. */
  public Instance generate(int size, long seed) {
    Random random = new Random(seed * 1_000_003 + size);
    return switch (this) {
      case THEATRES -> new Theatres(size, random).withRules();
      case WAITING -> new Theatres(size, random).waitingList();
      case REPLAN, MOVES -> new Theatres(size, random).replanning(this == MOVES);
      case SPECIALTIES -> new Theatres(size, random).specialties();
      case CLOUD -> Servers.cloud(size, random);
      case SHARDS -> Servers.shards(size, random);
      case CONFLICTS -> Servers.conflicts(size, random);
      case EXPECTED -> new UncertainRooms(size, 200, random).expectedCost(190);
      case SHORT -> new UncertainRooms(size, 200, random).expectedCost(90);
      case RISK -> new UncertainRooms(size, 200, random).limitedRisk();
      case FEW_SCENARIOS -> new UncertainRooms(size, 100, random).expectedCost(190);
      case MANY_SCENARIOS -> new UncertainRooms(size, 1_000, random).expectedCost(190);
      case PODS -> Clusters.pods(size, random);
      case DRAIN -> Clusters.drain(size, random);
      case SWEEP -> Clusters.sweep(size, random);
      default -> plain(size, random);
    };
  }

  private Instance plain(int size, Random random) {
    Instance.Builder builder = Instance.builder();
    switch (this) {
      case SURGERY, OPEN_ROOMS -> {
        long room = 0;
        for (int kind = 0; kind < 3; kind++) {
          long capacity = 300 + 150L * kind;
          long count = kind == 1 ? size - 2L * (size / 4) : size / 4;
          room += capacity * count;
          builder.addMachine(room(capacity, kind, count));
        }
        fill(builder, room, () -> 30 + Math.min(570, logNormal(random, 140, 0.6)));
      }
      case TIGHT -> {
        builder.addMachine(Machine.of(480).withCount(size));
        fill(builder, 480L * size, () -> random.nextLong(125, 305));
      }
      case RELATED, DISTINCT -> {
        long room = 0;
        for (int m = 0; m < size; m++) {
          long capacity = this == RELATED ? random.nextLong(300, 700) : 5_000L + m;
          room += capacity;
          builder.addMachine(
              Machine.of(capacity)
                  .withOvertimeRate(BigDecimal.valueOf(random.nextLong(100, 300), 2)));
        }
        if (this == RELATED) {
          fill(builder, room, () -> random.nextLong(150, 350));
        } else {
          long mean = room / (3L * size);
          random.longs(3L * size, mean / 2, 3 * mean / 2).forEach(s -> builder.addJob(Job.of(s)));
        }
      }
      case PLANTED, SCALES -> plant(builder, size, random);
      case FINE -> {
        long room = 0;
        for (int kind = 0; kind < 3; kind++) {
          long capacity = 4_100_000 + 1_100_000L * kind;
          long count = ((long) size + kind) / 3;
          room += capacity * count;
          builder.addMachine(
              Machine.of(capacity).withOvertimeRate(1 + kind / 2.0).withCount(count));
        }
        fill(builder, room, () -> random.nextLong(1_500_000, 3_400_000));
      }
      case FLEET -> {
        for (long capacity = 250; capacity <= 750; capacity += 250) {
          builder.addMachine(capped(capacity, 60 + capacity * 9 / 10).withUnlimitedCount());
        }
        fill(builder, 500L * size, () -> random.nextLong(110, 420));
      }
      case TESTS -> {
        builder.addMachine(Machine.of(18_000).withCount(size));
        fill(builder, 18_000L * size, () -> logNormal(random, 120, 1.9));
      }
      case MILLION -> {
        builder.addMachine(Machine.of(4_000).withOvertimeRate(1.5).withCount(size / 2));
        builder.addMachine(Machine.of(6_000).withOvertimeRate(2).withCount(size - size / 2));
        random.longs(10L * size, 1, 1_000).forEach(s -> builder.addJob(Job.of(s)));
      }
      case CLASSIC -> {
        builder.addMachine(bins(1_000_000));
        random.longs(size, 100_000, 700_001).forEach(s -> builder.addJob(Job.of(s)));
      }
      default -> throw new IllegalStateException(this + " has rules");
    }
    return builder.build();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private Machine room(long capacity, int kind, long count) {
    return this == SURGERY
        ? Machine.of(capacity).withOvertimeRate(1.5 + kind / 2.0).withCount(count)
        : capped(capacity, capacity + 60 - 40L * kind).withOptional(true).withCount(count * 3 / 2);
  }

  private static Machine capped(long capacity, long fixedCost) {
    return Machine.of(capacity)
        .withFixedCost(BigDecimal.valueOf(fixedCost))
        .withOvertimeRate(2)
        .withMaxOvertime(BigDecimal.valueOf(capacity / 5));
  }

  /** Rates fall as capacities rise, so that every scale matters to the cost. */
  private void plant(Instance.Builder builder, int size, Random random) {
    for (int m = 0; m < size; m++) {
      int digits = this == SCALES ? 5 * (m % 3) : 0;
      long capacity = 0;
      for (long units : random.longs(3, 130, 400).toArray()) {
        builder.addJob(Job.of(BigDecimal.valueOf(units).movePointRight(digits)));
        capacity += units;
      }
      BigDecimal rate = BigDecimal.valueOf(random.nextLong(1, 6));
      builder.addMachine(
          Machine.of(BigDecimal.valueOf(capacity).movePointRight(digits))
              .withOvertimeRate(rate.movePointRight(this == SCALES ? 10 - digits : 0)));
    }
  }

  private static void fill(Instance.Builder builder, long volume, LongSupplier sizes) {
    long left = volume;
    while (left > 0) {
      long size = sizes.getAsLong();
      builder.addJob(Job.of(size));
      left -= size;
    }
  }

  /** The bins of classic bin packing. */
  static Machine bins(long capacity) {
    return Machine.of(capacity).withFixedCost(1).withMaxOvertime(0).withUnlimitedCount();
  }

  static long logNormal(Random random, double median, double spread) {
    return 1 + (long) (median * StrictMath.exp(spread * random.nextGaussian()));
  }
}
