package org.overpack.engine.problem;

import java.util.Arrays;

/**
 * A machine's load in every scenario. The loops have no branch and one index, so that the JIT
 * vectorises them. The job added last is kept aside, since a search mostly takes it off again.
 */
public final class ScenarioLoads {
  /** The load less the capacity. */
  private final long[] excess;

  private final long[] none;
  private long[] last;

  /** An empty machine with this capacity in each scenario. */
  public ScenarioLoads(int scenarios, long capacity) {
    excess = new long[scenarios];
    Arrays.fill(excess, -capacity);
    none = new long[scenarios];
    last = none;
  }

  /** Adds a job with these sizes. */
  @SuppressWarnings("ReferenceEquality") // Each class has an array of its own.
  public void add(long[] sizes) {
    long[] aside = last;
    if (aside != none) {
      for (int s = 0; s < excess.length; s++) {
        excess[s] += aside[s];
      }
    }
    last = sizes;
  }

  /** Takes off a job that is there. */
  @SuppressWarnings("ReferenceEquality")
  public void remove(long[] sizes) {
    if (last == sizes) {
      last = none;
      return;
    }
    for (int s = 0; s < excess.length; s++) {
      excess[s] -= sizes[s];
    }
  }

  /** The overtime, summed over the scenarios. */
  public long overtime() {
    long[] aside = last;
    long sum = 0;
    for (int s = 0; s < excess.length; s++) {
      long over = excess[s] + aside[s];
      sum += over & ~(over >> 63);
    }
    return sum;
  }

  /** In how many scenarios there is overtime. */
  public int late() {
    long[] aside = last;
    long count = 0;
    for (int s = 0; s < excess.length; s++) {
      count += (0 - excess[s] - aside[s]) >>> 63;
    }
    return (int) count;
  }
}
