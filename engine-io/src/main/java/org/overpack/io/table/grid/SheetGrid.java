package org.overpack.io.table.grid;

import java.util.function.Predicate;
import org.overpack.io.text.Words;
import org.overpack.io.workbook.Worksheet;

/** One worksheet. */
public record SheetGrid(Worksheet sheet) implements CellGrid {
  @Override
  public String place(long row) {
    return "sheet " + Words.quoted(sheet.name()) + ", row " + row;
  }

  /** A sheet has about a million rows at most, so a look is not worth its time. */
  @Override
  public boolean plainlyExceeds(long limit, long row) {
    return false;
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    sheet.scan(
        (number, cells, hidden, merged) -> {
          Row row = new Row(number, cells, hidden, merged);
          return row.isBlank() || visitor.test(row);
        });
  }
}
