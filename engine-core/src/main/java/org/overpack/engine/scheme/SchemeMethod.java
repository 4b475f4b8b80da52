package org.overpack.engine.scheme;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.api.SchemeReport;
import org.overpack.api.SolveOptions;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.rules.SizeRule;
import org.overpack.engine.run.Run;

/**
 * The method {@code scheme}: picks the scheme that has a guarantee for an instance, and runs it.
 */
public final class SchemeMethod {
  /**
   * Refuses what no scheme covers.
   *
   * @throws InvalidInputException if ε is not in (0, 1], there is a rule, or the machines are not
   *     all always open with no overtime limit and not all unlimited
   */
  public void requireGuarantee(Totals totals, SolveOptions options) {
    if (options.epsilon().signum() == 0 || options.epsilon().compareTo(BigDecimal.ONE) > 0) {
      throw new InvalidInputException(
          "epsilon",
          "must be above 0 and at most 1 for the scheme, but is "
              + options.epsilon().toPlainString());
    }
    if (!totals.rules().isEmpty()) {
      throw new InvalidInputException(
          "method",
          "the scheme's guarantee does not cover "
              + totals.rules().stream()
                  .map(rule -> rule.equals(SizeRule.SCENARIOS) ? "scenarios or sd" : rule.field())
                  .collect(Collectors.joining(", "))
              + "; use the method auto");
    }
    if (allUnlimited(totals)) {
      return;
    }
    for (Machine machine : totals.machines()) {
      if (machine.isOptional() || machine.maxOvertime().isPresent()) {
        String what =
            machine.count().isEmpty()
                ? "is unlimited while others are not"
                : machine.isOptional()
                    ? "is optional and limited in number"
                    : "has an overtime limit";
        throw new InvalidInputException(
            "method",
            "the scheme has no guarantee here, since machine \""
                + machine.id()
                + "\" "
                + what
                + "; use the method auto");
      }
    }
  }

  private static boolean allUnlimited(Totals totals) {
    return totals.machines().stream().allMatch(machine -> machine.count().isEmpty());
  }

  /** The report of a run that needed no stage. */
  public static SchemeReport emptyReport() {
    return new ReportBuilder().build(ErrorBudget.oneGroup(0), 0, 0, Optional.empty());
  }

  /** Gives the run the scheme's own plan and its bound. */
  public void solve(Totals totals, Grid grid, Run run) {
    Meter meter = new Meter(run.deadline()::passed);
    SplittableRandom random = new SplittableRandom(run.options().seed());
    Incumbent incumbent = run.incumbent(grid);
    if (allUnlimited(totals)) {
      // If the largest job fits only in digits that the grid has lost, the checker decides.
      Grid safe = grid.restricted();
      boolean fits =
          safe.problem().kinds().stream()
              .anyMatch(kind -> kind.limit() >= safe.problem().maxSize());
      solveUnlimited(fits ? safe : grid, run, random, meter);
    } else if (grid.problem().kind(grid.problem().sink()).rate() == 0) {
      Packing.Builder packing = new Packing.Builder();
      packing.placeRest(grid.problem().sink(), grid.problem().counts());
      incumbent.offer(packing.build(), "scheme");
    } else {
      solveAlwaysOpen(grid, incumbent, run, random, meter);
    }
  }

  private static void solveAlwaysOpen(
      Grid grid, Incumbent incumbent, Run run, SplittableRandom random, Meter meter) {
    Problem problem = grid.problem();
    double trueFixed = -grid.units(BigFraction.ZERO).doubleValue();
    Layout layout =
        Layout.of(
            problem,
            Scaling.of(problem).epsilonFor(run.options().epsilon().doubleValue(), trueFixed));
    ReportBuilder report = new ReportBuilder();
    Scheme scheme = new Scheme(layout, true, run.backends(), report, random, meter);
    Scheme.Outcome outcome = scheme.run(problem, meter);
    incumbent.offer(outcome.packing(), "scheme");
    run.raise(grid.cost(outcome.bound()), Evidence.of("scheme", outcome.exactBound()));
    for (int g = 0; g < layout.groups().size(); g++) {
      Group group = layout.groups().get(g);
      List<Kind> kinds =
          Arrays.stream(group.members())
              .flatMapToInt(Arrays::stream)
              .mapToObj(problem::kind)
              .toList();
      report.addGroup(grid, kinds, group.model().problem().classes(), scheme.path().carriedInto(g));
    }
    run.setReport(
        report.build(
            layout.budget(),
            layout.shifting().deletedMachines(),
            scheme.path().statesSeen(),
            Optional.empty()));
  }

  private static void solveUnlimited(Grid grid, Run run, SplittableRandom random, Meter meter) {
    Problem problem = grid.problem();

    ReportBuilder report = new ReportBuilder();
    AsymptoticScheme scheme = new AsymptoticScheme(problem, run.options().epsilon().doubleValue());
    Incumbent incumbent = run.incumbent(grid);
    AsymptoticScheme.Outcome outcome = scheme.run(run.backends(), report, random, meter);
    incumbent.offer(outcome.packing(), "scheme");
    incumbent.raise(outcome.bound(), new Evidence.Untraced("scheme"));
    report.addGroup(grid, problem.kinds(), outcome.sizeClasses(), outcome.sand());
    Optional<BigDecimal> term =
        outcome
            .additiveTerm()
            .map(units -> Fractions.decimal(grid.cost(units), RoundingMode.CEILING));
    run.setReport(report.build(scheme.budget(), 0, 2, term));
  }
}
