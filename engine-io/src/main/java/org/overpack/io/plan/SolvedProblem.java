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
 */
public record SolvedProblem(
    InputProblem problem, Result result, @Nullable Baseline before, List<String> warnings) {
  private static final int RISKS_NAMED = 5;

  /** A fresh risk is clearly above its limit by this many standard errors, and by this much. */
  private static final double CLEAR_ERRORS = 3;

  private static final double CLEAR_SHARE = 0.01;

  public static SolvedProblem of(InputProblem problem, Result result) {
    Set<String> warnings = new LinkedHashSet<>(result.warnings());
    if (result.hasPlan()) {
      warnings.addAll(riskWarnings(result.plan()));
    }
    return new SolvedProblem(
        problem, result, Baseline.of(problem.instance()), List.copyOf(warnings));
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
            + Words.some(late, RISKS_NAMED)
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
