package org.overpack.backend.nfold.work;

import org.overpack.spi.NFoldLimits;

/** Counts work, which is the same in every run, and ends the search when the limits say so. */
public final class WorkMeter {
  private final NFoldLimits limits;
  private long spent;
  private long nextPoll;

  /** Unwinds the search. What it had proved until then still holds. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exhausted() {
      super(null, null, false, false);
    }
  }

  public WorkMeter(NFoldLimits limits) {
    this.limits = limits;
  }

  /** Records about {@code work} arithmetic operations, or throws {@link Exhausted}. */
  public void spend(long work) {
    spent += work;
    if (spent >= nextPoll) {
      nextPoll = spent + WorkCosts.BETWEEN_POLLS;
      if (limits.shouldStop()) {
        throw new Exhausted();
      }
    }
  }

  public long spent() {
    return spent;
  }
}
