package org.overpack.engine.problem;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Where a class of jobs may go.
 *
 * @param barred the kinds that it may not go on; shared between classes, and never changed
 * @param pinnedTo the one kind that it may go on, or {@link #ANY}
 * @param mustPlace whether a branch has ruled out leaving it over
 */
public record Places(BitSet barred, int pinnedTo, boolean mustPlace) {
  /** Stands for no pin. */
  public static final int ANY = -1;

  /** Stands for a pin to a machine that it cannot go on. */
  public static final int NOWHERE = -2;

  /** Every kind. */
  public static final Places ALL = new Places(new BitSet(), ANY);

  /** Places that no branch has touched. */
  public Places(BitSet barred, int pinnedTo) {
    this(barred, pinnedTo, false);
  }

  /** One kind alone, or {@link #NOWHERE}. */
  public static Places only(int kind) {
    return new Places(ALL.barred, kind);
  }

  /** Whether it may go on a kind. */
  public boolean allows(int kind) {
    return (pinnedTo == ANY || pinnedTo == kind) && !barred.get(kind);
  }

  /** The kinds that it may go on, among this many. */
  public IntStream kinds(int kindCount) {
    return pinnedTo == ANY
        ? IntStream.iterate(
            barred.nextClearBit(0), t -> t < kindCount, t -> barred.nextClearBit(t + 1))
        : IntStream.of(pinnedTo).filter(t -> t >= 0 && !barred.get(t));
  }

  /** The places that both allow. */
  public Places and(Places other) {
    BitSet both = other.barred.isEmpty() ? barred : other.barred;
    if (!barred.isEmpty() && !both.equals(barred)) {
      both = (BitSet) both.clone();
      both.or(barred);
    }
    int pin =
        pinnedTo == ANY
            ? other.pinnedTo
            : other.pinnedTo == ANY || other.pinnedTo == pinnedTo ? pinnedTo : NOWHERE;
    return new Places(both, pin, mustPlace || other.mustPlace);
  }
}
