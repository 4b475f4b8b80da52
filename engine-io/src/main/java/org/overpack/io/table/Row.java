package org.overpack.io.table;

import java.util.List;

/** One row of a table, numbered as a spreadsheet shows it. */
record Row(long number, List<Cell> cells) {
  /**
   * A cell's text, without the spaces around it.
   *
   * @param stored whether a workbook holds it as a number, so that a point is the decimal mark
   */
  record Cell(String text, boolean stored) {
    static final Cell EMPTY = new Cell("", false);

    static Cell typed(String text) {
      int from = 0;
      int to = text.length();
      while (from < to && isSpace(text.charAt(from))) {
        from++;
      }
      while (from < to && isSpace(text.charAt(to - 1))) {
        to--;
      }
      return new Cell(text.substring(from, to), false);
    }

    boolean isEmpty() {
      return text.isEmpty();
    }

    private static boolean isSpace(char c) {
      // 0x1a ends old DOS files; the last two have no width.
      return Character.isWhitespace(c)
          || Character.isSpaceChar(c)
          || c == 0x1a
          || c == 0x200b
          || c == 0xfeff;
    }
  }

  /** The cell in a column, which is empty if the row is shorter or the column is -1. */
  Cell cell(int column) {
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
