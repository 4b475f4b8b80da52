package org.overpack.backend.nfold;

import org.overpack.spi.NFoldLimits;

/** Counts work, which is the same in every run, and ends the search when the limits say so. */
final class Budget {
  private static final long WORK_BETWEEN_POLLS = 50_000;

  private final NFoldLimits limits;
  private long spent;
  private long nextPoll;

  /** Unwinds the search. What it had proved until then still holds. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  Budget(NFoldLimits limits) {
    this.limits = limits;
  }

  /** Records about {@code work} arithmetic operations, or throws {@link Exhausted}. */
  void spend(long work) {
    spent += work;
    if (spent >= nextPoll) {
      nextPoll = spent + WORK_BETWEEN_POLLS;
      if (limits.shouldStop()) {
        throw new Exhausted();
      }
    }
  }

  long spent() {
    return spent;
  }
}
