package org.overpack.engine.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A machine's load in every scenario. The loops have no branch and one index, so that the JIT
 * vectorises them. The job added last is kept aside, since a search mostly takes it off again.
 */
@SuppressWarnings("ReferenceEquality") // Each class of jobs has sizes of its own.
public final class ScenarioLoads {
  // The load less the capacity, in the layout of the jobs' sizes.
  private final int[] first;
  private final int[] second;
  private final long[] wide;
  private final long capacities;
  private @Nullable ScenarioSizes aside;

  /**
   * An empty machine with this capacity in each scenario, for jobs whose sizes are laid out like
   * these.
   */
  public ScenarioLoads(ScenarioSizes like, long capacity) {
    first = new int[like.first().length];
    second = new int[like.second().length];
    wide = new long[like.wide().length];
    Arrays.fill(first, (int) -capacity);
    Arrays.fill(second, 0, Math.min(second.length, like.count() / 2), (int) -capacity);
    Arrays.fill(wide, -capacity);
    capacities = capacity * like.count();
  }

  /** Adds a job with these sizes. */
  public void add(ScenarioSizes sizes) {
    if (aside != null) {
      change(aside, 1);
    }
    aside = sizes;
  }

  /** Takes off a job that is there. */
  public void remove(ScenarioSizes sizes) {
    if (aside == sizes) {
      aside = null;
    } else {
      change(sizes, -1);
    }
  }

  private void change(ScenarioSizes sizes, int sign) {
    change(first, sizes.first(), sign);
    change(second, sizes.second(), sign);
    long[] amounts = sizes.wide();
    for (int s = 0; s < wide.length; s++) {
      wide[s] += sign * amounts[s];
    }
  }

  private static void change(int[] loads, int[] sizes, int sign) {
    for (int s = 0; s < loads.length; s++) {
      loads[s] += sign * sizes[s];
    }
  }

  /**
   * The overtime, summed over the scenarios, of jobs whose sizes sum to this volume. Twice the
   * positive part of a number is it plus its absolute value.
   */
  public long overtime(long volume) {
    ScenarioSizes last = aside;
    boolean small = wide.length == 0 && volume + capacities < Integer.MAX_VALUE;
    if (last != null && small) {
      return (distance(first, last.first(), second, last.second()) + volume - capacities) / 2;
    }
    if (last != null && wide.length > 0) {
      return (distance(wide, last.wide()) + volume - capacities) / 2;
    }
    settle();
    long distance = 0;
    for (int s = 0; s < first.length; s++) {
      distance += (long) Math.abs(first[s]) + Math.abs(second[s]);
    }
    for (long excess : wide) {
      distance += Math.abs(excess);
    }
    return (distance + volume - capacities) / 2;
  }

  private static int distance(int[] loads, int[] sizes, int[] moreLoads, int[] moreSizes) {
    int sum = 0;
    for (int s = 0; s < loads.length; s++) {
      sum += Math.abs(loads[s] + sizes[s]) + Math.abs(moreLoads[s] + moreSizes[s]);
    }
    return sum;
  }

  private static long distance(long[] loads, long[] sizes) {
    long sum = 0;
    for (int s = 0; s < loads.length; s++) {
      sum += Math.abs(loads[s] + sizes[s]);
    }
    return sum;
  }

  /** In how many scenarios there is overtime. */
  public int late() {
    settle();
    int count = 0;
    for (int s = 0; s < first.length; s++) {
      count += ((0 - first[s]) >>> 31) + ((0 - second[s]) >>> 31);
    }
    for (long excess : wide) {
      count += (int) (-excess >>> 63);
    }
    return count;
  }

  /** Writes the load less the capacity, with the second half after the first. */
  void copyTo(long[] excess) {
    settle();
    for (int s = 0; s < first.length; s++) {
      excess[s] = first[s];
      excess[first.length + s] = second[s];
    }
    System.arraycopy(wide, 0, excess, 0, wide.length);
  }

  private void settle() {
    if (aside != null) {
      change(aside, 1);
    }
    aside = null;
  }
}
