package org.overpack.engine.localsearch;

import java.util.Arrays;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * The worth of a machine's free room to a search that has jobs to place.
 *
 * <p>Room is counted in average jobs, by the dimension in which fewest fit. So room that is left
 * evenly in all resources is worth more than room in one. The worth is convex, so room in one piece
 * is worth more than scraps on many machines.
 */
final class SpareRoom {
  /** Room for so many jobs is worth half as much for each as a great deal of room. */
  private static final double SCRAP = 2;

  private final Problem problem;

  /** One over the mean size of a job, and over its mean use of each resource. */
  private final double[] perJob;

  SpareRoom(Problem problem) {
    this.problem = problem;
    perJob = new double[1 + problem.resources()];
    for (int k = 0; k < problem.classes(); k++) {
      Charge charge = problem.job(k).charges().usual();
      for (int d = 0; d < perJob.length; d++) {
        perJob[d] +=
            (double) problem.count(k)
                * (d == 0 ? problem.size(k) + charge.extraSize() : charge.uses()[d - 1]);
      }
    }
    Arrays.setAll(perJob, d -> problem.jobs() / Math.max(1, perJob[d]));
  }

  /** The worth in average jobs, with one more job of a class unless that is -1. */
  double of(Load load, int k) {
    int t = load.kind();
    Charge charge = k < 0 ? null : problem.charge(k, t);
    long[] limits = problem.terms(t).limits();
    double room =
        (problem.kind(t).capacity()
                - load.volume()
                - (charge == null ? 0 : problem.size(k) + charge.extraSize()))
            * perJob[0];
    for (int r = 0; r < limits.length; r++) {
      double left =
          (limits[r] - load.used(r) - (charge == null ? 0 : charge.uses()[r])) * perJob[r + 1];
      room = left < room ? left : room;
    }
    return room <= 0 ? 0 : room * room / (room + SCRAP);
  }
}
