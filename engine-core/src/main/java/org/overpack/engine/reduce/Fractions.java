package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.api.Ratio;
import org.overpack.engine.problem.Problem;

/** Conversions between decimals, exact fractions and integers. */
public final class Fractions {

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
    Ratio cost = plan.exactCost();
    return new BigFraction(cost.numerator(), cost.denominator());
  }
}
