package org.overpack.engine.auto;

import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.overpack.engine.configuration.ColumnGeneration;
import org.overpack.engine.configuration.Dive;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/** A few machines of a packing as a problem of their own, solved anew by LP and a dive. */
final class Neighbourhood {
  private static final int MAX_JOBS = 110;
  private static final int MAX_SPARE_KINDS = 6;
  private static final long MAX_WORK = 30 * Meter.MILLI;

  private final Packing whole;
  private final BitSet chosen;
  private final int[] classOf;
  private final int[] kindOf;
  private final Problem part;

  private Neighbourhood(Problem problem, Packing whole, BitSet chosen, SplittableRandom random) {
    this.whole = whole;
    this.chosen = chosen;
    NavigableMap<Integer, Integer> jobs = new TreeMap<>();
    NavigableMap<Integer, Integer> machines = new TreeMap<>();
    chosen.stream()
        .forEach(
            m -> {
              machines.merge(whole.kind(m), 1, Integer::sum);
              Arrays.stream(whole.jobs(m)).forEach(job -> jobs.merge(job, 1, Integer::sum));
            });
    int[] used = whole.used(problem.kindCount());
    int first = random.nextInt(used.length);
    for (int k = 0, spareKinds = 0; k < used.length && spareKinds < MAX_SPARE_KINDS; k++) {
      int t = (first + k) % used.length;
      if (used[t] < problem.kind(t).count()) {
        machines.merge(t, Math.min(MAX_JOBS, problem.kind(t).count() - used[t]), Integer::sum);
        spareKinds++;
      }
    }
    classOf = jobs.keySet().stream().mapToInt(k -> k).toArray();
    kindOf = machines.keySet().stream().mapToInt(t -> t).toArray();
    part =
        new Problem(
            Arrays.stream(classOf).mapToLong(problem::size).toArray(),
            jobs.values().stream().mapToInt(n -> n).toArray(),
            machines.entrySet().stream()
                .map(entry -> problem.kind(entry.getKey()).withCount(entry.getValue()))
                .toList());
  }

  /** A packing that costs no more. One of equal cost is welcome, since it moves the search on. */
  static Packing improve(Problem problem, Packing packing, SplittableRandom random, Meter meter) {
    meter.spend(20_000 + 20L * problem.jobs() + 5L * problem.kindCount());
    BitSet chosen = choose(problem, packing, random);
    return chosen.cardinality() < 2
        ? packing
        : new Neighbourhood(problem, packing, chosen, random).solve(random, meter);
  }

  /** Some machines with overtime, some with room, and the rest at random. */
  private static BitSet choose(Problem problem, Packing packing, SplittableRandom random) {
    int machines = packing.machines();
    int wanted = Math.min(machines, 8 + random.nextInt(24));
    BitSet chosen = new BitSet();
    int jobs = 0;
    for (int k = 0; k < wanted; k++) {
      int sought = k % 4 == 0 ? 1 : k % 4 == 1 ? -1 : 0;
      int m = random.nextInt(machines);
      for (int scanned = 0;
          scanned < machines
              && (chosen.get(m) || (sought != 0 && balance(problem, packing, m) != sought));
          scanned++) {
        m = (m + 1) % machines;
      }
      if (!chosen.get(m) && jobs + packing.jobs(m).length <= MAX_JOBS) {
        chosen.set(m);
        jobs += packing.jobs(m).length;
      }
    }
    return chosen;
  }

  private static int balance(Problem problem, Packing packing, int machine) {
    return Long.signum(
        problem.load(packing.jobs(machine)) - problem.kind(packing.kind(machine)).capacity());
  }

  private Packing solve(SplittableRandom random, Meter meter) {
    Packing.Builder present = new Packing.Builder();
    chosen.stream()
        .forEach(
            m ->
                present.add(
                    Arrays.binarySearch(kindOf, whole.kind(m)),
                    Arrays.stream(whole.jobs(m))
                        .map(job -> Arrays.binarySearch(classOf, job))
                        .toArray()));
    Incumbent incumbent = new Incumbent(part, cost -> cost);
    incumbent.offer(present.build(), "");
    Model model = Model.exact(part);
    meter.within(
        MAX_WORK,
        inner -> {
          ColumnGeneration lp = new ColumnGeneration(model, false, inner);
          lp.seed(incumbent.packing());
          Dive.run(
              lp,
              new Residual(model),
              new Cheaper(model, incumbent, ""),
              new Dive.Effort(3, 1, 0.2, MAX_WORK / 10),
              random,
              inner);
        });
    Packing.Builder merged = new Packing.Builder();
    for (int m = chosen.nextClearBit(0); m < whole.machines(); m = chosen.nextClearBit(m + 1)) {
      merged.add(whole.kind(m), whole.jobs(m));
    }
    Packing solved = incumbent.packing();
    for (int m = 0; m < solved.machines(); m++) {
      merged.add(
          kindOf[solved.kind(m)], Arrays.stream(solved.jobs(m)).map(job -> classOf[job]).toArray());
    }
    return merged.build();
  }
}
