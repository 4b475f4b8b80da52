package org.overpack.io.table.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Rows that can be gone through any number of times, without being held in memory. */
public interface CellGrid {
  /** How many rows are searched for a header. */
  int HEAD_ROWS = 50;

  /** Gives each row that is not blank to {@code visitor}, until it returns false. */
  void scan(Predicate<Row> visitor);

  /** The first rows, among which the header is. */
  default List<Row> head() {
    List<Row> head = new ArrayList<>();
    scan(row -> head.add(row) && head.size() < HEAD_ROWS);
    return head;
  }

  /** Whether a quick look shows more than {@code limit} entries below {@code row}. */
  default boolean plainlyExceeds(long limit, long row) {
    long[] counted = {0};
    scan(next -> next.number() <= row || ++counted[0] <= limit);
    return counted[0] > limit;
  }

  /** What messages call a row. */
  default String place(long row) {
    return "row " + row;
  }

  /** Whether a program listed the rows, so that none is a total or a comment whatever its name. */
  default boolean hasOnlyEntries() {
    return false;
  }

  /** What separates the cells of a text table, or 0. */
  default char separator() {
    return 0;
  }
}
