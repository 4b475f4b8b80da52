package org.overpack.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * How an output writes its figures.
 *
 * @param forReaders whether thousands are separated, and long fractions and money are rounded
 * @param unit what follows a size, or null
 */
public record Notation(boolean forReaders, @Nullable String unit) {
  /** Bare numbers, which a script can read. */
  public static final Notation PLAIN = new Notation(false, null);

  private static final int ESTIMATE_DIGITS = 4;

  /** A number with more digits than this was computed or measured, and not typed. */
  private static final int MOST_TYPED_DIGITS = 10;

  /** A whole number with its thousands separated. */
  public static String grouped(long count) {
    return group(Long.toString(count));
  }

  private static String group(String number) {
    StringBuilder text = new StringBuilder(number);
    int start = number.startsWith("-") ? 1 : 0;
    int point = number.indexOf('.');
    for (int k = (point < 0 ? number.length() : point) - 3; k > start; k -= 3) {
      text.insert(k, ',');
    }
    return text.toString();
  }

  /** A mean or a quantile, without the decimals that mean nothing. */
  public static BigDecimal estimate(BigDecimal value) {
    int digits = Math.max(ESTIMATE_DIGITS, value.precision() - value.scale());
    return value.round(new MathContext(digits));
  }

  /** A chance, as a percentage. */
  public static String chance(BigDecimal share) {
    return Words.percent(share, RoundingMode.HALF_UP);
  }

  public String number(BigDecimal value) {
    if (!forReaders) {
      return Words.number(value);
    }
    boolean typed = value.stripTrailingZeros().precision() <= MOST_TYPED_DIGITS;
    return group(Words.exact(typed ? value : estimate(value)));
  }

  /** A cost. Readers get it whole or to two decimals, and to three digits if it is below 1. */
  public String money(BigDecimal value) {
    if (!forReaders || value.stripTrailingZeros().scale() <= 0) {
      return number(value);
    }
    BigDecimal small = value.round(new MathContext(3)).stripTrailingZeros();
    boolean fine = value.abs().compareTo(BigDecimal.ONE) < 0 && small.scale() > 2;
    return group((fine ? small : value.setScale(2, RoundingMode.HALF_UP)).toPlainString());
  }

  /** A size, a load or a capacity. */
  public String size(BigDecimal value) {
    return withUnit(number(value));
  }

  public String withUnit(String figures) {
    return unit == null ? figures : figures + " " + unit;
  }

  /** "1 job" or "5,000 jobs". */
  public String count(long count, String noun) {
    return number(BigDecimal.valueOf(count)) + " " + noun + (count == 1 ? "" : "s");
  }
}
