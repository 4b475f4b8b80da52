package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the overtime costs of a plan, some of which may have no decimal form. */
final class OvertimeCosts {
  /** Far more digits than any result shows, so that thirds add up to a whole when rounded. */
  private static final MathContext QUOTIENTS = new MathContext(120);

  private BigDecimal exactPart = BigDecimal.ZERO;
  private BigDecimal roundedPart = BigDecimal.ZERO;

  /** The costs in {@link #roundedPart}, exactly: the sum of the dividends for each divisor. */
  private final Map<BigDecimal, BigDecimal> dividends = new TreeMap<>();

  /**
   * Adds the cost of {@code overtime / divisor} on a machine of this type.
   *
   * @return that cost, rounded to 34 digits if it has no decimal form
   */
  BigDecimal add(Machine type, BigDecimal overtime, BigDecimal divisor) {
    if (overtime.signum() == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal fixedCost = type.givenFixedCost();
    if (type.overtimeRate().isEmpty() && fixedCost != null) {
      return add(overtime.multiply(fixedCost), divisor.multiply(type.capacity()));
    }
    return add(overtime.multiply(type.overtimeRate().orElse(BigDecimal.ONE)), divisor);
  }

  private BigDecimal add(BigDecimal dividend, BigDecimal divisor) {
    BigDecimal exact = Numbers.exactQuotient(dividend, divisor);
    if (exact != null) {
      exactPart = exactPart.add(exact);
      return exact;
    }
    BigDecimal cost = dividend.divide(divisor, QUOTIENTS);
    roundedPart = roundedPart.add(cost);
    dividends.merge(divisor, dividend, BigDecimal::add);
    return cost.round(MathContext.DECIMAL128);
  }

  /** The total, rounded to 34 digits if some cost has no decimal form. */
  BigDecimal total() {
    return Numbers.plain(
        dividends.isEmpty() ? exactPart : exactPart.add(roundedPart).round(MathContext.DECIMAL128));
  }

  /** The exact total, plus {@code otherCosts}. */
  Ratio exactTotalWith(BigDecimal otherCosts) {
    List<Ratio> terms = new ArrayList<>();
    terms.add(Ratio.of(exactPart.add(otherCosts), BigDecimal.ONE));
    dividends.forEach((divisor, dividend) -> terms.add(Ratio.of(dividend, divisor)));
    return Ratio.sum(terms);
  }
}
