package org.overpack.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Method;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.bounds.Overflow;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.greedy.OneMachine;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;
import org.overpack.engine.scheme.SchemeMethod;
import org.overpack.engine.search.AutoMethod;

/**
 * The steps that all methods share: the closed forms, the grid, the quick proofs and the result.
 */
final class Pipeline {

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
    Deadline deadline =
        new Deadline(options.timeLimit().minus(finishingTime(instance)), options.cancellation());
    if (instance.changeover().signum() > 0
        || instance.scenarios() > 0
        || instance.machines().stream()
            .anyMatch(
                m -> !m.limits().isEmpty() || m.maxJobs().isPresent() || m.maxRisk().isPresent())
        || instance.jobs().stream()
            .anyMatch(
                j ->
                    j.only().isPresent()
                        || j.together().isPresent()
                        || !j.apart().isEmpty()
                        || j.skipCost().isPresent()
                        || j.on().isPresent())) {
      throw new InvalidInputException("instance", "has rules, which the solver cannot keep");
    }
    Totals totals = Totals.of(instance);
    Run run = new Run(options, deadline, lineUp.apply(deadline));
    if (options.method() == Method.SCHEME) {
      scheme.requireGuarantee(totals, options);
      run.setReport(SchemeMethod.emptyReport());
    }
    Optional<Plan> closedForm = OneMachine.solve(totals);
    if (closedForm.isPresent()) {
      run.offer(closedForm.get(), "closed form");
      run.raise(Fractions.exactCost(closedForm.get()), true, "closed form");
    } else {
      search(totals, run);
    }
    return run.result();
  }

  /** The time to set aside for building and checking the plan. */
  private static Duration finishingTime(Instance instance) {
    long jobs = instance.jobs().stream().mapToLong(Job::count).sum();
    long machines =
        instance.machines().stream().mapToLong(machine -> machine.count().orElse(jobs)).sum();
    return Duration.ofNanos(400 * (instance.jobs().size() + Math.min(machines, jobs)) + 20 * jobs);
  }

  private void search(Totals totals, Run run) {
    Grid grid = Grid.relaxed(totals);
    List<Job> jobsBySize = grid.jobsBySize();
    Optional<String> infeasibility = Overflow.infeasibility(totals, jobsBySize);
    if (infeasibility.isPresent()) {
      run.setInfeasible(infeasibility.get());
      return;
    }
    run.raise(Overflow.bound(totals, jobsBySize), true, "quick bounds");
    switch (run.options().method()) {
      case AUTO -> auto.solve(totals, grid, run);
      case SCHEME -> scheme.solve(totals, grid, run);
      case GREEDY -> auto.solveGreedily(grid, run);
    }
  }
}
