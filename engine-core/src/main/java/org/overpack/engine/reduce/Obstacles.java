package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.engine.problem.Places;
import org.overpack.engine.rules.Bill;
import org.overpack.engine.rules.Limit;

/** The simple causes for which an instance has no plan, in the user's terms. */
final class Obstacles {
  /**
   * Past this many sets of machines, each is tested with its own jobs and not those of its subsets.
   */
  private static final int MAX_NESTED = 300;

  /** Jobs that must be placed: so many times an item with these bills. */
  private record Demand(Item item, Bills bills, long count) {}

  private final ExactModel model;
  private final Instance instance;
  private final List<MachineGroups.Group> groups;
  private final List<Map<Limit, BigDecimal>> limits;

  /**
   * The items that must be placed, by where they may go. The largest bare job stands for all of
   * them.
   */
  private final Map<Places, List<Demand>> byPlaces = new LinkedHashMap<>();

  private Obstacles(ExactModel model, List<Job> bareBySize) {
    this.model = model;
    instance = model.totals.instance();
    groups = model.machines.all();
    limits = groups.stream().map(group -> model.limits(group.type())).toList();
    for (int i = 0; i < model.items.size(); i++) {
      Item item = model.items.get(i);
      if (!item.maySkip()) {
        byPlaces
            .computeIfAbsent(model.machines.places(item), key -> new ArrayList<>())
            .add(new Demand(item, model.bills.get(i), item.count()));
      }
    }
    List<Demand> anywhere = byPlaces.computeIfAbsent(Places.ALL, key -> new ArrayList<>());
    if (!bareBySize.isEmpty()) {
      Item largest = new Item(List.of(Placement.of(bareBySize.get(0), 1)), 1);
      anywhere.add(new Demand(largest, model.bills(largest), 0));
    }
  }

  /** The first cause that is found. */
  static Optional<String> of(ExactModel model, List<Job> bareBySize) {
    Obstacles obstacles = new Obstacles(model, bareBySize);
    Set<Places> sets = obstacles.byPlaces.keySet();
    return first(sets, obstacles::homeless)
        .or(() -> first(sets, obstacles::crowded))
        .or(() -> largestJobs(model.totals, bareBySize));
  }

