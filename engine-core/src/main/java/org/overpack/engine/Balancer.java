package org.overpack.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.rules.LimitRule;
import org.overpack.engine.rules.PlacementRule;
import org.overpack.engine.rules.Rule;
import org.overpack.engine.run.Run;
import org.overpack.engine.search.AutoMethod;
import org.overpack.engine.search.Balance;

/**
 * {@link Engine#balance}: from jobs to an instance, through {@link Balance}, and back to a result.
 */
final class Balancer {
  /** The work after which a search without a time limit ends. */
  private static final long WORK = 2000 * Meter.MILLI;

  private static final Set<Rule> HONOURED =
      Set.of(PlacementRule.TOGETHER, PlacementRule.APART, LimitRule.MAX_JOBS);
  private static final BigDecimal LARGEST = new BigDecimal("1e18");
  private static final BigDecimal SMALLEST = new BigDecimal("1e-30");

  private final Catalog catalog;
  private final Pipeline pipeline;
  private final AutoMethod auto;

  Balancer(Catalog catalog, Pipeline pipeline, AutoMethod auto) {
    this.catalog = catalog;
    this.pipeline = pipeline;
    this.auto = auto;
  }

  /** Balances on equal machines. */
  Result solve(List<Job> jobs, int machines, OptionalLong maxJobs, SolveOptions options) {
    if (machines < 1) {
      throw new InvalidInputException("machines", "must be at least 1, but is " + machines);
    }
    Machine machine = Machine.of(1).withCount(machines);
    return solve(
        jobs,
        List.of(maxJobs.isPresent() ? machine.withMaxJobs(maxJobs.getAsLong()) : machine),
        options);
  }

  Result solve(List<Job> jobs, List<Machine> given, SolveOptions options) {
    if (options.certificate().isPresent()) {
      throw new InvalidInputException(
          "certificate", "proves a least cost, not a least longest load");
    }
    List<Machine> machines = checked(given);
    Deadline deadline =
        new Deadline(
            options.hasTimeLimit() ? options.timeLimit() : ChronoUnit.FOREVER.getDuration(),
            options.cancellation());
    // The rules do not depend on speed, so a first split is found on equal machines.
    Machine equal =
        machines.get(0).withSpeed(1).withCount(machines.stream().mapToLong(Balancer::count).sum());
    Totals totals = Totals.of(instance(jobs, List.of(equal), LARGEST));
    requireHonoured(totals);
    // A backend's search may differ from one platform to the next, so none takes part.
    Run whole =
        new Run(
            options.withMethod(Method.AUTO),
            deadline,
            Backends.lineUp(catalog, options).apply(deadline),
            0);
    long work = options.hasTimeLimit() ? Long.MAX_VALUE : WORK;
    Run first = whole.aside(deadline, work);
    pipeline.search(totals, first);
    pipeline.explain(totals, first);
    Result result = first.result(List.of(), Optional.empty());
    if (!result.hasPlan()) {
      return result;
    }
    NavigableMap<BigDecimal, List<Machine>> bySpeed = new TreeMap<>(Comparator.reverseOrder());
    machines.forEach(
        machine ->
            bySpeed.computeIfAbsent(machine.speed(), speed -> new ArrayList<>()).add(machine));
    List<Balance.Pace> paces =
        bySpeed.entrySet().stream()
            .map(
                entry ->
                    new Balance.Pace(
                        Fractions.of(entry.getKey()),
                        (int) entry.getValue().stream().mapToLong(Balancer::count).sum()))
            .toList();
    BigFraction bound = quickBound(totals, paces);
    Split split = Split.onFastest(result.plan(), paces);
    String step = "quick bounds";
    Run.Packed start = first.packed().orElse(null);
    if (start != null && start.grid().problem().volume() > 0) {
      Grid grid = start.grid();
      Balance balance =
          new Balance(
              grid.problem(),
              start.packing(),
              paces,
              whole.aside(deadline, work),
              auto,
              options.epsilon());
      balance.search();
      split = Split.of(grid, balance.packing());
      // A restricted grid has rounded each job up, by less than a unit.
      BigFraction rounding =
          grid.isRelaxation()
              ? BigFraction.ZERO
              : Fractions.of(bySpeed.lastKey()).reciprocal().multiply(totals.jobCount());
      bound =
          Collections.max(
              List.of(
                  bound, balance.bound().subtract(rounding).multiply(Fractions.of(grid.size(1)))));
      step = balance.step();
    }
    BigFraction longest = split.longest(paces);
    BigDecimal capacity =
        longest.equals(BigFraction.ZERO)
            ? BigDecimal.ONE
            : Fractions.decimal(longest, RoundingMode.UP)
                .min(LARGEST)
                .max(SMALLEST)
                .round(new MathContext(40, RoundingMode.UP));
    Plan plan = split.on(instance(jobs, machines, capacity), List.copyOf(bySpeed.values()));
    BigDecimal shown = Fractions.decimal(longest, RoundingMode.HALF_EVEN);
    return whole.result(
        plan,
        shown,
        bound.equals(longest) ? shown : Fractions.decimal(bound, RoundingMode.DOWN),
        step);
  }

