package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.rules.CostRule;
import org.overpack.engine.rules.Rule;
import org.overpack.engine.rules.Rules;

/**
 * The exact sums of an instance, and its entries whose count is not 0.
 *
 * @param volume the total size of the jobs
 * @param baseCost the fixed costs of the always-open machines, which every plan pays
 * @param capsMoves whether more jobs could move than may
 * @param pricesMoves whether moves are capped or cost something
 */
public record Totals(
    Instance instance,
    List<Job> jobs,
    List<Machine> machines,
    int jobCount,
    BigDecimal volume,
    BigDecimal baseCost,
    List<Rule> rules,
    boolean capsMoves,
    boolean pricesMoves) {
  /** Adds up an instance in one pass. */
  public static Totals of(Instance instance) {
    BigDecimal volume = BigDecimal.ZERO;
    int jobCount = 0;
    boolean anyAbsent = false;
    for (Job job : instance.jobs()) {
      if (job.count() > 0) {
        jobCount += (int) job.count();
        volume = volume.add(times(job.size(), job.count()));
      } else {
        anyAbsent = true;
      }
    }
    List<Job> jobs =
        anyAbsent
            ? instance.jobs().stream().filter(job -> job.count() > 0).toList()
            : instance.jobs();
    List<Machine> machines = new ArrayList<>();
    BigDecimal baseCost = BigDecimal.ZERO;
    for (Machine machine : instance.machines()) {
      long count = machine.count().orElse(1);
      if (count > 0) {
        machines.add(machine);
        baseCost =
            machine.isOptional() ? baseCost : baseCost.add(times(machine.fixedCost(), count));
      }
    }
    List<Rule> rules = Rules.in(instance);
    List<Job> movable =
        rules.contains(CostRule.ON)
            ? jobs.stream().filter(job -> job.on().isPresent() && !job.isPinned()).toList()
            : List.of();
    boolean capped =
        movable.stream().mapToLong(Job::count).sum() > instance.maxMoves().orElse(Long.MAX_VALUE);
    return new Totals(
        instance,
        jobs,
        machines,
        jobCount,
        volume,
        baseCost,
        rules,
        capped,
        capped || movable.stream().anyMatch(job -> job.moveCost().signum() > 0));
  }

  /** Whether jobs are on machines now. */
  public boolean hasCurrentPlan() {
    return rules.contains(CostRule.ON);
  }

  /** How many of these machines a plan could use: never more than one for each job. */
  public int usable(Machine machine) {
    return (int) Math.min(jobCount, machine.count().orElse(jobCount));
  }

  /** The greatest load of a machine, or the whole volume if that is less or there is no limit. */
  public BigDecimal limit(Machine machine) {
    return machine.maxOvertime().map(machine.capacity()::add).orElse(volume).min(volume);
  }

  /** {@code value × count}. */
  public static BigDecimal times(BigDecimal value, long count) {
    return count == 1 ? value : value.multiply(BigDecimal.valueOf(count));
  }
}
