package org.overpack.api;

import java.util.Objects;

/** Some copies of one job on one machine. */
public final class Placement {
  private final Job job;
  private final long count;

  private Placement(Job job, long count) {
    this.job = job;
    this.count = count;
  }

  /** {@code count} copies of {@code job}, which comes from {@link Instance#jobs()}. */
  public static Placement of(Job job, long count) {
    return new Placement(Objects.requireNonNull(job, "job"), count);
  }

  /** The job, as the instance holds it. */
  public Job job() {
    return job;
  }

  /** How many copies of it are on the machine. */
  public long count() {
    return count;
  }

  @Override
  public String toString() {
    return count == 1 ? job.id() : job.id() + " x" + count;
  }
}
