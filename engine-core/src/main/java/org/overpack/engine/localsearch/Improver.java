package org.overpack.engine.localsearch;

import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Looks for cheaper packings in episodes that can be paused: descents, annealing, other fleets, and
 * neighbourhoods solved by LP. It proves nothing.
 */
public final class Improver {
  /** What the improver knows of the incumbent when a turn begins. */
  public record Brief(
      Packing packing, long cost, long bound, long enough, @Nullable Prices prices) {
    /** The incumbent as it is now. */
    public static Brief of(Incumbent incumbent, @Nullable Prices prices) {
      return new Brief(
          incumbent.packing(), incumbent.cost(), incumbent.bound(), incumbent.enough(), prices);
    }
  }

  private static final long EPISODE_PER_MACHINE = 30_000;
  private static final long SLICE = Meter.MILLI / 4;

  /** Neighbourhoods get this many times the work of the episode before them. */
  private static final int NEIGHBOURHOOD_SHARE = 4;

  private final Problem problem;
  private final SplittableRandom random;
  private @Nullable Packing best;
  private long cost = Problem.INFINITE;
  private @Nullable LocalSearch search;
  private int episodes;
  private long episodeWork;
  private long workLeft;
  private double heat;
  private long neighbourhoodWorkLeft;

  /** The fixed costs that the present episode takes as spent. */
  private double sunk;

  private long debt;
  private int fleetChange = Integer.MAX_VALUE / 4;
  private long costAtLastFleet = Problem.INFINITE;

  /** An improver that has seen no packing yet. */
  public Improver(Problem problem, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
  }

  /** Searches for about this much work, or until halted, and returns the best packing it has. */
  public Packing improve(Brief brief, long work, Meter meter) {
    if (brief.cost() < cost) {
      best = brief.packing();
      cost = brief.cost();
      search = null;
    }
    long end = meter.spent() + work - debt;
    try {
      while (meter.spent() < end && cost > brief.enough()) {
        if (search == null && neighbourhoodWorkLeft > 0) {
          long before = meter.spent();
          take(
              Neighbourhood.improve(
                  problem, best(), random.nextInt(4) > 0 ? brief.prices() : null, random, meter));
          neighbourhoodWorkLeft -= meter.spent() - before;
        } else {
          step(search == null ? beginEpisode(brief, meter) : search, brief, meter);
        }
      }
      debt = Math.max(0, meter.spent() - end);
    } catch (Halt halt) {
      debt = 0;
    }
    harvest();
    return best();
  }

  private Packing best() {
    return Objects.requireNonNull(best);
  }

  private void take(Packing packing) {
    long candidate = problem.cost(packing);
    if (candidate <= cost) {
      best = packing;
      cost = candidate;
    }
  }

  private void harvest() {
    if (search != null && sunk + search.bestCost() < cost) {
      take(search.best());
    }
  }

  private LocalSearch beginEpisode(Brief brief, Meter meter) {
    Packing start = best();
    Problem searched = problem;
    sunk = 0;
    if (problem.choosesMachines() && !problem.hasRules() && episodes % 3 > 0) {
      Fleet fleet = nextFleet(brief);
      searched = fleet.opened();
      start = fleet.adapt(start);
      sunk = fleet.fixedCost();
      meter.spend(Work.PASS.times(problem.kindCount()) + Work.COLUMN.times(start.machines()));
    }
    episodeWork = (Meter.MILLI + EPISODE_PER_MACHINE * start.machines()) * (1L + episodes / 4);
    workLeft = episodeWork;
    heat =
        episodes < 2 || random.nextInt(4) == 0
            ? 0
            : usualStep(brief) * Math.scalb(1.0, -random.nextInt(4));
    episodes++;
    search = new LocalSearch(searched, start, random);
    meter.spend(Work.COPY, (long) problem.jobs() + problem.kindCount());
    return search;
  }

  /** First the fleet that the volume asks for, then changes that grow while they pay. */
  private Fleet nextFleet(Brief brief) {
    if (episodes == 1) {
      Fleet byVolume = Fleet.holding(problem, 1.003 * problem.volume());
      if (byVolume.couldCostLess(cost)) {
        return byVolume;
      }
    }
    int gapInMachines = (int) (best().machines() * (1 - (double) brief.bound() / cost));
    fleetChange =
        Math.min(gapInMachines / 2, cost < costAtLastFleet ? 2 * fleetChange + 1 : fleetChange / 2);
    costAtLastFleet = cost;
    return Fleet.near(problem, best(), Math.max(1, fleetChange), random);
  }

  /** A rise in cost that an annealing search should often accept: the gap's share of a machine. */
  private double usualStep(Brief brief) {
    return Math.max(0.3, (double) (cost - brief.bound()) / Math.max(1, best().machines()));
  }

  private void step(LocalSearch episode, Brief brief, Meter meter) {
    double before = episode.bestCost();
    long enough = Math.max(0, brief.enough() - (long) sunk);
    episode.run(SLICE, heat * workLeft / episodeWork, enough, meter);
    // A descent goes on for as long as it gains.
    workLeft = heat == 0 && episode.bestCost() < before ? episodeWork : workLeft - SLICE;
    if (workLeft <= 0 || episode.bestCost() <= enough) {
      harvest();
      search = null;
      neighbourhoodWorkLeft += NEIGHBOURHOOD_SHARE * episodeWork;
    }
  }
}
