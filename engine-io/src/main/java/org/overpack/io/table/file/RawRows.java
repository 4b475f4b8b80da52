package org.overpack.io.table.file;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.Row;

/** The rows of a text table or a workbook under a header that the caller knows. */
public final class RawRows {
  private final CellGrid grid;
  private final Row header;

  private RawRows(CellGrid grid, Row header) {
    this.grid = grid;
    this.header = header;
  }

  /** The first table, by sheet or by separator, that has such a header, or null. */
  public static @Nullable RawRows find(Source source, Predicate<List<String>> isHeader) {
    List<? extends CellGrid> grids =
        Workbooks.isOne(source) ? Workbooks.visible(source) : TextTables.grids(source);
    for (CellGrid grid : grids) {
      for (Row row : grid.head()) {
        if (isHeader.test(texts(row))) {
          return new RawRows(grid, row);
        }
      }
    }
    return null;
  }

  private static List<String> texts(Row row) {
    return row.cells().stream().map(Cell::text).toList();
  }

  public List<String> headings() {
    return texts(header);
  }

  /** What messages call a row. */
  public String place(Row row) {
    return grid.place(row.number());
  }

  /** Gives each row under the header that is not blank. */
  public void forEach(Consumer<Row> visitor) {
    grid.scan(
        row -> {
          if (row.number() > header.number()) {
            visitor.accept(row);
          }
          return true;
        });
  }
}
