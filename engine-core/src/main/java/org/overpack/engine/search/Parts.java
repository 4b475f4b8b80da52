package org.overpack.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Part;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Rules;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/**
 * Solves apart the jobs and machines that no rule links, and adds up their bounds. The parts take
 * turns with four times the work each round, so they share the time limit and a run still repeats.
 */
final class Parts {
  private static final long FIRST_TURN = 30 * Meter.MILLI;

  private final Incumbent whole;
  private final List<Part> parts;

  private Parts(Incumbent whole, List<Part> parts) {
    this.whole = whole;
    this.parts = parts;
  }

  /** The parts of an incumbent's problem, if it has several. */
  static Optional<Parts> of(Incumbent whole) {
    Problem problem = whole.problem();
    if (!problem.hasRules() || problem.maxMoves() != Rules.ANY_MOVES) {
      return Optional.empty();
    }
    int[] leader = IntStream.range(0, problem.kindCount()).toArray();
    Map<Places, Integer> firstKind = new HashMap<>();
    for (int k = 0; k < problem.classes(); k++) {
      firstKind.computeIfAbsent(
          problem.job(k).places(),
          places -> {
            int first = places.kinds(leader.length).findFirst().orElse(0);
            places.kinds(leader.length).forEach(t -> leader[find(leader, t)] = find(leader, first));
            return first;
          });
    }
    Packing packing = whole.packing();
    Map<Integer, Packing.Builder> shares = new TreeMap<>();
    IntFunction<Packing.Builder> shareOf =
        t -> shares.computeIfAbsent(find(leader, t), key -> new Packing.Builder());
    IntStream.range(0, packing.machines())
        .forEach(m -> shareOf.apply(packing.kind(m)).add(packing.kind(m), packing.jobs(m)));
    Arrays.stream(packing.skipped())
        .forEach(
            k ->
                shareOf
                    .apply(Objects.requireNonNull(firstKind.get(problem.job(k).places())))
                    .skip(k));
    if (shares.size() < 2) {
      return Optional.empty();
    }
    Map<Integer, NavigableMap<Integer, Integer>> machines = new HashMap<>();
    IntStream.range(0, leader.length)
        .forEach(
            t ->
                machines
                    .computeIfAbsent(find(leader, t), key -> new TreeMap<>())
                    .put(t, problem.kind(t).count()));
    return Optional.of(
        new Parts(
            whole,
            shares.entrySet().stream()
                .map(
                    share ->
                        Part.of(
                            problem,
                            share.getValue().build(),
                            Objects.requireNonNull(machines.get(share.getKey())),
                            Rules.ANY_MOVES))
                .toList()));
  }

  private static int find(int[] leader, int kind) {
    int t = kind;
    for (; leader[t] != t; t = leader[t]) {
      leader[t] = leader[leader[t]];
    }
    return t;
  }

  /** Searches for about this much work in all. */
  void search(Run run, Tactics tactics, long work) {
    Packing[] packings = parts.stream().map(Part::start).toArray(Packing[]::new);
    long[] bounds = parts.stream().mapToLong(part -> VolumeBound.of(part.problem())).toArray();
    List<Integer> open = new ArrayList<>(IntStream.range(0, packings.length).boxed().toList());
    boolean exact = true;
    String step = "quick bounds";
    long left = work;
    // The first round is local search alone, so that every part has a fair plan early.
    for (long turn = 0;
        !open.isEmpty() && left >= 0 && !whole.closed() && !run.isOver();
        turn =
            Math.min(
                Problem.MAX_COST,
                Math.max(Math.min(FIRST_TURN, 1 + work / packings.length), 4 * turn))) {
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
        part.raise(bounds[p], true, step);
        if (!part.closed()) {
          left -=
              new Search(part, run, tactics)
                  .run(Math.min(left, open.size() == 1 && turn > 0 ? left : turn));
        }
        packings[p] = part.packing();
        step = part.bound() > bounds[p] ? part.boundStep() : step;
        bounds[p] = part.bound();
        exact &= part.isExact();
        if (part.closed()) {
          open.remove((Integer) p);
        }
      }
      Packing.Builder all = new Packing.Builder();
      IntStream.range(0, packings.length).forEach(p -> parts.get(p).lift(packings[p], all));
      whole.offer(all.build(), "parts");
      whole.raise(Arrays.stream(bounds).sum(), exact, step);
      if (open.isEmpty() && allowance > 0) {
        // The gap that is allowed shrinks with the cost.
        IntStream.range(0, packings.length)
            .filter(p -> parts.get(p).problem().cost(packings[p]) > bounds[p])
            .forEach(open::add);
      }
      left = turn == Problem.MAX_COST || work == 0 ? -1 : left;
    }
  }
}
