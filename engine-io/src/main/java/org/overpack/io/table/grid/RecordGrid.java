package org.overpack.io.table.grid;

import java.util.List;
import java.util.function.Predicate;
import org.overpack.io.input.Cell;

/**
 * Records that a program wrote, under their keys as a header.
 *
 * @param noun what messages call one, counted from 1
 */
public record RecordGrid(String noun, List<String> headings, List<List<Cell>> records)
    implements CellGrid {
  @Override
  public void scan(Predicate<Row> visitor) {
    boolean more = visitor.test(new Row(1, headings.stream().map(Cell::typed).toList()));
    for (int k = 0; more && k < records.size(); k++) {
      more = visitor.test(new Row(k + 2L, records.get(k)));
    }
  }

  @Override
  public String place(long row) {
    return row == 1 ? "the keys" : noun + " " + (row - 1);
  }

  @Override
  public boolean hasOnlyEntries() {
    return true;
  }
}
