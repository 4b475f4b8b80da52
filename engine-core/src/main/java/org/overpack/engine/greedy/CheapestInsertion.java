package org.overpack.engine.greedy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/**
 * The greedy packing for any terms. Jobs stay at home if they can. The others follow, those with
 * the fewest machines first and then the largest, each to the cheapest of a few machines of each
 * kind that it may go on.
 *
 * <p>A job pays for its share of a new machine, by the resource of which it takes most. Machines
 * that are free to open are filled evenly in all resources, and the others tightly.
 */
public final class CheapestInsertion {
  /**
   * About how many machines are tried for all jobs together, before a job that finds none tries
   * them all.
   */
  private static final long TRIES = 3_000_000;

  private static final int MIN_TRIES = 16;

  /** So many machines of a kind are compared for how evenly they would be filled. */
  private static final int COMPARED = 8;

  /**
   * A machine and its room, in the dimension in which it has least, measured in units of its
   * capacity.
   */
  private record Slot(long room, int machine) {}

  private final Problem problem;
  private final Ledger ledger;
  private final Load skipped;
  private final Packing.Builder packing = new Packing.Builder();
  private final List<Load> loads = new ArrayList<>();
  private final List<NavigableSet<Slot>> open = new ArrayList<>();
  private final int[] shut;
  private final Load[] empty;
  private final int[] left;

  /**
   * For the size and each resource, what the jobs that are left need in all, and the least that one
   * needs.
   */
  private final double[] needed;

  private final long[] leastUse;

  private int turn;

  // The best place so far for the job at hand: a machine, or else a kind to open.
  private double least;
  private int bestMachine;
  private int bestKind;

  private CheapestInsertion(Problem problem) {
    this.problem = problem;
    ledger = Ledger.of(problem);
    skipped = new Load(problem, Packing.SKIPPED, ledger);
    shut = problem.kinds().stream().mapToInt(Kind::count).toArray();
    empty = new Load[shut.length];
    left = problem.counts();
    problem
        .kinds()
        .forEach(
            kind ->
                open.add(
                    new TreeSet<>(
                        Comparator.comparingLong(Slot::room)
                            .thenComparingInt(slot -> -slot.machine()))));
    needed = new double[1 + problem.resources()];
    leastUse = new long[needed.length];
    Arrays.setAll(
        needed,
        d -> IntStream.range(0, left.length).mapToDouble(k -> (double) use(k, d) * left[k]).sum());
    Arrays.setAll(
        leastUse, d -> IntStream.range(0, left.length).mapToLong(k -> use(k, d)).min().orElse(0));
  }

  /** The greedy packing. Jobs that found no place are skipped, even if they may not be. */
  static Packing pack(Problem problem, boolean keepsHomes) {
    return new CheapestInsertion(problem).run(keepsHomes);
  }

  /** Adds the jobs that a valid packing lacks. */
  public static Packing complete(Problem problem, Packing partial) {
    CheapestInsertion greedy = new CheapestInsertion(problem);
    for (int m = 0; m < partial.machines(); m++) {
      int machine = greedy.open(partial.kind(m));
      Arrays.stream(partial.jobs(m)).forEach(k -> greedy.add(k, machine));
      greedy.index(machine);
    }
    Arrays.stream(partial.skipped()).forEach(greedy::skip);
    return greedy.run(false);
  }

  /** A job's size (dimension 0) or its use of a resource. */
  private long use(int k, int dimension) {
    return dimension == 0
        ? problem.size(k)
        : problem.job(k).charges().usual().uses()[dimension - 1];
  }

  private long limit(int t, int dimension) {
    return Math.max(
        1, dimension == 0 ? problem.kind(t).capacity() : problem.terms(t).limits()[dimension - 1]);
  }

  private Packing run(boolean keepsHomes) {
    Map<Places, int[]> kindsOf = new HashMap<>();
    IntFunction<int[]> kinds =
        k ->
            kindsOf.computeIfAbsent(
                problem.job(k).places(), places -> places.kinds(shut.length).toArray());
    int[] order = order(kinds);
    for (int k : order) {
      int pin = problem.job(k).places().pinnedTo();
      int[] homes = pin >= 0 ? new int[] {pin} : keepsHomes ? problem.homes(k) : new int[0];
      while (left[k] > 0 && homes.length > 0 && choose(k, homes, Integer.MAX_VALUE)) {
        place(k);
      }
    }
    int tries = (int) Math.max(MIN_TRIES, TRIES / Math.max(1, Arrays.stream(left).sum()));
    long spare = TRIES;
    for (int k : order) {
      ClassTerms job = problem.job(k);
      while (left[k] > 0) {
        boolean found = choose(k, kinds.apply(k), tries);
        if (!found && !job.maySkip() && spare > 0) {
          spare -= loads.size() + shut.length;
          found = choose(k, kinds.apply(k), Integer.MAX_VALUE);
        }
        if (found && (least <= job.skipping().cost() || !skipped.admits(k))) {
          place(k);
        } else {
          skip(k);
        }
      }
    }
    return packing.build();
  }

  private int[] order(IntFunction<int[]> kinds) {
    Map<Places, Long> choice = new HashMap<>();
    int[] classes = IntStream.range(0, left.length).filter(k -> left[k] > 0).toArray();
    long[] rank = new long[left.length];
    double[] bulk = new double[left.length];
    for (int k : classes) {
      rank[k] =
          problem.job(k).maySkip()
              ? Long.MAX_VALUE
              : choice.computeIfAbsent(
                  problem.job(k).places(),
                  places ->
                      Arrays.stream(kinds.apply(k)).mapToLong(t -> problem.kind(t).count()).sum());
      bulk[k] = problem.bulk(k);
    }
    return Arrays.stream(classes)
        .boxed()
        .sorted(Comparator.<Integer>comparingLong(k -> rank[k]).thenComparingDouble(k -> -bulk[k]))
        .mapToInt(k -> k)
        .toArray();
  }

