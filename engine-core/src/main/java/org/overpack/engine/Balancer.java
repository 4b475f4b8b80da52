package org.overpack.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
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
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Rule;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;
import org.overpack.engine.search.AutoMethod;
import org.overpack.engine.search.Balance;

/**
 * {@link Engine#balance}: from jobs to an instance, through {@link Balance}, and back to a result.
 */
final class Balancer {
  /** The work after which a search without a time limit ends. */
  private static final long WORK = 2000 * Meter.MILLI;

  private static final Set<Rule> HONOURED = Set.of(Rule.TOGETHER, Rule.APART, Rule.MAX_JOBS);
  private static final BigDecimal LARGEST = new BigDecimal("1e18");

  private final Catalog catalog;
  private final Pipeline pipeline;
  private final AutoMethod auto;

  Balancer(Catalog catalog, Pipeline pipeline, AutoMethod auto) {
    this.catalog = catalog;
    this.pipeline = pipeline;
    this.auto = auto;
  }

  Result solve(List<Job> jobs, int machines, OptionalLong maxJobs, SolveOptions options) {
    if (machines < 1) {
      throw new InvalidInputException("machines", "must be at least 1, but is " + machines);
    }
    Deadline deadline =
        new Deadline(
            options.hasTimeLimit() ? options.timeLimit() : ChronoUnit.FOREVER.getDuration(),
            options.cancellation());
    Totals totals = Totals.of(instance(jobs, machines, maxJobs, LARGEST));
    totals.rules().stream()
        .filter(rule -> !HONOURED.contains(rule))
        .findFirst()
        .ifPresent(
            rule -> {
              throw new InvalidInputException(
                  "jobs",
                  "balance honours together, apart and maxJobs, but not the field \""
                      + rule.field()
                      + "\"");
            });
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
    Run.Packed start = first.packed().orElse(null);
    if (!result.hasPlan()) {
      return result;
    }
    Plan plan = result.plan();
    BigDecimal bound =
        totals
            .volume()
            .divide(BigDecimal.valueOf(machines), new MathContext(34, RoundingMode.DOWN));
    String step = "quick bounds";
    if (start != null && start.grid().problem().volume() > 0) {
      Balance balance =
          new Balance(
              start.grid().problem(),
              start.packing(),
              whole.aside(deadline, work),
              auto,
              options.epsilon());
      balance.search();
      plan = start.grid().plan(balance.packing());
      Grid grid = start.grid();
      // A restricted grid has rounded each job up, by less than a unit.
      bound =
          bound.max(
              grid.size(
                  grid.isRelaxation()
                      ? balance.bound()
                      : Math.max(0, balance.bound() - totals.jobCount())));
      step = balance.step();
    }
    BigDecimal longest =
        plan.machines().stream().map(LoadedMachine::load).reduce(BigDecimal.ZERO, BigDecimal::max);
    BigDecimal capacity =
        longest.signum() == 0
            ? BigDecimal.ONE
            : longest.min(LARGEST).round(new MathContext(40, RoundingMode.UP));
    bound = totals.jobs().stream().map(Job::size).reduce(bound, BigDecimal::max);
    return whole.result(
        Pipeline.transfer(plan, instance(jobs, machines, maxJobs, capacity)), longest, bound, step);
  }

  /** Machines that cost nothing, at any load. */
  private static Instance instance(
      List<Job> jobs, int machines, OptionalLong maxJobs, BigDecimal capacity) {
    Instance.Builder builder = Instance.builder();
    jobs.forEach(job -> builder.addJob(job.id().isEmpty() ? job : job.withId(job.id())));
    Machine machine = Machine.of(capacity).withOvertimeRate(0).withCount(machines);
    return builder
        .addMachine(maxJobs.isPresent() ? machine.withMaxJobs(maxJobs.getAsLong()) : machine)
        .build();
  }
}
