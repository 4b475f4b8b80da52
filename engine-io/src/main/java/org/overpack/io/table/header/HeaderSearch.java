package org.overpack.io.table.header;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Dates;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.table.quantity.Numeral;

/** Finds the header among the first rows of a table, or finds that it has none. */
public final class HeaderSearch {
  private final List<Row> head;
  private final TableOptions options;

  private HeaderSearch(List<Row> head, TableOptions options) {
    this.head = head;
    this.options = options;
  }

  /** The likeliest header, or null if nothing in these rows is a table of the kind wanted. */
  public static @Nullable Header find(List<Row> head, TableOptions options) {
    return head.isEmpty() ? null : new HeaderSearch(head, options).find();
  }

  private @Nullable Header find() {
    String anchor = options.anchor();
    int position = anchor == null ? -1 : Header.position(anchor);
    if (position >= 0 && head.stream().noneMatch(row -> row.texts().contains(anchor))) {
      return byPosition(position);
    }
    Header best = best(head.size());
    if ((best == null || !best.numbersFollow()) && anchor == null) {
      Header implied = implied();
      return implied == null ? best : implied;
    }
    return best;
  }

  private @Nullable Header best(int rows) {
    Header best = null;
    for (int k = 0; k < rows; k++) {
      Row row = head.get(k);
      Header header = joined(k);
      if (header == null) {
        header = new Header(row, row.number(), head.subList(k + 1, head.size()), options);
      } else {
        k++;
      }
      if (header.isTable() && header.beats(best)) {
        best = header;
      }
    }
    return best;
  }

  /** The header is above the first number in the column, if anything is. */
  private @Nullable Header byPosition(int column) {
    int first = 0;
    while (first < head.size() && !holdsAmount(head.get(first), column)) {
      first++;
    }
    if (first == head.size()) {
      return null;
    }
    Header header = best(first);
    if (header != null) {
      return header;
    }
    List<Row> rows = head.subList(first, head.size());
    Row top = rows.get(0);
    int[] words =
        IntStream.range(0, top.cells().size())
            .filter(c -> Values.of(rows, c).areWords() && Dates.of(top.cell(c).text()) == null)
            .toArray();
    return Header.implied(rows, options, column, words.length == 1 ? words[0] : -1);
  }

  private static boolean holdsAmount(Row row, int column) {
    Values one = Values.of(List.of(row), column);
    return one.numbers() + one.times() > 0;
  }

  /** The header that a table lacks, if its first row is a number and at most a name. */
  private @Nullable Header implied() {
    Row first = head.get(0);
    List<Integer> numbers = new ArrayList<>();
    List<Integer> names = new ArrayList<>();
    for (int column = 0; column < first.cells().size(); column++) {
      if (!first.cell(column).isEmpty()) {
        (Numeral.of(first.cell(column)) == null ? names : numbers).add(column);
      }
    }
    return numbers.size() == 1 && names.size() <= 1
        ? Header.implied(head, options, numbers.get(0), names.isEmpty() ? -1 : names.get(0))
        : null;
  }

  /** The header in the rows at {@code index} and after it, if one names groups of the other. */
  private @Nullable Header joined(int index) {
    if (index + 2 >= head.size()) {
      return null;
    }
    Row upper = head.get(index);
    Row lower = head.get(index + 1);
    if (lower.number() != upper.number() + 1 || !groups(upper, lower)) {
      return null;
    }
    List<Cell> cells = new ArrayList<>();
    List<String> names = lower.texts();
    String group = "";
    for (int c = 0; c < Math.max(upper.cells().size(), lower.cells().size()); c++) {
      String above = upper.cell(c).text();
      String own = lower.cell(c).text();
      group = above.isEmpty() && !own.isEmpty() ? group : above;
      Heading heading = Heading.of(own);
      boolean vague =
          Collections.frequency(names, own) > 1
              || heading.stem().isEmpty()
              || heading.key().equals("time")
              || options.amount().isHint(options.amount().rank(heading));
      boolean both = !own.equals(group) && vague && !options.id().isNamedBy(heading);
      cells.add(Cell.typed(both ? group + " " + own : own));
    }
    Row row = new Row(lower.number(), cells);
    Header header = new Header(row, upper.number(), head.subList(index + 2, head.size()), options);
    return header.isTable() && header.numbersFollow() ? header : null;
  }

  /**
   * Whether some heading of the upper row spans several of the lower, which is then no row of data
   * and no note beside the table.
   */
  private static boolean groups(Row upper, Row lower) {
    if (upper.texts().size() < 2
        || upper.texts().equals(lower.texts())
        || Stream.concat(upper.cells().stream(), lower.cells().stream())
            .anyMatch(cell -> Numeral.of(cell) != null || Moment.of(cell) != null)) {
      return false;
    }
    boolean spans = false;
    boolean gap = Set.copyOf(lower.texts()).size() < lower.texts().size();
    for (int c = 0; c < Math.max(upper.cells().size(), lower.cells().size()); c++) {
      Cell above = upper.cell(c);
      gap |= !above.isEmpty() && (lower.cell(c).isEmpty() || lower.cell(c).equals(above));
      spans |=
          !above.isEmpty()
              && !lower.cell(c).isEmpty()
              && !lower.cell(c + 1).isEmpty()
              && (upper.cell(c + 1).isEmpty() || upper.cell(c + 1).equals(above));
    }
    return spans && gap;
  }
}
