package org.overpack.engine.tree;

/**
 * Which steps may close a gap. The tests leave some out to exercise the others.
 *
 * @param heuristics local search, neighbourhoods and dives
 * @param listing listing the columns that a better plan could use
 * @param coreFirst whether the core searches a list before a backend that was not named
 */
public record Tactics(boolean heuristics, boolean listing, boolean coreFirst) {
  /** Every step. */
  public static Tactics all() {
    return new Tactics(true, true, true);
  }
}
