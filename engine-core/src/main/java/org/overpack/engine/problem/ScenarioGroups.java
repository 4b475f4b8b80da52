package org.overpack.engine.problem;

import java.util.Arrays;

/**
 * The scenarios in a few groups, from those in which a machine is emptiest to those in which it is
 * fullest. Sums are over the groups after each, so the last is 0.
 */
public final class ScenarioGroups {
  /** How many groups there are. */
  public static final int COUNT = 8;

  /** A group is this many mean deviations wide. */
  private static final double WIDTH = 0.5;

  /** So many groups lie below the mean. Few good machines are late more often than not. */
  private static final int BELOW = 3;

  private final long[] excess;
  private final int[] groupOf;

  /** Groups for so many scenarios. */
  public ScenarioGroups(int scenarios) {
    // The two halves of a narrow layout are equally long.
    excess = new long[scenarios + scenarios % 2];
    groupOf = new int[excess.length];
  }

  /**
   * Forms the groups for a machine, and sums its load less the capacity.
   *
   * @return about the size that would make it late in most scenarios
   */
  public long form(Load load, long[] sums) {
    load.excess(excess);
    long total = 0;
    for (long amount : excess) {
      total += amount;
    }
    long mean = total / excess.length;
    long deviations = 0;
    for (long amount : excess) {
      deviations += Math.abs(amount - mean);
    }
    double scale = excess.length / (WIDTH * Math.max(1, deviations));
    Arrays.fill(sums, 0);
    for (int s = 0; s < excess.length; s++) {
      int group = Math.max(0, Math.min(COUNT - 1, (int) ((excess[s] - mean) * scale + BELOW)));
      groupOf[s] = group;
      sums[group] += excess[s];
    }
    accumulate(sums);
    return deviations - total;
  }

  /** Sums a job's sizes. */
  public void sum(ScenarioSizes sizes, long[] sums) {
    Arrays.fill(sums, 0);
    int[] first = sizes.first();
    int[] second = sizes.second();
    for (int s = 0; s < first.length; s++) {
      sums[groupOf[s]] += first[s];
      sums[groupOf[first.length + s]] += second[s];
    }
    long[] wide = sizes.wide();
    for (int s = 0; s < wide.length; s++) {
      sums[groupOf[s]] += wide[s];
    }
    accumulate(sums);
  }

  private static void accumulate(long[] sums) {
    long after = 0;
    for (int group = COUNT - 1; group >= 0; group--) {
      long own = sums[group];
      sums[group] = after;
      after += own;
    }
  }
}
