package org.overpack.engine.localsearch;

import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/** Divides a few jobs between two loads by depth-first search, keeping every rule. */
final class PairSplit {
  /** Stands for no split. */
  static final int NONE = -1;

  private final int[] jobs;
  private final Load[] side = new Load[2];
  private int count;
  private int present;
  private int mirror;
  private int order;
  private int maxMoves;
  private long maxCost;
  private long maxVolume;
  private boolean evening;
  private int chosen;
  private long work;

  /** A search over the first few of these jobs. */
  PairSplit(int[] jobs) {
    this.jobs = jobs;
  }

  /**
   * Takes the jobs off their loads, which is where {@link #finish} puts them back.
   *
   * @param onFirst the set of jobs that are on the first load
   * @param twin a split that is no different, or {@link #NONE}
   * @param ties which side each job tries first
   */
  void begin(Load first, Load second, int jobCount, int onFirst, int twin, int ties) {
    side[0] = first;
    side[1] = second;
    count = jobCount;
    present = onFirst;
    mirror = twin;
    order = ties;
    work = 0;
    for (int j = 0; j < count; j++) {
      side[1 - (present >> j & 1)].remove(jobs[j]);
    }
  }

  /**
   * The cheapest other split within a cost and a number of moves, as the set of jobs on the first
   * load.
   */
  int cheapest(long cost, int moves) {
    return search(cost, moves, Long.MAX_VALUE, false);
  }

  /** The split within them whose greater load is least, and at most {@code volume}. */
  int mostEven(long cost, int moves, long volume) {
    return search(cost, moves, volume, true);
  }

  private int search(long cost, int moves, long volume, boolean even) {
    maxCost = Math.min(cost, Problem.INFINITE - 1);
    maxMoves = moves;
    maxVolume = volume;
    evening = even;
    chosen = NONE;
    assign(0, 0, side[0].cost(), side[1].cost());
    return chosen;
  }

  private void assign(int job, int subset, long first, long second) {
    if (first + second > maxCost
        || side[0].moves() + side[1].moves() > maxMoves
        || Math.max(side[0].volume(), side[1].volume()) > maxVolume) {
      return;
    }
    if (job == count) {
      if (subset != present && subset != mirror) {
        chosen = subset;
        maxCost = evening ? maxCost : first + second - 1;
        maxVolume = evening ? Math.max(side[0].volume(), side[1].volume()) - 1 : maxVolume;
      }
      return;
    }
    for (int turn = 0; turn < 2; turn++) {
      int at = turn ^ (order >> job & 1);
      Load load = side[at];
      if (load.admits(jobs[job])) {
        load.add(jobs[job]);
        work += load.work();
        assign(
            job + 1,
            subset | (1 - at) << job,
            at == 0 ? load.cost() : first,
            at == 0 ? second : load.cost());
        load.remove(jobs[job]);
      }
    }
  }

  /**
   * Puts the jobs on the loads, as they were if the split is {@link #NONE}, and returns the work
   * done.
   */
  long finish(int split) {
    for (int j = 0; j < count; j++) {
      side[1 - ((split == NONE ? present : split) >> j & 1)].add(jobs[j]);
    }
    return work / 2 + side[0].work() * count;
  }
}
