package org.overpack.engine.control;

/**
 * What each operation counts on a {@link Meter}, in units of roughly a nanosecond. The figures only
 * set the shares of the steps, so they need not be exact.
 */
public enum Work {
  /** An element of an array, in a simple loop. */
  ELEMENT(1),
  /** A non-zero of a sparse vector, or a state of the knapsack frontier. */
  NONZERO(3),
  /** A job or a machine, looked at once. */
  LOOKUP(10),
  /** A job or a machine, copied into another structure. */
  COPY(50),
  /** A node of a depth-first search. */
  SEARCH_NODE(40),
  /** A column that is built, or added to an LP. */
  COLUMN(200),
  /** A move of local search, before its subsets. */
  MOVE(80),
  /** An operation on unbounded numbers. */
  DECIMAL(150),
  /** Setting up a pass over all kinds, or a kind's share of a new fleet. */
  PASS(2000),
  /** Setting up an LP of its own. */
  SUBPROBLEM(50_000),
  /** A call of a backend, whose real work cannot be counted. */
  BACKEND_CALL(1_000_000);

  private final long cost;

  Work(long cost) {
    this.cost = cost;
  }

  /** The cost of this many. */
  public long times(long count) {
    return cost * count;
  }
}
