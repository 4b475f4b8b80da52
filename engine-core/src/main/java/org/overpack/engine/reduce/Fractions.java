package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Problem;

/** Conversions between decimals, exact fractions and integers. */
public final class Fractions {
  private static final int MAX_DENOMINATORS = 64;

  private Fractions() {}

  /** The exact value of a decimal. */
  public static BigFraction of(BigDecimal value) {
    return value.scale() <= 0
        ? new BigFraction(value.toBigIntegerExact())
        : new BigFraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** A machine's exact overtime rate. */
  public static BigFraction rate(Machine machine) {
    return machine
        .overtimeRate()
        .map(Fractions::of)
        .orElseGet(() -> of(machine.fixedCost()).divide(of(machine.capacity())));
  }

  /** A fraction rounded to an integer, and then kept within ±{@link Problem#INFINITE}. */
  public static long round(BigFraction value, RoundingMode mode) {
    BigInteger whole =
        new BigDecimal(value.getNumerator())
            .divide(new BigDecimal(value.getDenominator()), 0, mode)
            .toBigInteger();
    return whole.bitLength() < 62 ? whole.longValue() : whole.signum() * Problem.INFINITE;
  }

  /** A fraction as a decimal: exact if it has a decimal form, or else rounded to 34 digits. */
  public static BigDecimal decimal(BigFraction value, RoundingMode mode) {
    BigDecimal numerator = new BigDecimal(value.getNumerator());
    BigDecimal denominator = new BigDecimal(value.getDenominator());
    BigDecimal quotient = numerator.divide(denominator, new MathContext(200));
    if (quotient.multiply(denominator).compareTo(numerator) != 0) {
      quotient = numerator.divide(denominator, new MathContext(34, mode));
    }
    return plain(quotient);
  }

  /** The same value with no trailing zeros after the point and no exponent. */
  public static BigDecimal plain(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  /** The greatest fraction that both are whole multiples of. */
  static BigFraction gcd(BigFraction a, BigFraction b) {
    return new BigFraction(
        a.getNumerator()
            .multiply(b.getDenominator())
            .gcd(b.getNumerator().multiply(a.getDenominator())),
        a.getDenominator().multiply(b.getDenominator()));
  }

  /** A plan's cost as a fraction, which unlike a decimal can hold a rate such as 1/3. */
  public static BigFraction exactCost(Plan plan) {
    Map<Machine, BigDecimal> overtime = new HashMap<>();
    int scenarios = 1;
    for (LoadedMachine machine : plan.machines()) {
      if (machine.overtime().signum() > 0) {
        BigDecimal capacity = machine.type().capacity();
        scenarios = Math.max(1, machine.loads().size());
        overtime.merge(
            machine.type(),
            machine.loads().stream()
                .map(load -> load.subtract(capacity).max(BigDecimal.ZERO))
                .reduce(BigDecimal::add)
                .orElse(machine.overtime()),
            BigDecimal::add);
      }
    }
    if (scenarios == 1
        && overtime.keySet().stream().allMatch(type -> type.overtimeRate().isPresent())) {
      return of(plan.cost());
    }
    if (overtime.keySet().stream()
            .filter(type -> type.overtimeRate().isEmpty())
            .map(Fractions::rate)
            .distinct()
            .count()
        > MAX_DENOMINATORS) {
      // The exact sum would have thousands of digits. This is a hair above it.
      return of(plan.cost().add(plan.cost().movePointLeft(32)));
    }
    BigFraction cost = of(plan.fixedCost().add(plan.skipCost()).add(plan.moveCost()));
    for (Map.Entry<Machine, BigDecimal> entry : overtime.entrySet()) {
      cost = cost.add(rate(entry.getKey()).multiply(of(entry.getValue())).divide(scenarios));
    }
    return cost;
  }
}
