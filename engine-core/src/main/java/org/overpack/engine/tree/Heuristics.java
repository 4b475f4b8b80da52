package org.overpack.engine.tree;

import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.control.Work;
import org.overpack.engine.control.Workers;
import org.overpack.engine.localsearch.Improver;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Local search and dives beside the tree, in turns of fixed work.
 *
 * <p>They meet the tree only when its meter says that a turn is over. So the result does not depend
 * on which is faster, nor on the number of threads.
 *
 * <p>With many jobs on a machine, column generation may never get past the fleet bound. If the root
 * has not raised the bound after its trial, the tree's thread spends most of each turn on the fleet
 * bound and on a second local search instead.
 */
public final class Heuristics {

  /** One turn of dives, which hands its plans to an incumbent of its own. */
  interface Diver {
    void dive(Incumbent own, long work, SplittableRandom random, Meter meter);
  }

  private record Dived(Incumbent found, long work) {}

  private final Incumbent incumbent;
  private final Improver improver;
  private final Improver spare;
  private final Improver second;
  private final @Nullable FleetTree fleet;
  private final Workers workers;
  private final SplittableRandom random;
  private final Meter meter;
  private @Nullable FutureTask<Packing> improving;
  private @Nullable FutureTask<Packing> spareTurn;
  private @Nullable FutureTask<Dived> diving;
  private @Nullable IntFunction<Diver> divers;
  private @Nullable Prices prices;
  private long diveWork;
  private long diveStart;
  private long nextDive;
  private int dives;
  private long knownCost = Problem.INFINITE;
  private long improvedAt;

  /** The meter when the root last raised the bound. */
  private long paidAt;

  private long workAside;

  /** Heuristics whose turns are timed by {@code meter}, once started. */
  public Heuristics(
      Incumbent incumbent,
      Improver improver,
      @Nullable FleetTree fleet,
      Workers workers,
      SplittableRandom random,
      Meter meter) {
    this.incumbent = incumbent;
    this.improver = improver;
    this.workers = workers;
    this.random = random;
    this.meter = meter;
    this.fleet = fleet;
    spare = improver.split(random.split());
    second = improver.split(random.split());
  }

  /** Begins the first turn. */
  public void start() {
    paidAt = meter.spent();

    nextTurn();
  }

  private void nextTurn() {
    long turn = usualTurn();
    double crowding = Schedule.crowding(incumbent.packing().jobsEach());
    long trialWork = (long) (Schedule.TRIAL_WORK / crowding);
    long shares =
        prices != null
            ? 1
            : Math.min(
                Schedule.LEAST_TREE_SHARE,
                1
                    + (meter.spent() + workAside - paidAt)
                        / Math.max(Schedule.SHORTEST_TURN, trialWork));
    // With many jobs on a machine, a branch on counts is far cheaper in the fleet's LP than in the
    // master.
    long forFleet =
        fleet == null || !fleet.isPromising() ? 0 : (long) (turn * Schedule.fleetShare(crowding));
    long forTree = (turn - forFleet) / shares;
    meet(turn, forTree);
    Meter own = meter.until(() -> false);
    searchAside(forFleet, turn - forFleet - forTree, own);
    workAside += own.spent();
  }

  /**
   * Spends about so much work of the tree's thread on the fleet bound, as far as that can rise, and
   * on plans.
   */
  public void searchAside(long forFleet, long forPlans, Meter own) {
    if (fleet != null) {
      fleet.search(forFleet, own);
    }
    if (forPlans > 0) {
      incumbent.offer(
          second.improve(Improver.Brief.of(incumbent, prices), forPlans, own), "local search");
    }
  }

  /** The work of the tree's thread that its meter has not counted. */
  public long workAside() {
    return workAside;
  }

  /** Records that the root has raised the bound. */
  void treePaid() {
    paidAt = meter.spent() + workAside;
  }

  /**
   * Gives the tree its thread back, and lets later turns aim at the machines that these prices find
   * wasteful.
   */
  void rootSolved(Prices ofRoot) {
    prices = ofRoot;
  }

  /** Adds dives to later turns, where one takes about this much work. */
  void dive(long work, IntFunction<Diver> byTurn) {
    diveWork = work;
    divers = byTurn;
  }

  /**
   * Makes a call whose work the meter cannot count, beside a long turn.
   *
   * <p>If the call outlasts the turn, a spare search goes on. How far that gets depends on the
   * clock, so its plan is used only if time runs out.
   */
  <T> T beside(Supplier<T> call) {
    if (improving == null) {
      return call.get();
    }
    meet(Math.min(Schedule.LONGEST_TURN, meter.spent() / 2), 0);
    AtomicBoolean returned = new AtomicBoolean();
    if (workers.isParallel()) {
      Improver.Brief brief = Improver.Brief.of(incumbent, prices);
      FutureTask<Packing> before = spareTurn;
      spareTurn =
          workers.submit(
              own -> {
                if (before != null) {
                  Workers.result(before);
                }
                return spare.improve(brief, Problem.INFINITE, own.until(returned::get));
              });
    }
    try {
      return call.get();
    } finally {
      returned.set(true);
    }
  }

  /** The longer the best plan has stood, the smaller the heuristics' share of the work. */
  private long patience() {
    if (incumbent.cost() < knownCost) {
      knownCost = incumbent.cost();
      improvedAt = meter.spent();
    }
    return divers == null
        ? 1
        : Math.min(
            Schedule.MAX_PATIENCE,
            1 + 2 * (meter.spent() - improvedAt) / (improvedAt / 2 + 10 * Schedule.SHORTEST_TURN));
  }

  private long usualTurn() {
    return Math.max(
        Math.min(
            Schedule.LONGEST_TURN,
            Math.max(Schedule.SHORTEST_TURN, (meter.spent() + workAside) / 8)),
        Work.COPY.times(2L * incumbent.problem().jobs()));
  }

  /**
   * Takes the plans of the last turn, and begins one of this much work, which ends after {@code
   * treeWork} of the tree's.
   */
  private void meet(long work, long treeWork) {
    collect(meter.spent() >= diveStart + diveWork);
    if (incumbent.closed()) {
      throw new Halt();
    }
    long share = work / patience();
    Improver.Brief brief = Improver.Brief.of(incumbent, prices);
    improving = workers.submit(own -> improver.improve(brief, share, own));
    if (divers != null && diving == null && meter.spent() >= nextDive) {
      Diver diver = divers.apply(dives++);
      Incumbent found = incumbent.fork();
      SplittableRandom ownRandom = random.split();
      diveStart = meter.spent();
      diveWork = Math.max(diveWork, work);
      long budget = diveWork;
      diving =
          workers.submit(
              own -> {
                own.within(4 * budget, inner -> diver.dive(found, budget, ownRandom, inner));
                return new Dived(found, own.spent());
              });
    }
    meter.setAlarm(treeWork, this::nextTurn);
  }

  private void collect(boolean withDives) {
    if (improving != null) {
      incumbent.offer(workers.join(improving), "local search");
      improving = null;
    }
    if (diving != null && withDives) {
      Dived dived = workers.join(diving);
      incumbent.take(dived.found(), "dive");
      nextDive = diveStart + dived.work() * patience();
      diving = null;
    }
  }

  /**
   * Takes the plans of the unfinished turns. A search that ended on a proof must not: it would not
   * repeat.
   */
  public void collectAtDeadline() {
    collect(true);
    if (spareTurn != null) {
      incumbent.offer(workers.join(spareTurn), "local search");
    }
  }
}
