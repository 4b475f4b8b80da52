package org.overpack.backend.nfold.augmentation;

/** The caps of one round of the step search. Each level raises them, up to a cap on memory. */
public record NormBound(int level) {
  /** After this level, branch and bound goes on alone. */
  public static final int MAX_LEVEL = 7;

  private static final int MAX_NUMBERS_IN_LAYER = 1 << 20;
  private static final int MAX_NUMBERS_IN_MOVES = 1 << 23;
  private static final int MAX_STATES_IN_ALL = 1 << 22;

  /** The norm bound: how many of its nearest points a block may move to. */
  int moves() {
    return 16 << level;
  }

  /** The norm bound, lowered so that the moves of so many blocks fit in memory. */
  int moves(int rows, int blocks) {
    return Math.max(2, Math.min(moves(), MAX_NUMBERS_IN_MOVES / (rows + 24) / (blocks + 1)));
  }

  /** How many blocks may move. */
  public int blocks(int rows) {
    return Math.min(32 << level, MAX_NUMBERS_IN_LAYER / (rows + 1));
  }

  /** How many blocks are kept, of those that offer the same change to the global rows. */
  int copies() {
    return 2 << level;
  }

  /** How often all step lengths are tried, so that a crawl of small gains cannot take all time. */
  int passes() {
    return 2 + 2 * level;
  }

  /** How many partial sums survive each block. */
  int states(int rows, int layers) {
    int cap = Math.min(MAX_NUMBERS_IN_LAYER / (rows + 4), MAX_STATES_IN_ALL / (layers + 1) / 2);
    return Math.min(cap, (512 << (2 * level)) / (rows + 2) + 4);
  }
}
