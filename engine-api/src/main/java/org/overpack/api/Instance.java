package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.internal.ScaledSizes;

/**
 * Jobs to place and machines to place them on. The builder checks every value, so an instance that
 * exists is valid. Names that refer to nothing are legal, and {@link #warnings()} lists them.
 *
 * <pre>{@code
 * Instance day = Instance.builder()
 *     .addJob(Job.of(135).withId("hip"))
 *     .addJobs(90, 45, 240)
 *     .addMachine(Machine.of(480).withId("main").withCount(2).withOvertimeRate(1.5))
 *     .build();
 * }</pre>
 */
public final class Instance {
  private static final long MAX_JOBS = 10_000_000;
  private static final long MAX_MACHINES = 1_000_000;
  private static final long MAX_SCENARIO_SIZES = 20_000_000;
  private static final int SHARED_SIZES = 1 << 14;
  private static final int MAX_DRAWS = 1_000_000;

  private final List<Job> jobs;
  private final List<Machine> machines;
  private final IdIndex jobIds;
  private final IdIndex machineIds;
  private final BigDecimal changeover;
  private final OptionalLong maxMoves;
  private final int scenarios;
  private final boolean hasDraws;
  private final long seed;
  private final Map<String, Setup> setups;
  private final Map<String, Map<String, BigDecimal>> sharedLimits;
  private final List<MachineRule> rules;
  private final DrawnSizes drawnSizes;

  private Instance(Builder builder) {
    jobs = List.copyOf(builder.jobs);
    machines = withHardLimitsStated(builder.machines);
    jobIds = builder.jobIds;
    machineIds = builder.machineIds;
    changeover = builder.changeover;
    maxMoves = builder.maxMoves;
    scenarios = builder.scenarios();
    hasDraws = builder.hasDraws;
    seed = builder.seed;
    setups = Collections.unmodifiableMap(new LinkedHashMap<>(builder.setups));
    sharedLimits = Collections.unmodifiableMap(new LinkedHashMap<>(builder.sharedLimits));
    rules = List.copyOf(builder.machineRules);
    drawnSizes = new DrawnSizes(scenarios, seed);
  }

  /** Gives each machine with hard limits a limit of 0 on what only other machines list. */
  private static List<Machine> withHardLimitsStated(List<Machine> machines) {
    if (machines.stream().noneMatch(Machine::hasHardLimits)) {
      return List.copyOf(machines);
    }
    Set<String> listed = new HashSet<>();
    machines.forEach(machine -> listed.addAll(machine.limits().keySet()));
    return machines.stream()
        .map(machine -> machine.hasHardLimits() ? machine.withNoneOf(listed) : machine)
        .toList();
  }

  /** Starts an instance with no jobs and no machines. */
  public static Builder builder() {
    return new Builder();
  }

  /** The jobs, in the order they were added, each with its id. */
  public List<Job> jobs() {
    return jobs;
  }

  /** The machines, in the order they were added, each with its id. */
  public List<Machine> machines() {
    return machines;
  }

  /** The job with this id. */
  public Optional<Job> job(String id) {
    int position = jobIds.find(id);
    return position < 0 ? Optional.empty() : Optional.of(jobs.get(position));
  }

  /** The machine with this id. */
  public Optional<Machine> machine(String id) {
    int position = machineIds.find(id);
    return position < 0 ? Optional.empty() : Optional.of(machines.get(position));
  }

  /** What is added to a machine's load between each two of its jobs. */
  public BigDecimal changeover() {
    return changeover;
  }

  /** The most jobs that may leave the machine that they are on, or empty if there is no limit. */
  public OptionalLong maxMoves() {
    return maxMoves;
  }

  /** The setups by name, in the order they were added. */
  public Map<String, Setup> setups() {
    return setups;
  }

  /** For an id or a tag, the most that all such machines together may use of each resource. */
  public Map<String, Map<String, BigDecimal>> sharedLimits() {
    return sharedLimits;
  }

  /** The rules of your own, in the order they were added. */
  public List<MachineRule> rules() {
    return rules;
  }

  /** The number of scenarios, or 0 if every size is certain. */
  public int scenarios() {
    return scenarios;
  }

