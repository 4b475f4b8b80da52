package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.rules.Bill;
import org.overpack.engine.rules.Limit;

/**
 * A small instance with a class for each single job, and what sets of them cost in unbounded
 * numbers, by the same bills that the grids round. Costs are multiplied by a common denominator, so
 * they are decimals.
 */
public final class ExactCosts {
  /** The cost of a set of jobs, and what it uses of each budget. */
  public record Priced(BigDecimal cost, List<BigDecimal> budgets) {}

  private final ExactModel model;
  private final Reduction reduction;
  private final BigDecimal denominator;
  private final List<Limit> budgets;
  private final List<BigDecimal> rates;
  private final List<Map<Limit, BigDecimal>> limits;

  /** The position of each class's item in the model. */
  private final int[] positions;

  /** For the plans that cost no more than a known one, if there is one. */
  public ExactCosts(Totals totals, Optional<BigFraction> known) {
    model = new ExactModel(totals, false, true);
    double atMost =
        known
            .map(cost -> cost.subtract(Fractions.of(totals.baseCost())).doubleValue())
            .orElse(Double.POSITIVE_INFINITY);
    reduction = new Reduction(model, new Grid.Aim(atMost, false, true), true, true);
    List<Machine> types =
        reduction.plans.machines().all().stream().map(MachineGroups.Group::type).toList();
    BigInteger common =
        types.stream()
            .map(type -> model.rate(type).getDenominator())
            .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
    denominator = new BigDecimal(common);
    rates =
        types.stream()
            .map(type -> new BigDecimal(model.rate(type).multiply(common).getNumerator()))
            .toList();
    limits = types.stream().map(model::limits).toList();
    budgets = List.copyOf(reduction.scales.budgetUnits().keySet());
    positions =
        IntStream.range(0, problem().classes())
            .map(k -> model.items.indexOf(reduction.plans.classes().members(k).get(0)))
            .toArray();
  }

  /** How many classes that would be. */
  public static long jobs(Totals totals) {
    return totals.jobs().stream()
            .filter(job -> job.together().isEmpty())
            .mapToLong(Job::count)
            .sum()
        + totals.jobs().stream().flatMap(job -> job.together().stream()).distinct().count();
  }

  /** The problem on a relaxed grid. */
  public Problem problem() {
    return reduction.problem;
  }

  private MachineGroups.Group group(int kind) {
    return reduction.plans.machines().all().get(kind);
  }

  /** Whether a class is a copy of the one before it. */
  public boolean isCopy(int sizeClass) {
    return sizeClass > 0 && positions[sizeClass] == positions[sizeClass - 1];
  }

  /** Whether a machine of a kind takes any set of jobs, each for no more than its overtime. */
  public boolean takesAnyJob(int kind) {
    return model.totals.rules().isEmpty() && group(kind).type().maxOvertime().isEmpty();
  }

  /** Whether a machine of a kind costs nothing more for being used. */
  public boolean isFreeToOpen(int kind) {
    return !group(kind).type().isOptional();
  }

  /** A kind's overtime rate, times the common denominator. */
  public BigDecimal rate(int kind) {
    return rates.get(kind);
  }

  /** The limit of each budget. */
  public List<BigDecimal> budgets() {
    return budgets.stream().map(model.budgets::get).toList();
  }

  /** No plan that costs less than this has a packing of more units. */
  public long units(BigFraction cost) {
    return Fractions.round(
        cost.subtract(Fractions.of(model.totals.baseCost())).divide(reduction.costScale.unit()),
        RoundingMode.FLOOR);
  }

  /**
   * Prices jobs that the grid allows on a kind, or skipped; empty if their last digits break a
   * limit.
   */
  public Optional<Priced> price(int kind, int[] jobs) {
    Bill bill = new Bill();
    List<Integer> held = Arrays.stream(jobs).map(k -> positions[k]).sorted().boxed().toList();
    if (kind == Packing.SKIPPED || jobs.length == 0) {
      held.forEach(i -> bill.add(Objects.requireNonNull(model.bills.get(i).skipping()), 1));
      return Optional.of(priced(bill, BigDecimal.ZERO, BigDecimal.ZERO));
    }
    MachineGroups.Group group = group(kind);
    Machine type = group.type();
    held.forEach(i -> bill.add(model.bills.get(i).on(group), 1));
    held.stream()
        .flatMap(i -> model.items.get(i).needs().stream())
        .distinct()
        .forEach(name -> bill.add(model.setup(name).on(group), 1));
    bill.add(model.opening(group), 1);
    List<BigDecimal> overtime = overtime(held, bill, type);
    BigDecimal mayBeLate =
        Totals.times(
            type.maxRisk().orElse(BigDecimal.ONE),
            Math.max(1, model.totals.instance().scenarios()));
    if (BigDecimal.valueOf(overtime.size()).compareTo(mayBeLate) > 0
        || limits.get(kind).entrySet().stream()
            .anyMatch(limit -> bill.of(limit.getKey()).compareTo(limit.getValue()) > 0)) {
      return Optional.empty();
    }
    OwnRules own = model.ownRules;
    return (own == null ? Optional.of(BigDecimal.ZERO) : own.cost(type, held))
        .map(
            ownCost ->
                priced(
                    bill,
                    type.isOptional() ? ownCost.add(type.fixedCost()) : ownCost,
                    overtime.stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .multiply(rate(kind))));
  }

  /** The overtime in each scenario that has any. */
  private List<BigDecimal> overtime(List<Integer> held, Bill bill, Machine type) {
    BigDecimal certain =
        held.stream()
            .map(i -> model.bills.get(i).ownSize())
            .reduce(bill.size().subtract(model.capacity(type)), BigDecimal::subtract);
    return IntStream.range(0, Math.max(1, model.totals.instance().scenarios()))
        .mapToObj(
            s ->
                held.stream()
                    .map(i -> model.bills.get(i).scenarios().get(s))
                    .reduce(certain, BigDecimal::add))
        .filter(excess -> excess.signum() > 0)
        .toList();
  }

  private Priced priced(Bill bill, BigDecimal otherCost, BigDecimal overtimeCost) {
    return new Priced(
        bill.cost().add(otherCost).multiply(denominator).add(overtimeCost),
        budgets.stream().map(bill::of).toList());
  }

  /** The checked plan of a packing. */
  public Plan plan(Packing packing) {
    return reduction.plans.plan(packing, 0);
  }
}
