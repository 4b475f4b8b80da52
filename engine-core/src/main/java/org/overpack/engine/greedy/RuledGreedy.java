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
import org.overpack.engine.problem.JobRules;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Moves;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/**
 * The greedy packing of a problem with rules. Jobs stay where they are if they can. The others
 * follow, those with the fewest machines first and then the largest, each to the cheapest of a few
 * machines of each kind that it may go on.
 */
public final class RuledGreedy {
  /**
   * About how many machines are tried for all jobs together, before a job that finds none tries
   * them all.
   */
  private static final long TRIES = 3_000_000;

  private static final int MIN_TRIES = 16;

  private record Slot(long room, int machine) {}

  private final Problem problem;
  private final Packing.Builder packing = new Packing.Builder();
  private final List<Load> loads = new ArrayList<>();
  private final List<NavigableSet<Slot>> open = new ArrayList<>();
  private final int[] shut;
  private final long[] leastUse;
  private final Load[] empty;
  private final boolean keepsHomes;
  private int moves;
  private int turn;

  // The best place so far for the job at hand: a machine, or else a kind to open.
  private double least;
  private int bestMachine;
  private int bestKind;

  private RuledGreedy(Problem problem, boolean keepsHomes) {
    this.problem = problem;
    this.keepsHomes = keepsHomes;
    shut = problem.kinds().stream().mapToInt(Kind::count).toArray();
    empty = new Load[shut.length];
    problem
        .kinds()
        .forEach(
            kind ->
                open.add(
                    new TreeSet<>(
                        Comparator.comparingLong(Slot::room)
                            .thenComparingInt(slot -> -slot.machine()))));
    leastUse =
        IntStream.range(0, problem.resources())
            .mapToLong(
                r ->
                    IntStream.range(0, problem.classes())
                        .mapToLong(k -> problem.job(k).uses()[r])
                        .min()
                        .orElse(0))
            .toArray();
  }

  /** The greedy packing. Jobs that found no place are skipped, even if they may not be. */
  public static Packing pack(Problem problem) {
    Packing staying = new RuledGreedy(problem, true).run();
    if (IntStream.range(0, problem.classes())
        .allMatch(k -> problem.job(k).moves().homes().isEmpty())) {
      return staying;
    }
    Packing afresh = new RuledGreedy(problem, false).run();
    return problem.cost(afresh) < problem.cost(staying) ? afresh : staying;
  }

  private Packing run() {
    int[] left = problem.counts();
    Map<Places, int[]> kindsOf = new HashMap<>();
    IntFunction<int[]> kinds =
        k ->
            kindsOf.computeIfAbsent(
                problem.job(k).places(), places -> places.kinds(shut.length).toArray());
    Map<Places, Long> choice = new HashMap<>();
    long[] rank = new long[left.length];
    Arrays.setAll(
        rank,
        k ->
            problem.job(k).skipCost() < Problem.INFINITE
                ? Long.MAX_VALUE
                : choice.computeIfAbsent(
                    problem.job(k).places(),
                    places ->
                        Arrays.stream(kinds.apply(k))
                            .mapToLong(t -> problem.kind(t).count())
                            .sum()));
    double[] bulk = IntStream.range(0, left.length).mapToDouble(problem::bulk).toArray();
    int[] order =
        IntStream.range(0, left.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(k -> rank[k]).thenComparingDouble(k -> -bulk[k]))
            .mapToInt(k -> k)
            .toArray();
    for (int k : order) {
      int pin = problem.job(k).places().pinnedTo();
      int[] homes =
          pin >= 0
              ? new int[] {pin}
              : problem.job(k).moves().homes().stream()
                  .filter(home -> keepsHomes)
                  .mapToInt(Moves.Home::kind)
                  .toArray();
      while (left[k] > 0 && homes.length > 0 && choose(k, homes, Integer.MAX_VALUE)) {
        place(k);
        left[k]--;
      }
    }
    int tries = (int) Math.max(MIN_TRIES, TRIES / Math.max(1, problem.jobs()));
    long spare = TRIES;
    for (int k : order) {
      JobRules job = problem.job(k);
      for (; left[k] > 0; left[k]--) {
        boolean found = choose(k, kinds.apply(k), tries);
        if (!found && job.skipCost() == Problem.INFINITE && spare > 0) {
          spare -= loads.size() + shut.length;
          found = choose(k, kinds.apply(k), Integer.MAX_VALUE);
        }
        if (found
            && (least <= job.skipCost() || job.moves().skipped() > problem.maxMoves() - moves)) {
          place(k);
        } else {
          packing.skip(k);
          moves += job.moves().skipped();
        }
      }
    }
    return packing.build();
  }