  /**
   * The size in each scenario of one copy of a job, counted from 0: as given, as drawn, or else its
   * size in all.
   */
  public List<BigDecimal> sizes(Job job, long copy) {
    if (job.terms().isDrawn()) {
      return drawnSizes.of(job, copy);
    }
    return job.scenarios().isEmpty()
        ? ScaledSizes.repeated(job.size(), scenarios)
        : job.scenarios();
  }

  /**
   * Likely mistakes, one line each: a name that refers to nothing, with the nearest that does, and
   * a resource that only some of a job's machines limit.
   */
  public List<String> warnings() {
    return NameWarnings.in(this);
  }

  boolean hasDraws() {
    return hasDraws;
  }

  /** The seed from which sizes are drawn. */
  public long seed() {
    return seed;
  }

  /**
   * Collects entries and checks each as it arrives. A refused entry leaves the builder as it was.
   */
  public static final class Builder {
    private final List<Job> jobs = new ArrayList<>();
    private final List<Machine> machines = new ArrayList<>();
    private IdIndex jobIds = new IdIndex("jobs", 'j');
    private IdIndex machineIds = new IdIndex("machines", 'm');
    private boolean idsShared;
    private long jobCount;
    private long machineCount;
    private boolean anyUnlimited;
    private @Nullable BigDecimal[] recentSizes = {};
    private final RuleCheck rules = new RuleCheck();
    private final Map<String, Setup> setups = new LinkedHashMap<>();
    private final Map<String, Map<String, BigDecimal>> sharedLimits = new LinkedHashMap<>();
    private final List<MachineRule> machineRules = new ArrayList<>();
    private BigDecimal changeover = BigDecimal.ZERO;
    private OptionalLong maxMoves = OptionalLong.empty();
    private boolean hasDraws;
    private int draws = 200;
    private long seed;

    private Builder() {}

    /**
     * Adds a job.
     *
     * @throws InvalidInputException if a value breaks a rule or the id is taken
     */
    public Builder addJob(Job job) {
      int position = jobs.size();
      check("jobs", position, "size", job.size());
      checkCount("jobs", position, job.count(), jobCount, MAX_JOBS);
      rules.check(job, position);
      unshareIds();
      jobIds.add(job.givenId(), position);
      jobs.add(job.at(position, shared(job.size())));
      jobCount += job.count();
      rules.accept(job, position);
      hasDraws |= job.terms().isDrawn();
      return this;
    }

    /** Adds one job for each size, as {@link Job#of(double)} reads it. */
    public Builder addJobs(double... sizes) {
      for (double size : sizes) {
        addJob(Job.of(Numbers.decimal("jobs[" + jobs.size() + "].size", size)));
      }
      return this;
    }

    /**
     * Adds a machine.
     *
     * @throws InvalidInputException if a value breaks a rule or the id is taken
     */
    public Builder addMachine(Machine machine) {
      int position = machines.size();
      if (machine.capacity().signum() <= 0) {
        throw new InvalidInputException(
            "machines[" + position + "].capacity",
            "must be above 0, but is " + Numbers.show(machine.capacity()));
      }
      check("machines", position, "capacity", machine.capacity());
      check("machines", position, "overtimeRate", machine.overtimeRate().orElse(null));
      check("machines", position, "fixedCost", machine.givenFixedCost());
      check("machines", position, "maxOvertime", machine.maxOvertime().orElse(null));
      long count = machine.count().orElse(0);
      checkCount("machines", position, count, machineCount, MAX_MACHINES);
      rules.check(machine, position);
      unshareIds();
      machineIds.add(machine.givenId(), position);
      machines.add(machine.at(position));
      machineCount += count;
      rules.accept(machine);
      anyUnlimited |= machine.count().isEmpty();
      return this;
    }

    /**
     * Adds a setup, before or after the jobs that need it.
     *
     * @throws InvalidInputException if a value breaks a rule or the name is taken
     */
    public Builder addSetup(Setup setup) {
      if (setups.containsKey(setup.name())) {
        throw new InvalidInputException("setups", "\"" + setup.name() + "\" is already a setup");
      }
      rules.add(setup);
      setups.put(setup.name(), setup);
      return this;
    }

    /**
     * Limits what all the machines with this id or tag use of a resource together: their jobs,
     * their setups and the open machines themselves. A second call with the same names replaces the
     * first.
     */
    public Builder sharedLimit(String idOrTag, String resource, BigDecimal limit) {
      rules.addSharedLimit(idOrTag, resource, limit);
      sharedLimits.put(
          idOrTag,
          SortedAmounts.with(sharedLimits.getOrDefault(idOrTag, Map.of()), resource, limit));
      return this;
    }

