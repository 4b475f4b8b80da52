package org.overpack.proof.certificate;

import java.math.BigInteger;

/**
 * Arithmetic on costs that stops at {@link #HUGE} and so never overflows. A capped cost is too low,
 * which can make a check fail but cannot make one pass.
 */
final class Capped {
  /** Prices, floors and amounts are at most this, also in their sums. */
  static final long LARGE = 1L << 60;

  /** Even after all prices are taken off, a cost of this much is above every floor. */
  static final long HUGE = 2 * LARGE;

  private Capped() {}

  static long of(BigInteger value) {
    return value.min(BigInteger.valueOf(HUGE)).longValueExact();
  }

  static long plus(long a, long b) {
    return Math.min(HUGE, a + b);
  }

  /** The product of two numbers that are not negative. */
  static long times(long a, long b) {
    return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? HUGE : Math.min(HUGE, a * b);
  }
}
