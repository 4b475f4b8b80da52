package org.overpack.engine.control;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Counts one thread's work, in units of roughly a nanosecond. Every choice of what to do next
 * depends on this count and never on the clock, so a run that is not stopped repeats exactly.
 */
public final class Meter {
  /** About a millisecond of work. */
  public static final long MILLI = 1_000_000;

  private static final long POLL_INTERVAL = MILLI / 10;

  private final BooleanSupplier stop;
  private long spent;

  private long nextPoll;
  private @Nullable Workers workers;
  private long alarmAt = Long.MAX_VALUE;
  private Runnable alarm = () -> {};

  /** A meter that halts its thread once {@code stop} is true. */
  public Meter(BooleanSupplier stop) {
    this.stop = stop;
  }

  /**
   * Counts work.
   *
   * @throws Halt if the search must stop
   */
  public void spend(long work) {
    spent += work;
    if (spent >= nextPoll) {
      nextPoll = spent + POLL_INTERVAL;
      if (stop.getAsBoolean()) {
        throw new Halt();
      }
      if (spent >= alarmAt) {
        alarmAt = Long.MAX_VALUE;
        alarm.run();
      }
    }
  }

  /** Counts work at a place that must not halt. */
  public void add(long work) {
    spent += work;
  }

  /** Counts this many operations of a sort. */
  public void spend(Work work, long count) {
    spend(work.times(count));
  }

  /** Lets this meter's thread hand parts of a long step to these workers. */
  public void shareWith(Workers others) {
    workers = others;
  }

  /** Whether it has workers to hand tasks to. That does not depend on the number of threads. */
  public boolean isShared() {
    return workers != null;
  }

  /**
   * Runs independent tasks, side by side if this meter has workers, and counts their work.
   *
   * @throws Halt if the search must stop
   */
  public <T> List<T> runAll(List<Function<Meter, T>> tasks) {
    Workers others = workers;
    if (others == null || tasks.size() == 1) {
      return tasks.stream().map(task -> task.apply(this)).toList();
    }
    AtomicLong work = new AtomicLong();
    List<FutureTask<Optional<T>>> runs =
        tasks.stream()
            .map(
                task ->
                    others.submit(
                        own -> {
                          try {
                            return Optional.of(task.apply(own));
                          } catch (Halt halt) {
                            return Optional.<T>empty();
                          } finally {
                            work.addAndGet(own.spent);
                          }
                        }))
            .toList();
    List<T> results = runs.stream().map(run -> others.join(run).orElseThrow(Halt::new)).toList();
    add(work.get());
    return results;
  }

  /** A new meter that also halts once {@code signal} is true. */
  public Meter until(BooleanSupplier signal) {
    return new Meter(() -> signal.getAsBoolean() || stop.getAsBoolean());
  }

  /** The work so far. */
  public long spent() {
    return spent;
  }

  /** Runs {@code action} once, inside {@link #spend}, after {@code work} more units. */
  public void setAlarm(long work, Runnable action) {
    alarmAt = spent + work;
    alarm = action;
  }

  /** Drops the alarm. */
  public void clearAlarm() {
    alarmAt = Long.MAX_VALUE;
  }

  /** Runs a task on a meter of its own, which ends it quietly after {@code limit} units of work. */
  public void within(long limit, Consumer<Meter> task) {
    Meter inner = new Meter(stop);
    inner.setAlarm(
        limit,
        () -> {
          throw new Halt();
        });
    try {
      task.accept(inner);
    } catch (Halt halt) {
      nextPoll = spent;
    }
    spent += inner.spent;
  }
}
