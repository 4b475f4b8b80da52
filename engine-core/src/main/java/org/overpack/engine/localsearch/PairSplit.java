package org.overpack.engine.localsearch;

import java.util.stream.IntStream;
import org.overpack.api.Ties;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/** Divides a few jobs between two loads by depth-first search, at no more cost, as the ties ask. */
final class PairSplit {
  private final Problem problem;
  private final int[] jobs;
  private final Ties ties;
  private final Load[] side = new Load[2];
  private int count;
  private int order;
  private long maxCost;
  private long bestScore;

  /** The best split so far, as the set of jobs on the first load. */
  private int chosen;

  private long work;

  /** A search over the first few of these jobs. */
  PairSplit(Problem problem, int[] jobs, Ties ties) {
    this.problem = problem;
    this.jobs = jobs;
    this.ties = ties;
  }

  /**
   * Gives two loads the best split of some of their jobs, and returns whether that is a new one.
   *
   * @param onFirst how many of the jobs are on the first load; the rest are on the second
   * @param bits which side each job tries first
   */
  boolean improve(Load first, Load second, int onFirst, int jobCount, int bits) {
    side[0] = first;
    side[1] = second;
    count = jobCount;
    order = bits;
    maxCost = first.cost() + second.cost();
    bestScore = score();
    int present = (1 << onFirst) - 1;
    chosen = present;
    work = 2 * first.work() * count;
    IntStream.range(0, count).forEach(j -> side[1 - (present >> j & 1)].remove(jobs[j]));
    assign(0, 0, first.cost(), second.cost());
    IntStream.range(0, count).forEach(j -> side[1 - (chosen >> j & 1)].add(jobs[j]));
    return chosen != present;
  }

  /** The work of the last search. */
  long work() {
    return work / 2;
  }

  /**
   * The greater excess over capacity, or minus the greater spare room. Neither falls when a job is
   * added.
   */
  private long score() {
    return ties == Ties.EVEN
        ? Math.max(excess(side[0]), excess(side[1]))
        : -Math.max(room(side[0]), room(side[1]));
  }

  private long excess(Load load) {
    return load.volume() - problem.kind(load.kind()).capacity();
  }

  private long room(Load load) {
    return problem.kind(load.kind()).room(load.volume());
  }

  private void assign(int job, int subset, long first, long second) {
    if (first + second > maxCost || score() >= bestScore) {
      return;
    }
    if (job == count) {
      chosen = subset;
      bestScore = score();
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
}
