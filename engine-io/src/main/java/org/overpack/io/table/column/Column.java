package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import org.overpack.io.table.header.Heading;

/**
 * A column that is read.
 *
 * @param index from 0, or -1 if the table has no such column
 * @param role what messages call its values, which is their key in a JSON instance if they have one
 */
public record Column(int index, String role, Heading heading) {
  public static Column absent(String role) {
    return new Column(-1, role, Heading.NONE);
  }

  public boolean exists() {
    return index >= 0;
  }

  /** As in {@code column "Duration"}. */
  public String name() {
    return "column "
        + (heading.text().isEmpty() ? String.valueOf(index + 1) : quoted(heading.text()));
  }
}
