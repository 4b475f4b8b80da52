package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.CostScale.Tariff;

/** An instance without rules in integers. It merges equal jobs and equal machines. */
final class PlainReduction implements Reduction {
  private static final Comparator<Kind> KIND_ORDER =
      Comparator.comparingLong(Kind::capacity)
          .reversed()
          .thenComparingLong(Kind::fixed)
          .thenComparingLong(Kind::rate)
          .thenComparingLong(Kind::limit);

  /** Among entries that share a kind, always-open machines are filled first. */
  private static final Comparator<Machine> MEMBER_ORDER =
      Comparator.comparing(Machine::isOptional).thenComparing(Machine::id, JobClasses.ID_ORDER);

  private final Totals totals;
  private final SizeScale sizeScale;
  private final boolean relaxed;
  private final JobClasses classes;
  private final CostScale costScale;
  private final Problem problem;
  private final List<List<Machine>> members = new ArrayList<>();

  PlainReduction(Totals totals, Grid.Aim aim, boolean relaxed, boolean coarse) {
    this.totals = totals;
    sizeScale =
        SizeScale.finest(
            () ->
                Stream.concat(
                    totals.jobs().stream().map(Job::size),
                    totals.machines().stream()
                        .filter(machine -> machine.capacity().compareTo(totals.limit(machine)) < 0)
                        .map(Machine::capacity)),
            totals.volume(),
            coarse);
    this.relaxed = relaxed;
    classes =
        new JobClasses(
            totals.jobs(), sizeScale, relaxed ? RoundingMode.FLOOR : RoundingMode.CEILING);
    Problem jobs = new Problem(classes.sizes(), classes.counts(), List.of());

    Map<List<Object>, List<Machine>> alike = new HashMap<>();
    for (Machine machine : totals.machines()) {
      List<Object> terms =
          List.of(
              machine.capacity(),
              machine.fixedCost(),
              machine.overtimeRate(),
              machine.maxOvertime(),
              machine.isOptional());
      alike.computeIfAbsent(terms, key -> new ArrayList<>(1)).add(machine);
    }
    Map<Tariff, List<Machine>> byTariff = new HashMap<>();
    for (List<Machine> entries : alike.values()) {
      byTariff
          .computeIfAbsent(tariff(entries.get(0), jobs.volume()), key -> new ArrayList<>(1))
          .addAll(entries);
    }
    Map<Tariff, Integer> counts = new HashMap<>();
    byTariff.forEach((tariff, entries) -> counts.put(tariff, usable(entries)));
    costScale = CostScale.of(counts, jobs.volume(), aim.atMost());

    Map<Kind, List<Machine>> byKind = new TreeMap<>(KIND_ORDER);
    byTariff.forEach(
        (tariff, entries) -> {
          Kind kind = costScale.kind(tariff);
          if (kind != null) {
            byKind.computeIfAbsent(kind, key -> new ArrayList<>(1)).addAll(entries);
          }
        });
    List<Kind> kinds = new ArrayList<>();
    byKind.forEach(
        (kind, entries) -> {
          entries.sort(MEMBER_ORDER);
          members.add(entries);
          kinds.add(kind.withCount(usable(entries)));
        });
    problem = jobs.withKinds(kinds);
  }

  private Tariff tariff(Machine machine, long volume) {
    BigDecimal limit = totals.limit(machine);
    long maxLoad =
        limit.compareTo(totals.volume()) == 0
            ? volume
            : Math.min(volume, sizeScale.units(limit, RoundingMode.FLOOR));
    long capacity =
        machine.capacity().compareTo(limit) >= 0
            ? maxLoad
            : Math.min(
                maxLoad,
                sizeScale.units(
                    machine.capacity(), relaxed ? RoundingMode.CEILING : RoundingMode.FLOOR));
    BigFraction fixed = machine.isOptional() ? Fractions.of(machine.fixedCost()) : BigFraction.ZERO;
    BigFraction rate =
        capacity == maxLoad
            ? BigFraction.ZERO
            : Fractions.rate(machine).multiply(Fractions.of(sizeScale.unit()));
    return new Tariff(fixed, rate, capacity, maxLoad);
  }

  private int usable(List<Machine> entries) {
    return (int) Math.min(totals.jobCount(), entries.stream().mapToLong(totals::usable).sum());
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public CostScale costScale() {
    return costScale;
  }

  @Override
  public boolean hasExactSizes() {
    return sizeScale.exact();
  }

  @Override
  public BigDecimal sizeUnit() {
    return sizeScale.unit();
  }

  /** The entries of the instance, by decreasing true size. */
  List<Job> jobsBySize() {
    return classes.members();
  }

  @Override
  public Plan plan(Packing packing) {
    Plan.Builder plan = Plan.builder(totals.instance());
    JobClasses.Dealer dealer = classes.new Dealer();
    int[] entry = new int[problem.kindCount()];
    int[] usedOfEntry = new int[problem.kindCount()];
    List<Placement> placements = new ArrayList<>();
    int roomiest = roomiest(packing);
    for (int m = 0; m < packing.machines(); m++) {
      placements.clear();
      int[] jobs = packing.jobs(m).clone();
      Arrays.sort(jobs);
      int from = 0;
      for (int j = 1; j <= jobs.length; j++) {
        if (j == jobs.length || jobs[j] != jobs[from]) {
          dealer.deal(jobs[from], j - from, placements);
          from = j;
        }
      }
      if (m == roomiest) {
        classes.weightless().forEach(job -> placements.add(Placement.of(job, job.count())));
      }
      int kind = packing.kind(m);
      List<Machine> entries = members.get(kind);
      if (usedOfEntry[kind] == totals.usable(entries.get(entry[kind]))
          && entry[kind] + 1 < entries.size()) {
        entry[kind]++;
        usedOfEntry[kind] = 0;
      }
      usedOfEntry[kind]++;
      plan.addMachine(entries.get(entry[kind]), placements);
    }
    return plan.build();
  }

  /** The machine for the jobs of size 0 on the grid, which may have a tiny true size. */
  private int roomiest(Packing packing) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int m = 0; m < packing.machines() && !sizeScale.exact(); m++) {
      Kind kind = problem.kind(packing.kind(m));
      long load = problem.load(packing.jobs(m));
      double price =
          load < kind.capacity()
              ? load - kind.capacity()
              : load < kind.limit() ? kind.rate() : Double.MAX_VALUE;
      if (price < least) {
        least = price;
        best = m;
      }
    }
    return best;
  }
}
