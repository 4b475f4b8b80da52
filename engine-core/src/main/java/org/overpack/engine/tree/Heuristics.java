package org.overpack.engine.tree;

import com.google.common.util.concurrent.Futures;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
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
 */
public final class Heuristics {
  private static final long SHORTEST_TURN = 2 * Meter.MILLI;
  private static final int MAX_PATIENCE = 4;
  private static final long LONGEST_TURN = 100 * Meter.MILLI;

  /** One turn of dives, which hands its plans to an incumbent of its own. */
  interface Diver {
    void dive(Incumbent own, long work, SplittableRandom random, Meter meter);
  }

  private record Dived(Incumbent found, long work) {}

  private final Incumbent incumbent;
  private final Improver improver;
  private final Improver spare;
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

  /** Heuristics whose turns are timed by {@code meter}, once started. */
  public Heuristics(
      Incumbent incumbent,
      Improver improver,
      Workers workers,
      SplittableRandom random,
      Meter meter) {
    this.incumbent = incumbent;
    this.improver = improver;
    this.workers = workers;
    this.random = random;
    this.meter = meter;
    spare = new Improver(incumbent.problem(), random.split());
  }

  /** Begins the first turn. */
  public void start() {
    meet(usualTurn());
  }

  /** Lets later turns aim at the machines that these prices find wasteful. */
  void guide(Prices guide) {
    prices = guide;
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
  long beside(LongSupplier call) {
    if (improving == null) {
      return call.getAsLong();
    }
    meet(Math.min(LONGEST_TURN, meter.spent() / 2));
    meter.setAlarm(0, this::start);
    AtomicBoolean returned = new AtomicBoolean();
    if (workers.isParallel()) {
      Improver.Brief brief = Improver.Brief.of(incumbent, prices);
      FutureTask<Packing> before = spareTurn;
      spareTurn =
          workers.submit(
              own -> {
                if (before != null) {
                  Futures.getUnchecked(before);
                }
                return spare.improve(brief, Problem.INFINITE, own.until(returned::get));
              });
    }
    try {
      return call.getAsLong();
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
            MAX_PATIENCE,
            1 + 2 * (meter.spent() - improvedAt) / (improvedAt / 2 + 10 * SHORTEST_TURN));
  }

  private long usualTurn() {
    return Math.max(
        Math.min(LONGEST_TURN, Math.max(SHORTEST_TURN, meter.spent() / 8)),
        Work.COPY.times(2L * incumbent.problem().jobs()));
  }

  private void meet(long work) {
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
    meter.setAlarm(work, this::start);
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