  /** Some largest jobs that pass the limits of as many machines, in an instance with no rule. */
  private static Optional<String> largestJobs(Totals totals, List<Job> bySize) {
    if (!totals.rules().isEmpty()
        || totals.machines().stream().anyMatch(machine -> machine.maxOvertime().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(Overflow.of(totals, bySize, totals::limit))
        .filter(excess -> excess.volume().signum() > 0)
        .map(
            excess ->
                "the "
                    + excess.jobs()
                    + " largest jobs need "
                    + show(excess.volume())
                    + " more than any "
                    + excess.jobs()
                    + " machines can hold, overtime included");
  }

  private static <T> Optional<String> first(
      Collection<T> cases, Function<T, Optional<String>> test) {
    return cases.stream().map(test).filter(Optional::isPresent).findFirst().flatMap(found -> found);
  }

  private List<Demand> demands(Places places) {
    return byPlaces.getOrDefault(places, List.of());
  }

  /** An item that fits none of its machines, even alone. */
  private Optional<String> homeless(Places places) {
    int[] allowed = places.kinds(groups.size()).toArray();
    return first(
        demands(places),
        demand -> {
          Item item = demand.item();
          if (item.splitLabel().isPresent()) {
            return Optional.of(
                item.name()
                    + " has two jobs that must be apart, since they share the label \""
                    + item.splitLabel().get()
                    + "\"");
          }
          if (allowed.length == 0) {
            return Optional.of(item.name() + " may go on no machine: " + restrictions(item));
          }
          if (Arrays.stream(allowed).anyMatch(group -> excess(demand, group).isEmpty())) {
            return Optional.empty();
          }
          return Optional.of(
              item.name()
                  + " fits on no machine"
                  + (places.equals(Places.ALL) ? "" : " that it may go on")
                  + ": "
                  + Arrays.stream(allowed)
                      .mapToObj(group -> excess(demand, group).orElseThrow())
                      .distinct()
                      .limit(4)
                      .collect(Collectors.joining("; ")));
        });
  }

  private static String restrictions(Item item) {
    List<String> parts = new ArrayList<>();
    item.jobs()
        .forEach(
            job -> {
              String name = "\"" + job.id() + "\"";
              job.only()
                  .ifPresent(
                      only -> parts.add(name + " is only for " + quoted(only.stream(), " or ")));
              if (!job.requires().isEmpty()) {
                parts.add(name + " requires " + quoted(job.requires().stream(), " and "));
              }
              job.on()
                  .filter(on -> job.isPinned())
                  .ifPresent(on -> parts.add(name + " is pinned to \"" + on + "\""));
            });
    return parts.stream().distinct().limit(6).collect(Collectors.joining(", and "));
  }

  /** Why an item does not fit on an empty machine of a group. */
  private Optional<String> excess(Demand demand, int g) {
    MachineGroups.Group group = groups.get(g);
    List<String> needs = demand.item().needs();
    Bill bill = new Bill().add(demand.bills().on(group), 1).add(model.opening(group), 1);
    needs.forEach(name -> bill.add(model.setup(name).on(group), 1));
    String it =
        needs.isEmpty() ? "it" : "with the setup " + quoted(needs.stream(), " and ") + " it";
    List<Limit> used =
        Stream.concat(Stream.of(Limit.LOAD), bill.uses().keySet().stream().sorted(Limit.ORDER))
            .toList();
    return first(
            used,
            limit -> {
              boolean shared = !limit.group().isEmpty();
              BigDecimal most = (shared ? model.budgets : limits.get(g)).get(limit);
              return most == null || bill.of(limit).compareTo(most) <= 0
                  ? Optional.empty()
                  : Optional.of(
                      it
                          + " needs "
                          + show(bill.of(limit))
                          + " "
                          + limit.unit(instance)
                          + ", and "
                          + (shared
                              ? "the shared limit of \"" + limit.group()
                              : "\"" + group.type().id())
                          + "\" allows "
                          + show(most));
            })
        .or(() -> lateTooOften(demand.bills(), bill, group.type()));
  }

  private Optional<String> lateTooOften(Bills bills, Bill bill, Machine type) {
    BigDecimal risk = type.maxRisk().orElse(BigDecimal.ONE);
    BigDecimal room = model.capacity(type).subtract(bills.addedSize(bill));
    long late =
        instance.scenarios() == 0
                || type.maxRisk().isEmpty()
                || Series.max(bills.scenarios()).compareTo(room) <= 0
            ? 0
            : bills.scenarios().stream().filter(size -> size.compareTo(room) > 0).count();
    return BigDecimal.valueOf(late).compareTo(Totals.times(risk, instance.scenarios())) <= 0
        ? Optional.empty()
        : Optional.of(
            "alone on \""
                + type.id()
                + "\" it runs late in "
                + late
                + " of "
                + instance.scenarios()
                + " scenarios, and maxRisk is "
                + show(risk));
  }

  /** A set of machines that cannot hold the jobs that have no other. */
  private Optional<String> crowded(Places places) {
    int[] allowed = places.kinds(groups.size()).toArray();
    long count = Arrays.stream(allowed).mapToLong(g -> groups.get(g).count()).sum();
    List<Demand> confined = confinedTo(places);
    String which = describe(places);
    String them = count == 1 ? "the one machine" : "the " + count + " machines";
    Map<Limit, BigDecimal> needs = leastNeeds(confined, places.equals(Places.ALL));
    return first(
            needs.keySet().stream().sorted(Limit.ORDER).toList(),
            limit -> {
              BigDecimal need = needs.getOrDefault(limit, BigDecimal.ZERO);
              return room(limit, allowed)
                  .filter(room -> room.compareTo(need) < 0)
                  .map(
                      room ->
                          which
                              + " need "
                              + show(need)
                              + " "
                              + limit.unit(instance)
                              + ", but "
                              + them
                              + " that they may go on can hold "
                              + show(room)
                              + " in all");
            })
        .or(
            () ->
                commonestLabel(confined)
                    .filter(label -> label.getValue() > count)
                    .map(
                        label ->
                            label.getValue()
                                + " of "
                                + which
                                + " must be apart, since they share the label \""
                                + label.getKey()
                                + "\", but they have only "
                                + them
                                + " to go on"));
  }

  private List<Demand> confinedTo(Places places) {
    boolean all = places.equals(Places.ALL);
    if (byPlaces.size() > MAX_NESTED && !all) {
      return demands(places);
    }
    return byPlaces.keySet().stream()
        .filter(other -> all || other.kinds(groups.size()).allMatch(places::allows))
        .flatMap(other -> demands(other).stream())
        .filter(demand -> demand.count() > 0)
        .toList();
  }

  private String describe(Places places) {
    if (places.equals(Places.ALL)) {
      return "the jobs";
    }
    Item item = demands(places).get(0).item();
    return places.pinnedTo() >= 0
        ? "the jobs that must be on "
            + quoted(
                item.jobs().filter(Job::isPinned).flatMap(job -> job.on().stream()).limit(1), "")
        : "the jobs that may go only on "
            + quoted(
                item.jobs()
                    .flatMap(
                        job ->
                            Stream.concat(
                                job.only().orElse(List.of()).stream(), job.requires().stream())),
                " or ");
  }

  /** What some jobs use of each resource wherever they go, with or without the bare jobs. */
  private Map<Limit, BigDecimal> leastNeeds(List<Demand> demands, boolean withBare) {
    Map<Limit, BigDecimal> needs = new HashMap<>();
    BiConsumer<Bills, Long> addUses =
        (bills, count) ->
            bills
                .usual()
                .uses()
                .forEach(
                    (limit, amount) ->
                        needs.merge(limit, Totals.times(amount, count), BigDecimal::add));
    needs.put(Limit.LOAD, withBare ? model.bareSize() : BigDecimal.ZERO);
    addUses.accept(model.bareBills, withBare ? model.bareCount() : 0);
    for (Demand demand : demands) {
      BigDecimal least =
          demand.bills().onMachines().stream()
              .map(Bill::size)
              .min(Comparator.naturalOrder())
              .orElseThrow();
      needs.merge(Limit.LOAD, Totals.times(least, demand.count()), BigDecimal::add);
      addUses.accept(demand.bills(), demand.count());
    }
    return needs;
  }

  /** How much of a resource some groups hold together, if each limits it. */
  private Optional<BigDecimal> room(Limit limit, int[] allowed) {
    BigDecimal room = BigDecimal.ZERO;
    for (int g : allowed) {
      BigDecimal most = limits.get(g).get(limit);
      if (most == null) {
        return Optional.empty();
      }
      room = room.add(Totals.times(most, groups.get(g).count()));
    }
    return Optional.of(room);
  }

  /** The {@code apart} label that most of these jobs have, and their number. */
  private static Optional<Map.Entry<String, Long>> commonestLabel(List<Demand> demands) {
    Map<String, Long> copies = new TreeMap<>();
    demands.forEach(
        demand ->
            demand
                .item()
                .jobs()
                .flatMap(job -> job.apart().stream())
                .forEach(label -> copies.merge(label, demand.count(), Long::sum)));
    return copies.entrySet().stream().max(Map.Entry.comparingByValue());
  }

  private static String quoted(Stream<String> names, String between) {
    String list =
        names
            .distinct()
            .limit(6)
            .map(name -> "\"" + name + "\"")
            .collect(Collectors.joining(between));
    return list.isEmpty() ? "an empty list of machines" : list;
  }

  private static String show(BigDecimal value) {
    return Fractions.plain(value).toPlainString();
  }
}
