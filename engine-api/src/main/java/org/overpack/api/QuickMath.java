package org.overpack.api;

import java.util.stream.IntStream;

/**
 * A logarithm and an exponential that are good to 12 digits, and the same on every platform.
 * Drawing sizes calls both millions of times, and these are quicker than the JDK's. Each looks up
 * the nearest of 256 known values, and covers the small rest with a few terms of a Taylor series.
 */
final class QuickMath {
  private static final int STEP_BITS = 8;
  private static final int STEPS = 1 << STEP_BITS;
  private static final int MANTISSA_BITS = 52;
  private static final double LN_2 = StrictMath.log(2);
  private static final double[] LOGS =
      IntStream.range(0, STEPS).mapToDouble(k -> StrictMath.log1p((double) k / STEPS)).toArray();
  private static final double[] INVERSES =
      IntStream.range(0, STEPS).mapToDouble(k -> (double) STEPS / (STEPS + k)).toArray();
  private static final double[] POWERS =
      IntStream.range(0, STEPS).mapToDouble(k -> StrictMath.pow(2, (double) k / STEPS)).toArray();

  private QuickMath() {}

  /** The natural logarithm of a number between 1e-300 and 1. */
  static double log(double x) {
    if (x > 0.999) {
      // The result is so near 0 that the sum below would lose its digits.
      return StrictMath.log(x);
    }
    int exponent = Math.getExponent(x);
    int step = (int) (Double.doubleToRawLongBits(x) >> (MANTISSA_BITS - STEP_BITS)) & (STEPS - 1);
    double r = x * powerOfTwo(-exponent) * INVERSES[step] - 1;
    double rest = r * (1 + r * (-0.5 + r * (1.0 / 3 + r * (-0.25 + r * 0.2))));
    return exponent * LN_2 + LOGS[step] + rest;
  }

  /** The exponential of a number between −700 and 700. */
  static double exp(double x) {
    int steps = (int) (x * (STEPS / LN_2));
    double r = x - steps * (LN_2 / STEPS);
    double rest = 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24))));
    return powerOfTwo(steps >> STEP_BITS) * POWERS[steps & (STEPS - 1)] * rest;
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << MANTISSA_BITS);
  }
}
