package org.overpack.api;

/** What is known about a result. */
public enum Status {
  /** The cost equals the lower bound. */
  OPTIMAL,
  /** The cost is at most (1 + epsilon) times the lower bound. */
  WITHIN_EPSILON,
  /** A valid plan with a wider gap. {@link Result#stopReason()} says what ended the search. */
  FEASIBLE,
  /** Proved to have no plan. {@link Result#reason()} says why. */
  INFEASIBLE,
  /** No plan was found and none was ruled out. */
  UNKNOWN
}
