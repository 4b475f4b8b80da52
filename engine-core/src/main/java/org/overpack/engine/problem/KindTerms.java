package org.overpack.engine.problem;

import com.google.common.primitives.Longs;
import java.util.List;

/**
 * All that the solver knows of a kind of machine besides its tariff.
 *
 * @param id its number in the problem that the instance was reduced to, which it keeps in a part
 * @param profile the same number for the kinds that charge every job alike; see {@link Charges}
 * @param limits the most that it holds of each resource that many jobs use
 * @param rareLimits the most that it holds of the other resources, where it has a limit
 * @param opening what it uses of the budgets if it is open
 */
public record KindTerms(
    int id,
    int profile,
    long[] limits,
    SparseVector rareLimits,
    SparseVector opening,
    Lateness lateness) {
  /** A machine that is no more than its tariff. */
  public static final KindTerms NONE =
      new KindTerms(
          -1, 0, new long[0], SparseVector.NONE, SparseVector.NONE, new Lateness(0, 0, 0));

  /** The limit of a resource that is not limited. */
  public static final long NO_LIMIT = Problem.INFINITE;

  /**
   * How a machine may run late in the scenarios. There a {@link Kind} and a job's size are sums
   * over all scenarios. Overtime is convex, so the kind's cost of a load is a bound on the true
   * cost.
   *
   * @param capacity its capacity in one scenario
   * @param maxLate in how many scenarios it may pass that
   * @param maxOvertime the most overtime, summed over the scenarios, that a plan could afford
   */
  public record Lateness(long capacity, int maxLate, long maxOvertime) {}

  /** A value that is equal for kinds that treat all jobs alike, but those whose home they are. */
  public List<Object> likeness() {
    return List.of(profile, Longs.asList(limits), rareLimits, lateness);
  }
}
