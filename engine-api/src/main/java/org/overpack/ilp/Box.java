package org.overpack.ilp;

import org.overpack.spi.SparseColumn;

/** The ranges that the variables of a program still have. They only ever shrink. */
public final class Box {
  /** Two rows can shave a wide range by 1 in turns, so tightening needs a limit. */
  private static final int MAX_PASSES = 8;

  private final FlatProgram program;
  private final long[] lower;
  private final long[] upper;
  private boolean empty;
  private boolean changed;

  Box(FlatProgram program, long[] lower, long[] upper) {
    this.program = program;
    this.lower = lower;
    this.upper = upper;
  }

  /** A variable's least value. */
  public long lower(int variable) {
    return lower[variable];
  }

  /** A variable's greatest value. */
  public long upper(int variable) {
    return upper[variable];
  }

  /** The greatest value less the least: 0 for a fixed variable. */
  public long range(int variable) {
    return upper[variable] - lower[variable];
  }

  /**
   * Removes values that some row rules out, in exact arithmetic.
   *
   * @return false if that proves that the box holds no feasible point
   */
  public boolean tighten() {
    changed = true;
    for (int pass = 0; pass < MAX_PASSES && changed && !empty; pass++) {
      changed = false;
      for (int row = 0; row < program.height() && !empty; row++) {
        tighten(program.row(row), program.rhs(row));
      }
    }
    return !empty;
  }

  private void tighten(SparseColumn row, long rhs) {
    long above = rhs;
    long span = 0;
    long widest = 0;
    long step = 0;
    for (int k = 0; k < row.size(); k++) {
      int j = row.row(k);
      long value = row.value(k);
      long swing = Math.abs(value) * range(j);
      above -= value * (value > 0 ? lower[j] : upper[j]);
      span += swing;
      widest = Math.max(widest, swing);
      if (swing != 0 && step != 1) {
        step = FlatProgram.gcd(step, value);
      }
    }
    // The sum must rise this far above its least value, and stay this far below its greatest.
    long below = span - above;
    if (above < 0 || below < 0 || (step > 1 && above % step != 0)) {
      empty = true;
      return;
    }
    for (int k = 0; widest > Math.min(above, below) && k < row.size(); k++) {
      int j = row.row(k);
      long value = row.value(k);
      if (range(j) > 0) {
        long rise = (value > 0 ? above : below) / Math.abs(value);
        long fall = (value > 0 ? below : above) / Math.abs(value);
        restrict(j, upper[j] - fall, lower[j] + rise);
      }
    }
  }

  void restrict(int variable, long least, long most) {
    long newLower = Math.max(lower[variable], least);
    long newUpper = Math.min(upper[variable], most);
    if (newLower > newUpper) {
      empty = true;
    } else if (newUpper - newLower < range(variable)) {
      lower[variable] = newLower;
      upper[variable] = newUpper;
      changed = true;
    }
  }

  Box copy() {
    Box copy = new Box(program, lower.clone(), upper.clone());
    copy.empty = empty;
    return copy;
  }
}
