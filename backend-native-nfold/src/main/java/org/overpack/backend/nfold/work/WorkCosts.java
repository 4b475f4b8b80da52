package org.overpack.backend.nfold.work;

/**
 * What each step of the search costs, and how much work each is allowed, in units of about one
 * arithmetic operation. They decide when one method hands over to the next, so a change here can
 * change which optimum is found, but never a bound's validity.
 */
public final class WorkCosts {
  /** The work between two looks at the clock. */
  static final long BETWEEN_POLLS = 50_000;

  /** The allowance of the group relaxation at the root. */
  public static final long GROUP_RELAXATION_AT_ROOT = 2_000_000;

  /** Its allowance at any other node. */
  public static final long GROUP_RELAXATION_AT_NODE = 50_000;

  /** Adding one move to a block's neighbourhood. */
  public static final long MOVE = 100;

  private static final long SHORTEST_TURN = 1_000_000;
  private static final long ALL_COMPLETIONS = 100_000_000;
  private static final long SHORTEST_COMPLETION = 300_000;

  private WorkCosts() {}

  /** The allowance for one more Graver basis: a quarter of what is left for all of them. */
  public static long completionAllowance(long spent) {
    return Math.max(SHORTEST_COMPLETION, (ALL_COMPLETIONS - spent) / 4);
  }

  /** The turn of branch and bound where it goes first, given the work at the root. */
  public static long openingTurn(long spent) {
    return SHORTEST_TURN + 4 * spent;
  }

  /** The turn of branch and bound after one of augmentation, which pays only with few rows. */
  public static long branchingTurn(long augmentation, boolean fewRows) {
    return Math.max(SHORTEST_TURN, fewRows ? augmentation : 8 * augmentation);
  }

  /** One pass over some numbers. */
  public static long scan(long numbers) {
    return numbers;
  }

  /** Cutting a brick into blocks. */
  public static long brick(int width) {
    return width + 1L;
  }

  /** Queuing the sums of a new Graver element with the known ones. */
  public static long criticalPairs(int known, int width) {
    return known * (100L + width);
  }

  /** Pricing each element of a Graver basis. */
  public static long pricingGraverBasis(int elements) {
    return 4L * elements;
  }

  /** Finding the best length for each element of a Graver basis. */
  public static long lineSearches(int elements) {
    return 16L * elements;
  }

  /** The basis inverse times a sparse column. */
  public static long inverseProduct(int rows, int entries) {
    return (long) rows * entries;
  }

  /** A simplex pivot, without the update of the inverse. */
  public static long pivot(int rows, int movableColumns) {
    return 12L * movableColumns + 4L * rows;
  }

  /** Computing the simplex's values and reduced costs afresh. */
  public static long simplexRestart(int rows, int columns) {
    return 8L * columns + (long) rows * rows;
  }

  /** Evaluating prices exactly. */
  public static long lagrangianBound(int variables) {
    return 20L * variables;
  }

  /** Making an arc of the group relaxation from a Graver element. */
  public static long groupArc(int rows) {
    return 30L + 10L * rows;
  }

  /** Reducing a vector modulo a lattice. */
  public static long latticeReduction(int rows) {
    return 30L + (long) rows * rows;
  }

  /** Listing the steps of a block from one point. */
  public static long listingSteps(int width) {
    return 10L * width;
  }

  /** One transition of the dynamic program for the best step. */
  public static long transition(int rows) {
    return 10L + 2L * rows;
  }

  /** Keeping the most promising states of one of its layers. */
  public static long pruningStates(int states, int rows) {
    return (long) states * (50 + 4 * rows);
  }

  /** Setting up a node of branch and bound. */
  public static long node(int variables) {
    return 500 + 10L * variables;
  }

  /** Rounding a fractional point greedily. */
  public static long greedyRounding(int variables) {
    return 100L * variables;
  }
}
