package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/**
 * The volume that cannot fit, from the numbers as given.
 *
 * <p>The k largest jobs are on at most k machines, so they pass the k largest capacities by at
 * least the difference of the two sums. With all jobs that is the total volume less the total
 * capacity; with few it is the excess of jobs longer than any capacity.
 *
 * <p>It holds for an instance with no rule. Since it needs no grid, it holds to the last digit.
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

  /** The overflow past what each machine holds by some measure. */
  static Overflow of(Totals totals, List<Job> jobsBySize, Function<Machine, BigDecimal> capacity) {
    NavigableMap<BigDecimal, Long> machines = new TreeMap<>();
    BigDecimal withAll = totals.volume();
    for (Machine machine : totals.machines()) {
      machines.merge(capacity.apply(machine), (long) totals.usable(machine), Long::sum);
      withAll = withAll.subtract(Totals.times(capacity.apply(machine), totals.usable(machine)));
    }
    Overflow worst = new Overflow(withAll.max(BigDecimal.ZERO), totals.jobCount());
    BigDecimal excess = BigDecimal.ZERO;
    BigDecimal next = BigDecimal.ZERO;
    long machinesLeft = 0;
    long jobs = 0;
    for (Job job : jobsBySize) {
      for (long jobsLeft = job.count(); jobsLeft > 0; ) {
        if (machinesLeft == 0) {
          Map.Entry<BigDecimal, Long> largest = machines.pollLastEntry();
          if (largest == null) {
            // From here on the difference only grows, so it is greatest with all jobs.
            return worst;
          }
          next = largest.getKey();
          machinesLeft = largest.getValue();
        }
        long pairs = Math.min(jobsLeft, machinesLeft);
        excess = excess.add(Totals.times(job.size().subtract(next), pairs));
        jobs += pairs;
        jobsLeft -= pairs;
        machinesLeft -= pairs;
        worst = excess.compareTo(worst.volume) > 0 ? new Overflow(excess, jobs) : worst;
      }
    }
    return worst;
  }
}
