package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * A small instance with a class for each single job, and what sets of them cost in unbounded
 * numbers. Costs are multiplied by a common denominator, so they are decimals.
 */
public final class ExactCosts {
  private final Instance instance;
  private final RuledReduction reduction;
  private final BigFraction baseCost;
  private final BigDecimal denominator;
  private final boolean plain;
  private final List<Resource> resources = new ArrayList<>();
  private final List<List<BigDecimal>> sizes;
  private final Map<Integer, BigDecimal> rates = new HashMap<>();

  /** For the plans that cost no more than a known one, if there is one. */
  public ExactCosts(Totals totals, Optional<BigFraction> known) {
    instance = totals.instance();
    plain = totals.rules().isEmpty();
    baseCost = Fractions.of(totals.baseCost());
    reduction =
        new RuledReduction(
            totals,
            new Grid.Aim(
                known
                    .map(cost -> cost.subtract(baseCost).doubleValue())
                    .orElse(Double.POSITIVE_INFINITY),
                false,
                true),
            true,
            true);
    denominator =
        new BigDecimal(
            totals.machines().stream()
                .map(machine -> Fractions.rate(machine).divide(days()).getDenominator())
                .distinct()
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b)));
    resources.add(Resource.load(instance));
    resources.addAll(Resource.further(totals));
    resources.removeIf(resource -> !resource.binds(totals));
    sizes =
        IntStream.range(0, problem().classes())
            .mapToObj(reduction::item)
            .map(
                item ->
                    instance.scenarios() == 0
                        ? List.of(item.size(instance))
                        : item.scenarios(instance))
            .toList();
  }

  /** How many classes that would be. */
  public static long jobs(Totals totals) {
    return totals.jobs().stream()
            .filter(job -> job.together().isEmpty())
            .mapToLong(Job::count)
            .sum()
        + totals.jobs().stream().flatMap(job -> job.together().stream()).distinct().count();
  }

  private int days() {
    return Math.max(1, instance.scenarios());
  }

  /** The problem on a relaxed grid. */
  public Problem problem() {
    return reduction.problem();
  }

  /** Whether a class is a copy of the one before it. */
  public boolean isCopy(int sizeClass) {
    return sizeClass > 0 && reduction.item(sizeClass).equals(reduction.item(sizeClass - 1));
  }

  /** Whether a machine of a kind takes any set of jobs, each for no more than its overtime. */
  public boolean takesAnyJob(int kind) {
    return plain && reduction.machines().type(kind).maxOvertime().isEmpty();
  }

  /** Whether a machine of a kind costs nothing more for being used. */
  public boolean isFreeToOpen(int kind) {
    return !reduction.machines().type(kind).isOptional();
  }

  /** A kind's overtime rate. */
  public BigFraction rate(int kind) {
    return Fractions.rate(reduction.machines().type(kind));
  }

  /** No plan that costs less than this has a packing of more units. */
  public long units(BigFraction cost) {
    return Fractions.round(
        cost.subtract(baseCost).divide(reduction.costScale().unit()), RoundingMode.FLOOR);
  }

  /**
   * The cost of jobs that the grid allows on a kind, or skipped; null if their last digits break a
   * limit.
   */
  public @Nullable BigDecimal cost(int kind, int[] jobs) {
    BigDecimal cost = BigDecimal.ZERO;
    for (int k : jobs) {
      cost =
          cost.add(
              reduction
                  .item(k)
                  .total(
                      job ->
                          (job.on().isEmpty() || reduction.machines().home(job) == kind
                                  ? BigDecimal.ZERO
                                  : job.moveCost())
                              .add(
                                  kind == Packing.SKIPPED
                                      ? job.skipCost().orElseThrow()
                                      : BigDecimal.ZERO)));
    }
    if (kind == Packing.SKIPPED) {
      return cost.multiply(denominator);
    }
    Machine type = reduction.machines().type(kind);
    for (Resource resource : resources) {
      BigDecimal used =
          Arrays.stream(jobs)
              .mapToObj(k -> reduction.item(k).total(resource.use()))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      if (used.compareTo(resource.limit().apply(type).orElse(used)) > 0) {
        return null;
      }
    }
    BigDecimal overtime = BigDecimal.ZERO;
    int late = 0;
    for (int s = 0; s < days(); s++) {
      BigDecimal excess = type.capacity().add(instance.changeover()).negate();
      for (int k : jobs) {
        excess = excess.add(sizes.get(k).get(s));
      }
      overtime = overtime.add(excess.max(BigDecimal.ZERO));
      late += excess.signum() > 0 ? 1 : 0;
    }
    if (BigDecimal.valueOf(late)
            .compareTo(Totals.times(type.maxRisk().orElse(BigDecimal.ONE), days()))
        > 0) {
      return null;
    }
    cost = cost.add(type.isOptional() ? type.fixedCost() : BigDecimal.ZERO).multiply(denominator);
    return late == 0
        ? cost
        : cost.add(
            overtime.multiply(
                rates.computeIfAbsent(
                    kind,
                    t ->
                        new BigDecimal(
                            Fractions.rate(type)
                                .divide(days())
                                .multiply(denominator.toBigInteger())
                                .getNumerator()))));
  }

  /** The checked plan of a packing. */
  public Plan plan(Packing packing) {
    return reduction.plan(packing);
  }
}
