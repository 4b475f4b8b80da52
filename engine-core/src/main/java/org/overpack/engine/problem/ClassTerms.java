package org.overpack.engine.problem;

import java.util.List;
import java.util.stream.Stream;

/**
 * All that the solver knows of a class of jobs besides its size.
 *
 * @param skipping what leaving one job out costs, which may be {@link Problem#INFINITE}, and what
 *     that uses of the budgets
 * @param setups the setups that its machine must have, increasing
 * @param names what a {@link SetCost} calls the jobs that it stands for; empty if there is none
 */
public record ClassTerms(
    Places places,
    Charges charges,
    Charge skipping,
    Conflicts conflicts,
    List<Integer> setups,
    List<Integer> names,
    Timing timing) {
  /** The skipping of a job that must be placed. */
  public static final Charge NEVER = Charge.NONE.costing(Problem.INFINITE, SparseVector.NONE);

  /** A job that is no more than its size. */
  public static final ClassTerms NONE =
      new ClassTerms(
          Places.ALL, Charges.NONE, NEVER, Conflicts.NONE, List.of(), List.of(), Timing.OPEN);

  /** Whether a job may be left out. */
  public boolean maySkip() {
    return skipping.cost() < Problem.INFINITE;
  }

  /** The same in other places. */
  public ClassTerms in(Places others) {
    return new ClassTerms(others, charges, skipping, conflicts, setups, names, timing);
  }

  /** The same with other charges. */
  public ClassTerms charged(Charges others, Charge otherSkipping) {
    return new ClassTerms(places, others, otherSkipping, conflicts, setups, names, timing);
  }

  /** The same with one more label to bring and one to avoid. */
  public ClassTerms apart(int mark, int avoided) {
    Conflicts more = conflicts.and(new Conflicts(new int[] {mark}, new int[] {avoided}));
    return new ClassTerms(places, charges, skipping, more, setups, names, timing);
  }

  /** The same on a machine with this timing. A job that is left over counts as on time. */
  public ClassTerms timed(Timing other) {
    Places where = places.and(new Places(Places.ALL.barred(), Places.ANY, other.isLate()));
    return new ClassTerms(where, charges, skipping, conflicts, setups, names, other);
  }

  /** A job of this class and one of the other, taken as one job. */
  ClassTerms and(ClassTerms other, Problem problem) {
    Places both = places.and(other.places);
    return new ClassTerms(
        timing.contradicts(other.timing) ? both.and(Places.only(Places.NOWHERE)) : both,
        charges.plus(other.charges, problem),
        maySkip() && other.maySkip() ? skipping.plus(other.skipping) : NEVER,
        conflicts.and(other.conflicts),
        Stream.concat(setups.stream(), other.setups.stream()).sorted().distinct().toList(),
        Stream.concat(names.stream(), other.names.stream()).toList(),
        timing.and(other.timing));
  }

  /** Whether a job may be skipped, and uses a budget by that. */
  public boolean spendsBySkipping() {
    return maySkip() && skipping.budgets().length() > 0;
  }
}
