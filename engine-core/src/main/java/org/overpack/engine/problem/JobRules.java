package org.overpack.engine.problem;

import java.util.stream.IntStream;

/**
 * The rules of one class of jobs. Arrays are shared and never changed.
 *
 * @param uses what one job takes of each resource
 * @param skipCost the price of leaving one out, its moves included, or {@link Problem#INFINITE}
 * @param scenarios its size in each scenario. The class's own size is their sum.
 */
public record JobRules(
    Places places,
    Conflicts conflicts,
    long[] uses,
    long skipCost,
    Moves moves,
    ScenarioSizes scenarios) {
  /** No rule. */
  public static final JobRules NONE =
      new JobRules(
          Places.ALL,
          Conflicts.NONE,
          new long[0],
          Problem.INFINITE,
          Moves.NONE,
          ScenarioSizes.NONE);

  /** The rules of a job of this class and one of the other, taken as one job. */
  public JobRules mergedWith(JobRules other) {
    return new JobRules(
        places.and(other.places),
        conflicts.and(other.conflicts),
        sum(uses, other.uses),
        Math.min(Problem.INFINITE, skipCost + other.skipCost),
        moves.plus(other.moves),
        scenarios.plus(other.scenarios));
  }

  /** The same with one more label to bring and one to avoid. */
  public JobRules apart(int mark, int avoided) {
    return new JobRules(
        places,
        conflicts.and(new Conflicts(new int[] {mark}, new int[] {avoided})),
        uses,
        skipCost,
        moves,
        scenarios);
  }

  /** The same with other places, moves and price of skipping. */
  public JobRules with(Places otherPlaces, Moves otherMoves, long otherSkipCost) {
    return new JobRules(otherPlaces, conflicts, uses, otherSkipCost, otherMoves, scenarios);
  }

  /** Whether the job is no more than its size. */
  boolean isPlain() {
    return places.barred().isEmpty()
        && places.pinnedTo() == Places.ANY
        && !conflicts.any()
        && uses.length == 0
        && skipCost == Problem.INFINITE
        && moves.count() == 0
        && scenarios.count() == 0;
  }

  private static long[] sum(long[] first, long[] second) {
    return IntStream.range(0, first.length).mapToLong(k -> first[k] + second[k]).toArray();
  }
}
