package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.rules.CostRule;
import org.overpack.engine.rules.Site;
import org.overpack.engine.rules.SizeRule;

/** Sorts machines into profiles: those of one profile bill every job and every setup alike. */
final class Profiles {
  private static final Comparator<Machine> ORDER =
      Comparator.comparing(Machine::capacity)
          .reversed()
          .thenComparing(Machine::id, BareJobs.ID_ORDER);

  private final Totals totals;
  private final List<Machine> machines;
  private final Set<String> singledOut = new HashSet<>();

  /** Whether some size is a time, which is more work on a faster machine. */
  private final boolean timed;

  private final Site usual;
  private final Map<Site, Integer> numbers = new HashMap<>();
  private final List<Site> sites = new ArrayList<>();
  private final Map<String, List<Integer>> byLabel = new HashMap<>();
  private final List<Integer> faster = new ArrayList<>();

  Profiles(Totals totals, List<Job> jobs) {
    this.totals = totals;
    Instance instance = totals.instance();
    machines = totals.machines().stream().sorted(ORDER).toList();
    singledOut.addAll(instance.sharedLimits().keySet());
    jobs.forEach(job -> singledOut.addAll(singlesOut(job)));
    if (totals.rules().contains(CostRule.OWN)) {
      machines.forEach(machine -> singledOut.add(machine.id()));
    }
    timed =
        Stream.of(SizeRule.CHANGEOVER, SizeRule.SIZES, SizeRule.SETUPS)
            .anyMatch(totals.rules()::contains);
    BigDecimal slowest =
        machines.stream().map(this::speed).min(Comparator.naturalOrder()).orElseThrow();
    usual = new Site(instance, Optional.empty(), Set.of(), slowest, Optional.empty());
    machines.forEach(this::of);
  }

  private BigDecimal speed(Machine machine) {
    return timed ? machine.speed().stripTrailingZeros() : BigDecimal.ONE;
  }

  /** The machines, in an order that the instance's does not decide. */
  List<Machine> machines() {
    return machines;
  }

  /** Those of a machine's id and tags that are among some names. */
  static Set<String> labelsAmong(Machine machine, Set<String> names) {
    return names.isEmpty()
        ? Set.of()
        : Stream.concat(Stream.of(machine.id()), machine.tags().stream())
            .filter(names::contains)
            .collect(Collectors.toSet());
  }

  /** The number of a machine's profile. */
  int of(Machine machine) {
    Set<String> labels = labelsAmong(machine, singledOut);
    Optional<String> id =
        labels.isEmpty() ? Optional.empty() : Optional.of(machine.id()).filter(labels::contains);
    return numbers.computeIfAbsent(
        new Site(totals.instance(), id, labels, speed(machine), Optional.empty()),
        site -> {
          int number = sites.size();
          sites.add(site);
          labels.forEach(
              label -> byLabel.computeIfAbsent(label, key -> new ArrayList<>()).add(number));
          if (site.speed().compareTo(usual.speed()) > 0) {
            faster.add(number);
          }
          return number;
        });
  }

  int count() {
    return sites.size();
  }

  Site site(int profile) {
    return sites.get(profile);
  }

  /** A site that no rule singles out, as slow as the slowest machine. */
  Site usual() {
    return usual;
  }

  /** The ids and tags on which a job's bill may differ from the usual. */
  List<String> singlesOut(Job job) {
    return totals.rules().stream()
        .flatMap(rule -> rule.singlesOut(job, totals.instance()).stream())
        .toList();
  }

  /**
   * The profiles that have one of these labels and, for a bill that takes time, those that are
   * faster.
   */
  IntStream differing(Stream<String> labels, boolean takesTime) {
    return Stream.concat(
            labels.flatMap(label -> byLabel.getOrDefault(label, List.of()).stream()),
            takesTime ? faster.stream() : Stream.empty())
        .mapToInt(profile -> profile)
        .distinct();
  }
}
