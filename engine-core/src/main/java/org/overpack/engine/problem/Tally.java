package org.overpack.engine.problem;

import java.util.Arrays;

/** Running totals of a few among many numbered things, in a hash table that boxes nothing. */
final class Tally {
  /** Each thing's number plus one, so that 0 marks a free slot. */
  private int[] keys = new int[8];

  private long[] totals = new long[8];
  private int filled;

  long of(int index) {
    return totals[slot(index)];
  }

  /** Changes a total, and returns it. */
  long add(int index, long change) {
    int slot = slot(index);
    if (keys[slot] == 0) {
      if (2 * ++filled > keys.length) {
        rebuild();
        return add(index, change);
      }
      keys[slot] = index + 1;
    }
    totals[slot] += change;
    return totals[slot];
  }

  private int slot(int index) {
    int slot = ((index * 0x9E3779B1) >>> 12) & (keys.length - 1);
    while (keys[slot] != 0 && keys[slot] != index + 1) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  /** Forgets the totals of 0, and leaves at least three quarters of the slots free. */
  private void rebuild() {
    int[] oldKeys = keys;
    long[] oldTotals = totals;
    int kept = (int) Arrays.stream(totals).filter(total -> total != 0).count();
    keys = new int[Math.max(keys.length, Integer.highestOneBit(8 * (kept + 1)))];
    totals = new long[keys.length];
    filled = 0;
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldTotals[old] != 0) {
        add(oldKeys[old] - 1, oldTotals[old]);
      }
    }
  }
}
