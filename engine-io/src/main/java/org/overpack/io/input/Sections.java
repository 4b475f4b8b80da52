package org.overpack.io.input;

import java.util.List;

/**
 * The values of a column, such as days, each of which has its own jobs and machines.
 *
 * @param heading the column's heading
 * @param all dates in the calendar's order, and other values in the order they first appear
 */
public record Sections(String heading, List<Section> all) {
  /**
   * One value.
   *
   * @param label the value as it was first written
   * @param jobs the ids of its jobs
   * @param machines the ids of its machine types
   */
  public record Section(String label, List<String> jobs, List<String> machines) {}
}
