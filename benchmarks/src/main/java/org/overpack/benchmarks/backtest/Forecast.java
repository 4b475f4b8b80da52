package org.overpack.benchmarks.backtest;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What past cases say of a new one, from its key alone. */
public final class Forecast {
  private final Map<String, List<BigDecimal>> byKey;
  private final List<BigDecimal> all;

  /** Learns from these cases, of which there is at least one. */
  public Forecast(List<PastCase> past) {
    byKey =
        past.stream()
            .collect(
                Collectors.groupingBy(
                    PastCase::key, Collectors.mapping(PastCase::minutes, Collectors.toList())));
    all = past.stream().map(PastCase::minutes).toList();
  }

  /** The past durations of a key, or of all cases if the key is new. */
  List<BigDecimal> durations(String key) {
    return byKey.getOrDefault(key, all);
  }

  /** Their mean, to a tenth. */
  BigDecimal mean(String key) {
    List<BigDecimal> durations = durations(key);
    return durations.stream()
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .divide(BigDecimal.valueOf(durations.size()), 1, RoundingMode.HALF_EVEN);
  }
}
