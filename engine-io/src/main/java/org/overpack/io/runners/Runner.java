package org.overpack.io.runners;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.text.Words;

/** A test runner, with the smallest part of a suite that a shard gives it to run. */
public enum Runner {
  PYTEST(TestLevel.TEST),
  SUREFIRE(TestLevel.CLASS),
  JEST(TestLevel.FILE),
  RSPEC(TestLevel.FILE),
  PLAYWRIGHT(TestLevel.FILE),
  /** Go's reports give a package as the class. */
  GO(TestLevel.CLASS);

  final TestLevel level;

  Runner(TestLevel level) {
    this.level = level;
  }

  /** The runner that --runner names, or null. */
  public static @Nullable Runner of(Settings settings) {
    String given = settings.text(Flag.RUNNER);
    try {
      return given == null ? null : valueOf(given.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw Settings.fault(
          Flag.RUNNER,
          "must be pytest, surefire, jest, rspec, playwright or go, but is " + Words.quoted(given));
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
