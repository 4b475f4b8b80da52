package org.overpack.api;

/** Which plan to prefer among plans of the same cost. */
public enum Ties {
  /** Loads that are as even as they can be. */
  EVEN,
  /** Full machines, so that the spare room is in one piece. */
  PACKED
}
