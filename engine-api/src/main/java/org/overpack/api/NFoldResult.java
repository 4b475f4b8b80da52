package org.overpack.api;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.overpack.spi.NFoldStatus;

/** A backend's answer to an n-fold program, after the engine has checked it exactly. */
public interface NFoldResult {
  /** The backend that was asked. */
  String backend();

  /** The status. An answer that failed the check, or never came, is {@code UNKNOWN}. */
  NFoldStatus status();

  /** The best point, one array for each brick. */
  Optional<long[][]> point();

  /** The objective of {@link #point()}. */
  Optional<BigInteger> objective();

  /** No point has a smaller objective. Empty where none is proved. */
  Optional<BigInteger> bound();

  /** How long the backend took. */
  Duration elapsed();

  /** What went wrong with the backend, or why it refused the program. */
  List<String> warnings();

  /** Details for a log, such as the stack trace of a backend that threw, line by line. */
  default List<String> notes() {
    return List.of();
  }

  /** The backend's own counts of its work, by name. */
  default Map<String, Long> statistics() {
    return Map.of();
  }
}
