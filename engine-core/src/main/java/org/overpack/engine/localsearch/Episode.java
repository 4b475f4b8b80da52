package org.overpack.engine.localsearch;

import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Packing;

/** One run of a local search, which can be paused. */
interface Episode {
  /** Searches for this much work, or until the cost is at most {@code enough}. */
  void run(long work, double temperature, long enough, Meter meter);

  /** The cheapest valid packing that it has seen, or else its start. */
  Packing best();

  /** About the cost of {@link #best}; infinite if that is not valid. */
  double bestCost();

  /** A value that falls for as long as the search gains. */
  default double progress() {
    return bestCost();
  }

  /** The best packing that it can give when it ends. */
  default Packing finish() {
    return best();
  }

  /** Whether it has done what it was begun for, so that more work would gain little. */
  default boolean hasSucceeded() {
    return false;
  }

  /**
   * Whether there is no use in going on, now that another search has found a packing of this cost.
   */
  default boolean isSpent(long knownCost) {
    return true;
  }
}
