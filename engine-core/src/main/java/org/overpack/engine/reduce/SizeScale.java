package org.overpack.engine.reduce;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.overpack.api.Machine;
import org.overpack.engine.problem.Problem;

/**
 * The unit in which sizes and capacities become integers: {@code divisor × 10^-digits}.
 *
 * @param exact whether every size, and every capacity that can be passed, is a whole number of
 *     units
 */
record SizeScale(int digits, long divisor, boolean exact) {
  private static final BigDecimal EXACT_VOLUME = BigDecimal.valueOf(Problem.MAX_COST / 2);

  /** A coarse grid leaves 14 bits or more of a cost for the rate. */
  private static final BigDecimal COARSE_VOLUME = BigDecimal.valueOf(1L << 43);

  /** The coarsest exact scale, or the coarse one if the volume would not fit. */
  static SizeScale finest(Totals totals) {
    List<BigDecimal> values = new ArrayList<>(totals.jobs().size());
    totals.jobs().forEach(job -> values.add(job.size()));
    for (Machine machine : totals.machines()) {
      if (machine.capacity().compareTo(totals.limit(machine)) < 0) {
        values.add(machine.capacity());
      }
    }
    int digits = -18;
    for (BigDecimal value : values) {
      if (value.scale() > digits && value.signum() > 0) {
        digits = Math.max(digits, value.stripTrailingZeros().scale());
      }
    }
    if (totals.volume().scaleByPowerOfTen(digits).compareTo(EXACT_VOLUME) > 0) {
      return coarse(totals);
    }
    long divisor = 0;
    for (int k = 0; k < values.size() && divisor != 1; k++) {
      divisor = LongMath.gcd(divisor, values.get(k).scaleByPowerOfTen(digits).longValue());
    }
    return new SizeScale(digits, divisor, true);
  }

  /** A power of ten, so that numbers with few digits stay exact among those with many. */
  static SizeScale coarse(Totals totals) {
    BigDecimal ratio = COARSE_VOLUME.divide(totals.volume(), new MathContext(1, RoundingMode.DOWN));
    return new SizeScale(ratio.precision() - ratio.scale() - 1, 1, false);
  }

  /** Whether {@link #coarse} would be coarser than this. */
  boolean isFine(Totals totals) {
    return totals.volume().compareTo(unit().multiply(COARSE_VOLUME)) > 0;
  }

  BigDecimal unit() {
    return BigDecimal.valueOf(divisor).scaleByPowerOfTen(-digits);
  }

  /** A value of at most the total volume, in units. */
  long units(BigDecimal value, RoundingMode mode) {
    long whole = value.scaleByPowerOfTen(digits).setScale(0, mode).longValue();
    return divisor == 1 ? whole : LongMath.divide(whole, divisor, mode);
  }
}
