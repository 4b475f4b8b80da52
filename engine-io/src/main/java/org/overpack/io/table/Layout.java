package org.overpack.io.table;

import java.util.List;

/** The columns that hold a table's sizes or capacities, and how they do. */
record Layout(Shape shape, List<Integer> columns) {
  enum Shape {
    /** One column. */
    AMOUNT,
    /** Columns to add up, such as hours and minutes, the largest unit first. */
    PARTS,
    /** A start and an end, or one column with both. */
    SPAN
  }

  static Layout of(int column) {
    return new Layout(Shape.AMOUNT, List.of(column));
  }

  int first() {
    return columns.get(0);
  }

  int last() {
    return columns.get(columns.size() - 1);
  }
}
