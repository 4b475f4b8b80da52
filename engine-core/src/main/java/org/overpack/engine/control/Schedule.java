package org.overpack.engine.control;

/**
 * How the search shares its work among its steps. Amounts of work are in a {@link Meter}'s units.
 * None of these affects what is proved, only how soon.
 */
public final class Schedule {
  /** Local search goes on alone while each stint leaves less than this share of the gap. */
  public static final double OPENING_GAIN = 0.85;

  /**
   * From this many classes and kinds on, the exact LP is slow, so coarser bounds and plans come
   * first.
   */
  public static final int WIDE_ROWS = 900;

  /** Past this many rows the exact LP would not end in any usual time limit, and is not begun. */
  public static final int MAX_ROWS = 6000;

  /** From this many jobs on, a second greedy plan is quicker than a sweep of local search. */
  public static final int MANY_JOBS = 20_000;

  /**
   * Up to this many jobs on a machine, column generation converges quickly. Past it, packing gets
   * easy.
   */
  public static final double FEW_JOBS_EACH = 5.5;

  /** The first turn of the heuristics. It is short, since most small instances end within a few. */
  public static final long SHORTEST_TURN = 2 * Meter.MILLI;

  /** Later turns grow up to this, which is how stale the tree's best plan can be. */
  public static final long LONGEST_TURN = 100 * Meter.MILLI;

  /** While the best plan stands, the heuristics' share of the work shrinks by up to this factor. */
  public static final int MAX_PATIENCE = 4;

  /**
   * Branching on the fleet before column generation, with few jobs on a machine: enough for a few
   * counts.
   */
  public static final long FIRST_FLEET_WORK = 2 * Meter.MILLI;

  /**
   * With few jobs on a machine, column generation may work this long before it has to raise the
   * bound.
   */
  public static final long TRIAL_WORK = 4000 * Meter.MILLI;

  /**
   * After its trial, it keeps at least one part in this many of its thread, since it may yet pay.
   */
  public static final int LEAST_TREE_SHARE = 32;

  /** Once one exact pricing takes this long, listing columns is cheaper than solving more LPs. */
  public static final long PRICING_WORTH_A_LIST = 10 * Meter.MILLI;

  /** Once one takes this long, an LP that is near its bound is not worth another. */
  public static final long PRICING_WORTH_SPARING = 500 * Meter.MILLI;

  /**
   * A dive after a coarse branch. A plan near the LP's value is then found at once or not at all.
   */
  public static final long DIVE_WORK = 3 * Meter.MILLI;

  /**
   * A backend is slow to load and to start, so one that was not named waits for this much work on a
   * list.
   */
  public static final long WORK_BEFORE_BACKEND = 3000 * Meter.MILLI;

  /** The first turn of each part of a problem, which closes most small parts. */
  public static final long FIRST_PART_TURN = 30 * Meter.MILLI;

  /**
   * Where no grid holds the digits, the tree works this long for a good plan before the exhaustive
   * search.
   */
  public static final long WORK_BEFORE_EXHAUSTIVE = 40 * Meter.MILLI;

  private Schedule() {}

  /**
   * The share of the tree's thread that a promising fleet bound gets, at this {@link #crowding}.
   */
  public static double fleetShare(double crowding) {
    return Math.min(0.7, 0.15 * crowding);
  }

  /**
   * How much slower column generation is with so many jobs on a machine than with few; at least 1.
   */
  public static double crowding(double jobsEach) {
    return StrictMath.pow(Math.max(1, jobsEach / FEW_JOBS_EACH), 4);
  }
}
