package org.overpack.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** The state of a running solve. */
public interface Progress {
  /** The time since the solve began. */
  Duration elapsed();

  /** The cost of the best plan so far, or empty before the first one. */
  Optional<BigDecimal> cost();

  /** No plan costs less than this. */
  BigDecimal lowerBound();

  /** The step that made the latest improvement, in words meant for people. */
  String step();
}
