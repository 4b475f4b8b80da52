package org.overpack.io.runners;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A test's name at each level, which is empty where its report gives none.
 *
 * @param time null if it has none
 * @param place where it stands in its report
 */
record TestCase(String test, String owner, String file, @Nullable BigDecimal time, String place) {
  /** A test with an id as pytest writes them, or a whole file. */
  static TestCase named(String id, @Nullable BigDecimal time, String place) {
    return new TestCase(id, TestLevel.CLASS.jobOf(id), TestLevel.FILE.jobOf(id), time, place);
  }

  String name(TestLevel level) {
    return switch (level) {
      case TEST -> test;
      case CLASS -> owner;
      case FILE -> file;
    };
  }
}
