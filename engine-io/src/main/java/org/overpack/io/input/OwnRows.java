package org.overpack.io.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A table of jobs as it was written. Its rows are read again when they are asked for. */
public interface OwnRows {
  /** The headings, or nothing if the table has no header. */
  List<String> headings();

  /** The row of units under the header, or nothing. */
  List<String> units();

  /** What separates the cells of a text table, or 0. */
  char separator();

  /** The column of the jobs' names, from 0, or -1. */
  int idColumn();

  /** The column of the jobs' counts, or -1. */
  int countColumn();

  /** The columns that give the jobs' sizes. */
  List<Integer> sizeColumns();

  /** The size of a job with these cells, or null if they give none. */
  @Nullable BigDecimal size(List<Cell> cells);

  /** The column of the machines that the jobs are on now, or -1. */
  int currentColumn();

  /**
   * Gives each job's cells, in order, with the job's position in the instance. A row may be shorter
   * or longer than the header.
   */
  void forEach(ObjIntConsumer<List<Cell>> visitor);
}
