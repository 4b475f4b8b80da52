package org.overpack.benchmarks.peers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;

/**
 * An instance as the peers see it: whole sizes, largest first, and one bin for each machine. An
 * assignment gives each job's bin, or {@link #skipped()}. Sizes and capacities include one
 * changeover each.
 */
public final class WholePacking {
  final Instance instance;
  private final List<Copy> jobs = new ArrayList<>();
  private final int digits;
  private final long changeover;
  private final @Nullable Plan start;

  final long[] sizes;

  /** Equal jobs are those from {@code classStarts[c]} to before {@code classStarts[c + 1]}. */
  final int[] classStarts;

  final List<BinType> types = new ArrayList<>();
  final List<BinType> bins = new ArrayList<>();

  private record Copy(Job job, long number) {}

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
   * @param start the plan that peers start from where there are rules, if one is known
   * @throws ArithmeticException if they do not fit in 64 bits
   */
  public WholePacking(Instance instance, @Nullable Plan start) {
    this.instance = instance;
    this.start = start;
    for (Job job : instance.jobs()) {
      LongStream.range(0, job.count()).forEach(number -> jobs.add(new Copy(job, number)));
    }
    jobs.sort(Comparator.comparing((Copy copy) -> copy.job().size()).reversed());
    digits = digits(lengths());
    changeover = whole(instance.changeover(), digits);
    sizes =
        jobs.stream().mapToLong(copy -> whole(copy.job().size(), digits) + changeover).toArray();
    classStarts =
        IntStream.rangeClosed(0, sizes.length)
            .filter(j -> j == 0 || j == sizes.length || sizes[j] != sizes[j - 1])
            .toArray();
    long total = Arrays.stream(sizes).reduce(0, Math::addExact);
    for (Machine machine : instance.machines()) {
      long capacity = whole(machine.capacity(), digits) + changeover;
      long limit = machine.maxOvertime().map(most -> capacity + whole(most, digits)).orElse(total);
      // For an unlimited type, enough to hold everything with a third to spare, or the start.
      long enough = Math.max(Math.min(sizes.length, 4 * total / capacity / 3 + 2), startMachines());
      int count = (int) machine.count().orElse(enough);
      double fixed = machine.fixedCost().doubleValue();
      double rate =
          machine
              .overtimeRate()
              .map(r -> r.movePointLeft(digits).doubleValue())
              .orElse(fixed / (double) (capacity - changeover));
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
    IntStream.rangeClosed(0, skipped()).forEach(place -> contents.add(new ArrayList<>()));
    for (int j = 0; j < assignment.length; j++) {
      contents.get(assignment[j]).add(Placement.ofCopy(job(j), jobs.get(j).number()));
    }
    Plan.Builder plan = Plan.builder(instance).skip(contents.get(skipped()));
    for (int b = 0; b < bins.size(); b++) {
      if (!contents.get(b).isEmpty()) {
        plan.addMachine(bins.get(b).machine(), number(b), contents.get(b));
      }
    }
    try {
      return Optional.of(plan.build().cost());
    } catch (InvalidPlanException invalid) {
      return Optional.empty();
    }
  }

  /** The start plan as an assignment. With none, every job is skipped. */
  int[] start() {
    int[] assignment = new int[sizes.length];
    Arrays.fill(assignment, skipped());
    if (start == null) {
      return assignment;
    }
    Map<String, Integer> binsByName = new HashMap<>();
    IntStream.range(0, bins.size()).forEach(bin -> binsByName.put(name(bin), bin));
    // The sort is stable, so the copies of a job are adjacent and in order.
    Map<String, Integer> firstCopy = new HashMap<>();
    IntStream.range(0, sizes.length).forEach(j -> firstCopy.putIfAbsent(job(j).id(), j));
    for (LoadedMachine machine : start.machines()) {
      for (Placement placed : machine.jobs()) {
        int j = firstCopy.getOrDefault(placed.job().id(), 0) + (int) placed.copy().orElse(0);
        for (long left = placed.count(); left > 0; j++) {
          if (assignment[j] == skipped()) {
            assignment[j] = binsByName.getOrDefault(machine.id(), skipped());
            left--;
          }
        }
      }
    }
    return assignment;
  }

  /** The place of a job that is left out: one past the last bin. */
  int skipped() {
    return bins.size();
  }

  Job job(int j) {
    return jobs.get(j).job();
  }

  /** A bin's name in a result. */
  String name(int bin) {
    Machine machine = bins.get(bin).machine();
    return machine.count().orElse(0) == 1 ? machine.id() : machine.id() + "#" + number(bin);
  }

  /** A job's size in each scenario, or its one size if sizes are certain. */
  long[] scenarioSizes(int j) {
    return instance.scenarios() == 0
        ? new long[] {sizes[j]}
        : instance.sizes(job(j), jobs.get(j).number()).stream()
            .mapToLong(size -> whole(size, digits) + changeover)
            .toArray();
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

  /** The decimal places that these numbers need. */
  static int digits(Stream<BigDecimal> numbers) {
    return numbers.mapToInt(number -> number.stripTrailingZeros().scale()).reduce(0, Math::max);
  }

  static long whole(BigDecimal number, int digits) {
    return number.movePointRight(digits).longValueExact();
  }

  private int number(int bin) {
    return bin - bins.get(bin).first() + 1;
  }

  private long startMachines() {
    return start == null
        ? 0
        : start.machines().stream()
            .mapToLong(LoadedMachine::number)
            .reduce(start.machines().size(), Math::max);
  }

  /** Every number that is measured as a load is. */
  private Stream<BigDecimal> lengths() {
    return Stream.of(
            Stream.of(instance.changeover()),
            instance.jobs().stream().map(Job::size),
            jobs.stream().flatMap(copy -> instance.sizes(copy.job(), copy.number()).stream()),
            instance.machines().stream().map(Machine::capacity),
            instance.machines().stream().flatMap(machine -> machine.maxOvertime().stream()))
        .flatMap(numbers -> numbers);
  }
}
