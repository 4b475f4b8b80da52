package org.overpack.engine.problem;

/** Why no packing costs less than a bound. The tree's evidence can be written as a certificate. */
public interface Evidence {
  /** The step that proved the bound, in words meant for people. */
  String step();

  /** Whether the bound rests on no backend's word. */
  default boolean isExact() {
    return true;
  }

  /** A step of the core that computes exactly, but leaves nothing that others could check. */
  record Untraced(String step) implements Evidence {}

  /** A backend's claim. */
  record BackendsWord(String step) implements Evidence {
    @Override
    public boolean isExact() {
      return false;
    }
  }

  /** The evidence of a step that may have relied on a backend. */
  static Evidence of(String step, boolean exact) {
    return exact ? new Untraced(step) : new BackendsWord(step);
  }
}
