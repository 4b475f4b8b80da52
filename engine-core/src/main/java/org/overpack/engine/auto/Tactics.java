package org.overpack.engine.auto;

/**
 * Which steps may close a gap before a backend is asked. They are quicker on small instances, so
 * leaving them out is the way to exercise a backend.
 *
 * @param heuristics local search, neighbourhoods and dives
 * @param poolSearch the exact search over a small pool of columns
 */
public record Tactics(boolean heuristics, boolean poolSearch) {
  /** Every step. */
  public static Tactics all() {
    return new Tactics(true, true);
  }
}
