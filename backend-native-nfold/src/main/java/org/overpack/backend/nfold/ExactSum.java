package org.overpack.backend.nfold;

import java.math.BigInteger;

/** A sum of products of longs in 128 bits, which throws rather than overflow. */
final class ExactSum {
  private long high;
  private long low;

  void add(long a, long b) {
    long sum = low + a * b;
    long carry = Long.compareUnsigned(sum, low) < 0 ? 1 : 0;
    high = Math.addExact(high, Math.multiplyHigh(a, b) + carry);
    low = sum;
  }

  BigInteger value() {
    if (high == low >> 63) {
      return BigInteger.valueOf(low);
    }
    return BigInteger.valueOf(high + (low >>> 63)).shiftLeft(64).add(BigInteger.valueOf(low));
  }

  /** The sum, or {@code cap} if that is less. The sum must not be negative. */
  long atMost(long cap) {
    return high != 0 || low < 0 ? cap : Math.min(low, cap);
  }
}
