package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** A sparse vector: amounts of a few among many numbered things. It is never changed. */
public final class SparseVector {
  /** No amount of anything. */
  public static final SparseVector NONE = new SparseVector(new int[0], new long[0]);

  private final int[] indices;
  private final long[] amounts;

  private SparseVector(int[] indices, long[] amounts) {
    this.indices = indices;
    this.amounts = amounts;
  }

  /** These amounts, by the numbers of their things. */
  public static SparseVector of(NavigableMap<Integer, Long> amounts) {
    return amounts.isEmpty()
        ? NONE
        : new SparseVector(Ints.toArray(amounts.keySet()), Longs.toArray(amounts.values()));
  }

  /** The number of entries. */
  public int length() {
    return indices.length;
  }

  /** The thing of an entry. Entries are in increasing order of it. */
  public int index(int entry) {
    return indices[entry];
  }

  /** The amount of an entry. */
  public long amount(int entry) {
    return amounts[entry];
  }

  /** The amount of a thing, or {@code absent} if it has no entry. */
  public long of(int index, long absent) {
    int entry = Arrays.binarySearch(indices, index);
    return entry < 0 ? absent : amounts[entry];
  }

  /** The sum of both. */
  public SparseVector plus(SparseVector other) {
    if (length() == 0 || other.length() == 0) {
      return length() == 0 ? other : this;
    }
    int[] merged = new int[length() + other.length()];
    long[] sums = new long[merged.length];
    int out = 0;
    for (int a = 0, b = 0; a < length() || b < other.length(); out++) {
      merged[out] =
          Math.min(
              a < length() ? indices[a] : Integer.MAX_VALUE,
              b < other.length() ? other.indices[b] : Integer.MAX_VALUE);
      sums[out] += a < length() && indices[a] == merged[out] ? amounts[a++] : 0;
      sums[out] += b < other.length() && other.indices[b] == merged[out] ? other.amounts[b++] : 0;
    }
    return new SparseVector(Arrays.copyOf(merged, out), Arrays.copyOf(sums, out));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseVector that
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(amounts, that.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(amounts);
  }
}
