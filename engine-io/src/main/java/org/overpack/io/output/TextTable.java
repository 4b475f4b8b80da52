package org.overpack.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.overpack.io.text.Words;

/** Rows in aligned columns. */
public final class TextTable {
  /** One very long name should not push every other row off the screen. */
  private static final int WIDEST_COLUMN = 44;

  private final String alignment;
  private final int[] widths;
  private final List<String[]> rows = new ArrayList<>();

  /** A table whose {@code alignment} has an l (left) or r (right) for each heading. */
  public TextTable(String alignment, String... headings) {
    this.alignment = alignment;
    widths = new int[headings.length];
    add((Object[]) headings);
  }

  /** Adds a row, with a cell for each heading. */
  public void add(Object... cells) {
    String[] row = new String[cells.length];
    for (int k = 0; k < row.length; k++) {
      row[k] = Words.visible(cells[k].toString());
      widths[k] = Math.max(widths[k], Math.min(WIDEST_COLUMN, row[k].length()));
    }
    rows.add(row);
  }

  /** Gives out the lines. */
  public void print(Consumer<String> lines) {
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < row.length; k++) {
        String padding = " ".repeat(Math.max(0, widths[k] - row[k].length()));
        boolean right = alignment.charAt(k) == 'r';
        line.append(right ? padding : row[k]).append(right ? row[k] : padding).append("  ");
      }
      lines.accept(line.toString().stripTrailing());
    }
  }
}
