package org.overpack.cli;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Plan;
import org.overpack.api.Status;
import org.overpack.io.input.Source;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.ResultCheck;
import org.overpack.proof.Claim;

/**
 * A result file whose claim is about to be checked. Unlike a plain check, that needs no plan.
 *
 * @param problem the problem, on the draws that the file names
 * @param faults what is wrong with the file's plan or its figures
 */
record SavedResult(InputProblem problem, Claim claim, @Nullable Plan plan, List<String> faults) {
  static SavedResult read(InputProblem problem, Source source) {
    ResultCheck check = ResultCheck.of(problem, source);
    ClaimedResult claimed = check.claimed();
    Status status = claimed.status();
    Plan plan = check.plan();
    boolean planless =
        (status == Status.INFEASIBLE || status == Status.UNKNOWN) && claimed.machines().isEmpty();
    BigDecimal bound = claimed.figures().get("lowerBound");
    if (plan != null && status == Status.OPTIMAL) {
      // The file's figures may have been rounded, but the status is about the plan itself.
      bound = plan.cost();
    }
    if (bound == null && status != Status.INFEASIBLE) {
      throw source.fault("has no lowerBound to check; save the result as JSON");
    }
    return new SavedResult(
        check.problem(),
        bound == null || status == Status.INFEASIBLE ? Claim.infeasible() : Claim.lowerBound(bound),
        plan,
        planless ? List.of() : check.faults());
  }
}
