package org.overpack.engine.localsearch;

import java.util.SplittableRandom;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Re-splits the jobs of two machines in the best way other than the present one.
 *
 * <p>Ties are broken at random and accepted, so the search drifts across plateaus. Above a
 * temperature of 0 it also takes worse splits, as simulated annealing does. A move that empties or
 * fills a machine shuts, opens or retypes it. Pairs are aimed at machines with overtime or idle
 * room. Each move tries every subset of at most {@value #MAX_MOVED} jobs, so its cost does not
 * depend on how fine the sizes are.
 */
public final class LocalSearch {
  private static final int MAX_MOVED = 8;
  private static final int MOVES_PER_POLL = 32;

  /** While pairs of a late and an idle machine pay, this many more such pairs follow each gain. */
  private static final int AIMED_AFTER_GAIN = 8;

  private final Problem problem;
  private final Floor floor;
  private final SplittableRandom random;
  private final int[] moved = new int[MAX_MOVED];
  private final long[] sums = new long[1 << MAX_MOVED];
  private Packing best;
  private double bestCost;
  private boolean atUnsavedBest;
  private int aimedMoves;

  /** Starts from a packing, which may pass limits. */
  public LocalSearch(Problem problem, Packing start, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    floor = new Floor(problem, start);
    best = start;
    bestCost = floor.withinLimits() ? floor.cost() : Double.POSITIVE_INFINITY;
  }

  /** The cheapest packing seen within the limits, or else the start. */
  public Packing best() {
    if (atUnsavedBest) {
      best = floor.packing();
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
    if (floor.machines < 2) {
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
    int aim = aimedMoves > 0 && floor.withinLimits() ? 0 : (int) bits & 7;
    int high = (int) (bits >>> 32);
    int first;
    if (!floor.withinLimits() && aim < 6) {
      first = floor.pastLimit.draw(high);
    } else if (aim < 6) {
      first = (aim & 1) == 0 ? floor.late.draw(high) : floor.idle.draw(high);
    } else {
      first = MachineSet.below(floor.machines, high);
    }
    int second =
        aim == 0
            ? floor.idle.draw((int) bits)
            : aim == 1 ? floor.late.draw((int) bits) : MachineSet.below(floor.machines, (int) bits);
    double before = floor.cost();
    int work = first == second ? 20 : resplit(first, second, temperature);
    if (aim == 0) {
      aimedMoves = floor.cost() < before ? AIMED_AFTER_GAIN : aimedMoves - 1;
    }
    return work;
  }

  private int resplit(int a, int b, double temperature) {
    int fromB = Math.min(floor.fill[b], Math.max(MAX_MOVED / 2, MAX_MOVED - floor.fill[a]));
    int fromA = Math.min(floor.fill[a], MAX_MOVED - fromB);
    pick(a, fromA, 0);
    pick(b, fromB, fromA);
    int count = fromA + fromB;
    int subsets = 1 << count;
    for (int j = 0; j < count; j++) {
      long size = problem.size(moved[j]);
      for (int subset = 0; subset < 1 << j; subset++) {
        sums[subset + (1 << j)] = sums[subset] + size;
      }
    }
    int present = (1 << fromA) - 1;
    boolean whole = count == floor.fill[a] + floor.fill[b];
    int mirror = whole && floor.kind[a] == floor.kind[b] ? present ^ (subsets - 1) : present;
    long staying = floor.load[a] - sums[present];
    long total = floor.load[a] + floor.load[b];
    Kind kindA = floor.type(a);
    Kind kindB = floor.type(b);
    int order = random.nextInt() & (subsets - 1);
    int chosen = present;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < subsets; k++) {
      int subset = k ^ order;
      long onA = staying + sums[subset];
      double cost = floor.cost(kindA, onA) + floor.cost(kindB, total - onA);
      if (cost < least && subset != present && subset != mirror) {
        least = cost;
        chosen = subset;
      }
    }
    double rise = least - (floor.cost(kindA, floor.load[a]) + floor.cost(kindB, floor.load[b]));
    if (rise <= 0
        || (rise < 20 * temperature && rise < -temperature * StrictMath.log(random.nextDouble()))) {
      if (rise > 0) {
        best = best();
      }
      floor.fill[a] -= fromA;
      floor.fill[b] -= fromB;
      for (int j = 0; j < count; j++) {
        floor.add((chosen >> j & 1) == 1 ? a : b, moved[j]);
      }
      commit(a, staying + sums[chosen], b, total - staying - sums[chosen]);
    }
    return 80 + 4 * subsets;
  }

  private void commit(int a, long loadA, int b, long loadB) {
    boolean wasWithinLimits = floor.withinLimits();
    floor.setLoad(a, loadA);
    floor.setLoad(b, loadB);
    if (floor.withinLimits() && !wasWithinLimits) {
      floor.recount();
    }
    if (floor.withinLimits() && floor.cost() < bestCost) {
      bestCost = floor.cost();
      atUnsavedBest = true;
    }
  }

  /** Moves {@code count} random jobs to the end of a machine's list and copies them out. */
  private void pick(int machine, int count, int offset) {
    int[] jobs = floor.jobs[machine];
    int fill = floor.fill[machine];
    for (int j = 0; j < count; j++) {
      int last = fill - 1 - j;
      int at = count == fill ? last : MachineSet.below(last + 1, random.nextInt());
      int job = jobs[at];
      jobs[at] = jobs[last];
      jobs[last] = job;
      moved[offset + j] = job;
    }
  }
}
