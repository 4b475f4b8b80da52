package org.overpack.backend.nfold.arithmetic;

import java.math.BigInteger;
import org.overpack.spi.SparseColumn;

/** A sum of products of longs in 128 bits, which throws rather than overflow. */
public final class ExactSum {
  private long high;
  private long low;

  public void add(long a, long b) {
    long sum = low + a * b;
    long carry = Long.compareUnsigned(sum, low) < 0 ? 1 : 0;
    high = Math.addExact(high, Math.multiplyHigh(a, b) + carry);
    low = sum;
  }

  public BigInteger value() {
    if (high == low >> 63) {
      return BigInteger.valueOf(low);
    }
    return BigInteger.valueOf(high + (low >>> 63)).shiftLeft(64).add(BigInteger.valueOf(low));
  }

  /** The sum, or {@code cap} if that is less. The sum must not be negative. */
  public long atMost(long cap) {
    return high != 0 || low < 0 ? cap : Math.min(low, cap);
  }

  /** Adds a multiple of a column to sums of 64 bits, and throws rather than overflow. */
  public static void accumulate(long[] sums, SparseColumn column, long times) {
    for (int k = 0; k < column.size(); k++) {
      int row = column.row(k);
      sums[row] = Math.addExact(sums[row], Math.multiplyExact(column.value(k), times));
    }
  }
}
