package org.overpack.engine.localsearch;

import com.google.common.primitives.Doubles;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.greedy.CheapestInsertion;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Simulated annealing whose step takes a few jobs out (see {@link Ruin}) and puts each back where
 * it adds least. It asks only {@link Load} what fits and what that costs, so it serves every term.
 *
 * <p>A job that fits nowhere stays unplaced at a penalty of about twice its price, so the search
 * passes through plans that are not yet whole. The penalty rises while such plans look cheaper than
 * the best whole one. {@link SpareRoom} breaks ties, and on a held fleet it gathers free room where
 * the unplaced jobs can use it.
 */
public final class RuinAndRecreate implements Episode {
  /** A job that may go on no more machines than this tries them all. */
  private static final int FEW_MACHINES = 20;

  private static final int SAMPLED = 2;
  private static final int STEPS_PER_POLL = 16;

  /** Trades of overtime get one part in so many of the work. */
  private static final int TRADE_SHARE = 12;

  /** A trade that finds a new best plan earns the trades this many times its work. */
  private static final int TRADE_REWARD = 600;

  /** However much they have earned, they multiply the work of the steps by no more than this. */
  private static final int MAX_TRADE_FACTOR = 5;

  /**
   * What room for a job is worth, as a share of the job's worth: on a held fleet, and where it only
   * breaks ties.
   */
  private static final double ROOM_ON_FLEET = 0.3;

  private static final double ROOM_FOR_TIES = 0.003;

  private final Problem problem;
  private final Draft draft;
  private final Destinations destinations;
  private final SpareRoom spareRoom;
  private final Ruin ruin;
  private final OvertimeTrade trade;
  private final @Nullable Guide guide;
  private final SplittableRandom random;

  /** About what a job of each class is worth. */
  private final double[] worth;

  /** The worth of each machine's room, as of the last step that was kept and as of now. */
  private final double[] keptRoom;

  private final double[] room;
  private final double roomPrice;
  private final boolean onFleet;
  private double[] keys = new double[32];
  private double penalty = 2;

  /**
   * How much the step at hand weighs the guide's prices of room and budgets when it places a job.
   */
  private double shadowWeight;

  private double unplacedWorth;
  private double leastUnplaced = Double.POSITIVE_INFINITY;
  private Packing best;
  private long bestCost;
  private boolean atUnsavedBest;
  private long work;

  /** The work that trades of overtime may still do. */
  private long tradeCredit;

  // The best place so far for the job at hand.
  private int bestPlace;
  private long bestPlaceCost;
  private double leastAdded;

  /**
   * Starts from a valid packing.
   *
   * @param fleet how many machines of each kind to hold, or null to let the search open and close
   *     them
   */
  public RuinAndRecreate(
      Problem problem,
      Packing start,
      int @Nullable [] fleet,
      double[] worth,
      @Nullable Guide guide,
      SplittableRandom random) {
    this.guide = guide != null && guide.tellsPlacesApart() ? guide : null;
    this.problem = problem;
    this.worth = worth;
    this.random = random;
    onFleet = fleet != null;
    draft =
        fleet == null
            ? Drafts.withSpares(problem, start, random)
            : Drafts.onFleet(problem, start, fleet);
    destinations = new Destinations(problem, draft);
    spareRoom = new SpareRoom(problem);
    room = new double[draft.loads.length];
    IntStream.range(0, draft.skipped).forEach(this::measure);
    keptRoom = room.clone();
    ruin = new Ruin(problem, draft, destinations, keptRoom, random);
    trade = new OvertimeTrade(problem, draft, random);
    roomPrice = (onFleet ? ROOM_ON_FLEET : ROOM_FOR_TIES) * meanWorth(problem, worth);
    unplacedWorth =
        IntStream.range(0, draft.unplacedCount())
            .mapToDouble(at -> worth[draft.unplaced(at)])
            .sum();
    best = start;
    bestCost = problem.cost(start);
    noteIfBest();
  }

