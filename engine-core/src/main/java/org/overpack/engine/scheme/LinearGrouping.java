package org.overpack.engine.scheme;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * The large jobs in groups of equal count, each rounded up to its largest size, with the first
 * group displaced to machines of its own.
 *
 * <p>Every other group is then no larger than the real group before it, so the rounded jobs cost no
 * more than the real ones, and the real ones fit where they go.
 *
 * @param displaced how many of the largest jobs are packed apart
 * @param firstMember for each rounded class, the problem's class of its largest job
 * @param sand the volume of the small jobs
 */
record LinearGrouping(int displaced, long[] sizes, int[] counts, int[] firstMember, long sand) {
  /**
   * Takes the largest group size, by halving, at which the displaced jobs cost at most {@code
   * allowance}. Jobs up to {@code small} are sand. With few sizes none is rounded, and there are
   * never more than {@code maxClasses} groups.
   */
  static LinearGrouping of(Problem problem, long small, double allowance, int maxClasses) {
    int large = problem.firstWithin(small);
    int jobs = IntStream.range(0, large).map(problem::count).sum();
    int smallest = large > maxClasses ? jobs / maxClasses + 1 : 1;
    int group = jobs;
    while (group > smallest
        && (long) group * large > jobs
        && problem.cost(packLargest(problem, group)) > allowance) {
      group = Math.max(smallest, group / 2);
    }
    return group > 1 && (long) group * large > jobs
        ? grouped(problem, large, group, group)
        : grouped(problem, large, 1, 0);
  }

  private static LinearGrouping grouped(Problem problem, int large, int group, int displaced) {
    int[] counts = new int[large];
    int leader = -1;
    long room = displaced;
    for (int k = 0; k < large; k++) {
      long left = problem.count(k);
      long joining = Math.min(left, room);
      if (leader >= 0) {
        counts[leader] += (int) joining;
      }
      room -= joining;
      left -= joining;
      if (left > 0) {
        leader = k;
        counts[k] = (int) left;
        room = Math.floorMod(-left, (long) group);
      }
    }
    int[] leaders = IntStream.range(0, large).filter(k -> counts[k] > 0).toArray();
    long sand =
        IntStream.range(large, problem.classes())
            .mapToLong(k -> problem.size(k) * problem.count(k))
            .sum();
    return new LinearGrouping(
        displaced,
        Arrays.stream(leaders).mapToLong(problem::size).toArray(),
        Arrays.stream(leaders).map(k -> counts[k]).toArray(),
        leaders,
        sand);
  }

  /** A greedy packing of the largest jobs. */
  static Packing packLargest(Problem problem, int jobs) {
    int[] counts = new int[problem.classes()];
    for (int k = 0, left = jobs; left > 0; k++) {
      counts[k] = Math.min(left, problem.count(k));
      left -= counts[k];
    }
    return pack(problem, counts);
  }

  /** A greedy packing of this many jobs of each class, which unlimited machines always allow. */
  static Packing pack(Problem problem, int[] counts) {
    long[] sizes = IntStream.range(0, counts.length).mapToLong(problem::size).toArray();
    return Objects.requireNonNull(Greedy.pack(new Problem(sizes, counts, problem.kinds())));
  }
}
