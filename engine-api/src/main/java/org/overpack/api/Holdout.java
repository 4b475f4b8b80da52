package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A plan priced on fresh draws. The scenarios in use flatter a plan that was fitted to them, and
 * fresh ones do not. The figures are estimates in floating point.
 *
 * <pre>{@code
 * plan.holdout().ifPresent(fresh ->
 *     System.out.println(fresh.cost() + " ± " + fresh.standardError() + " on " + fresh.draws()));
 * }</pre>
 */
public final class Holdout {
  private static final int MOST_DRAWS = 10_000;
  private static final int LEAST_DRAWS = 10;

  /** The most sizes to draw for all jobs together, which takes a fraction of a second. */
  private static final long MOST_SIZES = 5_000_000;

  private static final MathContext DIGITS = new MathContext(10);

  /** A load this near its capacity is late only by a rounding error. */
  private static final double NOISE = 1e-12;

  private final int draws;
  private final Map<String, Integer> lateDraws = new HashMap<>();
  private final BigDecimal cost;
  private final BigDecimal standardError;

  Holdout(Instance instance, Plan plan) {
    draws = drawsFor(instance, plan);
    double[] overtimeCosts = new double[draws];
    double[] loads = new double[draws];
    double certainCost = 0;
    for (LoadedMachine machine : plan.machines()) {
      List<Placement> uncertain = machine.jobs().stream().filter(Holdout::isUncertain).toList();
      if (!uncertain.isEmpty()) {
        draw(instance.seed(), machine, uncertain, loads);
        lateDraws.put(machine.id(), price(machine.type(), loads, overtimeCosts));
      } else if (machine.overtime().signum() > 0) {
        certainCost += rate(machine.type()) * machine.overtime().doubleValue();
        lateDraws.put(machine.id(), draws);
      }
    }
    double mean = Arrays.stream(overtimeCosts).sum() / draws;
    double variance =
        Arrays.stream(overtimeCosts).map(x -> (x - mean) * (x - mean)).sum() / (draws - 1);
    BigDecimal overtimeCost = new BigDecimal(mean + certainCost, DIGITS);
    cost = Numbers.plain(plan.cost().subtract(plan.overtimeCost()).add(overtimeCost));
    standardError = Numbers.plain(new BigDecimal(Math.sqrt(variance / draws), new MathContext(4)));
  }

  private static boolean isUncertain(Placement placement) {
    return placement.job().terms().isUncertain();
  }

  private static int drawsFor(Instance instance, Plan plan) {
    long uncertain =
        plan.machines().stream()
            .mapToLong(machine -> machine.jobs().stream().filter(Holdout::isUncertain).count())
            .sum();
    long affordable = MOST_SIZES / Math.max(1, uncertain);
    if (affordable >= MOST_DRAWS) {
      return MOST_DRAWS;
    }
    // Lists of scenarios are gone through whole, so that each scenario keeps its weight.
    boolean anyLists = instance.jobs().stream().anyMatch(job -> !job.scenarios().isEmpty());
    int step = anyLists ? instance.scenarios() : 1;
    return (int) ((Math.max(LEAST_DRAWS, affordable) + step - 1) / step * step);
  }

  /** Fills in the machine's loads. A job with a list of scenarios goes through it repeatedly. */
  private static void draw(
      long seed, LoadedMachine machine, List<Placement> uncertain, double[] loads) {
    Arrays.fill(loads, 0);
    BigDecimal bySize = BigDecimal.ZERO;
    for (Placement placement : uncertain) {
      Job job = placement.job();
      if (job.terms().isDrawn()) {
        new Draws(job, placement.copy().orElse(0), seed, true).addTo(loads);
      } else {
        IntToDoubleFunction sizes = Numbers.asDoubles(job.scenarios());
        int scenarios = job.scenarios().size();
        Arrays.setAll(
            loads, s -> loads[s] + sizes.applyAsDouble(s % scenarios) * placement.count());
      }
      bySize = bySize.add(Numbers.times(job.size(), placement.count()));
    }
    BigDecimal exactSpeed = machine.type().speed();
    double speed = exactSpeed.doubleValue();
    double certain = machine.load().subtract(Numbers.quotient(bySize, exactSpeed)).doubleValue();
    Arrays.setAll(loads, s -> loads[s] / speed + certain);
  }

  /** Adds the machine's overtime cost in each draw, and returns in how many it is late. */
  private static int price(Machine type, double[] loads, double[] overtimeCosts) {
    double capacity = type.capacity().doubleValue();
    double rate = rate(type);
    int late = 0;
    for (int s = 0; s < loads.length; s++) {
      if (loads[s] > capacity * (1 + NOISE)) {
        overtimeCosts[s] += rate * (loads[s] - capacity);
        late++;
      }
    }
    return late;
  }

  private static double rate(Machine type) {
    return type.overtimeRate()
        .map(BigDecimal::doubleValue)
        .orElseGet(() -> type.fixedCost().doubleValue() / type.capacity().doubleValue());
  }

  /**
   * The number of draws. It is 10,000 for up to 500 uncertain jobs. With more jobs it is about 5
   * million divided by their number, and at least 10.
   */
  public int draws() {
    return draws;
  }

  /** The plan's mean cost. */
  public BigDecimal cost() {
    return cost;
  }

  /** The standard error of {@link #cost()}. */
  public BigDecimal standardError() {
    return standardError;
  }

  /** The share of the draws in which a machine of the plan passes its capacity. */
  public BigDecimal risk(LoadedMachine machine) {
    return Numbers.quotient(lateDraws.getOrDefault(machine.id(), 0), draws);
  }
}
