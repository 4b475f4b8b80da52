package org.overpack.engine.reduce;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.engine.problem.Places;
import org.overpack.engine.rules.PlacementRule;
import org.overpack.internal.Seat;

/**
 * The machines of an instance in groups that no rule tells apart. A machine that matters as the one
 * that a job is on is a group of its own.
 */
public final class MachineGroups {
  /**
   * So many machines of an entry: one with this number, or with the number 0 those that no job
   * names.
   */
  public record Slot(Machine type, long number, int count) {}

  /**
   * Machines that are alike.
   *
   * @param profile the same number for the groups that bill every job alike
   * @param demanded those of its ids and tags that some job asks for
   * @param seat its one machine, if that is a group of its own
   */
  public record Group(List<Slot> slots, int profile, Set<String> demanded, Optional<Seat> seat) {
    /** A machine that stands for all. */
    public Machine type() {
      return slots.get(0).type();
    }

    long count() {
      return slots.stream().mapToLong(Slot::count).sum();
    }
  }

  private final Totals totals;
  private final List<Group> groups;
  private final Map<Seat, Integer> bySeat = new HashMap<>();
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<List<List<String>>, BitSet> barred = new HashMap<>();

  MachineGroups(Totals totals, List<Group> groups) {
    this.totals = totals;
    this.groups = groups;
    for (int g = 0; g < groups.size(); g++) {
      int group = g;
      groups.get(g).seat().ifPresent(seat -> bySeat.put(seat, group));
      groups
          .get(g)
          .demanded()
          .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(group));
    }
  }

  /**
   * Groups the machines. With {@code homes}, every machine that a job is on matters, and else only
   * those of pinned jobs.
   */
  static MachineGroups of(Totals totals, List<Item> items, Profiles profiles, boolean homes) {
    Map<Machine, Set<Long>> named = new HashMap<>();
    Set<String> demanded = new HashSet<>();
    items.stream()
        .flatMap(Item::jobs)
        .forEach(
            job -> {
              demands(totals, job).forEach(demanded::addAll);
              job.on()
                  .filter(on -> homes || job.isPinned())
                  .flatMap(on -> Seat.named(totals.instance(), on))
                  .ifPresent(
                      seat ->
                          named
                              .computeIfAbsent(seat.type(), type -> new TreeSet<>())
                              .add(seat.number()));
            });
    List<Group> groups = new ArrayList<>();
    Map<List<Object>, Group> alike = new HashMap<>();
    for (Machine type : profiles.machines()) {
      int profile = profiles.of(type);
      Set<String> names = Profiles.labelsAmong(type, demanded);
      Set<Long> own = named.getOrDefault(type, Set.of());
      own.forEach(
          number ->
              groups.add(
                  new Group(
                      List.of(new Slot(type, number, 1)),
                      profile,
                      names,
                      Optional.of(new Seat(type, number)))));
      int rest =
          (int) Math.min(totals.jobCount(), type.count().orElse(Long.MAX_VALUE) - own.size());
      if (rest > 0) {
        List<Object> terms =
            List.of(
                type.capacity(),
                type.fixedCost(),
                type.overtimeRate(),
                type.maxOvertime(),
                type.isOptional(),
                type.speed(),
                type.limits(),
                type.uses(),
                type.maxJobs(),
                type.maxRisk(),
                names,
                profile);
        alike
            .computeIfAbsent(
                terms,
                key -> {
                  groups.add(new Group(new ArrayList<>(1), profile, names, Optional.empty()));
                  return groups.get(groups.size() - 1);
                })
            .slots()
            .add(new Slot(type, 0, rest));
      }
    }
    return new MachineGroups(totals, groups);
  }

  private static List<List<String>> demands(Totals totals, Job job) {
    return totals.rules().stream().flatMap(rule -> rule.demands(job).stream()).toList();
  }

  /** The groups in order. */
  public List<Group> all() {
    return groups;
  }

  /** The group that is this one machine, or -1. */
  int of(Seat seat) {
    return bySeat.getOrDefault(seat, -1);
  }

  /** Where an item may go by the names that it demands and by its pins. */
  Places places(Item item) {
    Places places = Places.ALL;
    for (Placement member : item.members()) {
      Job job = member.job();
      List<List<String>> demands = demands(totals, job);
      places =
          demands.isEmpty()
              ? places
              : places.and(new Places(barred.computeIfAbsent(demands, this::lacking), Places.ANY));
      if (PlacementRule.PINNED.isOn(job)) {
        places =
            places.and(
                Places.only(
                    job.on()
                        .flatMap(on -> Seat.named(totals.instance(), on))
                        .map(bySeat::get)
                        .orElse(Places.NOWHERE)));
      }
    }
    return places;
  }

  /** The groups that have no name from one of these lists. */
  private BitSet lacking(List<List<String>> demands) {
    BitSet lacking = new BitSet();
    for (List<String> names : demands) {
      BitSet others = new BitSet();
      others.set(0, groups.size());
      names.forEach(name -> byName.getOrDefault(name, List.of()).forEach(others::clear));
      lacking.or(others);
    }
    return lacking;
  }
}
