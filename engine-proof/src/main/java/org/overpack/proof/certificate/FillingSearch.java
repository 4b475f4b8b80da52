package org.overpack.proof.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.proof.certificate.RoundedInstance.MachineKind;

/**
 * Finds the fillings of one kind whose net cost is below a threshold, by a depth-first search that
 * adds jobs in a fixed order. It stops at the first that is below the floor.
 *
 * <p>It passes over a job that cannot lower the net cost by enough. That is valid because overtime
 * is convex, so a job adds no less to a fuller machine, and because taking a job off keeps a
 * filling valid. The latter is false if it leaves the machine empty, or punctual where a job must
 * be late.
 */
final class FillingSearch {
  /**
   * One job of a class that may go on the kind, or one setup.
   *
   * @param most no filling has more of them
   * @param work summed over the scenarios
   * @param group the last setup that it needs, or -1. No job of an earlier group needs that setup.
   */
  record Copy(int jobClass, int most, long[] amounts, long work, long worth, int group) {}

  /**
   * Tables of bounds are tried from small to large, each for about as many steps as it has cells.
   */
  private static final long[] TABLE_CELLS = {0, 1 << 15, 1 << 18, 1 << 21, 1 << 23};

  private static final int MAX_JOBS = 1500;
  private static final int MAX_FILLINGS = 2_000_000;

  private final RoundedInstance instance;
  private final Case at;
  private final PriceList prices;
  private final int kindIndex;
  private final MachineKind kind;
  private final long rate;
  private final Runnable pulse;
  private final List<Copy> copies = new ArrayList<>();
  private final List<Filling> found = new ArrayList<>();
  private long threshold;
  private long stepsLeft;
  private @Nullable CompletionBounds bounds;

  FillingSearch(
      RoundedInstance instance, Case at, PriceList prices, int kindIndex, Runnable pulse) {
    this.instance = instance;
    this.at = at;
    this.prices = prices;
    this.kindIndex = kindIndex;
    this.pulse = pulse;
    kind = instance.kinds.get(kindIndex);
    rate = Capped.times(kind.rate(), prices.scale);
  }

  /** The fillings below the threshold, or some with one below the floor among them. */
  List<Filling> below(long netCost, long[] hint) {
    threshold = netCost;
    List<Copy> classes = classes();
    long[] opening = kind.opening();
    Filling empty = new Filling(kindIndex, new int[0], new BitSet(), opening, 0, opening[0]);
    if (CompletionBounds.linear(instance, kind, rate, classes, hint) + prices.netCost(empty)
        >= threshold) {
      return found;
    }
    // Jobs that must be late come first, so that a filling's first job tells whether it has any.
    classes.sort(
        Comparator.<Copy, Boolean>comparing(copy -> terms(copy).mayBePunctual())
            .thenComparingInt(Copy::group)
            .thenComparingLong(copy -> -copy.work()));
    classes.forEach(copy -> copies.addAll(Collections.nCopies(copy.most(), copy)));
    for (int level = 0; level == 0 || stepsLeft < 0; level++) {
      bounds =
          level == 0
              ? null
              : new CompletionBounds(instance, kind, rate, copies, setups(), TABLE_CELLS[level]);
      boolean last = level == TABLE_CELLS.length - 1 || (bounds != null && bounds.isFinest());
      stepsLeft = last ? Long.MAX_VALUE : Math.max(TABLE_CELLS[level], TABLE_CELLS[1] / 4);
      found.clear();
      extend(empty, prices.netCost(empty), IntStream.range(0, copies.size()).toArray(), 0);
    }
    return found;
  }

  /** One copy of each class that may go on the kind. */
  private List<Copy> classes() {
    boolean anyMustBeLate = at.classes().stream().anyMatch(jobs -> !jobs.mayBePunctual());
    List<Copy> classes = new ArrayList<>();
    for (int c = 0; c < at.classes().size(); c++) {
      JobClass jobs = at.classes().get(c);
      long[] amounts = jobs.amounts()[kindIndex];
      if (amounts != null) {
        long work = work(amounts);
        long most = at.conflict(c, c) ? Math.min(1, jobs.count()) : jobs.count();
        most = work == 0 ? most : Math.min(most, kind.maxWork() / work);
        classes.add(
            new Copy(
                c,
                (int) most,
                amounts,
                work,
                prices.worth(c, amounts),
                anyMustBeLate ? -1 : jobs.setups().length() - 1));
      }
    }
    return classes;
  }

  private List<Copy> setups() {
    List<Copy> setups = new ArrayList<>();
    for (long[] amounts : kind.setups()) {
      setups.add(
          new Copy(-1, 1, amounts, work(amounts), prices.setupWorth(setups.size(), amounts), -1));
    }
    return setups;
  }

  private JobClass terms(Copy copy) {
    return at.classes().get(copy.jobClass());
  }

  /** Tries each candidate from a position on as the next job. Returns false to end the search. */
  private boolean extend(Filling filling, long net, int[] candidates, int from) {
    pulse.run();
    stepsLeft -= (candidates.length - from) * (4L + instance.scenarios / 2);
    if (filling.jobs().length > MAX_JOBS || found.size() > MAX_FILLINGS) {
      throw new Rejection(false, "kind " + kindIndex + " has too many fillings to search");
    }
    int[] kept = new int[candidates.length - from];
    long[] gains = new long[kept.length];
    int length = keepUseful(filling, candidates, from, kept, gains);
    kept = Arrays.copyOf(kept, length);
    long laterGains = 0;
    for (int p = 0; p < length; p++) {
      laterGains += Math.max(0, gains[p]);
    }
    long beforeOvertime = beforeOvertime(filling, net);
    long work = work(filling.amounts());
    for (int p = 0; p < length && stepsLeft >= 0; p++) {
      Copy copy = copies.get(kept[p]);
      laterGains -= Math.max(0, gains[p]);
      boolean repeated = p > 0 && copies.get(kept[p - 1]).jobClass() == copy.jobClass();
      if (repeated
          || net - gains[p] - laterGains >= threshold
          || (bounds != null
              && beforeOvertime + bounds.taking(kept[p], work, filling.amounts()) >= threshold)) {
        continue;
      }
      Filling fuller = add(filling, copy);
      if (fuller != null && !visit(fuller, kept, p + 1)) {
        return false;
      }
    }
    return stepsLeft >= 0;
  }

