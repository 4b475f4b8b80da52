package org.overpack.engine.greedy;

import java.util.Arrays;

/** A tournament over numbered slots that finds the first or the greatest with enough room. */
final class RoomTree {
  /** The room of a slot that can take nothing. */
  static final long NONE = Long.MIN_VALUE;

  private final int leaves;
  private final long[] tree;

  RoomTree(int slots) {
    leaves = Integer.highestOneBit(Math.max(1, 2 * slots - 1));
    tree = new long[2 * leaves];
    Arrays.fill(tree, NONE);
  }

  void set(int slot, long room) {
    int node = leaves + slot;
    tree[node] = room;
    for (node >>= 1; node > 0; node >>= 1) {
      long most = Math.max(tree[2 * node], tree[2 * node + 1]);
      if (tree[node] == most) {
        return;
      }
      tree[node] = most;
    }
  }

  long most() {
    return tree[1];
  }

  /** The first slot with at least this much room, or -1. */
  int first(long room) {
    if (tree[1] < room || tree[1] == NONE) {
      return -1;
    }
    int node = 1;
    while (node < leaves) {
      node = tree[2 * node] >= room ? 2 * node : 2 * node + 1;
    }
    return node - leaves;
  }
}
