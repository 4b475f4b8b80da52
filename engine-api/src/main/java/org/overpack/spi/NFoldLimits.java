package org.overpack.spi;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;

/** When a backend must stop, and hints that it may use. Immutable. A backend runs on one thread. */
public final class NFoldLimits {
  private static final Duration FOREVER = Duration.ofDays(36_500);

  // The fields are written only on a fresh copy, before it is returned.
  private final long deadlineNanos;
  private double gap;
  private BooleanSupplier cancellation = () -> false;
  private OptionalLong nodeLimit = OptionalLong.empty();
  private long @Nullable [][] start;
  private double @Nullable [] prices;

  private NFoldLimits(long deadlineNanos) {
    this.deadlineNanos = deadlineNanos;
  }

  /** Limits whose deadline is {@code time} from now, with a gap of 0 and no hints. */
  public static NFoldLimits within(Duration time) {
    return new NFoldLimits(
        System.nanoTime() + (time.compareTo(FOREVER) > 0 ? FOREVER : time).toNanos());
  }

  /** Lets the backend stop once {@code objective − bound ≤ gap × |bound|}. */
  public NFoldLimits withGap(double gap) {
    if (!Double.isFinite(gap) || gap < 0) {
      throw new InvalidInputException("gap", "must be at least 0, but is " + gap);
    }
    NFoldLimits copy = copy();
    copy.gap = gap;
    return copy;
  }

  /** Stops the backend once {@code cancelled} is true. Any thread may poll it. */
  public NFoldLimits withCancellation(BooleanSupplier cancelled) {
    NFoldLimits copy = copy();
    copy.cancellation = Objects.requireNonNull(cancelled, "cancelled");
    return copy;
  }

  /**
   * Hints that the backend should give up after the work of about this many branch-and-bound nodes.
   * Unlike a deadline, that ends at the same place in every run.
   */
  public NFoldLimits withNodeLimit(long nodes) {
    if (nodes < 1) {
      throw new InvalidInputException("nodeLimit", "must be at least 1, but is " + nodes);
    }
    NFoldLimits copy = copy();
    copy.nodeLimit = OptionalLong.of(nodes);
    return copy;
  }

  /**
   * Hints at a point to start from. A backend checks that it is feasible before it relies on it.
   */
  public NFoldLimits withStart(long[][] point) {
    NFoldLimits copy = copy();
    copy.start = NFoldSolution.copyOf(point);
    return copy;
  }

  /**
   * Hints at a dual price for each global row, so that a variable's reduced cost is its cost minus
   * prices·column.
   */
  public NFoldLimits withPrices(double[] prices) {
    NFoldLimits copy = copy();
    copy.prices = prices.clone();
    return copy;
  }

  /** The time until the deadline, or zero once it has passed. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, deadlineNanos - System.nanoTime()));
  }

  /** Whether the deadline has passed or the caller has cancelled. Cheap enough to poll often. */
  public boolean shouldStop() {
    return deadlineNanos - System.nanoTime() <= 0 || cancellation.getAsBoolean();
  }

  /** The relative gap at which the backend may stop. */
  public double gap() {
    return gap;
  }

  /** The hint set by {@link #withNodeLimit}. */
  public OptionalLong nodeLimit() {
    return nodeLimit;
  }

  /** A copy of the hint set by {@link #withStart}. */
  public Optional<long[][]> start() {
    return Optional.ofNullable(start).map(NFoldSolution::copyOf);
  }

  /** A copy of the hint set by {@link #withPrices}. */
  public Optional<double[]> prices() {
    return Optional.ofNullable(prices).map(double[]::clone);
  }

  private NFoldLimits copy() {
    NFoldLimits copy = new NFoldLimits(deadlineNanos);
    copy.gap = gap;
    copy.cancellation = cancellation;
    copy.nodeLimit = nodeLimit;
    copy.start = start;
    copy.prices = prices;
    return copy;
  }
}
