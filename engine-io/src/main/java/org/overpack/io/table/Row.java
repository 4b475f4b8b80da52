package org.overpack.io.table;

import java.util.List;
import org.overpack.io.input.Cell;

/** One row of a table, numbered as a spreadsheet shows it. */
public record Row(long number, List<Cell> cells) {
  /** The cell in a column, which is empty if the row is shorter or the column is -1. */
  public Cell cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  boolean isBlank() {
    return firstText().isEmpty();
  }

  /** The text of the first cell that has any. */
  String firstText() {
    for (Cell cell : cells) {
      if (!cell.isEmpty()) {
        return cell.text();
      }
    }
    return "";
  }

  /** The text of every cell that has any. */
  List<String> texts() {
    return cells.stream().filter(cell -> !cell.isEmpty()).map(Cell::text).toList();
  }
}
