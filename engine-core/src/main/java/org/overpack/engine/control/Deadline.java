package org.overpack.engine.control;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** When one solve must end: at its time limit, on the caller's signal, or on an interrupt. */
public final class Deadline {
  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final long start;
  private final long limit;
  private final BooleanSupplier cancellation;
  private final Thread caller = Thread.currentThread();
  private volatile boolean cancelled;
  private volatile boolean expired;

  /** Starts the clock, and watches the calling thread for interrupts. */
  public Deadline(Duration timeLimit, BooleanSupplier cancellation) {
    this(
        System.nanoTime(),
        (timeLimit.compareTo(FOREVER) > 0 ? FOREVER : timeLimit).toNanos(),
        cancellation);
  }

  private Deadline(long start, long limit, BooleanSupplier cancellation) {
    this.start = start;
    this.limit = limit;
    this.cancellation = cancellation;
  }

  /** A deadline on the same clock that leaves this much time for what follows. */
  public Deadline earlierBy(Duration reserve) {
    return new Deadline(start, limit - reserve.toNanos(), cancellation);
  }

  /** Whether the solve must end. Any thread may ask. */
  public boolean passed() {
    return System.nanoTime() - start >= limit || expired || cancelled();
  }

  /**
   * Whether the solve must end before a step that cannot be stopped and takes this long. If so, the
   * deadline counts as passed from now on.
   */
  public boolean endsBefore(Duration step) {
    if (remaining().compareTo(step) < 0) {
      expired = true;
    }
    return passed();
  }

  /** Whether the caller has asked for the end. */
  public boolean cancelled() {
    if (!cancelled && (caller.isInterrupted() || cancellation.getAsBoolean())) {
      cancelled = true;
    }
    return cancelled;
  }

  /** Ends the solve, as an interrupt that a blocking call has consumed must. */
  public void cancel() {
    cancelled = true;
  }

  /**
   * How long after the end a backend has to hand back what it found: 5% of the limit, within
   * bounds.
   */
  public Duration grace() {
    return Duration.ofMillis(Math.max(110, Math.min(500, limit / 20_000_000)));
  }

  /** The time since the start. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** The time until the limit, or zero. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, limit - (System.nanoTime() - start)));
  }
}
