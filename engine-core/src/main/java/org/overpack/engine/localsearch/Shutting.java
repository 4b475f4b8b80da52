package org.overpack.engine.localsearch;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Makes a packing cheaper in fixed costs, and leaves it to a search to get back within the limits.
 */
public final class Shutting {
  private Shutting() {}

  /** Shuts machines with light loads, or gives one a cheaper kind. The result may pass limits. */
  public static Packing shut(Problem problem, Packing packing, int count, SplittableRandom random) {
    int machines = packing.machines();
    long[] load = new long[machines];
    double[] use = new double[machines];
    for (int m = 0; m < machines; m++) {
      Kind kind = problem.kind(packing.kind(m));
      load[m] = problem.load(packing.jobs(m));
      use[m] =
          kind.fixed() == 0
              ? Double.POSITIVE_INFINITY
              : (double) load[m] / Math.max(1, kind.capacity()) + random.nextDouble() / 8;
    }
    int[] byUse =
        IntStream.range(0, machines)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> use[m]))
            .mapToInt(m -> m)
            .toArray();
    int other = random.nextInt(problem.kindCount());
    boolean retype =
        other != packing.kind(byUse[0])
            && packing.used(problem.kindCount())[other] < problem.kind(other).count();
    // A dearer kind can only pay if another machine shuts.
    boolean cheaper =
        retype && problem.kind(other).fixed() < problem.kind(packing.kind(byUse[0])).fixed();
    int shut = Math.min(machines - 1, cheaper ? count - 1 : count);
    Packing.Builder result = new Packing.Builder();
    for (int rank = shut; rank < machines; rank++) {
      int m = byUse[rank];
      boolean changes = retype && rank == shut && packing.kind(m) != other;
      result.add(changes ? other : packing.kind(m), packing.jobs(m));
    }
    int next = 0;
    for (int rank = 0; rank < shut; rank++) {
      for (int job : packing.jobs(byUse[rank])) {
        result.place(next++ % (machines - shut), job);
      }
    }
    return result.build();
  }
}
