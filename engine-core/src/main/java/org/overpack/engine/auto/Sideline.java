package org.overpack.engine.auto;

import com.google.common.util.concurrent.Futures;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Workers;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.run.Run;

/**
 * The second thread: it runs an {@link Improver} beside the main search, in turns of fixed work,
 * and takes its share of independent tasks.
 *
 * <p>The two meet only when the main search's meter says that a turn is over. So the result does
 * not depend on which is faster, nor on whether there is a second thread: without one, the main
 * thread does the turn itself when they meet.
 */
final class Sideline implements Workers, AutoCloseable {
  private static final long SHORTEST_TURN = 2 * Meter.MILLI;
  private static final long LONGEST_TURN = 100 * Meter.MILLI;

  private final Incumbent incumbent;
  private final Improver improver;
  private final Improver spare;
  private final Run run;
  private final Meter mainMeter;
  private final Meter meter;
  private @Nullable ExecutorService thread;
  private @Nullable FutureTask<Packing> turn;
  private @Nullable Future<Packing> spareTurn;
  private @Nullable Prices prices;
  private volatile boolean closed;

  Sideline(Incumbent incumbent, Improver improver, Run run, Meter mainMeter) {
    this.incumbent = incumbent;
    this.improver = improver;
    spare = new Improver(incumbent.problem(), new SplittableRandom(~run.options().seed()));
    this.run = run;
    this.mainMeter = mainMeter;
    meter = newMeter();
  }

  /** Starts the second thread if there may be one, and with {@code searching} the first turn. */
  void start(boolean searching) {
    if (run.options().threads() > 1) {
      thread =
          Executors.newSingleThreadExecutor(
              task -> {
                Thread worker = new Thread(task, "overpack-search");
                worker.setDaemon(true);
                return worker;
              });
    }
    if (searching) {
      beginTurn(usualTurn());
    }
  }

  /**
   * Makes a call whose work the meter cannot count, beside a turn of this much work.
   *
   * <p>If the call outlasts the turn, the second thread goes on with a spare search. How far that
   * gets depends on the clock, so its plan is used only if time runs out.
   */
  <T> T beside(long work, Supplier<T> call) {
    if (turn == null) {
      return call.get();
    }
    meet(work);
    mainMeter.setAlarm(0, () -> meet(usualTurn()));
    AtomicBoolean returned = new AtomicBoolean();
    if (thread != null) {
      Improver.Brief brief = Improver.Brief.of(incumbent, prices);
      Meter spareMeter = new Meter(() -> returned.get() || run.deadline().passed());
      spareTurn = thread.submit(() -> spare.improve(brief, Problem.INFINITE, spareMeter));
    }
    try {
      return call.get();
    } finally {
      returned.set(true);
    }
  }

  /** The second thread joins in once its turn is done, and no new turn begins meanwhile. */
  @Override
  public <T> List<T> runAll(List<Function<Meter, T>> tasks) {
    List<FutureTask<Optional<T>>> runs =
        tasks.stream().map(task -> new FutureTask<>(() -> attempt(task))).toList();
    if (thread != null) {
      runs.forEach(thread::execute);
    }
    // A task runs once, on the thread that comes to it first.
    runs.forEach(FutureTask::run);
    return runs.stream()
        .map(each -> Objects.requireNonNull(Futures.getUnchecked(each)).orElseThrow(Halt::new))
        .toList();
  }

  private <T> Optional<T> attempt(Function<Meter, T> task) {
    try {
      return Optional.of(task.apply(newMeter()));
    } catch (Halt halt) {
      return Optional.empty();
    }
  }

  private Meter newMeter() {
    return new Meter(() -> closed || run.deadline().passed());
  }

  /** Lets later turns aim at the machines that these prices find wasteful. */
  void guide(Prices guide) {
    prices = guide;
  }

  private long usualTurn() {
    long turnWork = Math.min(LONGEST_TURN, Math.max(SHORTEST_TURN, mainMeter.spent() / 8));
    return Math.max(turnWork, 100L * incumbent.problem().jobs());
  }

  private void meet(long nextTurn) {
    collect();
    if (incumbent.closed() || run.isOver()) {
      throw new Halt();
    }
    beginTurn(nextTurn);
  }

  private void beginTurn(long work) {
    Improver.Brief brief = Improver.Brief.of(incumbent, prices);
    FutureTask<Packing> task = new FutureTask<>(() -> improver.improve(brief, work, meter));
    turn = task;
    if (thread != null) {
      thread.execute(task);
    }
    mainMeter.setAlarm(work, () -> meet(usualTurn()));
  }

  private void collect() {
    FutureTask<Packing> task = turn;
    if (task == null) {
      return;
    }
    turn = null;
    if (thread == null) {
      task.run();
    }
    offer(task);
  }

  private void offer(Future<Packing> task) {
    incumbent.offer(Objects.requireNonNull(Futures.getUnchecked(task)), "local search");
  }

  /**
   * Takes the unfinished turn's plan. A search that ended on a proof must not: it would not repeat.
   */
  void collectIfOutOfTime() {
    if (run.deadline().passed() && !incumbent.closed() && thread != null) {
      collect();
      if (spareTurn != null) {
        offer(spareTurn);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    mainMeter.clearAlarm();
    if (thread != null) {
      thread.shutdown();
    }
  }
}
