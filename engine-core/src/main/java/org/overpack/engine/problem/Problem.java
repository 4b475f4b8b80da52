package org.overpack.engine.problem;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.List;

/**
 * An instance in 64-bit integers: classes of equal jobs by decreasing size, and kinds of equal
 * machines. Sizes are positive, and no machine within its limit costs more than {@link #MAX_COST}.
 */
public final class Problem {
  /** The ceiling on the total volume and on any one cost, which leaves room for small sums. */
  public static final long MAX_COST = 1L << 58;

  /** Stands for the cost of no plan at all. */
  public static final long INFINITE = Long.MAX_VALUE / 2;

  private final long[] sizes;
  private final int[] counts;
  private final Kind[] kinds;
  private final long volume;
  private final int jobs;
  private final int sink;

  /** Takes over the arrays. */
  public Problem(long[] sizes, int[] counts, List<Kind> kinds) {
    this.sizes = sizes;
    this.counts = counts;
    this.kinds = kinds.toArray(Kind[]::new);
    long total = 0;
    int number = 0;
    for (int k = 0; k < sizes.length; k++) {
      total += sizes[k] * counts[k];
      number += counts[k];
    }
    volume = total;
    jobs = number;
    int cheapest = -1;
    for (int t = 0; t < this.kinds.length; t++) {
      Kind kind = this.kinds[t];
      boolean takesAll =
          kind.count() > 0
              && kind.fixed() == 0
              && kind.limit() >= total
              && LongMath.saturatedMultiply(kind.rate(), total) <= MAX_COST;
      if (takesAll && (cheapest < 0 || kind.rate() < this.kinds[cheapest].rate())) {
        cheapest = t;
      }
    }
    sink = cheapest;
  }

  /** The number of size classes. */
  public int classes() {
    return sizes.length;
  }

  /** The size of a class's jobs. */
  public long size(int sizeClass) {
    return sizes[sizeClass];
  }

  /** The largest size, or 0 with no jobs. */
  public long maxSize() {
    return sizes.length == 0 ? 0 : sizes[0];
  }

  /** The first class of at most this size, or the number of classes. */
  public int firstWithin(long size) {
    return firstWithin(sizes, size);
  }

  /** The first position in a decreasing array with at most this value, or its length. */
  public static int firstWithin(long[] decreasing, long value) {
    int low = 0;
    int high = decreasing.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (decreasing[middle] > value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The number of jobs in a class. */
  public int count(int sizeClass) {
    return counts[sizeClass];
  }

  /** A copy of every class's count. */
  public int[] counts() {
    return counts.clone();
  }

  /** The number of machine kinds. */
  public int kindCount() {
    return kinds.length;
  }

  /** One kind. */
  public Kind kind(int index) {
    return kinds[index];
  }

  /** Every kind, in order. */
  public List<Kind> kinds() {
    return List.of(kinds);
  }

  /** The total size of the jobs (the paper's P). */
  public long volume() {
    return volume;
  }

  /** The number of jobs. */
  public int jobs() {
    return jobs;
  }

  /**
   * The kind of least rate that is free to open and can take every job (the paper's h), or -1. Its
   * rate times the volume is at most {@link #MAX_COST}.
   */
  public int sink() {
    return sink;
  }

  /** Whether some kind costs something to open. */
  public boolean choosesMachines() {
    return Arrays.stream(kinds).anyMatch(kind -> kind.fixed() > 0);
  }

  /** The same jobs on other machines. */
  public Problem withKinds(List<Kind> others) {
    return new Problem(sizes, counts, others);
  }

  /** The same sizes in other numbers, which may be 0, on other machines. */
  public Problem withCounts(int[] otherCounts, List<Kind> others) {
    return new Problem(sizes, otherCounts, others);
  }

  /** The total size of jobs given by their classes. */
  public long load(int[] jobClasses) {
    long load = 0;
    for (int sizeClass : jobClasses) {
      load += sizes[sizeClass];
    }
    return load;
  }

  /** The cost of a packing, or {@link #INFINITE} if it passes a limit. */
  public long cost(Packing packing) {
    long cost = 0;
    for (int m = 0; m < packing.machines(); m++) {
      Kind kind = kinds[packing.kind(m)];
      long load = load(packing.jobs(m));
      if (load > kind.limit()) {
        return INFINITE;
      }
      cost = LongMath.saturatedAdd(cost, kind.cost(load));
    }
    return Math.min(cost, INFINITE);
  }
}
