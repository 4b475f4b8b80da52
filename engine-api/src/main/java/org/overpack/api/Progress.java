package org.overpack.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/**
 * The state of a running solve.
 *
 * <pre>{@code
 * options.withProgressListener(progress -> progress.plan().ifPresent(screen::show));
 * }</pre>
 */
public interface Progress {
  /** The time since the solve began. */
  Duration elapsed();

  /** The cost of the best plan so far, or empty before the first one. */
  Optional<BigDecimal> cost();

  /** The best plan so far, checked like a final one, or empty before the first. */
  default Optional<Plan> plan() {
    return Optional.empty();
  }

  /** No plan costs less than this. */
  BigDecimal lowerBound();

  /** The step that made the latest improvement, in words meant for people. */
  String step();
}
