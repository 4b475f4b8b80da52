package org.overpack.engine.greedy;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Totals;

/**
 * The instances whose optimum has every job on one machine, solved in linear time.
 *
 * <p>That is so with no volume to place. It is also so in the paper's bin packing variant, where
 * machines are unlimited, have no overtime limit and cost rate × max(capacity, load): moving all
 * jobs to the used machine of least rate never costs more.
 */
public final class OneMachine {
  private OneMachine() {}

  /** The optimal plan, or empty if the instance is not of this kind. */
  public static Optional<Plan> solve(Totals totals) {
    if (totals.volume().signum() > 0
        && !totals.machines().stream().allMatch(OneMachine::isPaperType)) {
      return Optional.empty();
    }
    Machine best =
        Collections.min(
            totals.machines(),
            Comparator.comparing((Machine machine) -> extraCost(machine, totals.volume()))
                .thenComparing(Machine::id));
    Plan.Builder plan = Plan.builder(totals.instance());
    List<Placement> jobs =
        totals.jobs().stream().map(job -> Placement.of(job, job.count())).toList();
    return Optional.of(plan.addMachine(best, jobs).build());
  }

  private static boolean isPaperType(Machine machine) {
    return machine.count().isEmpty()
        && machine.maxOvertime().isEmpty()
        && machine
            .overtimeRate()
            .map(rate -> rate.multiply(machine.capacity()).compareTo(machine.fixedCost()) == 0)
            .orElse(true);
  }

  private static BigFraction extraCost(Machine machine, BigDecimal load) {
    return machine.isOptional()
        ? Fractions.rate(machine)
            .multiply(Fractions.of(load.subtract(machine.capacity()).max(BigDecimal.ZERO)))
            .add(Fractions.of(machine.fixedCost()))
        : BigFraction.ZERO;
  }
}
