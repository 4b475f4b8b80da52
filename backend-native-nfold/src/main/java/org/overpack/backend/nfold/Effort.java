package org.overpack.backend.nfold;

/** The caps of one round of the step search. Each level raises them all. */
record Effort(int level) {
  /** The last level. With {@link #states}, it caps the memory of the search. */
  static final int MAX_LEVEL = 7;

  private static final int MAX_NUMBERS_IN_LAYER = 1 << 20;
  private static final int MAX_STATES_IN_ALL = 1 << 23;

  /** The norm bound: how many of its nearest points a block may move to. */
  int moves() {
    return 16 << level;
  }

  /** How many blocks may move. */
  int blocks() {
    return 32 << level;
  }

  /** How many blocks are kept, of those that offer the same change to the global rows. */
  int copies() {
    return 2 << level;
  }

  /** How many partial sums survive each block. */
  int states(int rows, int layers) {
    int cap = Math.min(MAX_NUMBERS_IN_LAYER / (rows + 4), MAX_STATES_IN_ALL / (layers + 1) / 2);
    return Math.min(cap, (512 << (2 * level)) / (rows + 2) + 4);
  }
}
