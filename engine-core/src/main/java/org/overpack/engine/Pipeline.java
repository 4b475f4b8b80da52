package org.overpack.engine;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Method;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.certificate.CertificateWriter;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.control.Meter;
import org.overpack.engine.greedy.OneMachine;
import org.overpack.engine.localsearch.TieBreak;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Overflow;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.rules.LimitRule;
import org.overpack.engine.rules.Rules;
import org.overpack.engine.rules.SizeRule;
import org.overpack.engine.run.Run;
import org.overpack.engine.scheme.SchemeMethod;
import org.overpack.engine.search.AutoMethod;
import org.overpack.engine.search.Diagnosis;
import org.overpack.engine.search.Polish;

/**
 * The steps that all methods share: the closed forms, the grid, the quick proofs and the result.
 */
final class Pipeline {
  private static final long DIAGNOSIS_WORK = 10 * Meter.MILLI;
  private static final long BY_MEANS_WORK = 100 * Meter.MILLI;
  private static final Duration POLISH_TIME = Duration.ofMillis(300);

  private final Catalog catalog;
  private final AutoMethod auto;
  private final SchemeMethod scheme;

  Pipeline(Catalog catalog, AutoMethod auto, SchemeMethod scheme) {
    this.catalog = catalog;
    this.auto = auto;
    this.scheme = scheme;
  }

  Result solve(Instance instance, SolveOptions options) {
    Function<Deadline, Backends> lineUp = Backends.lineUp(catalog, options);
    Deadline last =
        new Deadline(options.timeLimit().minus(finishingTime(instance)), options.cancellation());
    Totals totals = Totals.of(instance);
    Deadline deadline =
        totals.hasCurrentPlan()
            ? last.earlierBy(
                Collections.min(List.of(POLISH_TIME, options.timeLimit().dividedBy(20))))
            : last;
    Run run = new Run(options, deadline, lineUp.apply(deadline), Long.MAX_VALUE);
    if (options.certificate().isPresent()) {
      if (options.method() == Method.SCHEME) {
        throw new InvalidInputException(
            "certificate", "cannot prove the scheme's bound; use the method auto");
      }
      run.certifying();
    }
    if (options.method() == Method.SCHEME) {
      scheme.requireGuarantee(totals, options);
      run.setReport(SchemeMethod.emptyReport());
    }
    options.start().ifPresent(plan -> run.offer(startFor(plan, instance), "start plan"));
    if (totals.hasCurrentPlan()) {
      offerIfValid(() -> Plan.current(instance), run, "current plan");
    }
    Optional<Plan> byMeans = instance.scenarios() > 0 ? planByMeans(totals, run) : Optional.empty();
    if (byMeans.isPresent()
        && run.cost().isPresent()
        && !run.isCertified()
        && deadline.endsBefore(startingTime(instance))) {
      // Putting millions of scenario sizes on a grid would take seconds that there are not.
      run.raise(Fractions.of(totals.baseCost()), new Evidence.Untraced("quick bounds"));
    } else {
      search(totals, run);
      if (options.method() == Method.AUTO) {
        Polish.run(totals, run, auto, last);
      }
    }
    explain(totals, run);
    Result result = run.result(instance.warnings(), byMeans);
    options.certificate().ifPresent(out -> CertificateWriter.write(out, totals, run));
    return result;
  }

  /** The caller's start plan, which may be of another instance with the same ids. */
  private static Plan startFor(Plan plan, Instance instance) {
    try {
      return transfer(plan, instance);
    } catch (InvalidPlanException invalid) {
      throw new InvalidInputException(
          "start", "is no plan for this instance: " + invalid.getMessage());
    }
  }

  /** About how long it takes to put the scenarios on a grid and to make a first plan there. */
  private static Duration startingTime(Instance instance) {
    return Duration.ofNanos(500L * instance.jobs().size() * instance.scenarios());
  }

  /** The time to set aside for building and checking the plan. */
  private static Duration finishingTime(Instance instance) {
    long jobs = instance.jobs().stream().mapToLong(Job::count).sum();
    long machines =
        instance.machines().stream().mapToLong(machine -> machine.count().orElse(jobs)).sum();
    return Duration.ofNanos(
        400 * (instance.jobs().size() + Math.min(machines, jobs))
            + 20 * jobs
            + 100 * jobs * instance.scenarios());
  }

