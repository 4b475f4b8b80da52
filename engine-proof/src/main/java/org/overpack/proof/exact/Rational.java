package org.overpack.proof.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator)
    implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);

  public Rational {
    if (!denominator.equals(BigInteger.ONE)) {
      BigInteger divisor = numerator.gcd(denominator);
      divisor = denominator.signum() < 0 ? divisor.negate() : divisor;
      numerator = numerator.divide(divisor);
      denominator = denominator.divide(divisor);
    }
  }

  public static Rational of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public static Rational of(BigInteger value) {
    return new Rational(value, BigInteger.ONE);
  }

  public static Rational of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigInteger())
        : new Rational(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  public Rational plus(Rational other) {
    return new Rational(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational minus(Rational other) {
    return plus(other.times(-1));
  }

  public Rational times(long factor) {
    return factor == 1 ? this : times(of(factor));
  }

  public Rational times(Rational other) {
    return new Rational(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Rational over(Rational other) {
    return new Rational(
        numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** The greatest fraction of which both are whole multiples. It is 0 only if both are. */
  public Rational gcd(Rational other) {
    return new Rational(
        numerator.multiply(other.denominator).gcd(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  /** How many of a positive unit this is, rounded down. */
  public BigInteger floor(Rational unit) {
    BigInteger dividend = numerator.multiply(unit.denominator);
    BigInteger divisor = denominator.multiply(unit.numerator);
    return dividend.subtract(dividend.mod(divisor)).divide(divisor);
  }

  /** How many of a positive unit this is, rounded up. */
  public BigInteger ceiling(Rational unit) {
    return times(-1).floor(unit).negate();
  }

  public int signum() {
    return numerator.signum();
  }

  /** The value as a decimal: exact if it has such a form, and else to 34 digits. */
  public BigDecimal decimal() {
    boolean ends = BigInteger.TEN.pow(denominator.bitLength()).mod(denominator).signum() == 0;
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), ends ? MathContext.UNLIMITED : MathContext.DECIMAL128);
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public String toString() {
    return decimal().toPlainString();
  }
}
