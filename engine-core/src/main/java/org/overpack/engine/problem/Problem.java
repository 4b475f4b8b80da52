package org.overpack.engine.problem;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final long maxSize;
  private final JobRules @Nullable [] rules;

  /** Takes over the arrays. */
  public Problem(long[] sizes, int[] counts, List<Kind> kinds) {
    this(sizes, counts, kinds, null);
  }

  private Problem(long[] sizes, int[] counts, List<Kind> kinds, JobRules @Nullable [] rules) {
    this.rules = rules;
    maxSize = sizes.length == 0 ? 0 : Longs.max(sizes);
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
    return maxSize;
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
    return new Problem(sizes, counts, others, rules);
  }

  /** Whether any job has a rule. */
  public boolean hasRules() {
    return rules != null;
  }

  /** The rules of a class. */
  public JobRules job(int sizeClass) {
    return rules == null ? JobRules.NONE : rules[sizeClass];
  }

  /** Whether a class may go on a kind. */
  public boolean allows(int sizeClass, int kind) {
    return !job(sizeClass).barred().get(kind);
  }

  /**
   * A class's rules if it is barred from these kinds too. The number of kinds stands for left over.
   */
  public JobRules barring(int sizeClass, BitSet places) {
    return job(sizeClass).barredFrom(places.get(0, kinds.length), places.get(kinds.length));
  }

  /** The same with other rules for a class. */
  public Problem withJob(int sizeClass, JobRules changed) {
    return new Problem(
        sizes,
        counts,
        kinds(),
        IntStream.range(0, sizes.length)
            .mapToObj(k -> k == sizeClass ? changed : job(k))
            .toArray(JobRules[]::new));
  }

  /** The same with a job of each of these classes made into one, which is a new last class. */
  public Problem withNewJob(JobRules merged, int... parts) {
    int last = sizes.length;
    long[] moreSizes = Arrays.copyOf(sizes, last + 1);
    int[] moreCounts = Arrays.copyOf(counts, last + 1);
    moreSizes[last] = load(parts);
    moreCounts[last] = 1;
    Arrays.stream(parts).forEach(k -> moreCounts[k]--);
    return new Problem(
        moreSizes,
        moreCounts,
        kinds(),
        IntStream.rangeClosed(0, last)
            .mapToObj(k -> k == last ? merged : job(k))
            .toArray(JobRules[]::new));
  }

  /** The cost of an open machine with these jobs, or {@link #INFINITE} if they break a rule. */
  public long cost(int kind, int[] jobClasses) {
    Load load = new Load(this, kind);
    for (int sizeClass : jobClasses) {
      if (!load.admits(sizeClass)) {
        return INFINITE;
      }
      load.add(sizeClass);
    }
    return load.cost();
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
