package org.overpack.engine.ilp;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * What the integers of a program stand for in the instance, which only its legend needs.
 *
 * @param cost one unit of cost, or 0 if the program asks only whether there is a plan
 * @param baseCost the fixed cost of the machines that are always open
 */
public record IlpUnits(BigFraction size, BigFraction cost, BigFraction baseCost) {
  /** The program's own integers. */
  public static final IlpUnits ONE =
      new IlpUnits(BigFraction.ONE, BigFraction.ONE, BigFraction.ZERO);

  /** The units of a problem whose sizes and costs were divided by this. */
  public IlpUnits times(long factor) {
    return new IlpUnits(size.multiply(factor), cost.multiply(factor), baseCost);
  }

  /** The same sizes, for the question whether there is any plan. */
  public IlpUnits withoutCosts() {
    return new IlpUnits(size, BigFraction.ZERO, baseCost);
  }

  static String show(BigFraction value) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), MathContext.DECIMAL128)
        .toPlainString();
  }
}
