package org.overpack.io.plan;

/** The headings by which a table is known as a plan. */
public final class PlanHeadings {
  public static final String JOB = "job";
  public static final String SIZE = "size";
  public static final String MACHINE = "machine";
  public static final String TYPE = "type";

  /** Added to the user's own rows. */
  public static final String PLANNED = "Planned machine";

  /** Added too where jobs are skipped. */
  public static final String LEFT_OUT = "Left out (cost)";

  public static final String WHY = "Left out (why)";

  /** Added too where the rows' names are missing or repeated. It holds the jobs' ids. */
  public static final String REFERENCE = "Overpack ref";

  private PlanHeadings() {}
}
