package org.overpack.api;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** An immutable list of decimals that takes 8 bytes for each where their digits allow. */
final class Decimals extends AbstractList<BigDecimal> implements RandomAccess {
  private static final int MAX_DIGITS = 18;

  private final long[] unscaled;
  private final int scale;

  private Decimals(long[] unscaled, int scale) {
    this.unscaled = unscaled;
    this.scale = scale;
  }

  static List<BigDecimal> copyOf(List<BigDecimal> values) {
    if (values instanceof Decimals) {
      return values;
    }
    int scale = 0;
    long wholeDigits = 0;
    for (BigDecimal value : values) {
      scale = Math.max(scale, value.scale());
      wholeDigits = Math.max(wholeDigits, (long) value.precision() - value.scale());
    }
    if (wholeDigits + scale > MAX_DIGITS) {
      return values.stream().map(Numbers::compact).toList();
    }
    long[] unscaled = new long[values.size()];
    int next = 0;
    for (BigDecimal value : values) {
      unscaled[next++] = value.movePointRight(scale).longValue();
    }
    return new Decimals(unscaled, scale);
  }

  @Override
  public BigDecimal get(int index) {
    return BigDecimal.valueOf(unscaled[index], scale);
  }

  @Override
  public int size() {
    return unscaled.length;
  }
}