  static double meanWorth(Problem problem, double[] worth) {
    return IntStream.range(0, worth.length).mapToDouble(k -> worth[k] * problem.count(k)).sum()
        / problem.jobs();
  }

  @Override
  public Packing best() {
    if (atUnsavedBest) {
      best = draft.packing();
      atUnsavedBest = false;
      work += Work.LOOKUP.times(problem.jobs() / 4) + Work.COPY.times(draft.skipped);
    }
    return best;
  }

  @Override
  public double bestCost() {
    return (double) bestCost;
  }

  @Override
  public double progress() {
    return bestCost + leastUnplaced;
  }

  @Override
  public Packing finish() {
    if (!onFleet || draft.unplacedCount() == 0) {
      return best();
    }
    Packing completed = CheapestInsertion.complete(problem, draft.packing());
    return problem.cost(completed) < bestCost ? completed : best();
  }

  @Override
  public boolean hasSucceeded() {
    return onFleet && leastUnplaced == 0;
  }

  @Override
  public boolean isSpent(long knownCost) {
    return onFleet ? draft.cost() >= knownCost && draft.unplacedCount() > 0 : bestCost > knownCost;
  }

  @Override
  public void run(long amount, double temperature, long enough, Meter meter) {
    long end = meter.spent() + amount;
    while (meter.spent() < end && bestCost > enough) {
      for (int step = 0; step < STEPS_PER_POLL && draft.skipped > 0; step++) {
        step(temperature);
      }
      tradeOvertime();
      long spent = work + Work.MOVE.times(STEPS_PER_POLL);
      work = 0;
      meter.spend(spent);
    }
    boolean tempting =
        draft.unplacedCount() > 0 && draft.cost() + penalty * unplacedWorth < bestCost;
    penalty = Math.max(2, penalty * (tempting && !onFleet ? 1.2 : 0.98));
    leastUnplaced = Math.min(leastUnplaced, onFleet ? unplacedWorth : 0);
  }

  private void step(double temperature) {
    long costBefore = draft.cost();
    int unplacedBefore = draft.unplacedCount();
    ruin.run();
    double worthChange = -ruin.unplacedWorth(worth);
    for (int at = 0; at < draft.touchedCount(); at++) {
      measure(draft.touched(at));
    }
    double allowed = temperature == 0 ? 0 : -temperature * StrictMath.log(1 - random.nextDouble());
    shadowWeight = guide == null || random.nextInt(4) == 0 ? 0 : random.nextDouble(0.7, 1.2);
    sortJobs();
    for (int at = 0; at < ruin.count; at++) {
      worthChange += insert(ruin.jobs[at]) ? 0 : worth[ruin.jobs[at]];
    }
    double roomChange = 0;
    for (int at = 0; at < draft.touchedCount(); at++) {
      roomChange += room[draft.touched(at)] - keptRoom[draft.touched(at)];
    }
    boolean keep =
        draft.cost() - costBefore + penalty * worthChange - roomPrice * roomChange <= allowed;
    // The best plan is saved only when the search is about to leave it.
    boolean leavesBest =
        keep
            && atUnsavedBest
            && (draft.cost() > costBefore || draft.unplacedCount() > unplacedBefore);
    settle(keep && !leavesBest);
    if (leavesBest) {
      best = best();
    } else if (keep) {
      unplacedWorth = draft.unplacedCount() == 0 ? 0 : unplacedWorth + worthChange;
      noteIfBest();
    }
  }

  /** Gives trades their share of the work of the last steps, and what they have earned. */
  private void tradeOvertime() {
    tradeCredit += work / TRADE_SHARE;
    for (long end = MAX_TRADE_FACTOR * work; tradeCredit > 0 && work < end && draft.skipped > 1; ) {
      long spent = trade.run();
      long bestBefore = bestCost;
      for (int at = 0; at < draft.touchedCount(); at++) {
        measure(draft.touched(at));
      }
      settle(true);
      noteIfBest();
      work += spent;
      tradeCredit =
          spent == 0 ? 0 : tradeCredit + (bestCost < bestBefore ? TRADE_REWARD : -1) * spent;
    }
  }