  /** Runs the method of the run's options. */
  void search(Totals totals, Run run) {
    Optional<Plan> closedForm =
        (totals.rules().isEmpty() && !run.isCertified()) || totals.jobCount() == 0
            ? OneMachine.solve(totals)
            : Optional.empty();
    if (closedForm.isPresent()) {
      run.offer(closedForm.get(), "closed form");
      run.raise(Fractions.exactCost(closedForm.get()), new Evidence.Untraced("closed form"));
      return;
    }
    Grid grid = Grid.relaxed(totals);
    Optional<String> obstacle = grid.obstacle();
    if (obstacle.isPresent()) {
      if (run.isCertified()) {
        // The reason is for people. Only the search leaves evidence that can be checked.
        auto.solve(grid, run);
      }
      if (!run.isCertified() || run.infeasibility().isPresent()) {
        run.setInfeasible(obstacle.get());
      }
      return;
    }
    boolean byOverflow = totals.rules().isEmpty() && !run.isCertified();
    run.raise(
        byOverflow ? Overflow.bound(totals, grid.jobsBySize()) : Fractions.of(totals.baseCost()),
        new Evidence.Untraced("quick bounds"));
    switch (run.options().method()) {
      case AUTO -> auto.solve(grid, run);
      case SCHEME -> scheme.solve(totals, grid, run);
      case GREEDY -> auto.solveGreedily(grid, run);
    }
  }

  /** Where only a search has shown that there is no plan, names what is in the way. */
  void explain(Totals totals, Run run) {
    if (run.infeasibility().filter(Run.NO_DIVISION::equals).isPresent()) {
      run.setInfeasible(
          Diagnosis.of(
              totals,
              smaller -> {
                // Any plan will do, so the gap may be as wide as it likes.
                Run trial = run.aside(run.deadline(), DIAGNOSIS_WORK).acceptingAnyPlan();
                search(Totals.of(smaller), trial);
                return trial.infeasibility().isPresent();
              },
              run.deadline()));
    }
  }

  /**
   * A good plan for the sizes alone, priced on the scenarios whatever its risk. It is also the
   * search's start.
   */
  private Optional<Plan> planByMeans(Totals totals, Run run) {
    Instance instance = totals.instance();
    Totals certain =
        Totals.of(Rules.without(instance, instance.jobs(), Set.of(SizeRule.SCENARIOS)));
    Run byMeans = run.aside(run.deadline(), BY_MEANS_WORK);
    search(certain, byMeans);
    byMeans
        .packed()
        .ifPresent(
            best ->
                byMeans.prefer(
                    best.grid(),
                    TieBreak.of(best.grid().problem(), best.packing(), run.options().ties())));
    boolean limitsRisk = totals.rules().contains(LimitRule.MAX_RISK);
    Optional<Plan> priced =
        byMeans
            .plan()
            .map(
                plan ->
                    transfer(
                        plan,
                        limitsRisk
                            ? Rules.without(instance, instance.jobs(), Set.of(LimitRule.MAX_RISK))
                            : instance));
    if (run.options().method() == Method.AUTO) {
      priced.ifPresent(
          plan ->
              offerIfValid(
                  () -> limitsRisk ? transfer(plan, instance) : plan, run, "plan by the means"));
    }
    return priced;
  }

  /**
   * The same plan for an instance with the same ids.
   *
   * @throws InvalidPlanException if it breaks a rule there
   */
  static Plan transfer(Plan plan, Instance instance) {
    Plan.Builder builder = Plan.builder(instance).skip(transfer(plan.skipped(), instance));
    for (LoadedMachine machine : plan.machines()) {
      if (!machine.jobs().isEmpty()) {
        String id = machine.type().id();
        builder.addMachine(
            instance.machine(id).orElseThrow(() -> missing("machine", id)),
            machine.number(),
            transfer(machine.jobs(), instance));
      }
    }
    return builder.build();
  }

  /** The same jobs of an instance with the same ids. */
  static List<Placement> transfer(List<Placement> jobs, Instance instance) {
    return jobs.stream()
        .map(
            each ->
                Placement.of(
                    instance
                        .job(each.job().id())
                        .orElseThrow(() -> missing("job", each.job().id())),
                    each.count()))
        .toList();
  }

  private static InvalidInputException missing(String what, String id) {
    return new InvalidInputException(
        "start", "has the " + what + " \"" + id + "\", which this instance does not");
  }

  private static void offerIfValid(Supplier<Plan> plan, Run run, String step) {
    try {
      run.offer(plan.get(), step);
    } catch (InvalidPlanException invalid) {
      // It is no start, and the greedy plan keeps what it can of a current one.
    }
  }
}
