package org.overpack.engine.localsearch;

import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Looks for cheaper packings in turns that can be paused. It shares its work among local search on
 * the machines in use, local search on other fleets, and neighbourhoods solved by LP. It proves
 * nothing.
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

  private static final long SLICE = Meter.MILLI / 4;

  /**
   * With few jobs on a machine, neighbourhoods get up to this many times the work of the episode
   * before them.
   */
  private static final int NEIGHBOURHOOD_SHARE = 4;

  private static final double LEAST_FAVOUR = 1.0 / 16;

  private final Problem problem;
  private final @Nullable Guide guide;
  private final SplittableRandom random;
  private final Episodes episodes;
  private @Nullable Packing best;
  private long cost = Problem.INFINITE;
  private Episodes.@Nullable Begun running;

  private long costAtBegin;
  private long workLeft;
  private long neighbourhoodWorkLeft;
  private long debt;

  /**
   * The part of their share that neighbourhoods get. It falls while episodes gain and they do not.
   */
  private double favour = 1;

  /** An improver that has seen no packing yet. */
  public Improver(Problem problem, @Nullable Guide guide, SplittableRandom random) {
    this.problem = problem;
    this.guide = guide;
    this.random = random;
    episodes = new Episodes(problem, guide, random);
  }

  /** Another improver for the same problem, which draws other random numbers. */
  public Improver split(SplittableRandom other) {
    return new Improver(problem, guide, other);
  }

  /** Searches for about this much work, or until halted, and returns the best packing it has. */
  public Packing improve(Brief brief, long work, Meter meter) {
    if (brief.cost() < cost) {
      best = brief.packing();
      cost = brief.cost();
      running = running == null || running.episode().isSpent(cost) ? null : running;
    }
    long end = meter.spent() + work - debt;
    try {
      while (meter.spent() < end && cost > brief.enough()) {
        if (running == null && neighbourhoodWorkLeft > 0) {
          long before = meter.spent();
          long costBefore = cost;
          take(
              Neighbourhood.improve(
                  problem,
                  best(),
                  random.nextInt(4) > 0 ? brief.prices() : null,
                  guess(brief),
                  random,
                  meter));
          neighbourhoodWorkLeft -= meter.spent() - before;
          favour = cost < costBefore ? Math.min(1, 2 * favour) : favour;
        } else {
          step(running == null ? begin(brief, meter) : running, brief, meter);
        }
      }
      debt = Math.max(0, meter.spent() - end);
    } catch (Halt halt) {
      debt = 0;
    }
    if (running != null && running.episode().bestCost() < cost) {
      take(running.episode().best());
    }
    return best();
  }

  private @Nullable Duals guess(Brief brief) {
    Prices prices = brief.prices();
    return guide == null ? null : prices == null ? guide.prices() : prices.duals();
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

  private Episodes.Begun begin(Brief brief, Meter meter) {
    Episodes.Begun next = episodes.begin(best(), cost, brief.bound(), meter);
    running = next;
    costAtBegin = cost;
    workLeft = next.work();
    return next;
  }

  private void step(Episodes.Begun present, Brief brief, Meter meter) {
    Episode episode = present.episode();
    double before = episode.progress();
    episode.run(SLICE, present.heat() * workLeft / present.work(), brief.enough(), meter);
    long again = episode.hasSucceeded() ? present.work() / 8 : present.work();
    workLeft = present.goesOn() && episode.progress() < before ? again : workLeft - SLICE;
    if (workLeft <= 0 || episode.bestCost() <= brief.enough()) {
      Packing last = episode.finish();
      long lastCost = problem.cost(last);
      if (lastCost < costAtBegin && !problem.traits().sizesOnly()) {
        favour = Math.max(LEAST_FAVOUR, favour / 2);
      }
      if (lastCost < cost) {
        take(last);
      }
      running = null;
      episodes.ended(present);
      double crowding = problem.traits().sizesOnly() ? 1 : Schedule.crowding(best().jobsEach());
      neighbourhoodWorkLeft +=
          (long) (favour * NEIGHBOURHOOD_SHARE * present.work() / Math.min(64, crowding));
    }
  }
}
