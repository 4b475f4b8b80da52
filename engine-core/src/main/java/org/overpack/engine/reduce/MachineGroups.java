package org.overpack.engine.reduce;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.engine.problem.Places;

/**
 * The machines of an instance in groups that no rule tells apart. A machine that matters as the one
 * that a job is on is a group of its own.
 */
final class MachineGroups {
  /** One machine of an entry, or with the number 0 those of the entry that no job names. */
  record Slot(Machine type, long number, int count) {
    Seat seat() {
      return new Seat(type, number);
    }
  }

  /** One machine of an entry. */
  record Seat(Machine type, long number) {}

  private final Instance instance;
  private final List<List<Slot>> groups = new ArrayList<>();
  private final Map<Seat, Integer> groupOf = new HashMap<>();
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<Set<String>, BitSet> barred = new HashMap<>();

  /**
   * With {@code homes}, every machine that a job is on matters, and else only those of pinned jobs.
   */
  MachineGroups(Totals totals, boolean homes) {
    instance = totals.instance();
    Map<Machine, Set<Long>> named = new HashMap<>();
    Set<String> asked = new HashSet<>();
    for (Job job : totals.jobs()) {
      job.only().ifPresent(asked::addAll);
      if (homes || job.isPinned()) {
        job.on()
            .flatMap(this::seat)
            .ifPresent(
                seat ->
                    named.computeIfAbsent(seat.type(), type -> new TreeSet<>()).add(seat.number()));
      }
    }
    Map<List<Object>, List<Slot>> alike = new LinkedHashMap<>();
    Comparator<Machine> order =
        Comparator.comparing(Machine::capacity)
            .reversed()
            .thenComparing(Machine::id, JobClasses.ID_ORDER);
    for (Machine type : totals.machines().stream().sorted(order).toList()) {
      Set<Long> own = named.getOrDefault(type, Set.of());
      own.forEach(number -> alike.put(List.of(type, number), List.of(new Slot(type, number, 1))));
      int rest =
          (int) Math.min(totals.jobCount(), type.count().orElse(Long.MAX_VALUE) - own.size());
      List<Object> terms =
          List.of(
              type.capacity(),
              type.fixedCost(),
              type.overtimeRate(),
              type.maxOvertime(),
              type.isOptional(),
              type.limits(),
              type.maxJobs(),
              type.maxRisk(),
              names(type).filter(asked::contains).collect(Collectors.toSet()));
      if (rest > 0) {
        alike.computeIfAbsent(terms, key -> new ArrayList<>()).add(new Slot(type, 0, rest));
      }
    }
    for (List<Slot> slots : alike.values()) {
      int group = groups.size();
      slots.forEach(slot -> groupOf.put(slot.seat(), group));
      names(slots.get(0).type())
          .filter(asked::contains)
          .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(group));
      groups.add(slots);
    }
  }

  private static Stream<String> names(Machine type) {
    return Stream.concat(Stream.of(type.id()), type.tags().stream());
  }

  /** The machine that has this name in a result. */
  private Optional<Seat> seat(String name) {
    int mark = name.lastIndexOf('#');
    Long number = Longs.tryParse(name.substring(mark + 1));
    Optional<Seat> numbered =
        mark < 0
                || number == null
                || number < 1
                || number >= (long) 1e18
                || !name.endsWith("#" + number)
            ? Optional.empty()
            : instance
                .machine(name.substring(0, mark))
                .filter(
                    type ->
                        number <= type.count().orElse(number)
                            && (type.count().orElse(0) != 1 || type.id().contains("#")))
                .map(type -> new Seat(type, number));
    return numbered.or(
        () ->
            instance
                .machine(name)
                .filter(type -> type.count().orElse(0) == 1)
                .map(type -> new Seat(type, 1)));
  }

  int size() {
    return groups.size();
  }

  List<Slot> slots(int group) {
    return groups.get(group);
  }

  /** A machine that stands for all of a group. */
  Machine type(int group) {
    return groups.get(group).get(0).type();
  }

  long count(int group) {
    return groups.get(group).stream().mapToLong(Slot::count).sum();
  }

  /** The group of a machine of a plan. */
  int of(LoadedMachine machine) {
    Integer own = groupOf.get(new Seat(machine.type(), machine.number()));
    return own != null ? own : Objects.requireNonNull(groupOf.get(new Seat(machine.type(), 0)));
  }

  /** The group that is the machine a job is on, or {@link Places#NOWHERE}. */
  int home(Job job) {
    return job.on().flatMap(this::seat).map(groupOf::get).orElse(Places.NOWHERE);
  }

  /** Where an item may go by {@code only} and {@code pinned}. */
  Places places(Item item) {
    Places places = Places.ALL;
    for (Placement member : item.members()) {
      Job job = member.job();
      if (job.only().isPresent() || job.isPinned()) {
        places =
            places.and(
                new Places(
                    job.only().map(this::barred).orElse(Places.ALL.barred()),
                    job.isPinned() && job.on().isPresent() ? home(job) : Places.ANY));
      }
    }
    return places;
  }

  private BitSet barred(List<String> only) {
    return barred.computeIfAbsent(
        Set.copyOf(only),
        names -> {
          BitSet others = new BitSet();
          others.set(0, groups.size());
          names.forEach(name -> byName.getOrDefault(name, List.of()).forEach(others::clear));
          return others;
        });
  }
}
