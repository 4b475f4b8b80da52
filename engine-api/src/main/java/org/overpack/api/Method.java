package org.overpack.api;

/** How an instance is solved. */
public enum Method {
  /** Every step of the pipeline, until the gap is proven or time runs out. */
  AUTO,
  /** The approximation scheme alone. The plan is the scheme's own, with no polish. */
  SCHEME,
  /** Largest job first, with the quick bounds. */
  GREEDY
}
