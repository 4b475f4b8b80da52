package org.overpack.benchmarks.peers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;

/**
 * An instance as the peers see it: whole sizes, largest first, and one bin for each machine. An
 * assignment gives each job's bin.
 */
public final class Packing {
  private final Instance instance;
  private final List<Job> jobs = new ArrayList<>();

  final long[] sizes;

  /** Equal jobs are those from {@code classStarts[c]} to before {@code classStarts[c + 1]}. */
  final int[] classStarts;

  final List<BinType> types = new ArrayList<>();
  final List<BinType> bins = new ArrayList<>();

  /** The {@code count} equal bins from {@code first} on, whose loads may not pass {@code limit}. */
  record BinType(
      Machine machine, int first, int count, long capacity, long limit, double fixed, double rate) {
    double overtimeCost(long load) {
      return rate * Math.max(0, load - capacity);
    }

    boolean optional() {
      return machine.isOptional();
    }
  }

  /**
   * Scales an instance to whole numbers.
   *
   * @throws ArithmeticException if they do not fit in 64 bits
   */
  public Packing(Instance instance) {
    this.instance = instance;
    int digits =
        Stream.concat(
                instance.jobs().stream().map(Job::size),
                instance.machines().stream()
                    .flatMap(m -> Stream.concat(Stream.of(m.capacity()), m.maxOvertime().stream())))
            .mapToInt(number -> number.stripTrailingZeros().scale())
            .reduce(0, Math::max);
    instance.jobs().forEach(job -> jobs.addAll(Collections.nCopies((int) job.count(), job)));
    jobs.sort(Comparator.comparing(Job::size).reversed());
    sizes = jobs.stream().mapToLong(job -> whole(job.size(), digits)).toArray();
    classStarts =
        IntStream.rangeClosed(0, sizes.length)
            .filter(j -> j == 0 || j == sizes.length || sizes[j] != sizes[j - 1])
            .toArray();
    long total = Arrays.stream(sizes).reduce(0, Math::addExact);
    for (Machine machine : instance.machines()) {
      long capacity = whole(machine.capacity(), digits);
      long limit = machine.maxOvertime().map(most -> capacity + whole(most, digits)).orElse(total);
      // For an unlimited type, enough to hold everything with a third to spare.
      int count =
          (int) machine.count().orElse(Math.min(sizes.length, 4 * total / capacity / 3 + 2));
      double fixed = machine.fixedCost().doubleValue();
      double rate =
          machine
              .overtimeRate()
              .map(r -> r.movePointLeft(digits).doubleValue())
              .orElse(fixed / capacity);
      if (count > 0) {
        BinType type = new BinType(machine, bins.size(), count, capacity, limit, fixed, rate);
        types.add(type);
        bins.addAll(Collections.nCopies(count, type));
      }
    }
  }

  /** The cost by the engine's exact checker, or empty if the plan is not valid. */
  public Optional<BigDecimal> price(int[] assignment) {
    List<List<Placement>> contents = new ArrayList<>();
    bins.forEach(bin -> contents.add(new ArrayList<>()));
    for (int j = 0; j < assignment.length; j++) {
      contents.get(assignment[j]).add(Placement.of(jobs.get(j), 1));
    }
    Plan.Builder plan = Plan.builder(instance);
    for (int b = 0; b < bins.size(); b++) {
      if (!contents.get(b).isEmpty()) {
        plan.addMachine(bins.get(b).machine(), contents.get(b));
      }
    }
    try {
      return Optional.of(plan.build().cost());
    } catch (InvalidPlanException invalid) {
      return Optional.empty();
    }
  }

  int classes() {
    return classStarts.length - 1;
  }

  long classSize(int sizeClass) {
    return sizes[classStarts[sizeClass]];
  }

  int classCount(int sizeClass) {
    return classStarts[sizeClass + 1] - classStarts[sizeClass];
  }

  int classOf(int job) {
    int found = Arrays.binarySearch(classStarts, job);
    return found >= 0 ? found : -found - 2;
  }

  long[] loads(int[] assignment) {
    long[] loads = new long[bins.size()];
    for (int j = 0; j < assignment.length; j++) {
      loads[assignment[j]] += sizes[j];
    }
    return loads;
  }

  private static long whole(BigDecimal number, int digits) {
    return number.movePointRight(digits).longValueExact();
  }
}
