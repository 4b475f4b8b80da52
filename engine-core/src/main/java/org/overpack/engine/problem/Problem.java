package org.overpack.engine.problem;

import com.google.common.base.Suppliers;
import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instance in 64-bit integers: classes of equal jobs by decreasing size, kinds of equal
 * machines, and the {@link Primitives} that its rules compile to. No machine's tariff within its
 * limit costs more than {@link #MAX_COST}.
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

  /** Null where jobs are only sizes, so that millions of them need no object each. */
  private final @Nullable Primitives primitives;

  private final Traits traits;
  private final Supplier<KindIndex> kindIndex = Suppliers.memoize(() -> new KindIndex(this));

  /** A problem of positive sizes and tariffs alone. It takes over the arrays. */
  public Problem(long[] sizes, int[] counts, List<Kind> kinds) {
    this(sizes, counts, kinds, null);
  }

  private Problem(long[] sizes, int[] counts, List<Kind> kinds, @Nullable Primitives primitives) {
    this.primitives = primitives;
    traits = primitives == null ? Traits.SIZES_ONLY : Traits.of(primitives);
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
    sink = traits.sizesOnly() ? cheapestTakingAll(this.kinds, total) : -1;
  }

  private static int cheapestTakingAll(Kind[] kinds, long volume) {
    int cheapest = -1;
    for (int t = 0; t < kinds.length; t++) {
      Kind kind = kinds[t];
      boolean takesAll =
          kind.count() > 0
              && kind.fixed() == 0
              && kind.limit() >= volume
              && LongMath.saturatedMultiply(kind.rate(), volume) <= MAX_COST;
      if (takesAll && (cheapest < 0 || kind.rate() < kinds[cheapest].rate())) {
        cheapest = t;
      }
    }
    return cheapest;
  }

  /**
   * A problem with these primitives, which are dropped if they add nothing to sizes and tariffs.
   */
  public static Problem of(long[] sizes, int[] counts, List<Kind> kinds, Primitives primitives) {
    boolean sizesOnly =
        Arrays.stream(primitives.classes()).allMatch(ClassTerms.NONE::equals)
            && Arrays.stream(primitives.kinds()).allMatch(kind -> kind.opening().length() == 0)
            && Arrays.stream(sizes).allMatch(size -> size > 0)
            && kinds.stream().allMatch(kind -> kind.count() > 0);
    return new Problem(sizes, counts, kinds, sizesOnly ? null : primitives);
  }

  /** The number of classes. */
  public int classes() {
    return sizes.length;
  }

  /** The size of a class's jobs; where that depends on the kind, the least. */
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

  /** One kind's tariff. */
  public Kind kind(int index) {
    return kinds[index];
  }

  /** Every kind's tariff, in order. */
  public List<Kind> kinds() {
    return List.of(kinds);
  }

  /** The total {@link #size} of the jobs (the paper's P). */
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

  /** Which shortcuts are sound. */
  public Traits traits() {
    return traits;
  }

  /** The terms of a class. */
  public ClassTerms job(int sizeClass) {
    return primitives == null ? ClassTerms.NONE : primitives.classes()[sizeClass];
  }

  /** The terms of a kind. */
  public KindTerms terms(int kind) {
    return primitives == null ? KindTerms.NONE : primitives.kinds()[kind];
  }

  /** A class's charge on a kind, or for being {@link Packing#SKIPPED}. */
  public Charge charge(int sizeClass, int kind) {
    return kind == Packing.SKIPPED
        ? job(sizeClass).skipping()
        : job(sizeClass).charges().on(terms(kind));
  }

  /** A class's charge on a kind if that were not its home. */
  public Charge chargeAway(int sizeClass, int kind) {
    return job(sizeClass).charges().onProfile(terms(kind).profile());
  }

  /** The kinds that are a class's homes; see {@link Charges}. */
  public int[] homes(int sizeClass) {
    int[] ids = job(sizeClass).charges().homes();
    return ids.length == 0
        ? ids
        : ids.length == 1
            ? kindsWithId(ids[0])
            : Arrays.stream(ids).flatMap(id -> Arrays.stream(kindsWithId(id))).toArray();
  }

  int[] kindsWithId(int id) {
    return kindIndex.get().withId(id);
  }

  /** Whether a class may go on a kind. */
  public boolean allows(int sizeClass, int kind) {
    return job(sizeClass).places().allows(kind);
  }

  /** The number of resources that many jobs use, beside the size. */
  public int resources() {
    return sizes.length == 0 ? 0 : job(0).charges().usual().uses().length;
  }

  /** The number of scenarios, or 0. */
  public int scenarios() {
    return sizes.length == 0 ? 0 : job(0).charges().usual().scenarios().count();
  }

  /** The number of setups. */
  public int setups() {
    return primitives == null ? 0 : primitives.setups().size();
  }

  /** The charges of a setup. Their extra size is its whole size. */
  public Charges setup(int index) {
    return primitives().setups().get(index);
  }

  /** The limits that span machines. */
  public List<Primitives.Budget> budgets() {
    return primitives == null ? List.of() : primitives.budgets();
  }

  /** No packing's charges cost more than this together. */
  public long totalCharges() {
    return primitives == null ? 0 : primitives.totalCharges();
  }

  /** The cost of whole sets of jobs, if there is one. */
  public @Nullable SetCost setCost() {
    return primitives == null ? null : primitives.setCost();
  }

  /** All that it has beside sizes and tariffs. */
  public Primitives primitives() {
    return primitives == null ? Primitives.none(sizes.length, kinds.length) : primitives;
  }

  /**
   * About what share of a large machine a job takes, as the mean over its size and its resources.
   */
  public double bulk(int sizeClass) {
    double[] greatest = kindIndex.get().greatest();
    double sum = sizes[sizeClass] / greatest[0];
    for (int r = 1; r < greatest.length; r++) {
      sum += job(sizeClass).charges().usual().uses()[r - 1] / greatest[r];
    }
    return sum / greatest.length;
  }

  /** The same jobs on other machines. */
  public Problem withKinds(List<Kind> others) {
    return new Problem(sizes, counts, others, primitives);
  }

  /** The same jobs on kinds that are all like its one kind, with so many machines each. */
  public Problem withCopiesOfItsKind(int[] machines) {
    Primitives old = primitives;
    return new Problem(
        sizes,
        counts,
        Arrays.stream(machines)
            .mapToObj(count -> kinds[0].withCount(Math.min(jobs, count)))
            .toList(),
        old == null
            ? null
            : new Primitives(
                old.classes(),
                Collections.nCopies(machines.length, old.kinds()[0]).toArray(KindTerms[]::new),
                old.setups(),
                old.budgets(),
                old.totalCharges(),
                old.setCost()));
  }

  /**
   * A class's terms if it is barred from these kinds too. The number of kinds stands for left over.
   */
  public ClassTerms barring(int sizeClass, BitSet places) {
    ClassTerms job = job(sizeClass);
    return job.in(
        job.places()
            .and(new Places(places.get(0, kinds.length), Places.ANY, places.get(kinds.length))));
  }

  /** The terms of a job of each of these classes, taken as one job. */
  public ClassTerms glued(int... classes) {
    return Arrays.stream(classes)
        .mapToObj(this::job)
        .reduce((a, b) -> a.and(b, this))
        .orElseThrow();
  }

  /** The same with other terms for a class. */
  public Problem withJob(int sizeClass, ClassTerms changed) {
    return new Problem(sizes, counts, kinds(), primitives().with(sizeClass, changed));
  }

  /** The same with a job of each of these classes made into one, which is a new last class. */
  public Problem withNewJob(ClassTerms merged, int... parts) {
    int last = sizes.length;
    long[] moreSizes = Arrays.copyOf(sizes, last + 1);
    int[] moreCounts = Arrays.copyOf(counts, last + 1);
    moreSizes[last] = load(parts);
    moreCounts[last] = 1;
    Arrays.stream(parts).forEach(k -> moreCounts[k]--);
    return new Problem(moreSizes, moreCounts, kinds(), primitives().with(last, merged));
  }

  /** These jobs on a machine of a kind, or skipped; null if they break a term or the ledger. */
  public @Nullable Load loaded(int kind, int[] jobClasses, @Nullable Ledger ledger) {
    Load load = new Load(this, kind, ledger);
    for (int sizeClass : jobClasses) {
      if (!load.admits(sizeClass)) {
        return null;
      }
      load.add(sizeClass);
    }
    return load;
  }

  /** The total {@link #size} of jobs given by their classes. */
  public long load(int[] jobClasses) {
    long load = 0;
    for (int sizeClass : jobClasses) {
      load += sizes[sizeClass];
    }
    return load;
  }

  /** The cost of a packing, or {@link #INFINITE} if it breaks a limit, a term or a budget. */
  public long cost(Packing packing) {
    return cost(packing, Ledger.of(this));
  }

  /** The same, with the packing's use of the budgets booked on a ledger. */
  public long cost(Packing packing, Ledger ledger) {
    long cost = cost(Packing.SKIPPED, packing.skipped(), ledger);
    for (int m = 0; m < packing.machines() && cost < INFINITE; m++) {
      cost += cost(packing.kind(m), packing.jobs(m), ledger);
    }
    return Math.min(cost, INFINITE);
  }

  private long cost(int kind, int[] jobClasses, Ledger ledger) {
    if (traits.sizesOnly() && kind != Packing.SKIPPED) {
      long load = load(jobClasses);
      return load > kinds[kind].limit() ? INFINITE : kinds[kind].cost(load);
    }
    Load load = loaded(kind, jobClasses, ledger);
    return load == null ? INFINITE : load.cost();
  }
}
