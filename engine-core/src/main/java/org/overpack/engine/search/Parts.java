package org.overpack.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Part;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/**
 * Solves apart the jobs and machines that nothing links, and adds up their bounds. Kinds that no
 * best plan needs are in no part. The parts take turns with four times the work each round, so they
 * share the time limit and a run still repeats.
 */
final class Parts {
  private final Incumbent whole;
  private final List<Part> parts;
  private final Packing[] packings;
  private final long[] bounds;
  private Evidence evidence = new Evidence.Untraced("quick bounds");

  private Parts(Incumbent whole, List<Part> parts) {
    this.whole = whole;
    this.parts = parts;
    packings = parts.stream().map(Part::start).toArray(Packing[]::new);
    bounds = parts.stream().mapToLong(part -> VolumeBound.of(part.problem())).toArray();
  }

  /** The parts of an incumbent's problem, if it has several or most of its kinds are needless. */
  static Optional<Parts> of(Incumbent whole) {
    Problem problem = whole.problem();
    BitSet needless = Dominance.needless(whole);
    boolean shrinks = 2 * needless.cardinality() > problem.kindCount();
    if (problem.kindCount() == 0 || (problem.traits().sizesOnly() && !shrinks)) {
      return Optional.empty();
    }
    Links links = new Links(problem);
    Packing packing = whole.packing();
    Map<Integer, Part.Builder> builders = new TreeMap<>();
    IntStream.range(0, packing.machines())
        .map(m -> links.ofKind(packing.kind(m)))
        .distinct()
        .forEach(part -> builders.put(part, new Part.Builder(problem)));
    Arrays.stream(packing.skipped())
        .forEach(
            k ->
                builders
                    .computeIfAbsent(links.ofClass(k), part -> new Part.Builder(problem))
                    .skip(k));
    if (builders.size() < 2 && !shrinks) {
      return Optional.empty();
    }
    int[] used = packing.used(problem.kindCount());
    for (int t = needless.nextClearBit(0); t < used.length; t = needless.nextClearBit(t + 1)) {
      Part.Builder builder = builders.get(links.ofKind(t));
      if (builder != null) {
        builder.addEmpty(t, problem.kind(t).count() - used[t]);
      }
    }
    IntStream.range(0, packing.machines())
        .forEach(
            m ->
                Objects.requireNonNull(builders.get(links.ofKind(packing.kind(m))))
                    .add(packing.kind(m), packing.jobs(m)));
    return Optional.of(
        new Parts(
            whole,
            builders.values().stream().map(builder -> builder.build(Ledger.of(problem))).toList()));
  }

  /** Searches for about this much work in all. */
  void search(Run run, Tactics tactics, long work) {
    List<Integer> open = new ArrayList<>(IntStream.range(0, packings.length).boxed().toList());
    long left = work;
    // The first round is the opening alone, so that every part has a fair plan early.
    for (long turn = 0;
        !open.isEmpty() && left >= 0 && !whole.closed() && !run.isOver();
        turn =
            Math.min(
                Problem.MAX_COST,
                Math.max(
                    Math.min(Schedule.FIRST_PART_TURN, 1 + work / packings.length), 4 * turn))) {
      long allowance = whole.goal() > 1 ? (whole.cost() - whole.goal()) / packings.length : 0;
      for (int p : List.copyOf(open)) {
        if (run.isOver() || left < 0) {
          break;
        }
        Incumbent part =
            new Incumbent(
                parts.get(p).problem(),
                cost -> Math.max(0, whole.goal() > 1 ? cost - allowance : Math.min(cost, 1)));
        part.offer(packings[p], "");
        part.raise(bounds[p], evidence);
        if (!part.closed()) {
          left -=
              new Search(part, run, tactics)
                  .run(Math.min(left, open.size() == 1 && turn > 0 ? left : turn));
        }
        keep(p, part);
        if (part.closed()) {
          open.remove((Integer) p);
        }
      }
      report();
      if (open.isEmpty() && allowance > 0) {
        // The gap that is allowed shrinks with the cost.
        IntStream.range(0, packings.length)
            .filter(p -> parts.get(p).problem().cost(packings[p]) > bounds[p])
            .forEach(open::add);
      }
      left = turn == Problem.MAX_COST || work == 0 ? -1 : left;
    }
  }

  private void keep(int p, Incumbent part) {
    packings[p] = part.packing();
    evidence =
        Evidence.of(
            part.bound() > bounds[p] ? part.evidence().step() : evidence.step(),
            evidence.isExact() && part.isExact());
    bounds[p] = part.bound();
  }

  private void report() {
    Packing.Builder all = new Packing.Builder();
    IntStream.range(0, packings.length).forEach(p -> parts.get(p).lift(packings[p], all));
    whole.offer(all.build(), "parts");
    whole.raise(Arrays.stream(bounds).sum(), evidence);
  }
}
