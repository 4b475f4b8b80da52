package org.overpack.engine.localsearch;

import java.util.SplittableRandom;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Re-splits the jobs of two machines in the best way other than the present one, where jobs are
 * only sizes.
 *
 * <p>Ties are broken at random and accepted, so the search drifts across plateaus. Above a
 * temperature of 0 it also takes worse splits, as simulated annealing does. A move that empties or
 * fills a machine shuts, opens or retypes it. Pairs are aimed at machines with overtime or idle
 * room. Each move tries every subset of at most {@value #MAX_MOVED} jobs, so its cost does not
 * depend on how fine the sizes are.
 */
public final class Resplit implements Episode {
  private static final int MAX_MOVED = 8;

  private static final int MOVES_PER_POLL = 32;

  /** While pairs of a late and an idle machine pay, this many more such pairs follow each gain. */
  private static final int AIMED_AFTER_GAIN = 8;

  private final Problem problem;
  private final Assignment assignment;
  private final SplittableRandom random;
  private final int[] moved = new int[MAX_MOVED];
  private final long[] sums = new long[1 << MAX_MOVED];

  /** The fixed costs that are taken as spent. */
  private final double sunk;

  private Packing best;
  private double bestCost;
  private boolean atUnsavedBest;
  private int aimedMoves;

  /**
   * Starts from a packing, which may pass limits. Its costs count {@code sunk} beside the
   * problem's.
   */
  public Resplit(Problem problem, Packing start, double sunk, SplittableRandom random) {
    this.sunk = sunk;
    this.problem = problem;
    this.random = random;
    assignment = new Assignment(problem, start);

    best = start;
    bestCost = assignment.withinLimits() ? assignment.cost() : Double.POSITIVE_INFINITY;
  }

  @Override
  public Packing best() {
    if (atUnsavedBest) {
      best = assignment.packing();
      atUnsavedBest = false;
    }
    return best;
  }

  @Override
  public double bestCost() {
    return sunk + bestCost;
  }

  @Override
  public void run(long work, double temperature, long enough, Meter meter) {
    long end = meter.spent() + work;
    if (assignment.machines < 2) {
      meter.spend(work);
    }
    while (meter.spent() < end && bestCost > Math.max(0, enough - sunk)) {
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
    int work = first == second ? (int) Work.LOOKUP.times(2) : resplit(first, second, temperature);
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
