package org.overpack.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, for a cost such as 100/3 that no decimal can hold. */
public final class Ratio {
  private final BigInteger numerator;
  private final BigInteger denominator;

  private Ratio(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    this.numerator = numerator.divide(common);
    this.denominator = denominator.divide(common);
  }

  /** The quotient of a decimal by a positive one. */
  static Ratio of(BigDecimal dividend, BigDecimal divisor) {
    int scale = Math.max(dividend.scale(), divisor.scale());
    return new Ratio(
        dividend.setScale(scale).unscaledValue(), divisor.setScale(scale).unscaledValue());
  }

  /** Adds one or more terms by halves, which keeps most of the denominators short. */
  static Ratio sum(List<Ratio> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    Ratio left = sum(terms.subList(0, terms.size() / 2));
    Ratio right = sum(terms.subList(terms.size() / 2, terms.size()));
    return new Ratio(
        left.numerator.multiply(right.denominator).add(right.numerator.multiply(left.denominator)),
        left.denominator.multiply(right.denominator));
  }

  /** The numerator. */
  public BigInteger numerator() {
    return numerator;
  }

  /** The denominator, which is at least 1. */
  public BigInteger denominator() {
    return denominator;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ratio that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return denominator.equals(BigInteger.ONE)
        ? numerator.toString()
        : numerator + "/" + denominator;
  }
}
