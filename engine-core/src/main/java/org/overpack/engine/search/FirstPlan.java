package org.overpack.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.JobRules;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindRules;
import org.overpack.engine.problem.Moves;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Rules;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/**
 * Asks whether any plan keeps the limits and the rules. That is itself a problem of the same form,
 * which always has a packing, and whose optimum is 0 exactly if there is a plan.
 */
final class FirstPlan {
  /** Leaving out the largest job costs this much, so that a search can tell progress. */
  private static final int WEIGHT = 64;

  private FirstPlan() {}

  /**
   * Gives the incumbent a packing if it finds one within the work, and returns true if there is
   * none.
   */
  static boolean isRuledOut(Incumbent incumbent, Run run, Tactics tactics, long work) {
    Problem problem = incumbent.problem();
    Problem softened = problem.hasRules() ? skipping(problem) : overflowing(problem);
    Incumbent excess = new Incumbent(softened, cost -> Math.min(cost, 1));
    excess.offer(Objects.requireNonNull(Greedy.pack(softened)), "greedy");
    excess.raise(VolumeBound.of(softened), true, "quick bounds");
    new Search(excess, run, tactics).run(work);
    if (excess.cost() == 0) {
      Packing found = excess.packing();
      Packing.Builder packing = new Packing.Builder();
      Arrays.stream(found.skipped()).forEach(packing::skip);
      for (int m = 0; m < found.machines(); m++) {
        if (found.kind(m) < problem.kindCount()) {
          packing.add(found.kind(m), found.jobs(m));
        } else {
          Arrays.stream(found.jobs(m)).forEach(packing::skip);
        }
      }
      incumbent.offer(packing.build(), "search for a first plan");
    }
    return excess.bound() > 0;
  }

  /** Without rules, the limits are the capacities and the cost is the excess. */
  private static Problem overflowing(Problem problem) {
    return problem.withKinds(
        problem.kinds().stream()
            .map(kind -> new Kind(kind.limit(), problem.volume(), 0, 1, kind.count()))
            .toList());
  }

  /**
   * With rules, machines are free and every job may be skipped, at a price if it really may not.
   * Where skipping is a move that counts, it is a machine of one more kind instead.
   */
  private static Problem skipping(Problem problem) {
    int extra = problem.kindCount();
    boolean capped = problem.maxMoves() != Rules.ANY_MOVES;
    List<Kind> kinds =
        new ArrayList<>(
            problem.kinds().stream()
                .map(
                    kind ->
                        new Kind(
                            problem.scenarios() > 0 ? kind.capacity() : kind.limit(),
                            kind.limit(),
                            0,
                            0,
                            kind.count()))
                .toList());
    List<KindRules> kindRules =
        new ArrayList<>(IntStream.range(0, extra).mapToObj(problem::rules).toList());
    if (capped) {
      kinds.add(new Kind(problem.volume(), problem.volume(), 0, 0, problem.jobs()));
      kindRules.add(
          new KindRules(
              LongStream.generate(() -> KindRules.NO_LIMIT).limit(problem.resources()).toArray(),
              0,
              problem.scenarios(),
              Problem.INFINITE));
    }
    BitSet onlyExtra = new BitSet();
    onlyExtra.set(extra);
    Map<Places, Places> without = new HashMap<>();
    JobRules[] jobs =
        IntStream.range(0, problem.classes())
            .mapToObj(
                k -> {
                  JobRules job = problem.job(k);
                  boolean optional = job.skipCost() < Problem.INFINITE;
                  boolean counts = optional && capped && job.moves().skipped() > 0;
                  // A job that fits no machine may still be skipped.
                  Places places =
                      counts && job.places().pinnedTo() == Places.NOWHERE
                          ? new Places(new BitSet(), extra)
                          : counts || !capped
                              ? job.places()
                              : without.computeIfAbsent(
                                  job.places(), old -> old.and(new Places(onlyExtra, Places.ANY)));
                  return job.with(
                      places,
                      capped ? job.moves().free() : Moves.NONE,
                      optional && !counts ? 0 : 1 + (long) (WEIGHT * Math.min(1, problem.bulk(k))));
                })
            .toArray(JobRules[]::new);
    return Problem.of(
        IntStream.range(0, jobs.length).mapToLong(problem::size).toArray(),
        problem.counts(),
        kinds,
        new Rules(jobs, kindRules.toArray(KindRules[]::new), problem.maxMoves()));
  }
}
