package org.overpack.engine.greedy;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Fills one machine of each kind, opens the one whose jobs are worth most for its cost, and
 * repeats.
 *
 * <p>A machine first takes the jobs that are pinned to it or at home on it. It then takes one job
 * of each label that has more jobs to keep apart than machines are to come, and last the others,
 * the most valuable first.
 */
final class BestValue {
  /** About how many times a job is looked at for all packings together. */
  private static final double LOOKS = 1e7;

  /**
   * A job counts with its worth to one of these powers. A machine that takes large jobs is then
   * preferred, which keeps the small ones to fill the last gaps. Small problems try them all.
   */
  private static final double[] POWERS = {1.1, 1.2, 1.05, 1.35, 1.15, 1};

  /** A label is urgent if it has this many jobs for each machine that is to come. */
  private static final double URGENT = 0.7;

  /** A machine filled on trial, when so many had been opened. */
  private record Fill(int kind, int[] jobs, double value, int age) {}

  private final Problem problem;
  private final double[] worth;
  private final double[] score;

  /** Each class's usual use of each resource in turn. */
  private final long[] uses;

  private final Ledger ledger;
  private final int[] left;
  private final List<List<Integer>> own = new ArrayList<>();
  private final Map<Integer, List<Integer>> byLabel = new TreeMap<>();

  /** The classes that have jobs left, by decreasing worth. */
  private int[] order;

  private List<int[]> urgent = List.of();
  private double worthLeft;
  private int opened;

  private BestValue(Problem problem, double[] worth, double power) {
    this.problem = problem;
    this.worth = worth;
    score = Arrays.stream(worth).map(each -> StrictMath.pow(each, power)).toArray();
    uses =
        IntStream.range(0, worth.length)
            .boxed()
            .flatMapToLong(k -> Arrays.stream(problem.job(k).charges().usual().uses()))
            .toArray();
    ledger = Ledger.of(problem);
    left = problem.counts();
    order =
        IntStream.range(0, left.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -worth[k]))
            .mapToInt(k -> k)
            .toArray();
    problem.kinds().forEach(kind -> own.add(new ArrayList<>(0)));
    for (int k : order) {
      ClassTerms job = problem.job(k);
      job.conflicts()
          .cliques()
          .forEach(label -> byLabel.computeIfAbsent(label, key -> new ArrayList<>()).add(k));
      for (int t :
          job.places().pinnedTo() >= 0 ? new int[] {job.places().pinnedTo()} : problem.homes(k)) {
        own.get(t).add(k);
      }
      worthLeft += worth[k] * left[k];
    }
  }

  /**
   * As many packings as the size of the problem allows, which may be none.
   *
   * @param machines about how many machines a packing has
   */
  static List<Packing> packings(Problem problem, double[] worth, int machines) {
    double fills = LOOKS / machines / problem.classes();
    int refilled = (int) Math.min(problem.kindCount(), fills);
    return Arrays.stream(POWERS)
        .limit(fills < 0.2 ? 0 : Math.max(1, (long) (fills / problem.kindCount() / 4)))
        .mapToObj(power -> new BestValue(problem, worth, power).run(refilled))
        .toList();
  }

  /**
   * After each machine, at least so many of the best kinds are filled anew. The others keep their
   * last values.
   */
  private Packing run(int refilled) {
    Packing.Builder packing = new Packing.Builder();
    int[] shut = problem.kinds().stream().mapToInt(Kind::count).toArray();
    Queue<Fill> best =
        new PriorityQueue<>(
            Comparator.comparingDouble((Fill fill) -> -fill.value()).thenComparingInt(Fill::kind));
    IntStream.range(0, shut.length)
        .filter(t -> shut[t] > 0)
        .forEach(t -> best.add(new Fill(t, new int[0], Double.POSITIVE_INFINITY, -1)));
    updateLists();
    while (!best.isEmpty()) {
      List<Fill> stale = new ArrayList<>(List.of(best.remove()));
      Fill first = stale.get(0);
      if (first.age() == opened) {
        open(first);
        packing.add(first.kind(), first.jobs());
        shut[first.kind()]--;
        while (stale.size() < refilled && !best.isEmpty()) {
          stale.add(best.remove());
        }
      }
      stale.stream()
          .filter(old -> shut[old.kind()] > 0)
          .forEach(old -> fill(old.kind()).ifPresent(best::add));
    }
    return CheapestInsertion.complete(problem, packing.build());
  }

  private void open(Fill fill) {
    Objects.requireNonNull(problem.loaded(fill.kind(), fill.jobs(), ledger));
    for (int k : fill.jobs()) {
      left[k]--;
      worthLeft -= worth[k];
    }
    opened++;
    updateLists();
  }

  /** Drops the classes that have run out, and sorts the labels by how many jobs they have left. */
  private void updateLists() {
    order = Arrays.stream(order).filter(k -> left[k] > 0).toArray();
    if (opened % (1 + byLabel.size() / 64) == 0) {
      urgent =
          byLabel.values().stream()
              .map(Ints::toArray)
              .map(classes -> Map.entry(classes, jobsLeft(classes)))
              .sorted(Map.Entry.<int[], Integer>comparingByValue().reversed())
              .map(Map.Entry::getKey)
              .toList();
    }
  }

  private int jobsLeft(int[] classes) {
    int jobs = 0;
    for (int k : classes) {
      jobs += left[k];
    }
    return jobs;
  }

  /** Fills a machine on trial. Empty if it gets no job, or costs more than skipping its jobs. */
  private Optional<Fill> fill(int t) {
    Load load = new Load(problem, t, ledger);
    own.get(t).forEach(k -> takeAll(load, k));
    double machinesToCome = worthLeft / Math.max(1, problem.kind(t).fixed());
    for (int at = 0;
        at < urgent.size() && jobsLeft(urgent.get(at)) > URGENT * machinesToCome;
        at++) {
      for (int k : urgent.get(at)) {
        takeAll(load, k);
      }
    }
    for (int k : order) {
      if (mayFit(load, k)) {
        takeAll(load, k);
      }
    }
    int[] jobs = load.jobs();
    long cost = load.cost();
    double skipping = 0;
    double value = 0;
    for (int k : jobs) {
      skipping += (double) problem.job(k).skipping().cost();
      value += score[k];
      load.remove(k);
      left[k]++;
    }
    return skipping <= cost
        ? Optional.empty()
        : Optional.of(new Fill(t, jobs, value / (cost + 1e-9), opened));
  }

  /** Most jobs fail this test, which unlike the load's own reads no object of theirs. */
  private boolean mayFit(Load load, int k) {
    long[] limits = problem.terms(load.kind()).limits();
    boolean fits = load.volume() + problem.size(k) <= problem.kind(load.kind()).limit();
    for (int r = 0; r < limits.length && fits; r++) {
      fits = load.used(r) + uses[k * limits.length + r] <= limits[r];
    }
    return fits;
  }

  /**
   * Adds jobs of a class while they fit and add far less than they are worth. The first job may add
   * any amount.
   */
  private void takeAll(Load load, int k) {
    while (left[k] > 0) {
      long after = load.costWith(k);
      if (after == Problem.INFINITE || (load.count() > 0 && after - load.cost() > worth[k] / 2)) {
        return;
      }
      load.add(k);
      left[k]--;
    }
  }
}
