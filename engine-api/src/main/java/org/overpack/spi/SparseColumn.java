package org.overpack.spi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The non-zero coefficients of one variable in a set of rows, by increasing row. Immutable. */
public final class SparseColumn {
  private final int[] rows;
  private final long[] values;

  private SparseColumn(int[] rows, long[] values) {
    this.rows = rows;
    this.values = values;
  }

  /** The column with {@code values[i]} in row {@code i}. */
  public static SparseColumn dense(long... values) {
    return of(IntStream.range(0, values.length).toArray(), values);
  }

  /**
   * The column with {@code values[k]} in row {@code rows[k]}. Zeros are dropped.
   *
   * @throws IllegalArgumentException unless the arrays match and the rows increase from 0 or more
   */
  public static SparseColumn of(int[] rows, long[] values) {
    if (rows.length != values.length) {
      throw new IllegalArgumentException(rows.length + " rows, but " + values.length + " values");
    }
    int[] keptRows = new int[rows.length];
    long[] keptValues = new long[rows.length];
    int size = 0;
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] <= (k == 0 ? -1 : rows[k - 1])) {
        throw new IllegalArgumentException("rows must increase, but are " + Arrays.toString(rows));
      }
      if (values[k] != 0) {
        keptRows[size] = rows[k];
        keptValues[size++] = values[k];
      }
    }
    return new SparseColumn(Arrays.copyOf(keptRows, size), Arrays.copyOf(keptValues, size));
  }

  /** The number of non-zero coefficients. */
  public int size() {
    return rows.length;
  }

  /** The row of non-zero number {@code k}. */
  public int row(int k) {
    return rows[k];
  }

  /** The value of non-zero number {@code k}. */
  public long value(int k) {
    return values[k];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseColumn column
        && Arrays.equals(rows, column.rows)
        && Arrays.equals(values, column.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(rows) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values) + " in rows " + Arrays.toString(rows);
  }
}
