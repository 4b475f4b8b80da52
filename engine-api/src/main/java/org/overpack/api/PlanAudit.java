package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.internal.Seat;

/** The exact checker: tallies jobs, loads and costs from the numbers as they were given. */
final class PlanAudit {
  /** The jobs on one machine, whose number is 0 where any will do. */
  record Entry(long number, List<Placement> jobs) {}

  private final Instance instance;
  private final long[] placed;
  private final List<String> faults = new ArrayList<>();
  private final RuleAudit rules;
  private final ResourceAudit resources;
  private final CopyNumbers copies;
  private final List<LoadedMachine> machines = new ArrayList<>();
  private List<Placement> skipped = List.of();
  private BigDecimal fixedCost = BigDecimal.ZERO;
  private final OvertimeCosts overtimeCosts = new OvertimeCosts();

  /** Starts on a plan with these placements in all. */
  PlanAudit(Instance instance, Stream<Placement> all) {
    this.instance = instance;
    placed = new long[instance.jobs().size()];
    rules = new RuleAudit(instance, faults);
    resources = new ResourceAudit(instance, faults);
    copies = new CopyNumbers(instance.scenarios() == 0 ? Stream.empty() : all, faults);
  }

  /** Audits all the machines of one type. */
  void add(Machine type, List<Entry> entries) {
    long count = type.count().orElse(entries.size());

    BigDecimal fixed = type.fixedCost();
    boolean costsIfEmpty = !type.isOptional() && fixed.signum() > 0;
    long next = 1;
    for (Entry entry : numbered(type, entries)) {
      for (; costsIfEmpty && next < Math.min(entry.number(), count + 1); next++) {
        addMachine(new Seat(type, next), fixed, List.of());
      }
      next = entry.number() + 1;
      if (!entry.jobs().isEmpty() || costsIfEmpty) {
        addMachine(new Seat(type, entry.number()), fixed, entry.jobs());
      }
    }
    for (; costsIfEmpty && next > 0 && next <= count; next++) {
      addMachine(new Seat(type, next), fixed, List.of());
    }
    resources.finishType(type);
    if (entries.size() > count) {
      faults.add(
          entries.size()
              + " machines of type \""
              + type.id()
              + "\" are used, but there are "
              + count);
    }
  }

  /** The entries by number. Those without one take the lowest that are free. */
  private List<Entry> numbered(Machine type, List<Entry> entries) {
    Set<Long> taken = new HashSet<>();
    for (Entry entry : entries) {
      if (entry.number() != 0 && !new Seat(type, entry.number()).exists()) {
        faults.add("there is no machine \"" + type.id() + "#" + entry.number() + "\"");
      } else if (entry.number() != 0 && !taken.add(entry.number())) {
        faults.add("machine \"" + new Seat(type, entry.number()).name() + "\" is listed twice");
      }
    }
    List<Entry> numbered = new ArrayList<>(entries.size());
    long free = 1;
    for (Entry entry : entries) {
      while (!taken.isEmpty() && taken.contains(free)) {
        free++;
      }
      numbered.add(entry.number() == 0 ? new Entry(free++, entry.jobs()) : entry);
    }
    numbered.sort(Comparator.comparingLong(Entry::number));
    return numbered;
  }

  void skip(List<Placement> jobs) {
    skipped = copies.number(tally(jobs, null));
    rules.skipped(skipped);
  }

  /** Counts the placements, and returns those that are sound. */
  private List<Placement> tally(List<Placement> jobs, @Nullable Machine type) {
    boolean sound = true;
    for (Placement placement : jobs) {
      if (isSound(placement)) {
        placed[placement.job().position()] += placement.count();
      } else {
        sound = false;
        faults.add(
            "job \""
                + placement.job().id()
                + "\" has the count "
                + placement.count()
                + (type == null
                    ? " among the skipped"
                    : " on a machine of type \"" + type.id() + "\""));
      }
    }
    return sound ? jobs : jobs.stream().filter(PlanAudit::isSound).toList();
  }

