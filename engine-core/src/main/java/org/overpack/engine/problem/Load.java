package org.overpack.engine.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Work;

/**
 * The jobs on one machine, or those that are skipped: whether another fits, and what they cost.
 * Every step of the solver asks this class, so it is the one place where a rule is written.
 *
 * <p>Taking a job off never breaks a rule and never costs more. The searches and the covering model
 * rest on that.
 */
public final class Load {
  /** The tariff of the jobs that are skipped, which pay for that one by one. */
  public static final Kind SKIPPING = new Kind(Problem.INFINITE, Problem.INFINITE, 0, 0, 1);

  private final Problem problem;
  private final int kindIndex;
  private final Kind kind;
  private final KindRules rules;
  private final long[] used;
  private final @Nullable ScenarioLoads scenarios;
  private long volume;
  private int jobs;
  private long jobCost;
  private int moves;

  /** How many jobs a branch keeps on time, and the sizes of those that it makes late. */
  private int onTime;

  private final List<Long> late = new ArrayList<>(0);

  /** The conflicts of the jobs that have any. */
  private final List<Conflicts> conflicts = new ArrayList<>(0);

  /** An empty machine of a kind, or no job {@link Packing#SKIPPED}. */
  public Load(Problem problem, int kind) {
    this.problem = problem;
    kindIndex = kind;
    boolean machine = kind != Packing.SKIPPED;
    this.kind = machine ? problem.kind(kind) : SKIPPING;
    rules = machine ? problem.rules(kind) : KindRules.NONE;
    used = new long[rules.limits().length];
    scenarios =
        machine && problem.scenarios() > 0
            ? new ScenarioLoads(problem.job(0).scenarios(), rules.capacity())
            : null;
  }

  /** Whether one more job of a class keeps the rules. Only {@link #cost} tells of the risk. */
  public boolean admits(int sizeClass) {
    JobRules job = problem.job(sizeClass);
    if (kindIndex == Packing.SKIPPED) {
      return job.skipCost() < Problem.INFINITE;
    }
    boolean punctual = onTime > 0 || job.places().timing() == Places.ON_TIME;
    if (volume + problem.size(sizeClass) > (punctual ? kind.capacity() : kind.limit())) {
      return false;
    }
    for (int r = 0; r < used.length; r++) {
      if (used[r] + job.uses()[r] > rules.limits()[r]) {
        return false;
      }
    }
    for (int j = 0; j < conflicts.size() && job.conflicts().any(); j++) {
      if (job.conflicts().with(conflicts.get(j))) {
        return false;
      }
    }
    return job.places().allows(kindIndex);
  }

  /** Adds a job. */
  public void add(int sizeClass) {
    JobRules job = count(sizeClass, 1);
    if (kindIndex != Packing.SKIPPED && job.conflicts().any()) {
      conflicts.add(job.conflicts());
    }
    if (scenarios != null) {
      scenarios.add(job.scenarios());
    }
  }

  /** Takes off a job that is there. */
  public void remove(int sizeClass) {
    JobRules job = count(sizeClass, -1);
    if (kindIndex != Packing.SKIPPED && job.conflicts().any()) {
      conflicts.remove(conflicts.lastIndexOf(job.conflicts()));
    }
    if (scenarios != null) {
      scenarios.remove(job.scenarios());
    }
  }

  private JobRules count(int sizeClass, int sign) {
    JobRules job = problem.job(sizeClass);
    volume += sign * problem.size(sizeClass);
    jobs += sign;
    long timing = job.places().timing();
    if (timing == Places.ON_TIME) {
      onTime += sign;
    } else if (timing > 0 && sign > 0) {
      late.add(timing);
    } else if (timing > 0) {
      late.remove((Long) timing);
    }
    for (int r = 0; r < used.length; r++) {
      used[r] += sign * job.uses()[r];
    }
    if (kindIndex == Packing.SKIPPED || job.moves().count() > 0) {
      jobCost +=
          sign * (kindIndex == Packing.SKIPPED ? job.skipCost() : job.moves().cost(kindIndex));
      moves += sign * job.moves().count(kindIndex);
    }
    return job;
  }

  /** Whether a branch has made the machine late, and its load is not. */
  public boolean paysAhead() {
    return !late.isEmpty() && volume <= kind.capacity();
  }

  /** The total size. */
  public long volume() {
    return volume;
  }

  /** How much is used of a resource. */
  public long used(int resource) {
    return used[resource];
  }

  /** Writes the load less the capacity in each scenario. */
  void excess(long[] into) {
    Objects.requireNonNull(scenarios).copyTo(into);
  }

  /** How many of the jobs have moved here. */
  public int moves() {
    return moves;
  }

  /**
   * The fixed cost and the overtime of the open machine, or {@link Problem#INFINITE} if it runs
   * late too often.
   */
  public long machineCost() {
    if (!late.isEmpty()) {
      long paidFor = Math.max(volume, kind.capacity() + 1);
      for (long size : late) {
        paidFor = Math.max(paidFor, size > kind.capacity() ? 0 : size + problem.minSize());
      }
      return paidFor > kind.limit() ? Problem.INFINITE : kind.cost(paidFor);
    }
    if (scenarios == null) {
      return kind.cost(volume);
    }
    long overtime = scenarios.overtime(volume);
    boolean tooOften =
        overtime > 0 && rules.maxLate() < problem.scenarios() && scenarios.late() > rules.maxLate();
    return tooOften || overtime > rules.maxOvertime()
        ? Problem.INFINITE
        : kind.fixed() + kind.rate() * overtime;
  }

  /** All that the jobs cost here, which is nothing if there are none. */
  public long cost() {
    return jobs == 0 ? 0 : Math.min(Problem.INFINITE, machineCost() + jobCost);
  }

  /** About how much work it is to add a job and ask for the cost. */
  public long work() {
    return Work.SEARCH_NODE.times(1)
        + Work.ELEMENT.times(scenarios == null ? 0 : problem.scenarios() / 8);
  }
}
