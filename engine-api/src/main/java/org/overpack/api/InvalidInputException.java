package org.overpack.api;

/** Input or options that break a rule. The message is {@code place: problem}. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String place;
  private final String problem;

  /** Reports {@code problem}, which names the offending value, at {@code place}. */
  public InvalidInputException(String place, String problem) {
    super(place + ": " + problem);
    this.place = place;
    this.problem = problem;
  }

  /** Where the fault is, such as {@code jobs[3].size}. Positions count from 0. */
  public String place() {
    return place;
  }

  /** What is wrong there, with the value. */
  public String problem() {
    return problem;
  }
}