  /** Finds the best of about this many machines, and returns false if none takes the job. */
  private boolean choose(int sizeClass, int[] kinds, int tries) {
    least = Double.POSITIVE_INFINITY;
    int looked = Math.min(kinds.length, tries);
    for (int i = 0; i < looked; i++) {
      int t = kinds[looked == kinds.length ? i : turn++ % kinds.length];
      if (problem.job(sizeClass).moves().count(t) > problem.maxMoves() - moves) {
        continue;
      }
      // A machine that cost something to open is filled tightly, and free ones evenly.
      NavigableSet<Slot> machines = open.get(t);
      int share = Math.max(1, tries / looked);
      if (problem.kind(t).fixed() > 0) {
        tryFirst(
            sizeClass,
            machines.tailSet(new Slot(problem.size(sizeClass), Integer.MAX_VALUE), true),
            share);
      }
      tryFirst(sizeClass, machines.descendingSet(), share);
      if (shut[t] > 0) {
        empty[t] = empty[t] == null ? new Load(problem, t) : empty[t];
        consider(sizeClass, empty[t], t, -1);
      }
    }
    return least < Double.POSITIVE_INFINITY;
  }

  private void tryFirst(int sizeClass, Set<Slot> machines, int tries) {
    Iterator<Slot> slots = machines.iterator();
    for (int tried = 0; tried < tries && slots.hasNext(); tried++) {
      int machine = slots.next().machine();
      if (consider(sizeClass, loads.get(machine), packing.kind(machine), machine)) {
        return;
      }
    }
  }

  private boolean consider(int sizeClass, Load load, int t, int machine) {
    if (!load.admits(sizeClass)) {
      return false;
    }
    Kind kind = problem.kind(t);
    long before = load.cost();
    load.add(sizeClass);
    long after = load.cost();
    double room =
        (double) (kind.capacity() - load.volume())
            / Math.max(1, problem.volume() + kind.capacity());
    load.remove(sizeClass);
    // The job pays its share of a new machine, since later jobs can fill the rest. Room breaks
    // ties.
    double unused = machine < 0 ? kind.fixed() * Math.max(0, 1 - problem.bulk(sizeClass)) : 0;
    double cost = (double) (after - before) - unused + 1e-6 * (kind.fixed() > 0 ? room : -room);
    if (after < Problem.INFINITE && cost < least) {
      least = cost;
      bestMachine = machine;
      bestKind = t;
    }
    return after < Problem.INFINITE;
  }

  private void place(int sizeClass) {
    if (bestMachine < 0) {
      bestMachine = packing.open(bestKind);
      loads.add(new Load(problem, bestKind));
      shut[bestKind]--;
    }
    Load load = loads.get(bestMachine);
    long capacity = problem.kind(bestKind).capacity();
    open.get(bestKind).remove(new Slot(capacity - load.volume(), bestMachine));
    load.add(sizeClass);
    packing.place(bestMachine, sizeClass);
    moves += problem.job(sizeClass).moves().count(bestKind);
    long[] limits = problem.rules(bestKind).limits();
    if (IntStream.range(0, limits.length).allMatch(r -> load.used(r) + leastUse[r] <= limits[r])) {
      open.get(bestKind).add(new Slot(capacity - load.volume(), bestMachine));
    }
  }
}
