package org.overpack.api;

import org.jspecify.annotations.Nullable;

/** A {@link MachineRule} threw or broke its contract. The message names the rule and the jobs. */
public final class RuleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a faulty rule. The cause is what the rule threw, if it did. */
  public RuleException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
