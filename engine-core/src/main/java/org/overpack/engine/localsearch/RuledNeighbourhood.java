package org.overpack.engine.localsearch;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Part;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Rules;

/**
 * A few machines of a packing with rules, and some skipped jobs, as a {@link Part} to solve anew.
 */
final class RuledNeighbourhood {
  private static final int MAX_JOBS = 90;
  private static final int MAX_SKIPPED = 30;
  private static final int MAX_SPARE_KINDS = 6;

  private RuledNeighbourhood() {}

  /** Another packing, which costs no more. */
  static Packing improve(
      Problem problem,
      Packing packing,
      @Nullable Prices prices,
      SplittableRandom random,
      Meter meter) {
    meter.spend(
        Work.SUBPROBLEM.times(1) + Work.LOOKUP.times((long) problem.jobs() + problem.kindCount()));
    if (packing.machines() == 0) {
      return packing;
    }
    BitSet chosen = choose(problem, packing, prices, random, meter);
    Packing.Builder share = new Packing.Builder();
    Packing.Builder rest = new Packing.Builder();
    NavigableMap<Integer, Integer> machines = new TreeMap<>();
    for (int m = 0; m < packing.machines(); m++) {
      (chosen.get(m) ? share : rest).add(packing.kind(m), packing.jobs(m));
    }
    chosen.stream().forEach(m -> machines.merge(packing.kind(m), 1, Integer::sum));
    int[] used = packing.used(problem.kindCount());
    for (int k = 0, added = 0, t = random.nextInt(used.length);
        k < used.length && added < MAX_SPARE_KINDS;
        k++, t = (t + 1) % used.length) {
      if (used[t] < problem.kind(t).count()) {
        machines.merge(t, problem.kind(t).count() - used[t], Integer::sum);
        added++;
      }
    }
    for (int k : packing.skipped()) {
      if (random.nextInt(packing.skipped().length) < MAX_SKIPPED) {
        share.skip(k);
      } else {
        rest.skip(k);
      }
    }
    int maxMoves =
        problem.maxMoves() == Rules.ANY_MOVES
            ? Rules.ANY_MOVES
            : problem.maxMoves() - problem.moves(rest.build());
    Part part = Part.of(problem, share.build(), machines, maxMoves);
    if (part.problem().jobs() < 2) {
      return packing;
    }
    part.lift(Neighbourhood.dive(part.problem(), part.start(), random, meter), rest);
    return rest.build();
  }

  /**
   * Machines that could take a job of one chosen before, and of those more often the wasteful ones.
   */
  private static BitSet choose(
      Problem problem,
      Packing packing,
      @Nullable Prices prices,
      SplittableRandom random,
      Meter meter) {
    BitSet chosen = new BitSet();
    List<Integer> jobs = new ArrayList<>();
    int wanted = random.nextInt(MAX_JOBS / 3, MAX_JOBS);
    double waste =
        prices == null ? 0 : (problem.cost(packing) - prices.value()) / packing.machines();
    for (int tries = 0; tries < 20 * wanted && jobs.size() < wanted; tries++) {
      int m = random.nextInt(packing.machines());
      int[] held = packing.jobs(m);
      if (chosen.get(m)
          || held.length > wanted / 3
          || (!jobs.isEmpty()
              && !problem.allows(jobs.get(random.nextInt(jobs.size())), packing.kind(m)))) {
        continue;
      }
      meter.spend(Work.COLUMN, 1);
      if (prices == null
          || chosen.cardinality() % 3 > 0
          || tries > 10 * wanted
          || Math.scalb(
                  (double) prices.reducedCost(Configuration.ofJobs(problem, packing.kind(m), held)),
                  -prices.shift())
              > waste) {
        chosen.set(m);
        jobs.addAll(Ints.asList(held));
      }
    }
    return chosen;
  }
}
