package org.overpack.engine.model;

import java.util.Arrays;
import org.overpack.engine.problem.Problem;

/**
 * Jobs so small, for some machines, that only their volume counts: they fill room like sand.
 *
 * <p>Kinds are sorted into levels, where a higher level takes more classes as sand. Volume that
 * finds no room at one level moves up to the next. What passes the last is the leftover.
 *
 * @param levels the number of levels (the T of the scheme), which may be 0
 * @param kindLevel the level of each kind
 * @param classLevel the first level at which each class is sand, or {@code levels} if none
 */
public record SmallJobs(int levels, int[] kindLevel, int[] classLevel) {
  /** No job is sand. */
  public static SmallJobs none(Problem problem) {
    return new SmallJobs(0, new int[problem.kindCount()], new int[problem.classes()]);
  }

  /**
   * Levels from thresholds, merging kinds that have the same sand.
   *
   * @param largest each class's largest true size, decreasing
   * @param thresholds each kind's greatest size of sand
   */
  public static SmallJobs of(long[] largest, long[] thresholds) {
    int[] firstSand =
        Arrays.stream(thresholds).mapToInt(size -> Problem.firstWithin(largest, size)).toArray();
    int[] cuts = Arrays.stream(firstSand).map(k -> -k).distinct().sorted().toArray();
    int[] kindLevel = Arrays.stream(firstSand).map(k -> Arrays.binarySearch(cuts, -k)).toArray();
    int[] classLevel = new int[largest.length];
    for (int k = 0; k < largest.length; k++) {
      int found = Arrays.binarySearch(cuts, -k);
      classLevel[k] = found >= 0 ? found : -found - 1;
    }
    return new SmallJobs(cuts.length, kindLevel, classLevel);
  }
}
