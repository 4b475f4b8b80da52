package org.overpack.engine.search;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;

/**
 * Tries every plan of a small instance in unbounded integers. A coarse grid leaves a gap in the
 * last digits, which nothing on that grid can close.
 */
final class ExhaustiveSearch {
  /** Why an instance is infeasible when only a search shows it. */
  static final String NO_DIVISION =
      "however the jobs are divided, some machine passes its overtime limit";

  static final int MAX_JOBS = 24;
  private static final int MAX_MACHINES = 256;
  private static final long MAX_WORK = 1000 * Meter.MILLI;

  /** One machine. Its costs are multiplied by a common denominator, so they are decimals. */
  private static final class Slot {
    final Machine type;
    final BigDecimal limit;
    final BigDecimal fixed;
    final BigDecimal rate;
    final List<Job> jobs = new ArrayList<>();
    BigDecimal load = BigDecimal.ZERO;

    Slot(Totals totals, Machine type, BigInteger denominator) {
      this.type = type;
      limit = totals.limit(type);
      fixed =
          type.isOptional()
              ? type.fixedCost().multiply(new BigDecimal(denominator))
              : BigDecimal.ZERO;
      rate = new BigDecimal(Fractions.rate(type).multiply(denominator).getNumerator());
    }

    BigDecimal cost() {
      return jobs.isEmpty()
          ? BigDecimal.ZERO
          : fixed.add(rate.multiply(load.subtract(type.capacity()).max(BigDecimal.ZERO)));
    }
  }

  private final Totals totals;
  private final Run run;
  private final List<Job> jobs = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private @Nullable BigDecimal bestCost;
  private @Nullable Plan best;
  private boolean complete;

  private ExhaustiveSearch(Totals totals, List<Job> jobsBySize, Run run) {
    this.totals = totals;
    this.run = run;
    jobsBySize.forEach(job -> jobs.addAll(Collections.nCopies((int) job.count(), job)));
    BigInteger denominator =
        totals.machines().stream()
            .map(machine -> Fractions.rate(machine).getDenominator())
            .distinct()
            .reduce(BigInteger.ONE, BigInteger::multiply);
    for (Machine type :
        totals.machines().stream().sorted(Comparator.comparing(Machine::id)).toList()) {
      for (int copy = 0; copy < totals.usable(type); copy++) {
        slots.add(new Slot(totals, type, denominator));
      }
    }
  }

  /** Proves the optimum, or that there is no plan, if the instance is small enough. */
  static void settle(Totals totals, Grid grid, Run run) {
    if (run.isOver()
        || totals.jobCount() > MAX_JOBS
        || totals.machines().stream().mapToLong(totals::usable).sum() > MAX_MACHINES) {
      return;
    }
    ExhaustiveSearch search = new ExhaustiveSearch(totals, grid.jobsBySize(), run);
    try {
      new Meter(run::isOver)
          .within(
              MAX_WORK,
              meter -> {
                search.place(0, BigDecimal.ZERO, meter);
                search.complete = true;
              });
    } catch (Halt halt) {
      // The run is over, and has every plan that was found.
    }
    if (search.complete && search.best == null) {
      run.setInfeasible(NO_DIVISION);
    } else if (search.complete && search.best != null) {
      run.raise(Fractions.exactCost(search.best), true, "exhaustive search");
    }
  }

  private void place(int next, BigDecimal cost, Meter meter) {
    meter.spend(Work.DECIMAL, slots.size());
    if (bestCost != null && cost.compareTo(bestCost) >= 0) {
      return;
    }
    if (next == jobs.size()) {
      Plan.Builder plan = Plan.builder(totals.instance());
      slots.forEach(
          slot ->
              plan.addMachine(
                  slot.type,
                  slot.jobs.stream()
                      .distinct()
                      .map(job -> Placement.of(job, Collections.frequency(slot.jobs, job)))
                      .toList()));
      bestCost = cost;
      best = plan.build();
      run.offer(best, "exhaustive search");
      return;
    }
    Job job = jobs.get(next);
    for (int s = 0; s < slots.size(); s++) {
      Slot slot = slots.get(s);
      boolean sameAsLast =
          s > 0 && slots.get(s - 1).type.equals(slot.type) && slots.get(s - 1).jobs.isEmpty();
      BigDecimal before = slot.load;
      if (!sameAsLast && before.add(job.size()).compareTo(slot.limit) <= 0) {
        BigDecimal others = cost.subtract(slot.cost());
        slot.load = before.add(job.size());
        slot.jobs.add(job);
        place(next + 1, others.add(slot.cost()), meter);
        slot.jobs.remove(slot.jobs.size() - 1);
        slot.load = before;
      }
    }
  }
}
