package org.overpack.proof.certificate;

/** Ends a check that does not pass, with the reason as its message. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean conclusive;

  /** With {@code conclusive}, the certificate is wrong. Without, the check gave up. */
  public Rejection(boolean conclusive, String reason) {
    super(reason, null, false, false);
    this.conclusive = conclusive;
  }

  static void unless(boolean holds, String reason) {
    if (!holds) {
      throw new Rejection(true, reason);
    }
  }

  public boolean isConclusive() {
    return conclusive;
  }
}
