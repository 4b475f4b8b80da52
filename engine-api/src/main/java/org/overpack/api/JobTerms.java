package org.overpack.api;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job's rules, place and uncertainty. Jobs that have none share one instance. */
final class JobTerms {
  static final JobTerms NONE = new JobTerms();

  // The fields are written only on a fresh copy, before a job gets it.
  @Nullable List<String> only;
  List<String> requires = List.of();
  List<String> needs = List.of();
  Map<String, BigDecimal> sizes = Map.of();
  Map<String, BigDecimal> costs = Map.of();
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
    copy.requires = requires;
    copy.needs = needs;
    copy.sizes = sizes;
    copy.costs = costs;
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

  boolean isUncertain() {
    return scenarios != null || isDrawn();
  }

  static List<String> names(String... names) {
    return List.copyOf(new LinkedHashSet<>(List.of(names)));
  }

  static List<String> union(List<String> names, String... more) {
    return Stream.concat(names.stream(), List.of(more).stream()).distinct().toList();
  }
}
