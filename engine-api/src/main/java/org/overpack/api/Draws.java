package org.overpack.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * The sizes of one copy of a job, drawn from its lognormal or its history. They depend on the seed
 * and the job's id alone, and are the same on every platform.
 */
final class Draws {
  /** Drawn sizes keep about this many significant digits. */
  private static final int DIGITS = 4;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final double LARGEST = 1e18;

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

  List<BigDecimal> sizes(int count) {
    BigDecimal sd = job.sd().orElse(BigDecimal.ZERO);
    int scale = Math.max(DIGITS - magnitude(job.size()), DIGITS / 2 - magnitude(sd));
    double factor = StrictMath.pow(10, scale);
    BigDecimal[] sizes = new BigDecimal[count];
    for (int s = 0; s < count; s++) {
      if (!job.history().isEmpty()) {
        sizes[s] = past();
      } else if (sd.signum() == 0) {
        sizes[s] = job.size();
      } else {
        double units = Math.min(LARGEST, StrictMath.exp(mu + sigma * normal())) * factor;
        sizes[s] =
            units < LARGEST
                ? BigDecimal.valueOf(Math.round(units), scale)
                : new BigDecimal(units).movePointLeft(scale);
      }
    }
    return Decimals.copyOf(Arrays.asList(sizes));
  }

  /** Adds one draw to each load, in floating point. */
  void addTo(double[] loads) {
    boolean fromHistory = !job.history().isEmpty();
    double mean = job.size().doubleValue();
    for (int s = 0; s < loads.length; s++) {
      loads[s] +=
          fromHistory
              ? past().doubleValue()
              : sigma == 0 ? mean : StrictMath.exp(mu + sigma * normal());
    }
  }

  private BigDecimal past() {
    return job.history().get((int) (uniform() * job.history().size()));
  }

  /** Marsaglia's polar method. */
  private double normal() {
    while (true) {
      double x = 2 * uniform() - 1;
      double y = 2 * uniform() - 1;
      double square = x * x + y * y;
      if (square > 0 && square < 1) {
        return x * Math.sqrt(-2 * StrictMath.log(square) / square);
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
