package org.overpack.api;

import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Remembers the scenarios drawn for an instance, so that the solver and the checker draw each copy
 * of a job only once. If memory runs short they are dropped, and drawn again as the same numbers.
 */
final class DrawnSizes {
  /** A list shorter than this is drawn again in about the time that it takes to look it up. */
  private static final int LEAST_KEPT = 20;

  private record Copy(Job job, long number) {}

  private final int scenarios;
  private final long seed;
  private final Map<Copy, SoftReference<List<BigDecimal>>> kept = new ConcurrentHashMap<>();

  DrawnSizes(int scenarios, long seed) {
    this.scenarios = scenarios;
    this.seed = seed;
  }

  List<BigDecimal> of(Job job, long copy) {
    Copy key = new Copy(job, copy);
    SoftReference<List<BigDecimal>> known = kept.get(key);
    List<BigDecimal> sizes = known == null ? null : known.get();
    if (sizes == null) {
      sizes = new Draws(job, copy, seed, false).sizes(scenarios);
      if (scenarios >= LEAST_KEPT) {
        kept.put(key, new SoftReference<>(sizes));
      }
    }
    return sizes;
  }
}
