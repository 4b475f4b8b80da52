package org.overpack.engine.reduce;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.overpack.internal.ScaledSizes;

/**
 * Sums up an item's sizes in the scenarios, with no number object for each where they are stored as
 * integers.
 */
final class Series {
  private Series() {}

  /** Numbers whose common divisors are those of the sizes. */
  static List<BigDecimal> divisors(List<BigDecimal> sizes) {
    if (!(sizes instanceof ScaledSizes scaled)) {
      return sizes.stream().distinct().toList();
    }
    long divisor = 0;
    for (int s = 0; s < sizes.size() && divisor != 1; s++) {
      divisor = LongMath.gcd(divisor, scaled.unscaled(s));
    }
    return List.of(BigDecimal.valueOf(divisor, scaled.scale()));
  }

  static BigDecimal max(List<BigDecimal> sizes) {
    if (!(sizes instanceof ScaledSizes scaled)) {
      return Collections.max(sizes);
    }
    long most = 0;
    for (int s = 0; s < sizes.size(); s++) {
      most = Math.max(most, scaled.unscaled(s));
    }
    return BigDecimal.valueOf(most, scaled.scale());
  }

  /** Each size with an amount added, in units. */
  static long[] units(
      List<BigDecimal> sizes, BigDecimal added, SizeScale scale, RoundingMode mode) {
    long[] units = new long[sizes.size()];
    if (sizes.size() > 1 && scale.exact() && sizes instanceof ScaledSizes scaled) {
      BigDecimal step = divisors(sizes).get(0);
      long divisor = Math.max(1, step.unscaledValue().longValue());
      long unitsOfStep = scale.units(step, mode);
      long more = scale.units(added, mode);
      Arrays.setAll(
          units,
          s ->
              (divisor == 1 ? scaled.unscaled(s) : scaled.unscaled(s) / divisor) * unitsOfStep
                  + more);
    } else {
      Arrays.setAll(units, s -> scale.units(sizes.get(s).add(added), mode));
    }
    return units;
  }
}
