package org.overpack.engine.localsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * A choice of how many machines of each kind to open.
 *
 * <p>Moves between two machines seldom pay for opening or shutting one. So a search first settles
 * on a fleet, takes its fixed costs as spent, and then spreads the jobs over it.
 */
public final class Fleet {
  private static final int ATTEMPTS = 12;

  private final Problem problem;
  private final int[] counts;

  private Fleet(Problem problem, int[] counts) {
    this.problem = problem;
    this.counts = counts;
    Arrays.setAll(counts, t -> problem.kind(t).fixed() == 0 ? problem.kind(t).count() : counts[t]);
  }

  /** The machines that are cheapest for their size, until they have room for this volume. */
  public static Fleet holding(Problem problem, double volume) {
    int[] counts = new int[problem.kindCount()];
    double left = volume;
    for (int t : VolumeBound.byUnitCost(problem)) {
      Kind kind = problem.kind(t);
      counts[t] =
          (int)
              Math.max(0, Math.min(kind.count(), Math.round(left / Math.max(1, kind.capacity()))));
      left -= (double) counts[t] * kind.capacity();
    }
    return new Fleet(problem, counts);
  }

  /**
   * A packing's fleet with about this many machines shut, opened or both; one that could be
   * cheaper, if there is one.
   */
  public static Fleet near(Problem problem, Packing packing, int change, SplittableRandom random) {
    long cost = problem.cost(packing);
    int[] used = packing.used(problem.kindCount());
    int[] order = VolumeBound.byUnitCost(problem);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int[] counts = used.clone();
      int opened = random.nextInt(3) == 0 ? 0 : random.nextInt(change + 2);
      int shut = opened > 0 && random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(change + 1);
      // Dear kinds are the likeliest to shut, and cheap ones to open.
      for (int rank = order.length - 1; rank >= 0; rank--) {
        int taken = random.nextInt(4) == 0 ? 0 : Math.min(shut, counts[order[rank]]);
        counts[order[rank]] -= taken;
        shut -= taken;
      }
      for (int t : order) {
        int added =
            random.nextInt(4) == 0 || counts[t] < used[t]
                ? 0
                : Math.min(opened, problem.kind(t).count() - counts[t]);
        counts[t] += added;
        opened -= added;
      }
      Fleet fleet = new Fleet(problem, counts);
      if (fleet.couldCostLess(cost)) {
        return fleet;
      }
    }
    return new Fleet(problem, used);
  }

  /** Whether the volume alone leaves hope of a packing below this cost. */
  public boolean couldCostLess(long cost) {
    double room =
        IntStream.range(0, counts.length)
            .mapToDouble(t -> (double) counts[t] * problem.kind(t).limit())
            .sum();
    return room >= problem.volume() && fixedCost() + VolumeBound.of(opened()) < cost;
  }

  /** What opening the fleet costs. */
  public double fixedCost() {
    return IntStream.range(0, counts.length)
        .mapToDouble(t -> (double) counts[t] * problem.kind(t).fixed())
        .sum();
  }

  /** The problem on these machines alone, with nothing left to pay for opening them. */
  public Problem opened() {
    return problem.withKinds(
        IntStream.range(0, counts.length)
            .mapToObj(
                t -> {
                  Kind kind = problem.kind(t);
                  return new Kind(kind.capacity(), kind.limit(), 0, kind.rate(), counts[t]);
                })
            .toList());
  }

  /** Moves the jobs of the lightest surplus machines onto the fleet, even past its limits. */
  public Packing adapt(Packing packing) {
    long[] load = new long[packing.machines()];
    Arrays.setAll(load, m -> problem.load(packing.jobs(m)));
    int[] spare = counts.clone();
    Packing.Builder adapted = new Packing.Builder();
    List<int[]> homeless = new ArrayList<>();
    int machines = 0;
    for (int m :
        IntStream.range(0, load.length)
            .boxed()
            .sorted(Comparator.comparingLong(m -> -load[m]))
            .toList()) {
      if (spare[packing.kind(m)]-- > 0) {
        machines = adapted.add(packing.kind(m), packing.jobs(m)) + 1;
      } else {
        homeless.add(packing.jobs(m));
      }
    }
    int kind = 0;
    int next = 0;
    for (int[] jobs : homeless) {
      while (kind < spare.length && spare[kind] <= 0) {
        kind++;
      }
      if (kind < spare.length) {
        spare[kind]--;
        machines = adapted.add(kind, jobs) + 1;
      } else {
        for (int job : jobs) {
          adapted.place(machines - 1 - next++ % machines, job);
        }
      }
    }
    return adapted.build();
  }
}
