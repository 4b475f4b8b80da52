package org.overpack.api;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job's rules, place and uncertainty. Jobs that have none share one instance. */
final class JobTerms {
  static final JobTerms NONE = new JobTerms();

  // The fields are written only on a fresh copy, before a job gets it.
  @Nullable List<String> only;
  @Nullable String together;
  List<String> apart = List.of();
  Map<String, BigDecimal> uses = Map.of();
  @Nullable BigDecimal skipCost;
  @Nullable String on;
  boolean pinned;
  BigDecimal moveCost = BigDecimal.ZERO;
  @Nullable List<BigDecimal> scenarios;
  @Nullable BigDecimal sd;
  @Nullable List<BigDecimal> history;

  JobTerms changed(Consumer<JobTerms> change) {
    JobTerms copy = new JobTerms();
    copy.only = only;
    copy.together = together;
    copy.apart = apart;
    copy.uses = uses;
    copy.skipCost = skipCost;
    copy.on = on;
    copy.pinned = pinned;
    copy.moveCost = moveCost;
    copy.scenarios = scenarios;
    copy.sd = sd;
    copy.history = history;
    change.accept(copy);
    return copy;
  }

  boolean isDrawn() {
    return sd != null || history != null;
  }

  static List<String> names(String... names) {
    return List.copyOf(new LinkedHashSet<>(List.of(names)));
  }

  static Map<String, BigDecimal> with(
      Map<String, BigDecimal> amounts, String resource, BigDecimal amount) {
    if (amounts.isEmpty()) {
      return Map.of(resource, Numbers.compact(amount));
    }
    Map<String, BigDecimal> more = new TreeMap<>(amounts);
    more.put(resource, Numbers.compact(amount));
    return Collections.unmodifiableMap(more);
  }
}
