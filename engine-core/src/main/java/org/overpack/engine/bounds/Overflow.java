package org.overpack.engine.bounds;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Totals;

/**
 * The volume that cannot fit, from the numbers as given.
 *
 * <p>The k largest jobs are on at most k machines, so they pass the k largest capacities by at
 * least the difference of the two sums. With all jobs that is the total volume less the total
 * capacity; with few it is the excess of jobs longer than any capacity.
 *
 * @param volume the greatest such difference over all k, or 0
 * @param jobs the k that gives it
 */
public record Overflow(BigDecimal volume, long jobs) {
  /** A lower bound on the cost: the always-open machines, and the overflow at the least rate. */
  public static BigFraction bound(Totals totals, List<Job> jobsBySize) {
    BigFraction base = Fractions.of(totals.baseCost());
    BigDecimal overtime = of(totals, jobsBySize, Machine::capacity).volume();
    if (overtime.signum() == 0) {
      return base;
    }
    return totals.machines().stream()
        .filter(machine -> totals.limit(machine).compareTo(machine.capacity()) > 0)
        .map(Fractions::rate)
        .min(Comparator.naturalOrder())
        .map(rate -> base.add(rate.multiply(Fractions.of(overtime))))
        .orElse(base);
  }

  /** Why the overtime limits rule out every plan, if sums of sizes show it. */
  public static Optional<String> infeasibility(Totals totals, List<Job> jobsBySize) {
    BigDecimal longest =
        totals.machines().stream().map(totals::limit).max(Comparator.naturalOrder()).orElseThrow();
    Job largest = jobsBySize.get(0);
    if (largest.size().compareTo(longest) > 0) {
      return Optional.of(
          "job \""
              + largest.id()
              + "\" of size "
              + show(largest.size())
              + " fits on no machine: the most that one can hold, overtime included, is "
              + show(longest));
    }
    BigDecimal allowed =
        totals.machines().stream()
            .map(machine -> Totals.times(totals.limit(machine), totals.usable(machine)))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    if (totals.volume().compareTo(allowed) > 0) {
      return Optional.of(
          "the jobs total "
              + show(totals.volume())
              + ", which is "
              + show(totals.volume().subtract(allowed))
              + " more than the "
              + show(allowed)
              + " that all machines can hold, overtime included");
    }
    if (longest.compareTo(totals.volume()) == 0) {
      return Optional.empty();
    }
    Overflow excess = of(totals, jobsBySize, totals::limit);
    if (excess.volume().signum() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "the "
            + excess.jobs()
            + " largest jobs need "
            + show(excess.volume())
            + " more than any "
            + excess.jobs()
            + " machines can hold, overtime included");
  }

  private static Overflow of(
      Totals totals, List<Job> jobsBySize, Function<Machine, BigDecimal> capacity) {
    NavigableMap<BigDecimal, Long> machines = new TreeMap<>();
    for (Machine machine : totals.machines()) {
      machines.merge(capacity.apply(machine), (long) totals.usable(machine), Long::sum);
    }
    Overflow worst = new Overflow(BigDecimal.ZERO, 0);
    BigDecimal excess = BigDecimal.ZERO;
    BigDecimal next = BigDecimal.ZERO;
    long machinesLeft = 0;
    long jobs = 0;
    for (Job job : jobsBySize) {
      long jobsLeft = job.count();
      while (jobsLeft > 0) {
        if (machinesLeft == 0) {
          Map.Entry<BigDecimal, Long> largest = machines.pollLastEntry();
          if (largest == null) {
            // From here on the difference only grows, so it is greatest with all jobs.
            return worst.withAll(totals, capacity);
          }
          next = largest.getKey();
          machinesLeft = largest.getValue();
        }
        long pairs = Math.min(jobsLeft, machinesLeft);
        excess = excess.add(Totals.times(job.size().subtract(next), pairs));
        jobs += pairs;
        jobsLeft -= pairs;
        machinesLeft -= pairs;
        worst = excess.compareTo(worst.volume()) > 0 ? new Overflow(excess, jobs) : worst;
      }
    }
    return worst;
  }

  private Overflow withAll(Totals totals, Function<Machine, BigDecimal> capacity) {
    BigDecimal excess = totals.volume();
    for (Machine machine : totals.machines()) {
      excess = excess.subtract(Totals.times(capacity.apply(machine), totals.usable(machine)));
    }
    return excess.compareTo(volume) > 0 ? new Overflow(excess, totals.jobCount()) : this;
  }

  private static String show(BigDecimal value) {
    return Fractions.plain(value).toPlainString();
  }
}
