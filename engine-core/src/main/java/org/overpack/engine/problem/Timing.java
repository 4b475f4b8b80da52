package org.overpack.engine.problem;

/**
 * What a branch has said about overtime on the machine of a job.
 *
 * @param lateSize for a job on a late machine, the size that it had when the branch was made
 */
public record Timing(Sort sort, long lateSize) {
  /** No branch has said anything. */
  public static final Timing OPEN = new Timing(Sort.OPEN, 0);

  /** The machine has no overtime. */
  public static final Timing ON_TIME = new Timing(Sort.ON_TIME, 0);

  /** Whether the machine may have overtime, may not, or must. */
  public enum Sort {
    OPEN,
    ON_TIME,
    LATE
  }

  /** The machine of a job of this size has overtime. */
  public static Timing late(long size) {
    return new Timing(Sort.LATE, size);
  }

  /** Whether the machine must have overtime. */
  public boolean isLate() {
    return sort == Sort.LATE;
  }

  /** Whether no machine can keep both. */
  boolean contradicts(Timing other) {
    return sort != Sort.OPEN && other.sort != Sort.OPEN && sort != other.sort;
  }

  /** The stricter of two that do not contradict each other. */
  Timing and(Timing other) {
    return sort == Sort.OPEN || other.lateSize > lateSize ? other : this;
  }
}
