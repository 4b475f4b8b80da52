package org.overpack.engine.problem;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance in 64-bit integers: classes of equal jobs by decreasing size, and kinds of equal
 * machines. Without {@link Rules}, sizes are positive. No machine within its limit costs more than
 * {@link #MAX_COST}.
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
  private final long minSize;
  private final @Nullable Rules rules;
  private volatile double @Nullable [] usualAmounts;

  /** Takes over the arrays. */
  public Problem(long[] sizes, int[] counts, List<Kind> kinds) {
    this(sizes, counts, kinds, null);
  }

  private Problem(long[] sizes, int[] counts, List<Kind> kinds, @Nullable Rules rules) {
    this.rules = rules;
    maxSize = sizes.length == 0 ? 0 : Longs.max(sizes);
    minSize = sizes.length == 0 ? 0 : Longs.min(sizes);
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
    sink = rules == null ? cheapest : -1;
  }

  /** A problem with these rules, or with none if they forbid nothing. */
  public static Problem of(long[] sizes, int[] counts, List<Kind> kinds, Rules rules) {
    boolean plain =
        Arrays.stream(rules.jobs()).allMatch(JobRules::isPlain)
            && Arrays.stream(sizes).allMatch(size -> size > 0)
            && kinds.stream().allMatch(kind -> kind.count() > 0);
    return new Problem(sizes, counts, kinds, plain ? null : rules);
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

  /** The least size, or 0 with no jobs. */
  public long minSize() {
    return minSize;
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
    return rules == null ? JobRules.NONE : rules.jobs()[sizeClass];
  }

  /** The rules of a kind. */
  public KindRules rules(int kind) {
    return rules == null ? KindRules.NONE : rules.kinds()[kind];
  }

  /** The number of resources beside the size. */
  public int resources() {
    return sizes.length == 0 ? 0 : job(0).uses().length;
  }

  /** The number of scenarios, or 0. */
  public int scenarios() {
    return sizes.length == 0 ? 0 : job(0).scenarios().count();
  }

  /** The most moves of a packing, or {@link Rules#ANY_MOVES}. */
  public int maxMoves() {
    return rules == null ? Rules.ANY_MOVES : rules.maxMoves();
  }

  /**
   * About what share of a large machine a job takes, as the mean over its size and its resources.
   */
  public double bulk(int sizeClass) {
    double[] usual = usualAmounts;
    if (usual == null) {
      usual =
          IntStream.rangeClosed(0, resources())
              .mapToDouble(
                  r ->
                      (double)
                          IntStream.range(0, kinds.length)
                              .mapToLong(
                                  t -> r == 0 ? kinds[t].capacity() : rules(t).limits()[r - 1])
                              .filter(limit -> limit != KindRules.NO_LIMIT)
                              .reduce(1, Math::max))
              .toArray();
      usualAmounts = usual;
    }
    double sum = sizes[sizeClass] / usual[0];
    for (int r = 1; r < usual.length; r++) {
      sum += job(sizeClass).uses()[r - 1] / usual[r];
    }
    return sum / usual.length;
  }

  /**
   * A number from 0 for each kind, the same for kinds that bar the same jobs and limit the same
   * resources.
   */
  public int[] kindGroups() {
    List<BitSet> barred =
        rules == null
            ? List.of()
            : Arrays.stream(rules.jobs())
                .map(job -> job.places().barred())
                .filter(set -> !set.isEmpty())
                .distinct()
                .toList();
    Map<BitSet, Integer> groups = new HashMap<>();
    return IntStream.range(0, kinds.length)
        .map(
            t -> {
              BitSet key = new BitSet();
              IntStream.range(0, resources())
                  .filter(r -> rules(t).limits()[r] != KindRules.NO_LIMIT)
                  .forEach(key::set);
              for (int j = 0; j < barred.size(); j++) {
                key.set(resources() + j, barred.get(j).get(t));
              }
              return groups.computeIfAbsent(key, unseen -> groups.size());
            })
        .toArray();
  }

  /** Whether a class may go on a kind. */
  public boolean allows(int sizeClass, int kind) {
    return job(sizeClass).places().allows(kind);
  }

  /**
   * A class's rules if it is barred from these kinds too. The number of kinds stands for left over.
   */
  public JobRules barring(int sizeClass, BitSet places) {
    JobRules job = job(sizeClass);
    return job.with(
        job.places()
            .and(
                new Places(
                    places.get(0, kinds.length),
                    Places.ANY,
                    places.get(kinds.length),
                    Places.ANY_TIME)),
        job.moves(),
        job.skipCost());
  }

  /** The same with other rules for a class. */
  public Problem withJob(int sizeClass, JobRules changed) {
    return new Problem(sizes, counts, kinds(), allRules().with(sizeClass, changed));
  }

  private Rules allRules() {
    return rules == null ? Rules.none(sizes.length, kinds.length) : rules;
  }

  /** The same with a job of each of these classes made into one, which is a new last class. */
  public Problem withNewJob(JobRules merged, int... parts) {
    int last = sizes.length;
    long[] moreSizes = Arrays.copyOf(sizes, last + 1);
    int[] moreCounts = Arrays.copyOf(counts, last + 1);
    moreSizes[last] = load(parts);
    moreCounts[last] = 1;
    Arrays.stream(parts).forEach(k -> moreCounts[k]--);
    return new Problem(moreSizes, moreCounts, kinds(), allRules().with(last, merged));
  }

  /** These jobs on a machine of a kind, or skipped; null if they break a rule. */
  public @Nullable Load loaded(int kind, int[] jobClasses) {
    Load load = new Load(this, kind);
    for (int sizeClass : jobClasses) {
      if (!load.admits(sizeClass)) {
        return null;
      }
      load.add(sizeClass);
    }
    return load;
  }

  /** The moves of a packing. */
  public int moves(Packing packing) {
    int moves = Arrays.stream(packing.skipped()).map(k -> job(k).moves().skipped()).sum();
    for (int m = 0; m < packing.machines(); m++) {
      for (int k : packing.jobs(m)) {
        moves += job(k).moves().count(packing.kind(m));
      }
    }
    return moves;
  }

  private long cost(int kind, int[] jobClasses) {
    if (rules == null && kind != Packing.SKIPPED) {
      long load = load(jobClasses);
      return load > kinds[kind].limit() ? INFINITE : kinds[kind].cost(load);
    }
    Load load = loaded(kind, jobClasses);
    return load == null ? INFINITE : load.cost();
  }

  /** The total size of jobs given by their classes. */
  public long load(int[] jobClasses) {
    long load = 0;
    for (int sizeClass : jobClasses) {
      load += sizes[sizeClass];
    }
    return load;
  }

  /** The cost of a packing, or {@link #INFINITE} if it breaks a limit or a rule. */
  public long cost(Packing packing) {
    long cost =
        maxMoves() != Rules.ANY_MOVES && moves(packing) > maxMoves()
            ? INFINITE
            : cost(Packing.SKIPPED, packing.skipped());
    for (int m = 0; m < packing.machines() && cost < INFINITE; m++) {
      cost += cost(packing.kind(m), packing.jobs(m));
    }
    return Math.min(cost, INFINITE);
  }
}