  private void noteIfBest() {
    atUnsavedBest |= draft.unplacedCount() == 0 && draft.cost() < bestCost;
    bestCost = atUnsavedBest ? draft.cost() : bestCost;
  }

  private void settle(boolean keep) {
    for (int at = 0; at < draft.touchedCount(); at++) {
      int place = draft.touched(at);
      room[place] = keep ? room[place] : keptRoom[place];
      keptRoom[place] = room[place];
    }
    if (keep) {
      draft.commit();
    } else {
      draft.undo();
    }
    work += 3 * Work.SEARCH_NODE.times(ruin.count);
  }

  private void measure(int place) {
    room[place] =
        place == draft.skipped || draft.isShut(place) ? 0 : spareRoom.of(draft.loads[place], -1);
  }

  /** Mostly the most valuable first, with more or less noise; now and then as they were taken. */
  private void sortJobs() {
    int[] jobs = ruin.jobs;
    int sort = random.nextInt(4);
    keys = Doubles.ensureCapacity(keys, ruin.count, ruin.count);
    for (int at = 0; at < ruin.count && sort > 0; at++) {
      int k = jobs[at];
      double key = worth[k] * (1 + (sort == 1 ? 8 : 0.5) * random.nextDouble());
      int to = at;
      for (; to > 0 && keys[to - 1] < key; to--) {
        keys[to] = keys[to - 1];
        jobs[to] = jobs[to - 1];
      }
      keys[to] = key;
      jobs[to] = k;
    }
  }

  /** Puts a job where it adds least, and returns false if it stays unplaced. */
  private boolean insert(int k) {
    bestPlace = Draft.UNPLACED;
    leastAdded = Double.POSITIVE_INFINITY;
    int[] allowed = destinations.of(k);
    if (allowed.length <= FEW_MACHINES) {
      for (int machine : allowed) {
        consider(k, machine);
      }
    } else {
      for (int at = 0; at < draft.touchedCount(); at++) {
        consider(k, draft.touched(at));
      }
      for (int drawn = 0; drawn < SAMPLED; drawn++) {
        consider(k, allowed[random.nextInt(allowed.length)]);
      }
      consider(k, destinations.home(k));
    }
    if (problem.job(k).maySkip()) {
      consider(k, draft.skipped);
    }
    draft.put(k, bestPlace);
    if (bestPlace != Draft.UNPLACED) {
      draft.setCost(bestPlace, bestPlaceCost);
      measure(bestPlace);
    }
    return bestPlace != Draft.UNPLACED;
  }

  private void consider(int k, int place) {
    if (place < 0) {
      return;
    }
    Load load = draft.loads[place];
    long after = load.costWith(k);
    work += after == Problem.INFINITE ? Work.LOOKUP.times(1) : load.work();
    // Passing over a place now and then lets the search leave what greed would always choose.
    if (after == Problem.INFINITE || (bestPlace != Draft.UNPLACED && random.nextInt(32) == 0)) {
      return;
    }
    double added = (double) (after - draft.cost(place));
    if (!draft.isShut(place)) {
      added += place == draft.skipped ? 0 : roomPrice * (room[place] - spareRoom.of(load, k));
    } else if (place == ruin.offered || (draft.isTouched(place) && place != ruin.closed)) {
      added -= draft.fixed(place);
    } else if (added > penalty * worth[k] && !problem.job(k).maySkip() && random.nextBoolean()) {
      return;
    }
    added +=
        guide == null || shadowWeight == 0 ? 0 : shadowWeight * guide.shadowPrice(k, load.kind());
    if (added < leastAdded) {
      leastAdded = added;
      bestPlace = place;
      bestPlaceCost = after;
    }
  }
}
