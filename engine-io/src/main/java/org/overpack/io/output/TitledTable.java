package org.overpack.io.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.overpack.io.text.Notation;

/**
 * A table that the terminal, a workbook and the report each show in their own way.
 *
 * @param rows each cell is a {@code String}, a {@code Long}, a {@code BigDecimal} or {@link Money}
 */
public record TitledTable(String title, List<String> headings, List<List<Object>> rows) {
  /** A cost, which the report rounds as money. */
  public record Money(BigDecimal amount) {}

  /** A table with no rows yet. */
  public static TitledTable of(String title, String... headings) {
    return new TitledTable(title, List.of(headings), new ArrayList<>());
  }

  public void add(Object... cells) {
    rows.add(List.of(cells));
  }

  /** The same without the columns that are empty in every row. */
  public TitledTable trimmed() {
    List<Integer> kept = new ArrayList<>();
    for (int k = 0; k < headings.size(); k++) {
      int column = k;
      if (rows.stream().anyMatch(row -> !row.get(column).equals(""))) {
        kept.add(column);
      }
    }
    return new TitledTable(
        title,
        kept.stream().map(headings::get).toList(),
        rows.stream().map(row -> kept.stream().map(row::get).toList()).toList());
  }

  /** Whether a column holds figures, which are aligned to the right. */
  public boolean hasFigures(int column) {
    return rows.stream().anyMatch(row -> !(row.get(column) instanceof String));
  }

  /** A cell as text. */
  public static String text(Object cell, Notation notation) {
    if (cell instanceof Money money) {
      return notation.money(money.amount());
    }
    if (cell instanceof Long count) {
      return notation.number(BigDecimal.valueOf(count));
    }
    return cell instanceof BigDecimal number ? notation.number(number) : cell.toString();
  }
}
