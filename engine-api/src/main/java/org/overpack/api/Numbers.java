package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.overpack.internal.ScaledSizes;

/** The limits on the numbers of an instance, and how a message shows one. */
final class Numbers {
  private static final BigDecimal SMALLEST = new BigDecimal("1e-30");
  private static final BigDecimal LARGEST = new BigDecimal("1e18");
  private static final int MAX_DIGITS = 40;

  private Numbers() {}

  static BigDecimal decimal(String place, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(place, "must be a finite number, but is " + value);
    }
    return BigDecimal.valueOf(value);
  }

  /** The rule that {@code value} breaks, or null. */
  static @Nullable String fault(BigDecimal value) {
    if (value.signum() < 0) {
      return "must be at least 0, but is " + show(value);
    }
    if (value.signum() > 0 && (value.compareTo(SMALLEST) < 0 || value.compareTo(LARGEST) > 0)) {
      return "must be 0 or between 1e-30 and 1e18, but is " + show(value);
    }
    if (value.precision() > MAX_DIGITS && value.stripTrailingZeros().precision() > MAX_DIGITS) {
      return "may have at most " + MAX_DIGITS + " significant digits, but is " + show(value);
    }
    return null;
  }

  /** Drops a scale that carries no value, such as that of 0e-999999, which would slow all sums. */
  static BigDecimal compact(BigDecimal value) {
    return value.scale() > MAX_DIGITS || value.signum() == 0 ? value.stripTrailingZeros() : value;
  }

  /** An immutable copy of a list of sizes that takes little memory. */
  static List<BigDecimal> compact(List<BigDecimal> values) {
    List<BigDecimal> copy = ScaledSizes.copyOf(values);
    return copy instanceof ScaledSizes
        ? copy
        : ScaledSizes.copyOf(copy.stream().map(Numbers::compact).toList());
  }

  /** Reads a list of sizes in floating point, with no BigDecimal for each where it can. */
  static IntToDoubleFunction asDoubles(List<BigDecimal> values) {
    if (values instanceof ScaledSizes scaled) {
      double divisor = Math.pow(10, scaled.scale());
      return index -> scaled.unscaled(index) / divisor;
    }
    return index -> values.get(index).doubleValue();
  }

  static BigDecimal times(BigDecimal value, long count) {
    return count == 1 ? value : value.multiply(BigDecimal.valueOf(count));
  }

  /** The same value with no trailing zeros after the point and no positive exponent. */
  static BigDecimal plain(BigDecimal value) {
    BigDecimal stripped = value.scale() > 0 ? value.stripTrailingZeros() : value;
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  static String show(BigDecimal value) {
    boolean moderate = Math.abs((long) value.scale()) < 20;
    String text = moderate ? plain(value).toPlainString() : value.toString();
    return text.length() > 80 ? text.substring(0, 77) + "..." : text;
  }

  static BigDecimal quotient(int count, int total) {
    return quotient(BigDecimal.valueOf(count), BigDecimal.valueOf(total));
  }

  /** A quotient: exact if it has a decimal form, or else rounded to 34 digits. */
  static BigDecimal quotient(BigDecimal value, BigDecimal by) {
    BigDecimal exact = exactQuotient(value, by);
    return plain(exact == null ? value.divide(by, MathContext.DECIMAL128) : exact);
  }

  /** A quotient, or null if it has no decimal form. */
  static @Nullable BigDecimal exactQuotient(BigDecimal value, BigDecimal by) {
    if (value.signum() == 0 || by.compareTo(BigDecimal.ONE) == 0) {
      return value;
    }
    // A quotient that ends has fewer than 4 more digits for each digit of the divisor.
    BigDecimal quotient = value.divide(by, new MathContext(value.precision() + 4 * by.precision()));
    return quotient.multiply(by).compareTo(value) == 0 ? quotient : null;
  }
}
