package org.overpack.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Exact arithmetic for {@link PlanOracle}, which shares none with the checker. */
record OracleFraction(BigInteger top, BigInteger bottom) {
  static final OracleFraction ZERO = of(0);

  OracleFraction {
    BigInteger common = top.gcd(bottom);
    top = top.divide(common);
    bottom = bottom.divide(common);
  }

  static OracleFraction of(long whole) {
    return of(BigDecimal.valueOf(whole));
  }

  static OracleFraction of(BigDecimal value) {
    int places = Math.max(0, value.scale());
    return new OracleFraction(
        value.movePointRight(places).toBigInteger(), BigInteger.TEN.pow(places));
  }

  OracleFraction plus(OracleFraction other) {
    return new OracleFraction(
        top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
  }

  OracleFraction minus(OracleFraction other) {
    return plus(other.times(of(-1)));
  }

  OracleFraction times(OracleFraction other) {
    return new OracleFraction(top.multiply(other.top), bottom.multiply(other.bottom));
  }

  OracleFraction over(OracleFraction positive) {
    return times(new OracleFraction(positive.bottom, positive.top));
  }

  boolean isAbove(BigDecimal limit) {
    return minus(of(limit)).top.signum() > 0;
  }

  /** Whether a decimal is this value, but for rounding to 34 digits. */
  boolean isShownAs(BigDecimal shown) {
    BigDecimal exact = new BigDecimal(top).divide(new BigDecimal(bottom), new MathContext(60));
    return exact.subtract(shown).abs().compareTo(exact.movePointLeft(32)) <= 0;
  }
}
