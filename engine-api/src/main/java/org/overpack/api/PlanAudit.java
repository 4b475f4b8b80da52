package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exact checker: tallies jobs, loads and costs from the numbers as they were given. */
final class PlanAudit {
  /** The jobs on one machine, whose number is 0 where any will do. */
  record Entry(long number, List<Placement> jobs) {}

  private final Instance instance;
  private final long[] placed;
  private final List<String> faults = new ArrayList<>();
  private final RuleAudit rules;
  private final CopyNumbers copies;
  private final List<LoadedMachine> machines = new ArrayList<>();
  private List<Placement> skipped = List.of();
  private BigDecimal fixedCost = BigDecimal.ZERO;
  private BigDecimal overtimeCost = BigDecimal.ZERO;
  private boolean rounded;

  /** Starts on a plan with these placements in all. */
  PlanAudit(Instance instance, Stream<Placement> all) {
    this.instance = instance;
    placed = new long[instance.jobs().size()];
    rules = new RuleAudit(instance, faults);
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
    BigDecimal load = BigDecimal.ZERO;
    long count = 0;
    for (Placement placement : jobs) {
      load = load.add(times(placement.job().size(), placement.count()));
      count += placement.count();
    }
    if (count > 1 && instance.changeover().signum() > 0) {
      load = load.add(times(instance.changeover(), count - 1));
    }
    BigDecimal overtime = load.subtract(type.capacity()).max(BigDecimal.ZERO);
    BigDecimal limit = type.maxOvertime().orElse(overtime);
    if (overtime.compareTo(limit) > 0) {
      faults.add(
          "machine \""
              + seat.name()
              + "\" has "
              + Numbers.show(overtime)
              + " of overtime, but its limit is "
              + Numbers.show(limit));
    }
    List<BigDecimal> loads = scenarios == 0 ? List.of() : loads(jobs, load);
    int days = Math.max(1, scenarios);
    int late = overtime.signum();
    if (scenarios > 0 && !jobs.isEmpty()) {
      overtime = BigDecimal.ZERO;
      late = 0;
      for (BigDecimal each : loads) {
        if (each.compareTo(type.capacity()) > 0) {
          overtime = overtime.add(each.subtract(type.capacity()));
          late++;
        }
      }
    }
    BigDecimal maxRisk = type.maxRisk().orElse(null);
    if (maxRisk != null && BigDecimal.valueOf(late).compareTo(times(maxRisk, days)) > 0) {
      faults.add(
          "maxRisk: machine \""
              + seat.name()
              + "\" runs late "
              + (scenarios == 0 ? "for certain" : "in " + late + " of " + days + " scenarios")
              + " ("
              + RuleAudit.some(jobs.stream())
              + "), but its limit is "
              + Numbers.show(maxRisk));
    }
    BigDecimal exact = type.exactOvertimeCost(overtime, days);
    BigDecimal extra = exact == null ? type.roundedOvertimeCost(overtime, days) : exact;
    BigDecimal shown = exact == null ? extra.round(MathContext.DECIMAL128) : exact;
    rounded |= exact == null;
    machines.add(
        new LoadedMachine(
            seat,
            jobs,
            load,
            Numbers.quotient(overtime, days),
            fixed.add(shown),
            rules.machine(seat, jobs),
            loads,
            late));
    fixedCost = fixedCost.add(fixed);
    overtimeCost = overtimeCost.add(extra);
  }

  /** A machine's load in each scenario, given its load by size. */
  private List<BigDecimal> loads(List<Placement> jobs, BigDecimal bySize) {
    List<Placement> uncertain =
        jobs.stream()
            .filter(
                placement ->
                    placement.job().terms().isDrawn() || !placement.job().scenarios().isEmpty())
            .toList();
    if (uncertain.isEmpty()) {
      return Collections.nCopies(instance.scenarios(), bySize);
    }
    BigDecimal certain = bySize;
    for (Placement placement : uncertain) {
      certain = certain.subtract(times(placement.job().size(), placement.count()));
    }
    BigDecimal[] loads = new BigDecimal[instance.scenarios()];
    Arrays.fill(loads, certain);
    for (Placement placement : uncertain) {
      List<BigDecimal> sizes = instance.sizes(placement.job(), placement.copy().orElse(0));
      Arrays.setAll(loads, s -> loads[s].add(times(sizes.get(s), placement.count())));
    }
    return Decimals.copyOf(Arrays.asList(loads));
  }

  private static BigDecimal times(BigDecimal value, long count) {
    return count == 1 ? value : value.multiply(BigDecimal.valueOf(count));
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

  BigDecimal overtimeCost() {
    return rounded ? overtimeCost.round(MathContext.DECIMAL128) : overtimeCost;
  }
}
