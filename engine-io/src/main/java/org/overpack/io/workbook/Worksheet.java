package org.overpack.io.workbook;

import java.util.List;
import java.util.Map;
import org.overpack.io.input.Cell;

/** One sheet of a workbook. A formula counts as the value that was saved with it. */
public interface Worksheet {
  /** The most columns that a spreadsheet has. */
  int COLUMNS = 16_384;

  /** Hears each row, and returns whether to go on. */
  interface Visitor {
    /** The cells in {@code merged}, by column, reach down into this row from one above. */
    boolean visit(long number, List<Cell> cells, boolean hidden, Map<Integer, Cell> merged);
  }

  String name();

  boolean isVisible();

  /** Goes through the rows from the top. */
  void scan(Visitor visitor);
}
