package org.overpack.engine.reduce;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Problem;

/**
 * The unit in which sizes, or the amounts of a resource, become integers: {@code divisor ×
 * 10^-digits}.
 *
 * @param exact whether every size, and every capacity that can be passed, is a whole number of
 *     units
 * @param volume the greatest sum of such values
 */
record SizeScale(int digits, long divisor, boolean exact, BigDecimal volume) {
  /** A coarse grid leaves 14 bits or more of a cost for the rate. */
  static final long COARSE_VOLUME = 1L << 43;

  private static final BigDecimal EXACT_VOLUME = BigDecimal.valueOf(Problem.MAX_COST / 2);

  /**
   * The coarsest exact scale for some values; the coarse one if that is asked for or the volume
   * would not fit.
   */
  static SizeScale finest(Supplier<Stream<BigDecimal>> values, BigDecimal volume, boolean coarse) {
    if (volume.signum() == 0) {
      return new SizeScale(0, 1, true, volume);
    }
    int[] digits = {-18};
    values
        .get()
        .forEach(
            value -> {
              if (value.scale() > digits[0] && value.signum() > 0) {
                digits[0] = Math.max(digits[0], value.stripTrailingZeros().scale());
              }
            });
    if (coarse || volume.scaleByPowerOfTen(digits[0]).compareTo(EXACT_VOLUME) > 0) {
      // A power of ten, so that numbers with few digits stay exact among those with many.
      BigDecimal ratio =
          BigDecimal.valueOf(COARSE_VOLUME).divide(volume, new MathContext(1, RoundingMode.DOWN));
      return new SizeScale(ratio.precision() - ratio.scale() - 1, 1, false, volume);
    }
    long[] divisor = {0};
    boolean coprime =
        values
            .get()
            .anyMatch(
                value -> {
                  divisor[0] =
                      LongMath.gcd(divisor[0], value.scaleByPowerOfTen(digits[0]).longValue());
                  return divisor[0] == 1;
                });
    return new SizeScale(digits[0], coprime ? 1 : divisor[0], true, volume);
  }

  BigDecimal unit() {
    return BigDecimal.valueOf(divisor).scaleByPowerOfTen(-digits);
  }

  /** A value of at most the total volume, in units. */
  long units(BigDecimal value, RoundingMode mode) {
    long whole = value.scaleByPowerOfTen(digits).setScale(0, mode).longValue();
    return divisor == 1 ? whole : LongMath.divide(whole, divisor, mode);
  }

  /** A limit on a sum, in units. */
  long limit(BigDecimal value) {
    return value.compareTo(volume) >= 0 ? KindTerms.NO_LIMIT : units(value, RoundingMode.FLOOR);
  }
}
