package org.overpack.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.ilp.IlpUnits;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Primitives;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SetCost;
import org.overpack.engine.problem.SparseVector;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/**
 * Asks whether any plan keeps the limits, the terms and the budgets. That is itself a problem of
 * the same form, which always has a packing, and whose optimum is 0 exactly if there is a plan.
 */
final class FirstPlan {
  /** Leaving out the largest job costs this much, so that a search can tell progress. */
  private static final int WEIGHT = 64;

  private FirstPlan() {}

  /**
   * Gives the incumbent a packing if it finds one within the work. If there is none, returns the
   * evidence.
   */
  static Optional<Evidence> ruleOut(Incumbent incumbent, Run run, Tactics tactics, long work) {
    Problem problem = incumbent.problem();
    Problem softened =
        problem.traits().sizesOnly() && problem.kindCount() > 0 && !tactics.certified()
            ? overflowing(problem)
            : dropping(problem);
    Incumbent excess = new Incumbent(softened, cost -> Math.min(cost, 1));
    excess.offer(Objects.requireNonNull(Greedy.pack(softened)), "greedy");
    excess.raise(
        tactics.certified() ? 0 : VolumeBound.of(softened), new Evidence.Untraced("quick bounds"));
    IlpUnits units = run.backends().units();
    run.backends().setUnits(units.withoutCosts());
    // A certificate calls the jobs on the one more kind skipped, so its lists and its counts of
    // setups would not be those of this search.
    boolean skipsOnMachines = softened.kindCount() > problem.kindCount();
    new Search(
            excess,
            run,
            tactics.certified() && skipsOnMachines ? tactics.branchingOnJobs() : tactics)
        .run(work);
    run.backends().setUnits(units);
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
    return excess.bound() == 0
        ? Optional.empty()
        : Optional.of(
            excess.isExact()
                ? excess.evidence()
                : new Evidence.BackendsWord("backend " + run.backends().name()));
  }

  /** Where jobs are only sizes, the limits are the capacities and the cost is the excess. */
  private static Problem overflowing(Problem problem) {
    return problem.withKinds(
        problem.kinds().stream()
            .map(kind -> new Kind(kind.limit(), problem.volume(), 0, 1, kind.count()))
            .toList());
  }

  /**
   * Otherwise nothing costs anything, but every job may be dropped at a price. A job that may
   * really be skipped is dropped for free. If skipping it uses a budget, it goes on a machine of
   * one more kind instead, which stands for being skipped.
   */
  private static Problem dropping(Problem problem) {
    Primitives old = problem.primitives();
    int extra = problem.kindCount();
    int profile = Arrays.stream(old.kinds()).mapToInt(KindTerms::profile).max().orElse(0) + 1;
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
    List<KindTerms> terms = new ArrayList<>(List.of(old.kinds()));
    boolean anySpends = Arrays.stream(old.classes()).anyMatch(ClassTerms::spendsBySkipping);
    if (anySpends) {
      long room =
          IntStream.range(0, problem.classes())
              .mapToLong(k -> loadAlone(problem, k))
              .max()
              .orElseThrow();
      kinds.add(new Kind(room, room, 0, 0, problem.jobs()));
      long[] noLimits =
          LongStream.generate(() -> KindTerms.NO_LIMIT).limit(problem.resources()).toArray();
      terms.add(
          new KindTerms(
              -1,
              profile,
              noLimits,
              SparseVector.NONE,
              SparseVector.NONE,
              new KindTerms.Lateness(0, problem.scenarios(), Problem.INFINITE)));
    }
    Map<List<Object>, Places> known = new HashMap<>();
    ClassTerms[] classes = new ClassTerms[problem.classes()];
    long dropAll = 0;
    for (int k = 0; k < classes.length; k++) {
      ClassTerms job = old.classes()[k];
      boolean spends = job.spendsBySkipping();
      long price =
          job.maySkip() && !spends ? 0 : 1 + (long) (WEIGHT * Math.min(1, problem.bulk(k)));
      dropAll += price * problem.count(k);
      classes[k] =
          job.charged(
                  job.charges()
                      .freeOfCost(
                          profile,
                          spends ? job.skipping().budgets() : job.charges().usual().budgets()),
                  Charge.NONE.costing(price, SparseVector.NONE))
              .in(
                  anySpends
                      ? known.computeIfAbsent(
                          List.of(job.places(), spends),
                          key -> withExtra(job.places(), extra, spends))
                      : job.places());
    }
    SetCost setCost = old.setCost();
    return Problem.of(
        IntStream.range(0, classes.length).mapToLong(problem::size).toArray(),
        problem.counts(),
        kinds,
        new Primitives(
            classes,
            terms.toArray(KindTerms[]::new),
            old.setups().stream()
                .map(setup -> setup.freeOfCost(profile, SparseVector.NONE))
                .toList(),
            old.budgets(),
            dropAll,
            setCost == null
                ? null
                : (kind, names) ->
                    setCost.of(kind, names) == Problem.INFINITE ? Problem.INFINITE : 0));
  }

  private static long loadAlone(Problem problem, int k) {
    ClassTerms job = problem.job(k);
    return problem.size(k)
        + job.charges().usual().extraSize()
        + job.setups().stream().mapToLong(setup -> problem.setup(setup).usual().extraSize()).sum();
  }

  private static Places withExtra(Places places, int extra, boolean allowed) {
    if (places.pinnedTo() != Places.ANY) {
      // A job that may be skipped is not pinned, unless to nowhere because it fits no machine.
      return allowed ? Places.only(extra) : places;
    }
    BitSet barred = (BitSet) places.barred().clone();
    barred.set(extra, !allowed);
    return new Places(barred, Places.ANY);
  }
}
