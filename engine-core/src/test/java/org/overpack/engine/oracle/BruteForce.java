package org.overpack.engine.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.api.Status;

/** The optimum by dynamic programming over subsets of jobs, sharing no code with the solver. */
public final class BruteForce {
  private BruteForce() {}

  /** The least cost, or empty if there is no plan. For up to about 10 jobs. */
  public static Optional<BigFraction> optimum(Instance instance) {
    List<BigDecimal> loads = new ArrayList<>(List.of(BigDecimal.ZERO));
    int jobs = 0;
    for (Job job : instance.jobs()) {
      for (int copy = 0; copy < job.count(); copy++, jobs++) {
        loads.addAll(loads.stream().map(job.size()::add).toList());
      }
    }
    // Costs are kept times the product of the capacities, so that every default rate is a decimal.
    BigDecimal scale =
        instance.machines().stream()
            .filter(m -> m.overtimeRate().isEmpty())
            .map(Machine::capacity)
            .reduce(BigDecimal.ONE, BigDecimal::multiply);
    BigDecimal[] best = new BigDecimal[loads.size()];
    best[0] = BigDecimal.ZERO;
    for (Machine machine : instance.machines()) {
      BigDecimal[] price = prices(machine, loads, scale);
      for (int copy = 0; copy < machine.count().orElse(jobs); copy++) {
        best = withOneMore(best, price);
      }
    }
    return Optional.ofNullable(best[loads.size() - 1])
        .map(cost -> fraction(cost).divide(fraction(scale)));
  }

  private static BigDecimal[] prices(Machine machine, List<BigDecimal> loads, BigDecimal scale) {
    BigDecimal rate =
        machine
            .overtimeRate()
            .map(scale::multiply)
            .orElseGet(() -> scale.divide(machine.capacity()).multiply(machine.fixedCost()));
    BigDecimal[] price = new BigDecimal[loads.size()];
    for (int set = 0; set < price.length; set++) {
      BigDecimal overtime = loads.get(set).subtract(machine.capacity()).max(BigDecimal.ZERO);
      if (overtime.compareTo(machine.maxOvertime().orElse(overtime)) <= 0) {
        price[set] =
            set == 0 && machine.isOptional()
                ? BigDecimal.ZERO
                : machine.fixedCost().multiply(scale).add(rate.multiply(overtime));
      }
    }
    return price;
  }

  private static BigDecimal[] withOneMore(BigDecimal[] best, BigDecimal[] price) {
    BigDecimal[] next = new BigDecimal[best.length];
    for (int set = 0; set < best.length; set++) {
      int part = set;
      do {
        if (price[part] != null && best[set ^ part] != null) {
          BigDecimal cost = price[part].add(best[set ^ part]);
          next[set] = next[set] == null ? cost : next[set].min(cost);
        }
        part = (part - 1) & set;
      } while (part != set);
    }
    return next;
  }

  /** The exact value of a decimal. */
  public static BigFraction fraction(BigDecimal value) {
    return new BigFraction(value.unscaledValue()).multiply(new BigFraction(10).pow(-value.scale()));
  }

  /** Whether {@code a ≤ b}, allowing for the 34 digits to which a result rounds a third. */
  public static boolean atMost(BigFraction a, BigFraction b) {
    return a.subtract(b).multiply(BigInteger.TEN.pow(32)).compareTo(b) <= 0;
  }

  /** Asserts that a result is the proven optimum, or proven infeasible if there is no plan. */
  public static void assertSolved(Instance instance, Result result, String label) {
    Optional<BigFraction> optimum = optimum(instance);
    String message =
        label + ": " + result + ", optimum " + optimum + ", " + RandomInstances.describe(instance);
    assertEquals(
        optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), message);
    if (optimum.isPresent()) {
      assertTrue(atMost(fraction(result.cost()), optimum.get()), message);
      assertTrue(atMost(optimum.get(), fraction(result.cost())), message);
      assertEquals(result.cost(), result.lowerBound(), message);
    }
  }
}
