package org.overpack.internal;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntToLongFunction;

/**
 * An immutable list of sizes, held as whole numbers with one decimal scale. The size in a scenario
 * is {@code unscaled(scenario) / 10^scale()}, so a hot loop can read it without a BigDecimal.
 */
public final class ScaledSizes extends AbstractList<BigDecimal> implements RandomAccess {
  private static final int MAX_DIGITS = 18;

  private final IntToLongFunction unscaled;
  private final int size;
  private final int scale;

  private ScaledSizes(IntToLongFunction unscaled, int size, int scale) {
    this.unscaled = unscaled;
    this.size = size;
    this.scale = scale;
  }

  /** The sizes {@code unscaled[s] / 10^scale}. The caller must not change the array afterwards. */
  public static ScaledSizes of(long[] unscaled, int scale) {
    int[] narrow = new int[unscaled.length];
    for (int s = 0; s < narrow.length; s++) {
      narrow[s] = (int) unscaled[s];
      if (narrow[s] != unscaled[s]) {
        return new ScaledSizes(index -> unscaled[index], unscaled.length, scale);
      }
    }
    return new ScaledSizes(index -> narrow[index], narrow.length, scale);
  }

  /** An immutable copy, which is a {@code ScaledSizes} if 18 digits hold every size. */
  public static List<BigDecimal> copyOf(List<BigDecimal> sizes) {
    if (sizes instanceof ScaledSizes) {
      return sizes;
    }
    int scale = 0;
    long wholeDigits = 0;
    for (BigDecimal size : sizes) {
      scale = Math.max(scale, size.scale());
      wholeDigits = Math.max(wholeDigits, (long) size.precision() - size.scale());
    }
    if (wholeDigits + scale > MAX_DIGITS) {
      return List.copyOf(sizes);
    }
    long[] unscaled = new long[sizes.size()];
    int next = 0;
    for (BigDecimal size : sizes) {
      unscaled[next++] = size.movePointRight(scale).longValue();
    }
    return of(unscaled, scale);
  }

  /** One size in each of {@code count} scenarios, as a {@code ScaledSizes} if 18 digits hold it. */
  public static List<BigDecimal> repeated(BigDecimal size, int count) {
    if (copyOf(List.of(size)) instanceof ScaledSizes one) {
      long unscaled = one.unscaled(0);
      return new ScaledSizes(index -> unscaled, count, one.scale);
    }
    return Collections.nCopies(count, size);
  }

  /** The number of decimal places, which is at least 0. */
  public int scale() {
    return scale;
  }

  /** The size in a scenario, times {@code 10^scale()}. */
  public long unscaled(int scenario) {
    return unscaled.applyAsLong(Objects.checkIndex(scenario, size));
  }

  @Override
  public BigDecimal get(int index) {
    return BigDecimal.valueOf(unscaled(index), scale);
  }

  @Override
  public int size() {
    return size;
  }
}
