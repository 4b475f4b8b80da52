package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Setup;
import org.overpack.engine.rules.Bill;
import org.overpack.engine.rules.Limit;
import org.overpack.engine.rules.Rule;
import org.overpack.engine.rules.Site;
import org.overpack.engine.rules.SizeRule;
import org.overpack.internal.Seat;

/**
 * An instance with its rules compiled to bills and limits, still in exact numbers. The grids round
 * it, and the explanation of an infeasible instance and the exhaustive search read it as it is.
 */
public final class ExactModel {
  final Totals totals;

  /**
   * The jobs that no rule names. They share one bill beside their size, so millions need no item
   * each.
   */
  final List<Job> bare = new ArrayList<>();

  /** The bill of a bare job of size 0. */
  final Bills bareBills;

  final List<Item> items;
  final List<Bills> bills;

  /** The setups that some job needs, by name. */
  final NavigableMap<String, Bills> setups = new TreeMap<>();

  final MachineGroups machines;
  final Map<Limit, BigDecimal> budgets = new HashMap<>();
  final @Nullable OwnRules ownRules;
  private final Profiles profiles;

  /**
   * Compiles an instance.
   *
   * @param everyHome whether the machines that jobs are on matter even where moves are free
   * @param singles whether each copy of each job is to be an item of its own
   */
  ExactModel(Totals totals, boolean everyHome, boolean singles) {
    this.totals = totals;
    Instance instance = totals.instance();
    boolean allDiffer =
        singles
            || instance.scenarios() > 0
            || !instance.rules().isEmpty()
            || totals.rules().containsAll(List.of(SizeRule.CHANGEOVER, SizeRule.SPEED));
    List<Job> named = new ArrayList<>();
    Rule[] rules = totals.rules().toArray(Rule[]::new);
    totals.jobs().forEach(job -> (allDiffer || hasAny(job, rules) ? named : bare).add(job));
    items =
        singles
            ? Item.of(named).stream()
                .flatMap(
                    item -> Collections.nCopies(item.count(), new Item(item.members(), 1)).stream())
                .toList()
            : Item.of(named);
    profiles = new Profiles(totals, named);
    machines = MachineGroups.of(totals, items, profiles, everyHome || totals.pricesMoves());
    bills = items.stream().map(this::bills).toList();
    bareBills =
        new Bills(
            Bill.of(Job.of(0), profiles.usual(), totals.rules()),
            Map.of(),
            Map.of(),
            null,
            List.of(BigDecimal.ZERO),
            BigDecimal.ZERO);
    named.forEach(
        job -> job.needs().forEach(name -> setups.computeIfAbsent(name, this::setupBills)));
    totals.rules().forEach(rule -> rule.budget(instance, budgets));
    ownRules = instance.rules().isEmpty() ? null : new OwnRules(instance.rules(), items);
  }

  /** The model that a solve works on. */
  public static ExactModel of(Totals totals) {
    return new ExactModel(totals, false, false);
  }

  private static boolean hasAny(Job job, Rule[] rules) {
    for (Rule rule : rules) {
      if (rule.isOn(job)) {
        return true;
      }
    }
    return false;
  }

  Bills bills(Item item) {
    Instance instance = totals.instance();
    Function<Site, Bill> at = site -> item.bill(job -> Bill.of(job, site, totals.rules()));
    Map<Integer, Bill> byProfile = new TreeMap<>();
    profiles
        .differing(
            item.jobs().flatMap(job -> profiles.singlesOut(job).stream()),
            instance.changeover().signum() > 0)
        .forEach(profile -> byProfile.put(profile, at.apply(profiles.site(profile))));
    Map<Seat, Bill> atHome = new HashMap<>(2);
    item.jobs()
        .flatMap(job -> job.on().flatMap(on -> Seat.named(instance, on)).stream())
        .filter(seat -> machines.of(seat) >= 0)
        .forEach(
            seat ->
                atHome.put(
                    seat,
                    at.apply(
                        profiles.site(machines.all().get(machines.of(seat)).profile()).at(seat))));
    // Where every profile is an exception, the default must be a bill that can occur.
    Bill usual =
        byProfile.size() == profiles.count()
            ? byProfile.values().iterator().next()
            : at.apply(profiles.usual());
    return new Bills(
        usual,
        byProfile,
        atHome,
        item.maySkip() ? item.bill(job -> Bill.ofSkipping(job, totals.rules())) : null,
        item.scenarios(instance),
        item.size());
  }

  private Bills setupBills(String name) {
    Instance instance = totals.instance();
    Setup setup = Objects.requireNonNull(instance.setups().get(name));
    Map<Integer, Bill> byProfile = new TreeMap<>();
    Stream<String> groups =
        instance.sharedLimits().entrySet().stream()
            .filter(group -> setup.uses().keySet().stream().anyMatch(group.getValue()::containsKey))
            .map(Map.Entry::getKey);
    profiles
        .differing(groups, setup.size().signum() > 0)
        .forEach(profile -> byProfile.put(profile, Bill.ofSetup(setup, profiles.site(profile))));
    return new Bills(
        Bill.ofSetup(setup, profiles.usual()),
        byProfile,
        Map.of(),
        null,
        Collections.nCopies(Math.max(1, instance.scenarios()), BigDecimal.ZERO),
        BigDecimal.ZERO);
  }

  /** The sums of the instance. */
  public Totals totals() {
    return totals;
  }

  Bills setup(String name) {
    return Objects.requireNonNull(setups.get(name));
  }

  /** What a machine of a group uses of the budgets if it holds any job. */
  Bill opening(MachineGroups.Group group) {
    return Bill.ofOpening(group.type(), profiles.site(group.profile()));
  }

  /** A machine's limits, with its overtime limit as one on {@link Limit#LOAD}. */
  Map<Limit, BigDecimal> limits(Machine machine) {
    Map<Limit, BigDecimal> limits = new HashMap<>(4);
    machine
        .maxOvertime()
        .ifPresent(
            most -> limits.put(Limit.LOAD, capacity(machine).add(most.multiply(machine.speed()))));
    totals.rules().forEach(rule -> rule.limit(machine, totals.instance(), limits));
    return limits;
  }

  BigDecimal capacity(Machine machine) {
    return Site.capacity(machine, totals.instance());
  }

  /** What a unit of work costs in overtime in one scenario. */
  BigFraction rate(Machine machine) {
    return Fractions.rate(machine)
        .divide(Fractions.of(machine.speed()))
        .divide(Math.max(1, totals.instance().scenarios()));
  }

  /** The number of bare jobs, copies counted. */
  long bareCount() {
    return totals.jobCount()
        - items.stream()
            .mapToLong(
                item -> item.count() * item.members().stream().mapToLong(Placement::count).sum())
            .sum();
  }

  /** The size of all bare jobs together. */
  BigDecimal bareSize() {
    BigDecimal named =
        items.stream()
            .map(item -> Totals.times(item.size(), item.count()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return totals.volume().subtract(named).add(Totals.times(bareBills.usual().size(), bareCount()));
  }

  /**
   * Tells of each item, each setup and the bare jobs, with how many times a plan can hold it at
   * most.
   */
  void forEachBills(BiConsumer<Bills, Long> action) {
    Map<String, Long> users = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      long count = items.get(i).count();
      action.accept(bills.get(i), count);
      items.get(i).needs().forEach(name -> users.merge(name, count, Long::sum));
    }
    setups.forEach((name, each) -> action.accept(each, users.getOrDefault(name, 0L)));
    if (!bare.isEmpty()) {
      action.accept(bareBills, bareCount());
    }
  }
}
