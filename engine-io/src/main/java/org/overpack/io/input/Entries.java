package org.overpack.io.input;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;

/**
 * Where readers put jobs and machines, and where the flags that suit any format are applied.
 *
 * <p>An input past the limits would fill the heap before the builder saw the entry too many. So an
 * input that fills it is read again and only counted, to tell which fault is the real one.
 */
public final class Entries {
  public static final long MAX_JOBS = 10_000_000;
  public static final long MAX_MACHINES = 1_000_000;

  private static final int DEFAULT_SCENARIOS = 200;

  private final Instance.@Nullable Builder builder;

  private final Settings settings;
  private final boolean planFollows;
  private final @Nullable BigDecimal moveCost;
  private final @Nullable BigDecimal maxRisk;
  private final @Nullable Long maxJobs;
  private final HeapWatch heap;
  private final Set<String> pinned = new HashSet<>();
  private final Map<String, BigDecimal> moveCosts = new HashMap<>();

  private long jobs;
  private long machines;

  private Entries(
      String name, Instance.@Nullable Builder builder, Settings settings, boolean planFollows) {

    this.builder = builder;

    this.settings = settings;
    this.planFollows = planFollows;
    moveCost = settings.amount(Flag.MOVE_COST);
    maxRisk = settings.maxRisk();
    maxJobs = settings.whole(Flag.MAX_JOBS);
    heap = new HeapWatch(name);
  }

  /** The instance of the entries that {@code reader} gives. It may be run twice. */
  public static Instance collect(String name, Consumer<Entries> reader) {
    return collect(name, Settings.NONE, false, reader).instance();
  }

  /**
   * The same under the user's flags.
   *
   * @param planFollows whether another file will say where the jobs are now
   */
  public static Reading collect(
      String name, Settings settings, boolean planFollows, Consumer<Entries> reader) {
    try {
      return keep(name, settings, planFollows, reader);
    } catch (OutOfMemoryError full) {
      reader.accept(new Entries(name, null, settings, planFollows));
      throw full;
    }
  }

  private static Reading keep(
      String name, Settings settings, boolean planFollows, Consumer<Entries> reader) {
    Instance.Builder builder = Instance.builder();
    Entries entries = new Entries(name, builder, settings, planFollows);
    entries.applyFlags(builder);
    reader.accept(entries);
    try {
      return Reading.of(name, builder.build())
          .with(new Reading.Holds(entries.pinned, entries.moveCosts));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name, e.place() + ": " + e.problem());
    }
  }

  private void applyFlags(Instance.Builder target) {
    BigDecimal changeover = settings.amount(Flag.CHANGEOVER);
    if (changeover != null) {
      target.changeover(changeover);
    }
    Long maxMoves = settings.whole(Flag.MAX_MOVES);
    if (maxMoves != null) {
      target.maxMoves(maxMoves);
    }
    long draws =
        Objects.requireNonNullElse(settings.whole(Flag.SCENARIOS), (long) DEFAULT_SCENARIOS);
    long seed = Objects.requireNonNullElse(settings.whole(Flag.SEED), 0L);
    try {
      target.draws(Math.toIntExact(draws), seed);
    } catch (InvalidInputException e) {
      throw Settings.fault(Flag.SCENARIOS, e.problem());
    } catch (ArithmeticException e) {
      throw Settings.fault(Flag.SCENARIOS, draws + " is past the limit");
    }
  }

  /** Whether entries are only counted, so that a reader need remember nothing about them. */
  public boolean onlyCounts() {
    return builder == null;
  }

  /** Sets the file's changeover, unless a flag overrides it. */
  public void changeover(BigDecimal value) {
    if (builder != null && !settings.has(Flag.CHANGEOVER)) {
      builder.changeover(value);
    }
  }

  /** Sets the file's cap on moves, unless a flag overrides it. */
  public void maxMoves(long value) {
    if (builder != null && !settings.has(Flag.MAX_MOVES)) {
      builder.maxMoves(value);
    }
  }

  /** Adds a shared limit, or throws as {@link Instance.Builder#sharedLimit} does. */
  public void sharedLimit(String idOrTag, String resource, BigDecimal limit) {
    if (builder != null) {
      builder.sharedLimit(idOrTag, resource, limit);
    }
  }

  /** Adds a setup, or throws as {@link Instance.Builder#addSetup} does. */
  public void add(Setup setup) {
    if (builder != null) {
      builder.addSetup(setup);
    }
  }

  /** Adds a job, or throws as {@link Instance.Builder#addJob} does. */
  public void add(Job job) {
    add(job, Start.NONE);
  }

  /** Adds a job that may be on a machine already. */
  public void add(Job job, Start start) {
    if (builder == null) {
      jobs = counted(jobs, job.count(), MAX_JOBS, "jobs");
      return;
    }
    builder.addJob(planFollows ? job : started(job, start));
    jobs++;
    if (planFollows) {
      hold(job.id().isEmpty() ? "j" + jobs : job.id(), start);
    }
    heap.held(1 + job.scenarios().size());
  }

  private Job started(Job job, Start start) {
    BigDecimal cost = start.moveCost() == null && start.on() != null ? moveCost : start.moveCost();
    Job placed = start.on() == null ? job : job.withOn(start.on());
    placed = start.pinned() ? placed.withPinned(true) : placed;
    return cost == null ? placed : placed.withMoveCost(cost);
  }

  private void hold(String id, Start start) {
    if (start.pinned()) {
      pinned.add(id);
    }
    BigDecimal cost = start.moveCost() == null ? moveCost : start.moveCost();
    if (cost != null) {
      moveCosts.put(id, cost);
    }
  }

  /** Adds a machine, or throws as {@link Instance.Builder#addMachine} does. */
  public void add(Machine machine) {
    if (builder == null) {
      machines = counted(machines, machine.count().orElse(0), MAX_MACHINES, "machines");
    } else {
      builder.addMachine(capped(machine));
      heap.held(1);
    }
  }

  /** A limit in a flag and one in the file both hold. Stock is never overfilled. */
  private Machine capped(Machine machine) {
    Machine capped =
        settings.isOn(Flag.STOCK)
            ? machine.withOptional(true).withMaxOvertime(BigDecimal.ZERO)
            : machine;
    if (maxJobs != null && maxJobs < machine.maxJobs().orElse(Long.MAX_VALUE)) {
      capped = capped.withMaxJobs(maxJobs);
    }
    BigDecimal own = machine.maxRisk().orElse(null);
    if (maxRisk != null && own == null) {
      return capped.withMaxRisk(maxRisk);
    }
    // A risk above 1 stays, to be refused with its place.
    boolean valid = own != null && own.compareTo(BigDecimal.ONE) <= 0;
    return maxRisk != null && valid ? capped.withMaxRisk(maxRisk.min(own)) : capped;
  }

  private static long counted(long before, long count, long limit, String list) {
    if (count > limit - before) {
      throw new InvalidInputException(
          list, count + " more would pass the limit of " + limit + " " + list);
    }
    return before + Math.max(0, count);
  }
}
