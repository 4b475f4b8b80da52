package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

/**
 * A column that is read.
 *
 * @param index from 0, or -1 if the table has no such column
 * @param role what messages call its values, which is their key in a JSON instance if they have one
 */
record Column(int index, String role, Heading heading) {
  static Column absent(String role) {
    return new Column(-1, role, Heading.NONE);
  }

  boolean exists() {
    return index >= 0;
  }

  /** As in {@code column "Duration"}. */
  String name() {
    return "column "
        + (heading.text().isEmpty() ? String.valueOf(index + 1) : quoted(heading.text()));
  }
}