  /** Finds the best of about this many machines, and returns false if none takes the job. */
  private boolean choose(int sizeClass, int[] kinds, int tries) {
    least = Double.POSITIVE_INFINITY;
    int looked = Math.min(kinds.length, tries);
    for (int i = 0; i < looked; i++) {
      int t = kinds[looked == kinds.length ? i : turn++ % kinds.length];
      NavigableSet<Slot> machines = open.get(t);
      int share = Math.max(1, tries / looked);
      boolean tightly = problem.kind(t).fixed() > 0;
      if (tightly) {
        tryFirst(
            sizeClass,
            machines.tailSet(new Slot(roomNeeded(sizeClass, t), Integer.MAX_VALUE), true),
            share,
            1);
      }
      tryFirst(
          sizeClass,
          machines.descendingSet(),
          share,
          tightly || (needed.length == 1 && problem.setups() == 0) ? 1 : COMPARED);
      if (shut[t] > 0) {
        empty[t] = empty[t] == null ? new Load(problem, t, ledger) : empty[t];
        consider(sizeClass, empty[t], -1);
      }
    }
    return least < Double.POSITIVE_INFINITY;
  }

  /** Considers machines in order, until so many take the job. */
  private void tryFirst(int sizeClass, Set<Slot> machines, int tries, int wanted) {
    Iterator<Slot> slots = machines.iterator();
    for (int tried = 0, taking = 0; tried < tries && taking < wanted && slots.hasNext(); tried++) {
      int machine = slots.next().machine();
      taking += consider(sizeClass, loads.get(machine), machine) ? 1 : 0;
    }
  }

  private boolean consider(int sizeClass, Load load, int machine) {
    long after = load.costWith(sizeClass);
    if (after == Problem.INFINITE) {
      return false;
    }
    int t = load.kind();
    long fixed = problem.kind(t).fixed();
    double cost = (double) (after - load.cost() - (load.count() == 0 ? fixed : 0));
    double fullness = fullness(sizeClass, load);
    cost +=
        (machine < 0 ? fixed * share(sizeClass, t) : 0) + 1e-6 * (fixed > 0 ? -fullness : fullness);
    if (cost < least) {
      least = cost;
      bestMachine = machine;
      bestKind = t;
    }
    return true;
  }

  /**
   * A job's share of a new machine. The jobs that are left share all of it if they cannot fill it.
   */
  private double share(int sizeClass, int t) {
    double own = 0;
    double all = 0;
    for (int d = 0; d < needed.length; d++) {
      own = Math.max(own, (double) use(sizeClass, d) / limit(t, d));
      all = Math.max(all, needed[d] / limit(t, d));
    }
    return all == 0 ? 1 : Math.min(1, own / Math.min(1, all));
  }

  /**
   * How full a machine would be, in the dimensions in which the job takes most of what is needed.
   */
  private double fullness(int sizeClass, Load load) {
    double sum = 0;
    double weights = Double.MIN_NORMAL;
    for (int d = 0; d < needed.length; d++) {
      double weight = use(sizeClass, d) / Math.max(1, needed[d]);
      double full =
          Math.min(
              10,
              ((d == 0 ? load.volume() : load.used(d - 1)) + use(sizeClass, d) / 2.0)
                  / limit(load.kind(), d));
      sum += weight * full * full;
      weights += weight;
    }
    return sum / weights;
  }

  private int open(int kind) {
    loads.add(new Load(problem, kind, ledger));
    shut[kind]--;
    return packing.open(kind);
  }

  private void place(int sizeClass) {
    int machine = bestMachine < 0 ? open(bestKind) : bestMachine;
    open.get(bestKind).remove(slot(machine));
    add(sizeClass, machine);
    index(machine);
  }

  private void add(int sizeClass, int machine) {
    loads.get(machine).add(sizeClass);
    packing.place(machine, sizeClass);
    done(sizeClass);
  }

  private void skip(int sizeClass) {
    if (skipped.admits(sizeClass)) {
      skipped.add(sizeClass);
    }
    packing.skip(sizeClass);
    done(sizeClass);
  }

  private void done(int sizeClass) {
    left[sizeClass]--;
    Arrays.setAll(needed, d -> needed[d] - use(sizeClass, d));
  }

  private Slot slot(int machine) {
    Load load = loads.get(machine);
    int t = load.kind();
    long room = problem.kind(t).capacity() - load.volume();
    for (int d = 1; d < needed.length; d++) {
      room = Math.min(room, inCapacityUnits(limit(t, d) - load.used(d - 1), t, d));
    }
    return new Slot(room, machine);
  }

  /**
   * A job fits a machine of this kind that has this much room, as far as sizes and resources go.
   */
  private long roomNeeded(int sizeClass, int t) {
    long room = problem.size(sizeClass);
    for (int d = 1; d < needed.length; d++) {
      room = Math.max(room, inCapacityUnits(use(sizeClass, d), t, d));
    }
    return room;
  }

  private long inCapacityUnits(long amount, int t, int dimension) {
    return (long) ((double) amount / limit(t, dimension) * limit(t, 0));
  }

  /** Lets later jobs find a machine, unless it is too full for any. */
  private void index(int machine) {
    Load load = loads.get(machine);
    long[] limits = problem.terms(load.kind()).limits();
    if (IntStream.range(0, limits.length)
        .allMatch(r -> load.used(r) + leastUse[r + 1] <= limits[r])) {
      open.get(load.kind()).add(slot(machine));
    }
  }
}
