package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overpack.internal.Seat;
import org.overpack.spelling.Spelling;

/**
 * Finds the names in an instance that are legal but likely mistakes, and what they may have meant.
 */
final class NameWarnings {
  private static final int MAX_WARNINGS = 20;
  private static final int MAX_COMPARED = 200_000;

  /** How many pairs of a job and a machine to look at in search of a missing limit. */
  private static final long MAX_PAIRS = 2_000_000;

  private final Instance instance;
  private final Set<String> tags = new LinkedHashSet<>();
  private final Set<String> shared = new LinkedHashSet<>();

  /** For each resource, how many entries of machines limit it. */
  private final Map<String, Integer> limitedBy = new HashMap<>();

  private final Set<String> used = new HashSet<>();
  private final Set<String> partlyLimited = new HashSet<>();
  private final Set<List<String>> seen = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private long pairs;

  private NameWarnings(Instance instance) {
    this.instance = instance;
    for (Machine machine : instance.machines()) {
      tags.addAll(machine.tags());
      machine.limits().keySet().forEach(resource -> limitedBy.merge(resource, 1, Integer::sum));
    }
    instance.sharedLimits().values().forEach(limits -> shared.addAll(limits.keySet()));
  }

  static List<String> in(Instance instance) {
    NameWarnings names = new NameWarnings(instance);
    instance.jobs().stream()
        .filter(job -> !job.terms().equals(JobTerms.NONE))
        .forEach(names::checkJob);
    instance.setups().forEach((name, setup) -> names.checkUses(entry("setup", name), setup.uses()));
    instance.machines().forEach(names::checkLimits);
    instance.machines().forEach(names::checkSharedUses);
    instance.sharedLimits().forEach(names::checkSharedLimits);
    if (names.seen.size() > MAX_WARNINGS) {
      names.warnings.add((names.seen.size() - MAX_WARNINGS) + " more names refer to nothing");
    }
    return List.copyOf(names.warnings);
  }

  private void checkJob(Job job) {
    String entry = entry("job", job.id());
    checkLabels(entry, "only", job.only().orElse(List.of()));
    checkLabels(entry, "requires", job.requires());
    checkLabels(entry, "sizes", job.sizes().keySet());
    checkLabels(entry, "costs", job.costs().keySet());
    checkUses(entry, job.uses());
    job.uses().forEach((resource, amount) -> checkAllLimit(job, resource, amount));
    String on = job.terms().on;
    if (on != null && Seat.named(instance, on).isEmpty()) {
      Optional<String> why = whyAbsent(instance, on);
      warn(
          entry,
          "on",
          on,
          why.orElse("names no machine") + ", so the job has to move",
          () -> why.isPresent() ? Stream.empty() : seatsLike(on));
    }
    if (on == null && job.isPinned()) {
      warn(entry, "pinned", "true", "has no effect without \"on\"", Stream::empty);
    }
  }

  private void checkLabels(String entry, String field, Collection<String> names) {
    for (String name : names) {
      if (tags.contains(name) || instance.machine(name).isPresent()) {
        continue;
      }
      if (name.contains("=")) {
        // A table's columns make such tags, and what they share says nothing of a misspelling.
        warn(
            entry,
            field.equals("only") ? "needs" : field,
            name,
            "fits no machine",
            () -> tags.stream().filter(tag -> tag.equalsIgnoreCase(name)));
      } else {
        warn(
            entry,
            field,
            name,
            "is no machine's id or tag",
            () -> Stream.concat(tags.stream(), instance.machines().stream().map(Machine::id)));
      }
    }
  }

  private void checkUses(String entry, Map<String, BigDecimal> uses) {
    for (String resource : uses.keySet()) {
      if (used.add(resource) && !limitedBy.containsKey(resource) && !shared.contains(resource)) {
        warn(
            entry,
            "uses",
            resource,
            "has a limit on no machine",
            () -> Stream.concat(limitedBy.keySet().stream().sorted(), shared.stream()));
      }
    }
  }

  /** Warns if some machines limit a resource, and the job may go on one that does not. */
  private void checkAllLimit(Job job, String resource, BigDecimal amount) {
    int limiting = limitedBy.getOrDefault(resource, 0);
    if (limiting == 0
        || limiting == instance.machines().size()
        || amount.signum() == 0
        || partlyLimited.size() >= MAX_WARNINGS
        || partlyLimited.contains(resource)) {
      return;
    }
    for (Machine machine : instance.machines()) {
      if (++pairs > MAX_PAIRS) {
        return;
      }
      if (!machine.limits().containsKey(resource) && mayHold(machine, job)) {
        partlyLimited.add(resource);
        warnings.add(
            entry("job", job.id())
                + ", uses: only some machines limit \""
                + resource
                + "\", so "
                + entry("machine", machine.id())
                + " takes any amount of it; give it a limit of 0 if it has none");
        return;
      }
    }
  }

  private static boolean mayHold(Machine machine, Job job) {
    return machine.count().orElse(1) > 0
        && job.only().map(only -> only.stream().anyMatch(machine::hasLabel)).orElse(true)
        && job.requires().stream().allMatch(machine::hasLabel);
  }

  private void checkLimits(Machine machine) {
    for (String resource : machine.limits().keySet()) {
      if (!used.contains(resource)) {
        warn(entry("machine", machine.id()), "limits", resource, "is used by no job", this::used);
      }
    }
  }

  private void checkSharedUses(Machine machine) {
    for (String resource : machine.uses().keySet()) {
      used.add(resource);
      if (!shared.contains(resource)) {
        warn(
            entry("machine", machine.id()),
            "uses",
            resource,
            "has no shared limit",
            shared::stream);
      }
    }
  }

  private void checkSharedLimits(String label, Map<String, BigDecimal> limits) {
    checkLabels("the instance", "sharedLimits", List.of(label));
    for (String resource : limits.keySet()) {
      if (!used.contains(resource)) {
        warn(
            entry("the machines of", label),
            "sharedLimits",
            resource,
            "is used by nothing",
            this::used);
      }
    }
  }

  private Stream<String> used() {
    return used.stream().sorted();
  }

  /** Why there is no machine of this name, if the name has the id of an entry of machines. */
  static Optional<String> whyAbsent(Instance instance, String name) {
    String id = name.replaceFirst("#[1-9][0-9]*$", "");
    Machine type = instance.machine(name).or(() -> instance.machine(id)).orElse(null);
    if (type == null || type.count().orElse(1) != 0) {
      return Optional.empty();
    }
    return Optional.of("is of a type whose count is 0");
  }

  /** None if the name is spelt well, and is a machine's on other days, as "OR2 (Mon)" is. */
  private Stream<String> seatsLike(String name) {
    return instance.machines().stream().anyMatch(type -> type.id().startsWith(name + " ("))
        ? Stream.empty()
        : instance.machines().stream()
            .map(type -> new Seat(type, 1))
            .filter(Seat::exists)
            .map(Seat::name);
  }

  private static String entry(String kind, String id) {
    return kind + " \"" + id + "\"";
  }

  private void warn(
      String entry, String field, String name, String fault, Supplier<Stream<String>> known) {
    if (seen.add(List.of(field, name)) && seen.size() <= MAX_WARNINGS) {
      List<String> candidates = known.get().limit(MAX_COMPARED).toList();
      warnings.add(
          entry
              + ", "
              + field
              + ": \""
              + name
              + "\" "
              + fault
              + (candidates.isEmpty()
                  ? ""
                  : "; did you mean \"" + Spelling.nearest(name, candidates) + "\"?"));
    }
  }
}
