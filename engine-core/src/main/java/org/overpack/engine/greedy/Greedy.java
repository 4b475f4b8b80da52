package org.overpack.engine.greedy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Meter;
import org.overpack.engine.fleet.FleetLp;
import org.overpack.engine.fleet.FleetModel;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Largest job first, in O(n log m), where jobs are only sizes. The other problems get the cheaper
 * packing of {@link CheapestInsertion} and {@link BestValue}.
 *
 * <p>Where every machine is free to open and one has no limit, a job goes to the machine with the
 * most room. Otherwise it goes to the first with enough, which keeps machines shut and leaves room
 * under the limits. A job that fits nowhere takes the cheapest of a few ways: overtime, or a new
 * machine.
 */
public final class Greedy {
  /** With this many kinds or fewer, every kind is tried when a job fits nowhere. */
  private static final int FEW_KINDS = 16;

  /** The first plan does not wait longer than this for the fleet bound's prices. */
  private static final long MAX_PRICING_WORK = 50 * Meter.MILLI;

  private final Problem problem;
  private final boolean spread;
  private final Packing.Builder packing = new Packing.Builder();
  private final long[] load;
  private final RoomTree room;
  private final RoomTree roomToLimit;
  private final int[] byUnitCost;
  private final RoomTree shutLimit;
  private final int[] shut;
  private final int[] lastOpened;
  private long volumeLeft;

  private Greedy(Problem problem, boolean spread) {
    this.problem = problem;
    this.spread = spread;
    long free =
        problem.kinds().stream().filter(kind -> kind.fixed() == 0).mapToLong(Kind::count).sum();
    long all = problem.kinds().stream().mapToLong(Kind::count).sum();
    int slots =
        (int)
            Math.min(
                all, Math.min(free, (long) problem.jobs() + problem.kindCount()) + problem.jobs());
    load = new long[slots];
    room = new RoomTree(slots);
    roomToLimit = new RoomTree(spread ? 0 : slots);
    byUnitCost = VolumeBound.byUnitCost(problem);
    shutLimit = new RoomTree(byUnitCost.length);
    shut = new int[byUnitCost.length];
    lastOpened = new int[byUnitCost.length];
    Arrays.fill(lastOpened, -1);
    volumeLeft = problem.volume();
  }

