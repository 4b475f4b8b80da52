package org.overpack.engine.control;

/** Unwinds a search that must stop. Whatever it found has already been handed to an incumbent. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Carries no stack trace, since it is no fault. */
  public Halt() {
    super(null, null, false, false);
  }
}
