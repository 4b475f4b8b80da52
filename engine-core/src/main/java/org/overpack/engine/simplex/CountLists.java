package org.overpack.engine.simplex;

import java.util.Arrays;

/** Columns in linked lists by their number of entries, so that the sparsest are found at once. */
final class CountLists {
  private static final int NONE = -1;

  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] count;
  private int size;

  CountLists(int columns, int maxCount) {
    head = new int[maxCount + 2];
    next = new int[columns];
    previous = new int[columns];
    count = new int[columns];
    Arrays.fill(head, NONE);
    Arrays.fill(count, NONE);
  }

  void put(int column, int entries) {
    count[column] = entries;
    next[column] = head[entries];
    previous[column] = NONE;
    if (head[entries] != NONE) {
      previous[head[entries]] = column;
    }
    head[entries] = column;
    size++;
  }

  void remove(int column) {
    if (previous[column] == NONE) {
      head[count[column]] = next[column];
    } else {
      next[previous[column]] = next[column];
    }
    if (next[column] != NONE) {
      previous[next[column]] = previous[column];
    }
    count[column] = NONE;
    size--;
  }

  boolean contains(int column) {
    return count[column] != NONE;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** A column with this many entries, or -1. */
  int first(int entries) {
    return head[entries];
  }

  /** A column with the fewest entries, of which there must be one. */
  int lowest() {
    int entries = 0;
    while (head[entries] == NONE) {
      entries++;
    }
    return head[entries];
  }

  /** Another column with as many entries, or -1. */
  int next(int column) {
    return next[column];
  }
}