    /** As {@link #sharedLimit(String, String, BigDecimal)}, with a double. */
    public Builder sharedLimit(String idOrTag, String resource, double limit) {
      return sharedLimit(
          idOrTag, resource, Numbers.decimal("sharedLimits." + idOrTag + "." + resource, limit));
    }

    /** Adds a rule of your own. Every rule must allow a machine's jobs, and their costs add up. */
    public Builder addRule(MachineRule rule) {
      machineRules.add(Objects.requireNonNull(rule, "rule"));
      return this;
    }

    /** Sets the turnover or kerf: a machine with n jobs has n − 1 times this added to its load. */
    public Builder changeover(BigDecimal changeover) {
      RuleCheck.number("changeover", changeover);
      this.changeover = Numbers.compact(changeover);
      return this;
    }

    /** As {@link #changeover(BigDecimal)}, with the decimal that the double prints as. */
    public Builder changeover(double changeover) {
      return changeover(Numbers.decimal("changeover", changeover));
    }

    /** Lets at most this many jobs leave the machine that they are on, copies counted. */
    public Builder maxMoves(long maxMoves) {
      RuleCheck.count("maxMoves", maxMoves);
      this.maxMoves = OptionalLong.of(maxMoves);
      return this;
    }

    /**
     * Sets how many scenarios are drawn, 200 by default, and their seed, 0 by default. If some jobs
     * have lists of scenarios, their length is the number.
     */
    public Builder draws(int scenarios, long seed) {
      if (scenarios < 1 || scenarios > MAX_DRAWS) {
        throw new InvalidInputException(
            "scenarios", "must be between 1 and " + MAX_DRAWS + ", but is " + scenarios);
      }
      draws = scenarios;
      this.seed = seed;
      return this;
    }

    private int scenarios() {
      return rules.scenarios() == 0 && hasDraws ? draws : rules.scenarios();
    }

    /**
     * The instance of the entries so far.
     *
     * @throws InvalidInputException if there is no machine, a job needs an unknown setup, or jobs ×
     *     scenarios is above 20 million
     */
    public Instance build() {
      if (machineCount == 0 && !anyUnlimited) {
        throw new InvalidInputException(
            "machines",
            "must hold at least one machine, but "
                + (machines.isEmpty() ? "is empty" : "every count is 0"));
      }
      if (jobCount * scenarios() > MAX_SCENARIO_SIZES) {
        throw new InvalidInputException(
            "scenarios",
            jobCount
                + " jobs in "
                + scenarios()
                + " scenarios pass the limit of "
                + MAX_SCENARIO_SIZES
                + " sizes in all; use fewer scenarios");
      }
      rules.checkNeeds(setups.keySet());
      idsShared = true;
      return new Instance(this);
    }

    /** Millions of jobs mostly have few sizes, and a number takes more memory than a job. */
    private BigDecimal shared(BigDecimal size) {
      if (jobs.size() < SHARED_SIZES) {
        return size;
      }
      recentSizes = recentSizes.length == 0 ? new BigDecimal[SHARED_SIZES] : recentSizes;
      int slot = size.hashCode() & (SHARED_SIZES - 1);
      BigDecimal recent = recentSizes[slot];
      if (recent == null || recent.scale() != size.scale() || recent.compareTo(size) != 0) {
        recent = size;
        recentSizes[slot] = size;
      }
      return recent;
    }

    private void unshareIds() {
      if (idsShared) {
        jobIds = jobIds.copy();
        machineIds = machineIds.copy();
        idsShared = false;
      }
    }

    private static void check(String list, int position, String field, @Nullable BigDecimal value) {
      String fault = value == null ? null : Numbers.fault(value);
      if (fault != null) {
        throw new InvalidInputException(list + "[" + position + "]." + field, fault);
      }
    }

    private static void checkCount(String list, int position, long count, long before, long limit) {
      if (count >= 0 && count <= limit - before && position < limit) {
        return;
      }
      String place = list + "[" + position + "].count";
      if (count < 0) {
        throw new InvalidInputException(place, "must be at least 0, but is " + count);
      }
      throw new InvalidInputException(
          place, count + " more would pass the limit of " + limit + " " + list);
    }
  }
}
