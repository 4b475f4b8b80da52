package org.overpack.io.plan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Holdout;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.io.text.Words;

/**
 * A result with all that the outputs set beside it.
 *
 * @param before the current plan, or null if there is none
 * @param warnings those of the result and those of the fresh draws, each once
 * @param leftOut the jobs that the plan skips, with the cancellations first
 */
public record SolvedProblem(
    InputProblem problem,
    Result result,
    @Nullable Baseline before,
    List<String> warnings,
    List<LeftOut> leftOut) {
  private static final int NAMED = 5;

  /** A fresh risk is clearly above its limit by this many standard errors, and by this much. */
  private static final double CLEAR_ERRORS = 3;

  private static final double CLEAR_SHARE = 0.01;

  public static SolvedProblem of(InputProblem problem, Result result) {
    Set<String> warnings = new LinkedHashSet<>(result.warnings());
    if (result.hasPlan()) {
      warnings.addAll(riskWarnings(result.plan()));
    }
    return new SolvedProblem(
        problem,
        result,
        Baseline.of(problem),
        List.copyOf(warnings),
        result.hasPlan() ? LeftOut.in(problem, result.plan()) : List.of());
  }

  /** A warning that names the cancelled jobs, if there are any. */
  public List<String> cancellationWarnings() {
    List<LeftOut> cancelled = leftOut.stream().filter(LeftOut::isCancelled).toList();
    long copies = cancelled.stream().mapToLong(LeftOut::count).sum();
    List<String> names =
        cancelled.stream().map(c -> Words.quoted(c.job().id())).distinct().toList();
    return copies == 0
        ? List.of()
        : List.of(
            "the plan cancels "
                + Words.count(copies, "booked job")
                + ": "
                + Words.some(names, NAMED));
  }

  /** A warning if fresh draws make machines late clearly more often than their limits allow. */
  public static List<String> riskWarnings(Plan plan) {
    Holdout fresh = plan.holdout().orElse(null);
    if (fresh == null) {
      return List.of();
    }
    List<String> late =
        plan.machines().stream()
            .filter(machine -> isClearlyOver(machine, fresh))
            .map(
                machine ->
                    Words.quoted(machine.id())
                        + " "
                        + percent(fresh.risk(machine))
                        + " against "
                        + percent(machine.type().maxRisk().orElseThrow()))
            .toList();
    if (late.isEmpty()) {
      return List.of();
    }
    return List.of(
        "on fresh draws the risk of running late is above maxRisk: "
            + Words.some(late, NAMED)
            + ". Use more scenarios, or a lower limit");
  }

  private static boolean isClearlyOver(LoadedMachine machine, Holdout fresh) {
    double limit = machine.type().maxRisk().orElse(BigDecimal.ONE).doubleValue();
    double error = Math.sqrt(limit * (1 - limit) / fresh.draws());
    return fresh.risk(machine).doubleValue() > limit + Math.max(CLEAR_SHARE, CLEAR_ERRORS * error);
  }

  private static String percent(BigDecimal share) {
    return Words.percent(share, RoundingMode.HALF_UP);
  }

  /** The sections of the result's plan. */
  public List<Subtotal> subtotals() {
    return Subtotal.of(problem, result.plan(), before == null ? null : before.whole());
  }
}
