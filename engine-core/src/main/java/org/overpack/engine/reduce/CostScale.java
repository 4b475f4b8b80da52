package org.overpack.engine.reduce;

import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * The unit in which costs become integers. Fixed costs and rates are rounded down to it, so a bound
 * on the grid is a bound on the instance.
 *
 * @param exact whether nothing is lost by that
 * @param ceiling some optimal plan, if there is one, costs at most this many units
 */
record CostScale(BigFraction unit, boolean exact, long ceiling) {
  /** What one entry's machines cost, with the rate for one unit of the size grid. */
  record Tariff(BigFraction fixed, BigFraction rate, long capacity, long limit) {}

  /**
   * What the machines of some optimal plan cost at most, with so many of each tariff.
   *
   * @param anySet whether a machine takes any set of jobs within its limit
   */
  static double dearestMachines(List<Tariff> tariffs, long[] counts, long volume, boolean anySet) {
    double allFull = 0;
    double allOpen = 0;
    double steepest = 0;
    double allOnOne = Double.POSITIVE_INFINITY;
    for (int t = 0; t < counts.length; t++) {
      Tariff tariff = tariffs.get(t);
      double fixed = tariff.fixed().doubleValue();
      double rate = tariff.rate().doubleValue();
      allFull += (fixed + rate * (tariff.limit() - tariff.capacity())) * counts[t];
      allOpen += fixed * counts[t];
      steepest = Math.max(steepest, rate);
      if (anySet && tariff.limit() >= volume) {
        // The whole volume at this rate, so that the least rate of all stays free of any limit.
        allOnOne = Math.min(allOnOne, fixed + rate * volume);
      }
    }
    return Double.isFinite(allOnOne)
        ? allOnOne
        : Math.min(anySet ? allFull : Double.POSITIVE_INFINITY, allOpen + steepest * volume);
  }

  /**
   * The greatest common divisor of all costs if a plan of cost {@code atMost} then fits, or else a
   * power of two.
   */
  static CostScale of(Set<BigFraction> costs, double atMost) {
    // A power of two above the estimate absorbs its rounding errors and the order of the sum.
    double estimate = atMost * 1.001;
    if (estimate == 0) {
      return new CostScale(BigFraction.ONE, true, 0);
    }
    BigFraction ceiling = new BigFraction(Math.scalb(1.0, Math.getExponent(estimate) + 1));
    BigFraction finest = ceiling.divide(Problem.MAX_COST);
    BigFraction unit = BigFraction.ZERO;
    for (BigFraction cost : costs) {
      unit = Fractions.gcd(unit, cost);
      if (unit.getNumerator().signum() > 0 && unit.compareTo(finest) < 0) {
        return new CostScale(finest, false, Problem.MAX_COST);
      }
    }
    unit = unit.getNumerator().signum() == 0 ? BigFraction.ONE : unit;
    return new CostScale(unit, true, Fractions.round(ceiling.divide(unit), RoundingMode.FLOOR));
  }

  /** The kind with this tariff, or null if opening one already costs more than the ceiling. */
  @Nullable Kind kind(Tariff tariff) {
    long fixed = units(tariff.fixed());
    if (fixed > ceiling) {
      return null;
    }
    return Kind.costingAtMost(
        ceiling, tariff.capacity(), tariff.limit(), fixed, units(tariff.rate()), 0);
  }

  /** A cost in units, rounded down. */
  long units(BigFraction cost) {
    if (cost.getNumerator().signum() == 0) {
      return 0;
    }
    // Above the ceiling a cost only has to stay above it.
    return ceiling == 0
        ? 1
        : Math.min(ceiling + 1, Fractions.round(cost.divide(unit), RoundingMode.FLOOR));
  }
}
