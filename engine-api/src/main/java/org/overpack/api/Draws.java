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

  /** Far above the relative difference between a draw by QuickMath and the same by StrictMath. */
  private static final double QUICK_ERROR = 1e-9;

  private final Job job;
  private final double mu;
  private final double sigma;
  private long state;

  /**
   * Points in the unit disc, each as its x and its squared distance from the centre. Marsaglia's
   * polar method makes a normal number of each.
   */
  private record Points(double[] xs, double[] squares) {}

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
    return rounded(units(count, StrictMath.pow(10, scale)), scale);
  }

  /**
   * The next sizes times {@code factor}, each to be rounded to a whole number.
   *
   * <p>StrictMath defines the sizes. QuickMath differs from it in the last digits, which changes a
   * rounded number only next to a half. Only there is a size computed again.
   */
  private double[] units(int count, double factor) {
    Points points = points(count);
    double[] units = quickSizes(points);
    for (int s = 0; s < count; s++) {
      double quick = units[s] * factor;
      boolean isSure =
          units[s] < LARGEST / 2 && 0.5 - Math.abs(quick - Math.rint(quick)) > quick * QUICK_ERROR;
      units[s] = isSure ? quick : strictSize(points.xs()[s], points.squares()[s]) * factor;
    }
    return units;
  }

  /** The sizes {@code units / 10^scale}, with the units rounded to whole numbers. */
  private static List<BigDecimal> rounded(double[] units, int scale) {
    // With a negative scale, the sizes are whole tens or hundreds, stored with no decimal places.
    double step = scale < 0 ? StrictMath.pow(10, -scale) : 1;
    long[] unscaled = new long[units.length];
    boolean fit = true;
    for (int s = 0; s < units.length; s++) {
      unscaled[s] = Math.round(units[s]) * (long) step;
      fit &= (units[s] + 1) * step < LARGEST;
    }
    if (fit) {
      return ScaledSizes.of(unscaled, Math.max(0, scale));
    }
    return Numbers.compact(
        Arrays.stream(units)
            .mapToObj(
                each ->
                    each < LARGEST
                        ? BigDecimal.valueOf(Math.round(each), scale)
                        : new BigDecimal(each).movePointLeft(scale))
            .toList());
  }

  private List<BigDecimal> fromHistory(int count) {
    if (job.history() instanceof ScaledSizes past) {
      long[] unscaled = new long[count];
      for (int s = 0; s < count; s++) {
        unscaled[s] = past.unscaled(nextPast());
      }
      return ScaledSizes.of(unscaled, past.scale());
    }
    BigDecimal[] sizes = new BigDecimal[count];
    Arrays.setAll(sizes, s -> job.history().get(nextPast()));
    return Numbers.compact(Arrays.asList(sizes));
  }

  /** Adds one draw to each load, in floating point. */
  void addTo(double[] loads) {
    double[] sizes = unroundedSizes(loads.length);
    for (int s = 0; s < loads.length; s++) {
      loads[s] += sizes[s];
    }
  }

  private double[] unroundedSizes(int count) {
    if (job.history().isEmpty() && sigma > 0) {
      return quickSizes(points(count));
    }
    double[] sizes = new double[count];
    if (job.history().isEmpty()) {
      Arrays.fill(sizes, job.size().doubleValue());
    } else {
      IntToDoubleFunction past = Numbers.asDoubles(job.history());
      Arrays.setAll(sizes, s -> past.applyAsDouble(nextPast()));
    }
    return sizes;
  }

  private int nextPast() {
    return (int) (uniform() * job.history().size());
  }

  private Points points(int count) {
    double[] xs = new double[count];
    double[] squares = new double[count];
    int next = 0;
    while (next < count) {
      double x = 2 * uniform() - 1;
      double y = 2 * uniform() - 1;
      double square = x * x + y * y;
      xs[next] = x;
      squares[next] = square;
      // A point outside the disc is overwritten by the next one.
      next += square > 0 && square < 1 ? 1 : 0;
    }
    return new Points(xs, squares);
  }

  /** Two short loops, because a processor overlaps their rounds better than those of a long one. */
  private double[] quickSizes(Points points) {
    double[] squares = points.squares();
    double[] sizes = new double[squares.length];
    for (int s = 0; s < sizes.length; s++) {
      sizes[s] = points.xs()[s] * Math.sqrt(-2 * QuickMath.log(squares[s]) / squares[s]);
    }
    for (int s = 0; s < sizes.length; s++) {
      sizes[s] = QuickMath.exp(mu + sigma * sizes[s]);
    }
    return sizes;
  }

  private double strictSize(double x, double square) {
    double normal = x * Math.sqrt(-2 * StrictMath.log(square) / square);
    return Math.min(LARGEST, StrictMath.exp(mu + sigma * normal));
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