  private static boolean isSound(Placement placement) {
    return placement.count() > 0 && placement.count() <= Integer.MAX_VALUE;
  }

  private void addMachine(Seat seat, BigDecimal fixed, List<Placement> listed) {
    Machine type = seat.type();
    int scenarios = instance.scenarios();
    List<Placement> jobs =
        scenarios == 0 ? tally(listed, type) : copies.number(tally(listed, type));
    List<Setup> setups = setupsFor(jobs);
    MachineLoad load = new MachineLoad(instance, type, jobs, setups);
    checkLoad(seat, jobs, setups, load);
    rules.machine(seat, jobs);
    Map<String, BigDecimal> uses = resources.machine(seat, jobs, setups);
    BigDecimal cost =
        fixed.add(load.chargeOvertime(type, overtimeCosts)).add(rules.charge(seat, jobs, setups));
    machines.add(new LoadedMachine(seat, jobs, setups, load, cost, uses));
    fixedCost = fixedCost.add(fixed);
  }

  private List<Setup> setupsFor(List<Placement> jobs) {
    if (instance.setups().isEmpty()) {
      return List.of();
    }
    return jobs.stream()
        .flatMap(placement -> placement.job().needs().stream())
        .distinct()
        .sorted()
        .map(name -> Objects.requireNonNull(instance.setups().get(name)))
        .toList();
  }

  private void checkLoad(Seat seat, List<Placement> jobs, List<Setup> setups, MachineLoad load) {
    BigDecimal limit = seat.type().maxOvertime().orElse(null);
    if (limit != null && load.overtimeBySizePasses(limit)) {
      faults.add(
          "machine \""
              + seat.name()
              + "\" has "
              + Numbers.show(load.overtimeBySize())
              + " of overtime"
              + causes(seat.type(), setups)
              + ", but its limit is "
              + Numbers.show(limit));
    }
    BigDecimal maxRisk = seat.type().maxRisk().orElse(null);
    if (maxRisk != null
        && BigDecimal.valueOf(load.late()).compareTo(Numbers.times(maxRisk, load.days())) > 0) {
      faults.add(
          "maxRisk: machine \""
              + seat.name()
              + "\" runs late "
              + (instance.scenarios() == 0
                  ? "for certain"
                  : "in " + load.late() + " of " + load.days() + " scenarios")
              + " ("
              + RuleAudit.some(jobs.stream())
              + "), but its limit is "
              + Numbers.show(maxRisk));
    }
  }

  /** Why a load is not just the sum of the jobs' sizes, for a message. */
  private static String causes(Machine type, List<Setup> setups) {
    String speed =
        type.speed().compareTo(BigDecimal.ONE) == 0
            ? ""
            : " at speed " + Numbers.show(type.speed());
    List<String> names =
        setups.stream()
            .filter(setup -> setup.size().signum() > 0)
            .map(setup -> "\"" + setup.name() + "\"")
            .toList();
    return names.isEmpty()
        ? speed
        : speed + " with the setup" + (names.size() == 1 ? " " : "s ") + String.join(", ", names);
  }

  void requireValid() {
    for (Job job : instance.jobs()) {
      long times = placed[job.position()];
      if (times != job.count()) {
        faults.add(
            "job \""
                + job.id()
                + "\" is placed "
                + (times == 1 ? "once" : times + " times")
                + ", but its count is "
                + job.count());
      }
    }
    rules.finish();
    resources.finish(machines);
    if (!faults.isEmpty()) {
      throw new InvalidPlanException(faults);
    }
  }

  List<LoadedMachine> machines() {
    return machines;
  }

  List<Placement> skipped() {
    return skipped;
  }

  RuleAudit rules() {
    return rules;
  }

  BigDecimal fixedCost() {
    return fixedCost;
  }

  OvertimeCosts overtimeCosts() {
    return overtimeCosts;
  }

  Map<String, Map<String, BigDecimal>> sharedUse() {
    return resources.sharedUse();
  }
}
