package org.overpack.api;

/** What ended a search before it proved the gap that was asked for. */
public enum StopReason {
  /** The time limit passed. */
  TIME_LIMIT,
  /** The caller cancelled, or the solving thread was interrupted. */
  CANCELLED,
  /** The method had no step left to try. */
  METHOD_FINISHED
}
