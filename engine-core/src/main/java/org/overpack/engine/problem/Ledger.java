package org.overpack.engine.problem;

/** What is left of each budget, for the loads that share it. */
public final class Ledger {
  private final long[] left;

  /** A ledger with these amounts left. It takes over the array. */
  public Ledger(long[] left) {
    this.left = left;
  }

  /** A ledger with all of a problem's budgets left. */
  public static Ledger of(Problem problem) {
    return new Ledger(problem.budgets().stream().mapToLong(Primitives.Budget::limit).toArray());
  }

  /** What is left of a budget. */
  public long left(int budget) {
    return left[budget];
  }

  boolean affords(SparseVector uses) {
    for (int entry = 0; entry < uses.length(); entry++) {
      if (uses.amount(entry) > left[uses.index(entry)]) {
        return false;
      }
    }
    return true;
  }

  /** Spends these amounts (sign 1), or takes them back (sign -1). */
  void book(SparseVector uses, int sign) {
    for (int entry = 0; entry < uses.length(); entry++) {
      left[uses.index(entry)] -= sign * uses.amount(entry);
    }
  }
}
