package org.overpack.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overpack.spelling.Spelling;

/** Finds the names in an instance's rules that refer to nothing, and what they may have meant. */
final class UnknownNames {
  private static final int MAX_WARNINGS = 20;
  private static final int MAX_COMPARED = 10_000;

  private final Set<List<String>> seen = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  private UnknownNames() {}

  static List<String> in(Instance instance) {
    List<Job> jobs =
        instance.jobs().stream().filter(job -> !job.terms().equals(JobTerms.NONE)).toList();
    Set<String> tags = new LinkedHashSet<>();
    Set<String> limited = new TreeSet<>();
    for (Machine machine : instance.machines()) {
      tags.addAll(machine.tags());
      limited.addAll(machine.limits().keySet());
    }
    UnknownNames names = new UnknownNames();
    Set<String> used = new TreeSet<>();
    for (Job job : jobs) {
      for (String name : job.only().orElse(List.of())) {
        if (tags.contains(name) || instance.machine(name).isPresent()) {
          continue;
        }
        if (name.contains("=")) {
          // A table's columns make such tags, and what they share says nothing of a misspelling.
          names.warn(
              job,
              "needs",
              name,
              "fits no machine",
              () -> tags.stream().filter(tag -> tag.equalsIgnoreCase(name)));
        } else {
          names.warn(
              job,
              "only",
              name,
              "is no machine's id or tag",
              () -> Stream.concat(tags.stream(), instance.machines().stream().map(Machine::id)));
        }
      }
      for (String resource : job.uses().keySet()) {
        if (used.add(resource) && !limited.contains(resource)) {
          names.warn(job, "uses", resource, "has a limit on no machine", limited::stream);
        }
      }
      String on = job.terms().on;
      if (on != null && Seat.named(instance, on) == null) {
        names.warn(
            job,
            "on",
            on,
            "names no machine, so the job has to move",
            () -> seatsLike(instance, on));
      }
      if (on == null && job.isPinned()) {
        names.warn(job, "pinned", "true", "has no effect without \"on\"", Stream::empty);
      }
    }
    for (Machine machine : instance.machines()) {
      for (String resource : machine.limits().keySet()) {
        if (!used.contains(resource)) {
          names.warn(
              "machine \"" + machine.id() + "\"",
              "limits",
              resource,
              "is used by no job",
              used::stream);
        }
      }
    }
    if (names.seen.size() > MAX_WARNINGS) {
      names.warnings.add((names.seen.size() - MAX_WARNINGS) + " more names refer to nothing");
    }
    return List.copyOf(names.warnings);
  }

  /** None if the name is spelt well, and is a machine's on other days, as "OR2 (Mon)" is. */
  private static Stream<String> seatsLike(Instance instance, String name) {
    return instance.machines().stream().anyMatch(type -> type.id().startsWith(name + " ("))
        ? Stream.empty()
        : instance.machines().stream().map(type -> new Seat(type, 1).name());
  }

  private void warn(
      Job job, String field, String name, String fault, Supplier<Stream<String>> known) {
    warn("job \"" + job.id() + "\"", field, name, fault, known);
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
