package org.overpack.spi;

/** What a backend found out about a program. */
public enum NFoldStatus {
  /** The point is proved to be a minimum. A point that is only within the gap is not. */
  OPTIMAL,
  /** The point is feasible. */
  FEASIBLE,
  /** The program is proved to have no point. */
  INFEASIBLE,
  /** No point was found and none was ruled out. */
  UNKNOWN
}
