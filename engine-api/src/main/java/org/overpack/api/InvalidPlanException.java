package org.overpack.api;

import java.util.List;

/** A plan that loses or repeats a job, uses too many machines, or breaks a limit or a rule. */
public final class InvalidPlanException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String[] faults;

  InvalidPlanException(List<String> faults) {
    super(faults.get(0) + (faults.size() > 1 ? " (and " + (faults.size() - 1) + " more)" : ""));
    this.faults = faults.toArray(String[]::new);
  }

  /** Every fault found, one sentence each. */
  public List<String> faults() {
    return List.of(faults);
  }
}