  private static void requireHonoured(Totals totals) {
    for (Rule rule : totals.rules()) {
      if (!HONOURED.contains(rule)) {
        throw new InvalidInputException(
            "jobs",
            "balance honours together, apart and maxJobs, but not the field \""
                + rule.field()
                + "\"");
      }
    }
  }

  /** A plan on equal machines, and the position among the speeds of each of its machines. */
  private record Split(Plan plan, int[] pace) {
    static Split onFastest(Plan plan, List<Balance.Pace> paces) {
      int machines = plan.machines().size();
      return new Split(
          plan,
          IntStream.range(0, paces.size())
              .flatMap(
                  p -> IntStream.generate(() -> p).limit(Math.min(machines, paces.get(p).count())))
              .limit(machines)
              .toArray());
    }

    static Split of(Grid grid, Packing packing) {
      Packing.Builder equal = new Packing.Builder();
      equal.addAll(packing, kind -> 0, k -> k);
      return new Split(
          grid.plan(equal.build()),
          IntStream.range(0, packing.machines()).map(packing::kind).toArray());
    }

    BigFraction longest(List<Balance.Pace> paces) {
      return used()
          .map(machine -> Fractions.of(machine.load()).divide(paces.get(paceOf(machine)).speed()))
          .max(Comparator.naturalOrder())
          .orElse(BigFraction.ZERO);
    }

    /** The same jobs on the machines of an instance, given by speed. */
    Plan on(Instance instance, List<List<Machine>> bySpeed) {
      List<Iterator<Machine>> free =
          bySpeed.stream()
              .map(
                  types ->
                      Iterables.concat(
                              Lists.transform(
                                  types,
                                  type ->
                                      Collections.nCopies(
                                          (int) count(type),
                                          instance.machine(type.id()).orElseThrow())))
                          .iterator())
              .toList();
      Plan.Builder builder = Plan.builder(instance);
      used()
          .forEach(
              machine ->
                  builder.addMachine(
                      free.get(paceOf(machine)).next(),
                      Pipeline.transfer(machine.jobs(), instance)));
      return builder.build();
    }

    private Stream<LoadedMachine> used() {
      return plan.machines().stream().filter(machine -> !machine.jobs().isEmpty());
    }

    private int paceOf(LoadedMachine machine) {
      return pace[(int) machine.number() - 1];
    }
  }

  /** The time for all the work at the sum of the speeds, or for the largest job at the greatest. */
  private static BigFraction quickBound(Totals totals, List<Balance.Pace> paces) {
    BigFraction speeds =
        paces.stream()
            .map(pace -> pace.speed().multiply(pace.count()))
            .reduce(BigFraction.ZERO, BigFraction::add);
    BigDecimal largest =
        totals.jobs().stream().map(Job::size).reduce(BigDecimal.ZERO, BigDecimal::max);
    return Collections.max(
        List.of(
            Fractions.of(totals.volume()).divide(speeds),
            Fractions.of(largest).divide(paces.get(0).speed())));
  }

  /** The machines that there are, each with its id. */
  private static List<Machine> checked(List<Machine> given) {
    Instance.Builder builder = Instance.builder();
    for (int m = 0; m < given.size(); m++) {
      Machine machine = given.get(m);
      if (machine.count().isEmpty()) {
        throw new InvalidInputException(
            "machines[" + m + "].count", "must be a number for balance, but is unlimited");
      }
      if (!machine.maxJobs().equals(given.get(0).maxJobs())) {
        throw new InvalidInputException(
            "machines[" + m + "].maxJobs", "must be the same on all machines for balance");
      }
      if (!machine.limits().isEmpty()) {
        throw new InvalidInputException(
            "machines[" + m + "].limits", "balance honours speed and maxJobs, but not limits");
      }
      builder.addMachine(machine);
    }
    return builder.build().machines().stream()
        .filter(machine -> count(machine) > 0)
        .map(machine -> machine.withId(machine.id()))
        .toList();
  }

  private static long count(Machine machine) {
    return machine.count().orElseThrow();
  }

  /** Machines of this capacity that cost nothing, at any load. */
  private static Instance instance(List<Job> jobs, List<Machine> machines, BigDecimal capacity) {
    Instance.Builder builder = Instance.builder();
    jobs.forEach(job -> builder.addJob(job.id().isEmpty() ? job : job.withId(job.id())));
    for (Machine given : machines) {
      Machine machine =
          Machine.of(capacity)
              .withId(given.id())
              .withOvertimeRate(0)
              .withCount(count(given))
              .withSpeed(given.speed());
      machine = given.source(Object.class).map(machine::withSource).orElse(machine);
      builder.addMachine(
          given.maxJobs().isPresent() ? machine.withMaxJobs(given.maxJobs().getAsLong()) : machine);
    }
    return builder.build();
  }
}
