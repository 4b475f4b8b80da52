package org.overpack.engine.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an instance's rules compile to, beside sizes and tariffs. Arrays are never changed.
 *
 * @param setups the charges of each setup, which a machine pays once if any of its jobs needs it
 * @param budgets the limits that span machines
 * @param totalCharges no packing's charges cost more than this together
 */
public record Primitives(
    ClassTerms[] classes,
    KindTerms[] kinds,
    List<Charges> setups,
    List<Budget> budgets,
    long totalCharges,
    @Nullable SetCost setCost) {
  /**
   * A limit on what all machines and all skipped jobs use together.
   *
   * @param demand no packing would use more than this, even with no limit
   */
  public record Budget(long limit, long demand) {}

  /** Primitives that add nothing, for a branch to add to. */
  static Primitives none(int classCount, int kindCount) {
    return new Primitives(
        Collections.nCopies(classCount, ClassTerms.NONE).toArray(ClassTerms[]::new),
        Collections.nCopies(kindCount, KindTerms.NONE).toArray(KindTerms[]::new),
        List.of(),
        List.of(),
        0,
        null);
  }

  /** The same with other terms for a class, which may be a new last one. */
  Primitives with(int sizeClass, ClassTerms changed) {
    ClassTerms[] copy = Arrays.copyOf(classes, Math.max(classes.length, sizeClass + 1));
    copy[sizeClass] = changed;
    return new Primitives(copy, kinds, setups, budgets, totalCharges, setCost);
  }
}
