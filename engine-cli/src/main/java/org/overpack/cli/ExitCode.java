package org.overpack.cli;

/** The exit codes. With several inputs, the highest is returned. */
final class ExitCode {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int NO_PLAN = 3;

  private ExitCode() {}
}
