package org.overpack.io.table.header;

import java.util.List;

/** The columns that hold a table's sizes or capacities, and how they do. */
public record AmountColumns(Shape shape, List<Integer> columns) {
  /** How the columns give one amount. */
  public enum Shape {
    /** One column. */
    AMOUNT,
    /** Columns to add up, such as hours and minutes, the largest unit first. */
    PARTS,
    /** A start and an end, or one column with both. */
    SPAN
  }

  public static AmountColumns of(int column) {
    return new AmountColumns(Shape.AMOUNT, List.of(column));
  }

  public int first() {
    return columns.get(0);
  }

  public int last() {
    return columns.get(columns.size() - 1);
  }
}
