package org.overpack.io.input;

import java.util.List;

/**
 * The values of a column, such as days, each of which has its own jobs and machines.
 *
 * @param heading the column's heading
 * @param all dates in the calendar's order, and other values in the order they first appear
 */
public record Sections(String heading, List<Section> all) {
  /** What heads a section. */
  public String title(String label) {
    return heading + " " + day(label);
  }

  /** A label as people call it: a day is not called after the time of its first job. */
  public static String day(String label) {
    Dates date = Dates.of(label);
    int time = date == null ? 0 : date.time().length();
    String day = label.substring(0, label.length() - time);
    return time == 0 ? label : day.replaceFirst("(?i)(t|,? ?| at )$", "");
  }

  /**
   * One value.
   *
   * @param label the value as it was first written
   * @param jobs the ids of its jobs
   * @param machines the ids of its machine types
   */
  public record Section(String label, List<String> jobs, List<String> machines) {}
}
