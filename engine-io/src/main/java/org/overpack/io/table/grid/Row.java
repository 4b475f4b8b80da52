package org.overpack.io.table.grid;

import java.util.List;
import java.util.Map;
import org.overpack.io.input.Cell;

/**
 * One row of a table, numbered as a spreadsheet shows it.
 *
 * @param merged the cells, by column, that reach down into it from a row above
 */
public record Row(long number, List<Cell> cells, boolean isHidden, Map<Integer, Cell> merged) {
  public Row(long number, List<Cell> cells) {
    this(number, cells, false, Map.of());
  }

  /** The cell in a column, or the merged cell that covers it. */
  public Cell label(int column) {
    return merged.isEmpty() ? cell(column) : merged.getOrDefault(column, cell(column));
  }

  /** The cell in a column, which is empty if the row is shorter or the column is -1. */
  public Cell cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  public boolean isBlank() {
    return firstText().isEmpty();
  }

  /** The text of the first cell that has any. */
  public String firstText() {
    for (Cell cell : cells) {
      if (!cell.isEmpty()) {
        return cell.text();
      }
    }
    return "";
  }

  /** The text of every cell that has any. */
  public List<String> texts() {
    return cells.stream().filter(cell -> !cell.isEmpty()).map(Cell::text).toList();
  }
}
