package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A plan priced on 10,000 fresh draws. The scenarios in use flatter a plan that was fitted to them,
 * and these do not. The figures are estimates in floating point.
 */
public final class Holdout {
  private static final int DRAWS = 10_000;
  private static final MathContext DIGITS = new MathContext(10);

  /** A load this near its capacity is late only by a rounding error. */
  private static final double NOISE = 1e-12;

  private final Map<String, Integer> lateDraws = new HashMap<>();
  private final BigDecimal cost;
  private final BigDecimal standardError;

  Holdout(Instance instance, Plan plan) {
    double[] overtimeCosts = new double[DRAWS];
    double[] loads = new double[DRAWS];
    for (LoadedMachine machine : plan.machines()) {
      if (!machine.jobs().isEmpty()) {
        draw(instance, machine, loads);
        lateDraws.put(machine.id(), price(machine.type(), loads, overtimeCosts));
      }
    }
    double mean = Arrays.stream(overtimeCosts).sum() / DRAWS;
    double variance =
        Arrays.stream(overtimeCosts).map(x -> (x - mean) * (x - mean)).sum() / (DRAWS - 1);
    cost =
        Numbers.plain(plan.cost().subtract(plan.overtimeCost()).add(new BigDecimal(mean, DIGITS)));
    standardError = Numbers.plain(new BigDecimal(Math.sqrt(variance / DRAWS), new MathContext(4)));
  }

  /** A job with a list of scenarios goes through it again and again. */
  private static void draw(Instance instance, LoadedMachine machine, double[] loads) {
    Arrays.fill(loads, 0);
    BigDecimal certain = machine.load();
    for (Placement placement : machine.jobs()) {
      Job job = placement.job();
      if (job.terms().isDrawn()) {
        new Draws(job, placement.copy().orElse(0), instance.seed(), true).addTo(loads);
      } else if (!job.scenarios().isEmpty()) {
        double[] sizes = job.scenarios().stream().mapToDouble(BigDecimal::doubleValue).toArray();
        Arrays.setAll(loads, s -> loads[s] + sizes[s % sizes.length] * placement.count());
      } else {
        continue;
      }
      certain = certain.subtract(job.size().multiply(BigDecimal.valueOf(placement.count())));
    }
    double rest = certain.doubleValue();
    Arrays.setAll(loads, s -> loads[s] + rest);
  }

  private static int price(Machine type, double[] loads, double[] overtimeCosts) {
    double capacity = type.capacity().doubleValue();
    double rate =
        type.overtimeRate()
            .map(BigDecimal::doubleValue)
            .orElse(type.fixedCost().doubleValue() / capacity);
    int late = 0;
    for (int s = 0; s < DRAWS; s++) {
      if (loads[s] > capacity * (1 + NOISE)) {
        overtimeCosts[s] += rate * (loads[s] - capacity);
        late++;
      }
    }
    return late;
  }

  /** The number of draws. */
  public int draws() {
    return DRAWS;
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
    return Numbers.quotient(BigDecimal.valueOf(lateDraws.getOrDefault(machine.id(), 0)), DRAWS);
  }
}
