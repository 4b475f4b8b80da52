package org.overpack.engine.localsearch;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.JobRules;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Re-splits the jobs of two machines in the best way other than the present one.
 *
 * <p>Ties are broken at random and accepted, so the search drifts across plateaus. Above a
 * temperature of 0 it also takes worse splits, as simulated annealing does. A move that empties or
 * fills a machine shuts, opens or retypes it. Pairs are aimed at machines with overtime or idle
 * room. Each move tries every subset of at most {@value #MAX_MOVED} jobs, so its cost does not
 * depend on how fine the sizes are. With rules, a {@link PairSplit} finds the subset, and the
 * skipped jobs count as a machine.
 */
public final class LocalSearch {
  private static final int MAX_MOVED = 8;
  private static final int MAX_REDRAWS = 64;
  private static final int MOVES_PER_POLL = 32;

  /** While pairs of a late and an idle machine pay, this many more such pairs follow each gain. */
  private static final int AIMED_AFTER_GAIN = 8;

  private final Problem problem;
  private final Assignment assignment;
  private final SplittableRandom random;
  private final int[] moved = new int[MAX_MOVED];
  private final long[] sums = new long[1 << MAX_MOVED];
  private final PairSplit split = new PairSplit(moved);

  /** With rules, a machine of each kind. */
  private final int[] machineOf;

  private Packing best;
  private double bestCost;
  private boolean atUnsavedBest;
  private int aimedMoves;

  /** Starts from a packing, which may pass limits. */
  public LocalSearch(Problem problem, Packing start, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    assignment = new Assignment(problem, start);
    machineOf = new int[problem.hasRules() ? problem.kindCount() : 0];
    IntStream.range(0, assignment.machines)
        .filter(m -> problem.hasRules() && m != assignment.skipped)
        .forEach(m -> machineOf[assignment.kind[m]] = m);
    best = start;
    bestCost = assignment.withinLimits() ? assignment.cost() : Double.POSITIVE_INFINITY;
  }

  /** The cheapest packing seen within the limits, or else the start. */
  public Packing best() {
    if (atUnsavedBest) {
      best = assignment.packing();
      atUnsavedBest = false;
    }
    return best;
  }

  /** About the cost of {@link #best()}; infinite if that passes a limit. */
  public double bestCost() {
    return bestCost;
  }

  /** Searches for this much work, or until the cost is at most {@code enough}. */
  public void run(long work, double temperature, long enough, Meter meter) {
    long end = meter.spent() + work;
    if (assignment.machines < 2) {
      meter.spend(work);
    }
    while (meter.spent() < end && bestCost > enough) {
      long spent = 0;
      for (int move = 0; move < MOVES_PER_POLL; move++) {
        spent += move(temperature);
      }
      meter.spend(spent);
    }
  }

  private int move(double temperature) {
    long bits = random.nextLong();
    int aim = aimedMoves > 0 && assignment.withinLimits() ? 0 : (int) bits & 7;
    int high = (int) (bits >>> 32);
    int first;
    if (!assignment.withinLimits() && aim < 6) {
      first = assignment.pastLimit.draw(high);
    } else if (aim < 6) {
      first = (aim & 1) == 0 ? assignment.late.draw(high) : assignment.idle.draw(high);
    } else {
      first = MachineSet.below(assignment.machines, high);
    }
    int second =
        aim == 0
            ? assignment.idle.draw((int) bits)
            : aim == 1
                ? assignment.late.draw((int) bits)
                : MachineSet.below(assignment.machines, (int) bits);
    double before = assignment.cost();
    int work =
        first == second
            ? (int) Work.LOOKUP.times(2)
            : problem.hasRules()
                ? resplitWithRules(first, second, temperature)
                : resplit(first, second, temperature);
    if (aim == 0) {
      aimedMoves = assignment.cost() < before ? AIMED_AFTER_GAIN : aimedMoves - 1;
    }
    return work;
  }

  private int resplit(int a, int b, double temperature) {
    int fromA = assignment.pick(a, b, moved, random);
    int count = Math.min(MAX_MOVED, assignment.fill[a] + assignment.fill[b]);
    int subsets = 1 << count;
    for (int j = 0; j < count; j++) {
      long size = problem.size(moved[j]);
      for (int subset = 0; subset < 1 << j; subset++) {
        sums[subset + (1 << j)] = sums[subset] + size;
      }
    }
    int present = (1 << fromA) - 1;
    boolean whole = count == assignment.fill[a] + assignment.fill[b];
    int mirror =
        whole && assignment.kind[a] == assignment.kind[b] ? present ^ (subsets - 1) : present;
    long staying = assignment.load[a] - sums[present];
    long total = assignment.load[a] + assignment.load[b];
    Kind kindA = assignment.type(a);
    Kind kindB = assignment.type(b);
    int order = random.nextInt() & (subsets - 1);
    int chosen = present;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < subsets; k++) {
      int subset = k ^ order;
      long onA = staying + sums[subset];
      double cost = assignment.cost(kindA, onA) + assignment.cost(kindB, total - onA);
      if (cost < least && subset != present && subset != mirror) {
        least = cost;
        chosen = subset;
      }
    }
    double rise =
        least
            - (assignment.cost(kindA, assignment.load[a])
                + assignment.cost(kindB, assignment.load[b]));
    if (rise <= 0
        || (rise < 20 * temperature && rise < -temperature * StrictMath.log(random.nextDouble()))) {
      if (rise > 0) {
        best = best();
      }
      assignment.deal(a, b, moved, fromA, count, chosen);
      commit(a, staying + sums[chosen], b, total - staying - sums[chosen]);
    }
    return (int) (Work.MOVE.times(1) + Work.ELEMENT.times(4L * subsets));
  }

  /**
   * A random job of the first machine decides the second: now and then its home, and else one that
   * it may go on.
   */
  private int partner(int a, int drawn) {
    if (assignment.fill[a] == 0) {
      return drawn;
    }
    JobRules job = problem.job(assignment.jobs[a][random.nextInt(assignment.fill[a])]);
    if (job.skipCost() < Problem.INFINITE && a != assignment.skipped && random.nextInt(4) == 0) {
      return assignment.skipped;
    }
    int home = job.moves().homes().isEmpty() ? a : machineOf[job.moves().homes().get(0).kind()];
    if (home != a && random.nextInt(4) == 0) {
      return home;
    }
    int b = drawn;
    for (int tries = 0;
        tries < MAX_REDRAWS && b != assignment.skipped && !job.places().allows(assignment.kind[b]);
        tries++) {
      b = random.nextInt(assignment.machines);
    }
    return b;
  }

  private int resplitWithRules(int a, int drawn, double temperature) {
    int b = partner(a, drawn);
    int jobs = assignment.fill[a] + assignment.fill[b];
    long work = Work.MOVE.times(2);
    if (a == b) {
      return (int) work;
    }
    Load first = assignment.rules(a);
    Load second = assignment.rules(b);
    if (jobs > MAX_MOVED
        && first.moves() > assignment.fill[a] / 2
        && a != assignment.skipped
        && b != assignment.skipped) {
      work += first.work() * jobs;
      if (assignment.trade(a, b)) {
        commit(a, second.volume(), b, first.volume());
        return (int) work;
      }
    }
    long cost = first.cost() + second.cost();
    long rise =
        temperature == 0 ? 0 : (long) (-temperature * StrictMath.log(1 - random.nextDouble()));
    int maxMoves = problem.maxMoves() - (assignment.moves() - first.moves() - second.moves());
    int fromA = assignment.pick(a, b, moved, random);
    int count = Math.min(MAX_MOVED, jobs);
    int present = (1 << fromA) - 1;
    boolean twins = count == jobs && assignment.kind[a] == assignment.kind[b];
    split.begin(
        first,
        second,
        count,
        present,
        twins ? present ^ ((1 << count) - 1) : PairSplit.NONE,
        random.nextInt());
    int chosen = split.cheapest(cost + Math.min(rise, Problem.MAX_COST), maxMoves);
    work += split.finish(chosen);
    if (chosen != PairSplit.NONE) {
      best = first.cost() + second.cost() > cost ? best() : best;
      assignment.deal(a, b, moved, fromA, count, chosen);
      commit(a, first.volume(), b, second.volume());
    }
    return (int) Math.min(work, Integer.MAX_VALUE);
  }

  private void commit(int a, long loadA, int b, long loadB) {
    boolean wasWithinLimits = assignment.withinLimits();
    assignment.setLoad(a, loadA);
    assignment.setLoad(b, loadB);
    if (assignment.withinLimits() && !wasWithinLimits) {
      assignment.recount();
    }
    if (assignment.withinLimits() && assignment.cost() < bestCost) {
      bestCost = assignment.cost();
      atUnsavedBest = true;
    }
  }
}
