package org.overpack.backend.nfold.work;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.overpack.spi.NFoldLimits;

/** Counts work, which is the same in every run, and ends the search when the limits say so. */
public final class WorkMeter {
  private final NFoldLimits limits;
  private final Map<Statistic, Long> counts = new EnumMap<>(Statistic.class);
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

  /** Counts one more of something. */
  public void count(Statistic what) {
    counts.merge(what, 1L, Long::sum);
  }

  /** Counts a Graver basis that was computed, with this many elements. */
  public void countBasis(long elements) {
    count(Statistic.GRAVER_BASES);
    counts.merge(Statistic.GRAVER_ELEMENTS, elements, Long::sum);
    counts.merge(Statistic.LARGEST_GRAVER_BASIS, elements, Math::max);
  }

  /** Every count, by its name. */
  public Map<String, Long> statistics() {
    Map<String, Long> named = new LinkedHashMap<>();
    for (Statistic what : Statistic.values()) {
      named.put(what.key(), counts.getOrDefault(what, 0L));
    }
    return named;
  }
}
