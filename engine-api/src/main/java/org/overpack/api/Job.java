package org.overpack.api;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One or more equal jobs. {@link Instance.Builder#addJob(Job)} checks the values, since it knows
 * the place to name in an error.
 */
public final class Job {
  static final int UNPLACED = -1;

  private final @Nullable String id;
  private final BigDecimal size;
  private final long count;
  private final int position;

  private Job(@Nullable String id, BigDecimal size, long count, int position) {
    this.id = id;
    this.size = size;
    this.count = count;
    this.position = position;
  }

  /** One job of this size. */
  public static Job of(BigDecimal size) {
    return new Job(null, Numbers.compact(size), 1, UNPLACED);
  }

  /** One job of this size. */
  public static Job of(long size) {
    return of(BigDecimal.valueOf(size));
  }

  /** One job whose size is the decimal that the double prints as, so 0.1 is exactly a tenth. */
  public static Job of(double size) {
    return of(Numbers.decimal("size", size));
  }

  /** A copy with this id, which must be unique among an instance's jobs. */
  public Job withId(String id) {
    return new Job(Objects.requireNonNull(id, "id"), size, count, UNPLACED);
  }

  /** A copy that stands for {@code count} equal jobs. */
  public Job withCount(long count) {
    return new Job(id, size, count, UNPLACED);
  }

  /** The id given, or else j1, j2, ... by position in the instance, and empty outside one. */
  public String id() {
    if (id != null) {
      return id;
    }
    return position == UNPLACED ? "" : "j" + (position + 1);
  }

  /** The size of one job. */
  public BigDecimal size() {
    return size;
  }

  /** How many equal jobs this is. */
  public long count() {
    return count;
  }

  @Nullable String givenId() {
    return id;
  }

  int position() {
    return position;
  }

  Job at(int newPosition) {
    return new Job(id, size, count, newPosition);
  }

  @Override
  public String toString() {
    return "job " + id() + " of size " + Numbers.show(size) + (count == 1 ? "" : " x" + count);
  }
}
