package org.overpack.api;

import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Some copies of one job on one machine. Its job is the instance's copy of the one that was added,
 * and {@link Job#source(Class)} leads back to your own object.
 *
 * <pre>{@code
 * Pod pod = placement.job().source(Pod.class).orElseThrow();
 * }</pre>
 */
public final class Placement {
  private final Job job;
  private final long count;
  private final OptionalLong copy;

  private Placement(Job job, long count, OptionalLong copy) {
    this.copy = copy;
    this.job = job;
    this.count = count;
  }

  /** {@code count} copies of {@code job}, which comes from {@link Instance#jobs()}. */
  public static Placement of(Job job, long count) {
    return new Placement(Objects.requireNonNull(job, "job"), count, OptionalLong.empty());
  }

  /**
   * One particular copy of a job, counted from 0. Copies differ where their sizes are drawn. A plan
   * gives those that it is not told the lowest numbers that are free.
   */
  public static Placement ofCopy(Job job, long copy) {
    return new Placement(Objects.requireNonNull(job, "job"), 1, OptionalLong.of(copy));
  }

  /** The job, as the instance holds it. */
  public Job job() {
    return job;
  }

  /** How many copies of it are on the machine. */
  public long count() {
    return count;
  }

  /** Which copy it is, where that matters. */
  public OptionalLong copy() {
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Placement that
        && job.equals(that.job)
        && count == that.count
        && copy.equals(that.copy);
  }

  @Override
  public int hashCode() {
    return Objects.hash(job, count, copy);
  }

  @Override
  public String toString() {
    return count == 1 ? job.id() : job.id() + " x" + count;
  }
}