  private boolean visit(Filling filling, int[] candidates, int from) {
    long net = prices.netCost(filling);
    // Unlike the bound before the last job was added, this one knows of that job's setups.
    if (bounds != null
        && beforeOvertime(filling, net)
                + bounds.after(candidates[from - 1], work(filling.amounts()), filling.amounts())
            >= threshold) {
      return true;
    }
    if (net < threshold && at.allows(filling)) {
      // A list needs only the amounts that have a price.
      long[] priced = Arrays.copyOf(filling.amounts(), instance.firstLimit);
      found.add(
          new Filling(
              kindIndex,
              filling.jobs(),
              filling.setups(),
              priced,
              filling.overtime(),
              filling.cost()));
      if (net < prices.floors[kindIndex]) {
        stepsLeft = 0;
        return false;
      }
    }
    return extend(filling, net, candidates, from);
  }

  /** A net cost without its overtime, which is never below what all prices together can pay. */
  private long beforeOvertime(Filling filling, long net) {
    return Math.max(-Capped.LARGE, net - Capped.times(rate, filling.overtime()));
  }

  /** Keeps the candidates that fit and are of use, each with the most that it can gain. */
  private int keepUseful(Filling filling, int[] candidates, int from, int[] kept, long[] gains) {
    int[] jobs = filling.jobs();
    boolean mayDrop = jobs.length > 0 && at.classes().get(jobs[0]).mayBePunctual();
    long useless =
        mayDrop && threshold < Long.MAX_VALUE
            ? prices.floors[kindIndex] - threshold
            : Long.MIN_VALUE;
    boolean mayBeLate = Arrays.stream(jobs).allMatch(job -> at.classes().get(job).mayBeLate());
    // The overtime is at least that of the work summed over the scenarios, which is quick to test.
    long room =
        Capped.times(kind.capacity(), instance.scenarios)
            - work(filling.amounts())
            + filling.overtime();
    int length = 0;
    for (int p = from; p < candidates.length; p++) {
      Copy copy = copies.get(candidates[p]);
      if (copy.worth() - Capped.times(rate, Math.max(0, copy.work() - room)) > useless
          && (jobs.length == 0 || !at.conflict(jobs[jobs.length - 1], copy.jobClass()))) {
        long overtime = overtime(filling.amounts(), copy.amounts());
        if (overtime == 0 || (overtime > 0 && mayBeLate && terms(copy).mayBeLate())) {
          gains[length] = copy.worth() - Capped.times(rate, overtime - filling.overtime());
          kept[length] = candidates[p];
          length += gains[length] > useless ? 1 : 0;
        }
      }
    }
    return length;
  }

  /** The filling with one more job and its setups, or null if that breaks a limit or a rule. */
  private @Nullable Filling add(Filling filling, Copy copy) {
    long[] added = copy.amounts();
    BitSet setups = filling.setups();
    if (!terms(copy).setups().isEmpty()) {
      setups = (BitSet) setups.clone();
      for (int setup : terms(copy).setups().stream().toArray()) {
        added = setups.get(setup) ? added : JobClass.sum(added, kind.setups().get(setup));
        setups.set(setup);
      }
    }
    long overtime = overtime(filling.amounts(), added);
    if (overtime < 0) {
      return null;
    }
    int[] jobs = Arrays.copyOf(filling.jobs(), filling.jobs().length + 1);
    jobs[jobs.length - 1] = copy.jobClass();
    long[] amounts = JobClass.sum(filling.amounts(), added);
    long cost = Capped.plus(amounts[0], Capped.times(kind.rate(), overtime));
    if (instance.hasRulesInJava()) {
      cost = Capped.plus(cost, instance.ruleCost(kindIndex, at.members(jobs)));
    }
    return cost < instance.target
        ? new Filling(kindIndex, jobs, setups, amounts, overtime, cost)
        : null;
  }

  /** The overtime of the sum of two vectors, or -1 if the sum breaks a limit. */
  private long overtime(long[] a, long[] b) {
    for (int j = 1; j < instance.firstWork; j++) {
      if (a[j] + b[j] > kind.limits()[j]) {
        return -1;
      }
    }
    long capacity = kind.capacity();
    long late = 0;
    // These loops take most of a check with scenarios, so they use the sign bit and no branch.
    for (int j = kind.maxLate() < instance.scenarios ? instance.firstWork : a.length;
        j < a.length;
        j++) {
      late += (capacity - a[j] - b[j]) >>> 63;
    }
    if (late > kind.maxLate() || a[instance.firstWork] + b[instance.firstWork] > kind.maxWork()) {
      return -1;
    }
    long overtime = 0;
    for (int j = instance.firstWork; j < a.length; j++) {
      long excess = a[j] + b[j] - capacity;
      overtime += excess & ((excess >>> 63) - 1);
    }
    return overtime;
  }

  private long work(long[] amounts) {
    long work = 0;
    for (int j = instance.firstWork; j < amounts.length; j++) {
      work += amounts[j];
    }
    return work;
  }
}
