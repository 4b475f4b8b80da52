package org.overpack.io.runners;

import java.util.Locale;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.text.Words;

/** How many tests make one job. */
public enum TestLevel {
  TEST,
  CLASS,
  FILE;

  /** The level of --group-by, or else the runner's own. */
  public static TestLevel of(Settings settings) {
    Runner runner = Runner.of(settings);
    TestLevel own = runner == null ? TEST : runner.level;
    String given = settings.text(Flag.GROUP_BY);
    if (given == null) {
      return own;
    }
    if (!given.matches("(?i)test|class|file")) {
      throw Settings.fault(
          Flag.GROUP_BY, "must be test, class or file, but is " + Words.quoted(given));
    }
    TestLevel level = valueOf(given.toUpperCase(Locale.ROOT));
    if (own != TEST && level != own) {
      throw Settings.fault(
          Flag.GROUP_BY, "must be " + own + " for " + runner + ", but is " + level);
    }
    return level;
  }

  /**
   * The job that an id such as {@code a.py::Outer::Inner::test[1]} belongs to. A function outside
   * any class counts as a class, since its file would select the file's classes too.
   */
  public String jobOf(String id) {
    int file = id.indexOf("::");
    if (this == TEST || file < 0) {
      return id;
    }
    return id.substring(0, file)
        + (this == FILE ? "" : "::" + id.substring(file + 2).split("::|\\[", 2)[0]);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
