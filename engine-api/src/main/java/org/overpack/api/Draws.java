package org.overpack.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.overpack.internal.ScaledSizes;

/**
 * The sizes of one copy of a job, drawn from its lognormal or its history. They depend on the seed
 * and the job's id alone, and are the same on every platform.
 */
final class Draws {
  /** Drawn sizes keep about this many significant digits. */
  private static final int DIGITS = 4;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final double LARGEST = 1e18;

  /** Far above the relative difference between a draw by Math and the same draw by StrictMath. */
  private static final double QUICK_ERROR = 1e-10;

  private final Job job;
  private final double mu;
  private final double sigma;
  private long state;

  /** With {@code fresh}, a stream that shares nothing with the scenarios in use. */
  Draws(Job job, long copy, long seed, boolean fresh) {
    this.job = job;
    state = mix(mix(seed + GOLDEN) + 2 * copy + (fresh ? 1 : 0));
    for (char c : job.id().toCharArray()) {
      state = mix(state + GOLDEN + c);
    }
    double mean = job.size().doubleValue();
    double variation = mean == 0 ? 0 : job.sd().orElse(BigDecimal.ZERO).doubleValue() / mean;
    sigma = StrictMath.sqrt(StrictMath.log1p(variation * variation));
    mu = StrictMath.log(mean) - sigma * sigma / 2;
  }

  /** The next {@code count} sizes, exactly. */
  List<BigDecimal> sizes(int count) {
    if (!job.history().isEmpty()) {
      return fromHistory(count);
    }
    BigDecimal sd = job.sd().orElse(BigDecimal.ZERO);
    if (sd.signum() == 0) {
      return ScaledSizes.repeated(job.size(), count);
    }
    int scale = Math.max(DIGITS - magnitude(job.size()), DIGITS / 2 - magnitude(sd));
    double factor = StrictMath.pow(10, scale);
    double[] units = new double[count];
    // Large sizes are rounded to tens or hundreds, and are stored with no decimal places.
    double step = scale < 0 ? StrictMath.pow(10, -scale) : 1;
    boolean fitLongs = true;
    for (int s = 0; s < count; s++) {
      units[s] = nextUnits(factor);
      fitLongs &= (units[s] + 1) * step < LARGEST;
    }
    if (fitLongs) {
      long[] unscaled = new long[count];
      for (int s = 0; s < count; s++) {
        unscaled[s] = Math.round(units[s]) * (long) step;
      }
      return ScaledSizes.of(unscaled, Math.max(0, scale));
    }
    BigDecimal[] sizes = new BigDecimal[count];
    Arrays.setAll(
        sizes,
        s ->
            units[s] < LARGEST
                ? BigDecimal.valueOf(Math.round(units[s]), scale)
                : new BigDecimal(units[s]).movePointLeft(scale));
    return Numbers.compact(Arrays.asList(sizes));
  }

  /**
   * The next size times {@code factor}, to be rounded to a whole number.
   *
   * <p>StrictMath defines the result, but is slow. Math may differ from it in the last bits, which
   * changes the rounded number only next to a half. Only there is the draw repeated strictly.
   */
  private double nextUnits(double factor) {
    long before = state;
    double size = Math.exp(mu + sigma * normal(false));
    double units = Math.min(LARGEST, size) * factor;
    if (Math.abs(units - Math.floor(units) - 0.5) > units * QUICK_ERROR) {
      return units;
    }
    state = before;
    return Math.min(LARGEST, StrictMath.exp(mu + sigma * normal(true))) * factor;
  }

  private List<BigDecimal> fromHistory(int count) {
    if (job.history() instanceof ScaledSizes past) {
      long[] unscaled = new long[count];
      Arrays.setAll(unscaled, s -> past.unscaled(nextPast()));
      return ScaledSizes.of(unscaled, past.scale());
    }
    BigDecimal[] sizes = new BigDecimal[count];
    Arrays.setAll(sizes, s -> job.history().get(nextPast()));
    return Numbers.compact(Arrays.asList(sizes));
  }

  /** Adds one draw to each load, in floating point. */
  void addTo(double[] loads) {
    IntToDoubleFunction past = job.history().isEmpty() ? null : Numbers.asDoubles(job.history());
    double mean = job.size().doubleValue();
    for (int s = 0; s < loads.length; s++) {
      if (past != null) {
        loads[s] += past.applyAsDouble(nextPast());
      } else {
        loads[s] += sigma == 0 ? mean : Math.exp(mu + sigma * normal(false));
      }
    }
  }

  private int nextPast() {
    return (int) (uniform() * job.history().size());
  }

  /** Marsaglia's polar method. */
  private double normal(boolean strict) {
    while (true) {
      double x = 2 * uniform() - 1;
      double y = 2 * uniform() - 1;
      double square = x * x + y * y;
      if (square > 0 && square < 1) {
        return x * Math.sqrt(-2 * (strict ? StrictMath.log(square) : Math.log(square)) / square);
      }
    }
  }

  private double uniform() {
    state += GOLDEN;
    return (mix(state) >>> 11) * 0x1p-53;
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  private static int magnitude(BigDecimal value) {
    return value.precision() - value.scale();
  }
}
