package org.overpack.engine.problem;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one kind of machine. With scenarios, a {@link Kind} and a job's size are sums over
 * all of them. Overtime is convex, so the kind's cost of a load is then a bound on the true cost.
 *
 * @param limits the most that it holds of each resource
 * @param capacity its capacity in one scenario
 * @param maxLate in how many scenarios it may pass that
 * @param maxOvertime the most overtime, summed over the scenarios, that a plan could afford
 */
public record KindRules(long[] limits, long capacity, int maxLate, long maxOvertime) {
  /** No rule. */
  public static final KindRules NONE = new KindRules(new long[0], 0, 0, 0);

  /** The limit of a resource that is not limited. */
  public static final long NO_LIMIT = Problem.INFINITE;

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KindRules that
        && Arrays.equals(limits, that.limits)
        && capacity == that.capacity
        && maxLate == that.maxLate
        && maxOvertime == that.maxOvertime;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(limits), capacity, maxLate, maxOvertime);
  }
}
