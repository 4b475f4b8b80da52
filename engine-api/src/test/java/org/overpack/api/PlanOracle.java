package org.overpack.api;

import static org.overpack.api.OracleFraction.of;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prices a plan one copy at a time, straight from the manual's definition of each field. */
final class PlanOracle {
  /** One machine and the single copies that it holds. */
  record Bin(Machine type, int number, List<Placement> copies) {
    String name() {
      return type.count().orElse(0) == 1 ? type.id() : type.id() + "#" + number;
    }

    Set<String> labels() {
      Set<String> labels = new HashSet<>(type.tags());
      labels.add(type.id());
      return labels;
    }

    List<Job> jobs() {
      return copies.stream().map(Placement::job).toList();
    }
  }

  /** The fields that the plan breaks. */
  final Set<String> broken = new TreeSet<>();

  final Map<String, OracleFraction> loads = new HashMap<>();
  final Map<String, OracleFraction> machineCosts = new HashMap<>();
  final Map<List<String>, OracleFraction> sharedUse = new HashMap<>();
  OracleFraction cost = OracleFraction.ZERO;

  private final Instance instance;
  private final Map<String, Set<String>> homes = new HashMap<>();
  private long moves;

  PlanOracle(Instance instance, List<Bin> bins, List<Placement> skipped) {
    this.instance = instance;
    for (Bin bin : bins) {
      bin.jobs().forEach(job -> locate(job, bin.name()));
      if (!bin.copies().isEmpty() || !bin.type().isOptional()) {
        OracleFraction own =
            of(bin.type().fixedCost()).plus(overtimeCost(bin)).plus(otherCosts(bin));
        machineCosts.put(bin.name(), own);
        cost = cost.plus(own);
        testRules(bin);
      }
    }
    for (Placement copy : skipped) {
      locate(copy.job(), "");
      breaksIf(copy.job().skipCost().isEmpty(), "skipCost");
      cost = cost.plus(of(copy.job().skipCost().orElse(BigDecimal.ZERO)));
    }
    breaksIf(homes.values().stream().anyMatch(places -> places.size() > 1), "together");
    breaksIf(moves > instance.maxMoves().orElse(moves), "maxMoves");
    instance
        .sharedLimits()
        .forEach((label, all) -> all.forEach((what, most) -> testShared(bins, label, what, most)));
  }

  private void breaksIf(boolean isBroken, String field) {
    if (isBroken) {
      broken.add(field);
    }
  }

  private void locate(Job job, String place) {
    job.together()
        .ifPresent(label -> homes.computeIfAbsent(label, k -> new HashSet<>()).add(place));
    if (!job.on().orElse(place).equals(place)) {
      moves++;
      cost = cost.plus(of(job.moveCost()));
      breaksIf(job.isPinned(), "pinned");
    }
  }

  private List<Setup> setups(Bin bin) {
    return instance.setups().values().stream()
        .filter(setup -> bin.jobs().stream().anyMatch(job -> job.needs().contains(setup.name())))
        .toList();
  }

  /** The load in a scenario, or by size if that is null. */
  private OracleFraction load(Bin bin, @Nullable Integer scenario) {
    OracleFraction load = sum(setups(bin).stream().map(Setup::size));
    for (Placement copy : bin.copies()) {
      Job job = copy.job();
      Optional<BigDecimal> named =
          Optional.ofNullable(job.sizes().get(bin.type().id()))
              .or(
                  () ->
                      bin.type().tags().stream()
                          .map(job.sizes()::get)
                          .filter(Objects::nonNull)
                          .max(BigDecimal::compareTo));
      BigDecimal size =
          scenario == null
              ? job.size()
              : instance.sizes(job, copy.copy().orElseThrow()).get(scenario);
      load = load.plus(named.map(OracleFraction::of).orElse(of(size).over(of(bin.type().speed()))));
    }
    return load.plus(of(instance.changeover()).times(of(Math.max(0, bin.copies().size() - 1))));
  }

  private OracleFraction overtimeCost(Bin bin) {
    Machine type = bin.type();
    OracleFraction bySize = load(bin, null);
    loads.put(bin.name(), bySize);
    type.maxOvertime()
        .ifPresent(most -> breaksIf(bySize.isAbove(type.capacity().add(most)), "maxOvertime"));
    List<OracleFraction> days = new ArrayList<>();
    for (int s = 0; s < Math.max(1, instance.scenarios()); s++) {
      days.add(instance.scenarios() == 0 ? bySize : load(bin, s));
    }
    List<OracleFraction> late = days.stream().filter(day -> day.isAbove(type.capacity())).toList();
    OracleFraction risk = of(late.size()).over(of(days.size()));
    breaksIf(risk.isAbove(type.maxRisk().orElse(BigDecimal.ONE)), "maxRisk");
    OracleFraction rate =
        type.overtimeRate()
            .map(OracleFraction::of)
            .orElse(of(type.fixedCost()).over(of(type.capacity())));
    return late.stream()
        .map(day -> day.minus(of(type.capacity())).times(rate).over(of(days.size())))
        .reduce(OracleFraction.ZERO, OracleFraction::plus);
  }

  private OracleFraction otherCosts(Bin bin) {
    OracleFraction total = sum(setups(bin).stream().map(Setup::cost));
    for (Job job : bin.jobs()) {
      total = total.plus(sum(bin.labels().stream().map(label -> amount(job.costs(), label))));
    }
    for (MachineRule rule : bin.copies().isEmpty() ? List.<MachineRule>of() : instance.rules()) {
      Optional<BigDecimal> charge = rule.cost(bin.type(), bin.copies());
      breaksIf(charge.isEmpty(), "rule");
      total = total.plus(sum(charge.stream()));
    }
    return total;
  }

  private void testRules(Bin bin) {
    Set<String> apart = new HashSet<>();
    for (Job job : bin.jobs()) {
      job.only()
          .ifPresent(only -> breaksIf(only.stream().noneMatch(bin.labels()::contains), "only"));
      breaksIf(!bin.labels().containsAll(job.requires()), "requires");
      job.apart().forEach(label -> breaksIf(!apart.add(label), "apart"));
    }
    breaksIf(bin.copies().size() > bin.type().maxJobs().orElse(Long.MAX_VALUE), "maxJobs");
    bin.type().limits().forEach((what, most) -> breaksIf(used(bin, what).isAbove(most), "limits"));
  }

  private void testShared(List<Bin> bins, String label, String what, BigDecimal most) {
    OracleFraction total =
        bins.stream()
            .filter(bin -> !bin.copies().isEmpty() && bin.labels().contains(label))
            .map(bin -> used(bin, what).plus(of(amount(bin.type().uses(), what))))
            .reduce(OracleFraction.ZERO, OracleFraction::plus);
    sharedUse.put(List.of(label, what), total);
    breaksIf(total.isAbove(most), "sharedLimits");
  }

  OracleFraction used(Bin bin, String what) {
    return sum(bin.jobs().stream().map(job -> amount(job.uses(), what)))
        .plus(sum(setups(bin).stream().map(setup -> amount(setup.uses(), what))));
  }

  private static BigDecimal amount(Map<String, BigDecimal> amounts, String name) {
    return amounts.getOrDefault(name, BigDecimal.ZERO);
  }

  private static OracleFraction sum(Stream<BigDecimal> values) {
    return values.map(OracleFraction::of).reduce(OracleFraction.ZERO, OracleFraction::plus);
  }
}