  /** The greedy packing, or null if it finds no place for some job within the limits. */
  public static @Nullable Packing pack(Problem problem) {
    if (!problem.traits().sizesOnly()) {
      return cheapestOfSeveral(problem);
    }
    Packing packing = largestFirst(problem, spreads(problem));
    long cost = packing == null ? Problem.INFINITE : problem.cost(packing);
    // One machine for everything can be far cheaper, and its cost always fits in 64 bits.
    int alone = -1;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      if (kind.count() > 0
          && kind.limit() >= problem.volume()
          && kind.cost(problem.volume()) < cost) {
        cost = kind.cost(problem.volume());
        alone = t;
      }
    }
    if (alone < 0) {
      return packing;
    }
    Packing.Builder together = new Packing.Builder();
    together.placeRest(alone, problem.counts());
    return together.build();
  }

  private static Packing cheapestOfSeveral(Problem problem) {
    List<Packing> packings = new ArrayList<>(List.of(CheapestInsertion.pack(problem, true)));
    if (IntStream.range(0, problem.classes()).anyMatch(k -> problem.homes(k).length > 0)) {
      packings.add(CheapestInsertion.pack(problem, false));
    }
    long cost = problem.cost(packings.get(0));
    if (problem.choosesMachines() && problem.kindCount() > 1 && cost < Problem.INFINITE) {
      new Meter(() -> false)
          .within(
              MAX_PRICING_WORK,
              meter ->
                  FleetModel.of(problem, false)
                      .ifPresent(
                          fleet -> {
                            Guide guide =
                                Guide.of(fleet, new FleetLp(fleet).solve(List.of(), meter), cost);
                            packings.addAll(
                                BestValue.packings(
                                    problem,
                                    Guide.worth(problem, guide, cost),
                                    Math.max(1, packings.get(0).machines())));
                          }));
    }
    return packings.size() == 1
        ? packings.get(0)
        : Collections.min(packings, Comparator.comparingLong(problem::cost));
  }

  /**
   * The packing by first fit, where {@link #pack} gives another. It fills machines more exactly if
   * jobs are small.
   */
  public static @Nullable Packing firstFit(Problem problem) {
    return spreads(problem) ? largestFirst(problem, false) : null;
  }

  private static boolean spreads(Problem problem) {
    return problem.sink() >= 0 && !problem.choosesMachines();
  }

  private static @Nullable Packing largestFirst(Problem problem, boolean spread) {
    Greedy greedy = new Greedy(problem, spread);
    greedy.openFreeMachines();
    for (int k = 0; k < problem.classes(); k++) {
      for (int copy = 0; copy < problem.count(k); copy++) {
        if (!greedy.place(k)) {
          return null;
        }
      }
    }
    return greedy.packing.build();
  }

  private void openFreeMachines() {
    int wanted = problem.jobs();
    for (int rank = 0; rank < byUnitCost.length; rank++) {
      Kind kind = problem.kind(byUnitCost[rank]);
      shut[rank] = kind.count();
      shutLimit.set(rank, kind.count() > 0 ? kind.limit() : RoomTree.NONE);
      int opened = kind.fixed() > 0 ? 0 : Math.min(kind.count(), Math.max(1, wanted));
      for (int copy = 0; copy < opened; copy++) {
        open(rank);
      }
      wanted -= opened;
    }
  }

  private int open(int rank) {
    int machine = packing.open(byUnitCost[rank]);
    if (--shut[rank] == 0) {
      shutLimit.set(rank, RoomTree.NONE);
    }
    lastOpened[byUnitCost[rank]] = machine;
    update(machine);
    return machine;
  }

  private void update(int machine) {
    Kind kind = problem.kind(packing.kind(machine));
    room.set(machine, kind.capacity() - load[machine]);
    if (!spread) {
      roomToLimit.set(machine, kind.limit() - load[machine]);
    }
  }

  private boolean place(int sizeClass) {
    long size = problem.size(sizeClass);
    int machine = room.most() >= size ? room.first(spread ? room.most() : size) : makeRoom(size);
    if (machine < 0) {
      return false;
    }
    packing.place(machine, sizeClass);
    load[machine] += size;
    volumeLeft -= size;
    update(machine);
    return true;
  }

  private int makeRoom(long size) {
    int best = room.first(room.most());
    best = cheaper(best, roomToLimit.first(roomToLimit.most()), size);
    best = cheaper(best, problem.sink() < 0 ? -1 : lastOpened[problem.sink()], size);
    int first = shutLimit.first(size);
    int bestRank = -1;
    double least = extraCost(best, size);
    for (int rank = first; first >= 0 && rank < Math.min(shut.length, first + FEW_KINDS); rank++) {
      Kind kind = problem.kind(byUnitCost[rank]);
      if (shut[rank] > 0 && size <= kind.limit()) {
        // The job pays its share of the fixed cost: later jobs can fill the rest.
        long filled = Math.max(size, Math.min(kind.capacity(), volumeLeft));
        double share = kind.cost(size) * ((double) size / filled);
        if (share < least) {
          least = share;
          bestRank = rank;
        }
      }
    }
    if (bestRank >= 0) {
      return open(bestRank);
    }
    return least == Double.POSITIVE_INFINITY ? -1 : best;
  }

  private int cheaper(int machine, int other, long size) {
    return extraCost(other, size) < extraCost(machine, size) ? other : machine;
  }

  private double extraCost(int machine, long size) {
    if (machine < 0) {
      return Double.POSITIVE_INFINITY;
    }
    Kind kind = problem.kind(packing.kind(machine));
    long after = load[machine] + size;
    return after > kind.limit()
        ? Double.POSITIVE_INFINITY
        : (double) (kind.cost(after) - kind.cost(load[machine]));
  }
}
