package org.overpack.io.output;

import java.io.IOException;

/** A plan as the rows of a table. */
interface PlanRows {
  /** Whether every cell is. */
  boolean isAscii();

  /** What separates the cells in CSV. */
  char separator();

  void writeTo(Sheet sheet) throws IOException;
}
