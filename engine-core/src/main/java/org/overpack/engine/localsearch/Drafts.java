package org.overpack.engine.localsearch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/** Chooses the machines that a {@link Draft} has, and fills them from a packing. */
final class Drafts {
  /** Of the kinds with a fixed cost, at most so many get spare machines. */
  private static final int MAX_SPARE_KINDS = 24;

  private Drafts() {}

  /** The machines of a packing, and some spare ones that may be opened. */
  static Draft withSpares(Problem problem, Packing packing, SplittableRandom random) {
    int[] used = packing.used(problem.kindCount());
    int[] counts = used.clone();
    double[] rank =
        IntStream.range(0, used.length)
            .mapToDouble(t -> used[t] > 0 ? random.nextDouble() : 2 * random.nextDouble())
            .toArray();
    IntStream.range(0, used.length)
        .filter(t -> problem.kind(t).fixed() > 0 && used[t] < problem.kind(t).count())
        .boxed()
        .sorted(Comparator.comparingDouble(t -> rank[t]))
        .limit(MAX_SPARE_KINDS)
        .forEach(t -> counts[t] = Math.min(problem.kind(t).count(), used[t] + 1 + used[t] / 16));
    return filled(problem, packing, counts, false);
  }

  /**
   * So many machines of each kind with a fixed cost, all held. The jobs of the packing's other
   * machines are unplaced.
   */
  static Draft onFleet(Problem problem, Packing packing, int[] fleet) {
    return filled(problem, packing, fleet.clone(), true);
  }

  private static Draft filled(Problem problem, Packing packing, int[] counts, boolean held) {
    int[] used = packing.used(counts.length);
    int[] next = new int[counts.length + 1];
    for (int t = 0; t < counts.length; t++) {
      if (problem.kind(t).fixed() == 0) {
        counts[t] =
            Math.min(
                problem.kind(t).count(), used[t] + Math.max(2, packing.machines() / counts.length));
      }
      next[t + 1] = next[t] + counts[t];
    }
    int[] kinds =
        IntStream.range(0, counts.length)
            .flatMap(t -> IntStream.range(0, counts[t]).map(copy -> t))
            .toArray();
    Draft draft = new Draft(problem, kinds, held ? kinds.length : 0);
    double[] bulk =
        IntStream.range(0, packing.machines())
            .mapToDouble(
                m -> held ? Arrays.stream(packing.jobs(m)).mapToDouble(problem::bulk).sum() : 0)
            .toArray();
    // Where the fleet has fewer machines of a kind, the fullest stay.
    for (int m :
        IntStream.range(0, bulk.length)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> -bulk[m]))
            .toList()) {
      int t = packing.kind(m);
      fill(draft, packing.jobs(m), counts[t]-- > 0 ? next[t]++ : Draft.UNPLACED);
    }
    fill(draft, packing.skipped(), draft.skipped);
    draft.commit();
    return draft;
  }

  private static void fill(Draft draft, int[] jobs, int place) {
    for (int k : jobs) {
      draft.put(
          k, place != Draft.UNPLACED && draft.loads[place].admits(k) ? place : Draft.UNPLACED);
    }
    if (place != Draft.UNPLACED) {
      draft.reprice(place);
    }
  }
}
