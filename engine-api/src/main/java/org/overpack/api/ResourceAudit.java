package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.internal.Seat;

/**
 * The part of the exact checker that tests {@code limits} and {@code sharedLimits}. It visits only
 * the resources that are in use, so its time does not grow with machines times resources.
 */
final class ResourceAudit {
  private static final int USERS_SHOWN = 8;

  private final Instance instance;
  private final List<String> faults;

  /** For each id or tag that has shared limits, the use so far of each limited resource. */
  private final Map<String, Map<String, BigDecimal>> sharedUse = new HashMap<>();

  private Map<String, BigDecimal> usedByType = new HashMap<>();
  private long openOfType;

  ResourceAudit(Instance instance, List<String> faults) {
    this.instance = instance;
    this.faults = faults;
  }

  /** Tests one machine, and returns how much it uses of each resource that it limits. */
  Map<String, BigDecimal> machine(Seat seat, List<Placement> jobs, List<Setup> setups) {
    Map<String, BigDecimal> limits = seat.type().limits();
    boolean anyShared = !instance.sharedLimits().isEmpty();
    if (limits.isEmpty() && !anyShared) {
      return Map.of();
    }
    Map<String, BigDecimal> used = new TreeMap<>();
    for (Placement placement : jobs) {
      addTo(used, placement.job().uses(), placement.count());
    }
    setups.forEach(setup -> addTo(used, setup.uses(), 1));
    if (anyShared && !jobs.isEmpty()) {
      addTo(usedByType, used, 1);
      openOfType++;
    }
    used.keySet().removeIf(resource -> !limits.containsKey(resource));
    Map<String, BigDecimal> over = over(used, limits);
    if (!over.isEmpty()) {
      Map<String, List<String>> users = new HashMap<>();
      for (Placement placement : jobs) {
        note(users, placement.job().uses().keySet(), "\"" + placement.job().id() + "\"");
      }
      setups.forEach(setup -> note(users, setup.uses().keySet(), "setup \"" + setup.name() + "\""));
      String subject = "limits: machine \"" + seat.name() + "\" uses ";
      over.forEach(
          (resource, limit) ->
              faults.add(
                  subject
                      + usage(resource, used, users)
                      + ", but its limit is "
                      + Numbers.show(limit)));
    }
    return limits.isEmpty() ? Map.of() : new ResourceUse(limits, used);
  }

  /** Counts the machines since the last call, which are all of this type, towards shared limits. */
  void finishType(Machine type) {
    if (openOfType == 0) {
      return;
    }
    addTo(usedByType, type.uses(), openOfType);
    for (String label : type.labels()) {
      Map<String, BigDecimal> limits = instance.sharedLimits().getOrDefault(label, Map.of());
      for (String resource : (limits.size() < usedByType.size() ? limits : usedByType).keySet()) {
        BigDecimal amount = usedByType.get(resource);
        if (amount != null && limits.containsKey(resource)) {
          sharedUse
              .computeIfAbsent(label, key -> new TreeMap<>())
              .merge(resource, amount, BigDecimal::add);
        }
      }
    }
    usedByType = new HashMap<>();
    openOfType = 0;
  }

  /** Tests the shared limits, given all the machines of the plan. */
  void finish(List<LoadedMachine> machines) {
    Map<String, Map<String, BigDecimal>> broken = new LinkedHashMap<>();
    instance
        .sharedLimits()
        .forEach((label, limits) -> broken.put(label, over(useOf(label), limits)));
    broken.values().removeIf(Map::isEmpty);
    if (broken.isEmpty()) {
      return;
    }
    Map<String, Map<String, List<String>>> users = new HashMap<>();
    for (LoadedMachine machine : machines) {
      for (String label : machine.type().labels()) {
        if (broken.containsKey(label) && !machine.jobs().isEmpty()) {
          note(
              users.computeIfAbsent(label, key -> new HashMap<>()),
              resourcesOf(machine),
              "\"" + machine.id() + "\"");
        }
      }
    }
    broken.forEach(
        (label, over) ->
            over.forEach(
                (resource, limit) ->
                    faults.add(
                        "sharedLimits: the machines of \""
                            + label
                            + "\" use "
                            + usage(resource, useOf(label), users.getOrDefault(label, Map.of()))
                            + ", but their limit is "
                            + Numbers.show(limit))));
  }

  /** The use of every shared limit, in the shape of {@link Instance#sharedLimits()}. */
  Map<String, Map<String, BigDecimal>> sharedUse() {
    Map<String, Map<String, BigDecimal>> all = new LinkedHashMap<>();
    instance
        .sharedLimits()
        .forEach((label, limits) -> all.put(label, new ResourceUse(limits, useOf(label))));
    return Collections.unmodifiableMap(all);
  }

  private Map<String, BigDecimal> useOf(String label) {
    return sharedUse.getOrDefault(label, Map.of());
  }

  private static void addTo(
      Map<String, BigDecimal> totals, Map<String, BigDecimal> amounts, long times) {
    amounts.forEach(
        (resource, amount) ->
            totals.merge(resource, Numbers.times(amount, times), BigDecimal::add));
  }

  /** The limits that are passed. */
  private static Map<String, BigDecimal> over(
      Map<String, BigDecimal> used, Map<String, BigDecimal> limits) {
    Map<String, BigDecimal> over = new TreeMap<>();
    used.forEach(
        (resource, amount) -> {
          BigDecimal limit = limits.getOrDefault(resource, amount);
          if (amount.compareTo(limit) > 0) {
            over.put(resource, limit);
          }
        });
    return over;
  }

  private static Set<String> resourcesOf(LoadedMachine machine) {
    return Stream.of(
            machine.jobs().stream().map(placement -> placement.job().uses()),
            machine.setups().stream().map(Setup::uses),
            Stream.of(machine.type().uses()))
        .flatMap(each -> each)
        .flatMap(uses -> uses.keySet().stream())
        .collect(Collectors.toSet());
  }

  /** Remembers the first few users of each resource, for a message. */
  private static void note(Map<String, List<String>> users, Set<String> resources, String user) {
    for (String resource : resources) {
      List<String> known = users.computeIfAbsent(resource, key -> new ArrayList<>());
      if (known.size() <= USERS_SHOWN) {
        known.add(known.size() < USERS_SHOWN ? user : "...");
      }
    }
  }

  private static String usage(
      String resource, Map<String, BigDecimal> used, Map<String, List<String>> users) {
    return Numbers.show(used.getOrDefault(resource, BigDecimal.ZERO))
        + " of \""
        + resource
        + "\" ("
        + String.join(", ", users.getOrDefault(resource, List.of()))
        + ")";
  }
}
