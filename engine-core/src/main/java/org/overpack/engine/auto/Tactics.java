package org.overpack.engine.auto;

/**
 * Which steps may close a gap before a backend is asked. They are quicker on small instances, so
 * leaving them out is the way to exercise a backend.
 *
 * @param heuristics local search, neighbourhoods and dives
 * @param poolSearch branch and cut on the core's own simplex
 * @param jobBranching branch and price on the large jobs
 */
public record Tactics(boolean heuristics, boolean poolSearch, boolean jobBranching) {
  /** Every step. */
  public static Tactics all() {
    return new Tactics(true, true, true);
  }
}
