package org.overpack.backend.nfold.arithmetic;

import java.util.Arrays;

/** A hash set of vectors of one length, numbered in the order in which they were added. */
public final class VectorTable {
  private final int length;
  private long[] values;
  private int[] slots = new int[16];
  private int size;

  public VectorTable(int length) {
    this.length = length;
    values = new long[8 * length];
  }

  public int size() {
    return size;
  }

  /** The number of a vector, which is the former size if it is new. */
  public int add(long[] vector) {
    int slot = find(vector, 0);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    System.arraycopy(vector, 0, values, size * length, length);
    slots[slot] = ++size;
    if (2 * size == slots.length) {
      values = Arrays.copyOf(values, 2 * values.length);
      slots = new int[2 * slots.length];
      for (int index = 0; index < size; index++) {
        slots[find(values, index * length)] = index + 1;
      }
    }
    return size - 1;
  }

  public void read(int index, long[] into) {
    System.arraycopy(values, index * length, into, 0, length);
  }

  private int find(long[] source, int from) {
    long hash = 0;
    for (int i = 0; i < length; i++) {
      hash = (hash + source[from + i]) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> 33) & (slots.length - 1);
    while (slots[slot] != 0) {
      int start = (slots[slot] - 1) * length;
      if (Arrays.equals(values, start, start + length, source, from, from + length)) {
        break;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
