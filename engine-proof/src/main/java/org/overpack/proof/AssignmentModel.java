package org.overpack.proof;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.NFoldResult;
import org.overpack.api.Plan;
import org.overpack.api.Verification;
import org.overpack.proof.Finding.Verdict;
import org.overpack.proof.assignment.Formulation;
import org.overpack.proof.assignment.IntegerForm;
import org.overpack.proof.assignment.LpText;
import org.overpack.proof.exact.Rational;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;

/**
 * An instance as an integer program with a variable for each job and machine. It is built straight
 * from the instance, so a backend that solves it gives a second opinion on a result. Backends
 * seldom finish it past about ten machines, but any cheaper plan that they find refutes a claim.
 *
 * <pre>{@code
 * Result result = engine.solve(instance);
 * AssignmentModel model = AssignmentModel.of(instance, result.plan());
 * Finding finding = model.judge(Claim.of(result), engine.verify(model.program(), options));
 * }</pre>
 */
public final class AssignmentModel {
  private final Formulation formulation;
  private final @Nullable Plan known;
  private @Nullable IntegerForm integers;

  private AssignmentModel(Instance instance, @Nullable Plan known) {
    this.known = known;
    formulation = new Formulation(instance, known == null ? null : exactCost(known));
  }

  /**
   * The model of an instance.
   *
   * @throws InvalidInputException if the instance has a rule in Java, or is too large
   */
  public static AssignmentModel of(Instance instance) {
    return new AssignmentModel(instance, null);
  }

  /**
   * As {@link #of(Instance)}, with only as many optional machines as the cost of a known plan for
   * the same instance can pay for. The optimum is the same, and the model is often much smaller.
   */
  public static AssignmentModel of(Instance instance, Plan known) {
    return new AssignmentModel(instance, known);
  }

  /** Writes the model in the CPLEX LP format, with the cost of the plan as its objective. */
  public void writeLp(Writer out) throws IOException {
    LpText.write(out, formulation.model());
  }

  /**
   * The model as an n-fold program, with a brick for each machine.
   *
   * @throws InvalidInputException if its numbers have too many digits for 64-bit integers
   */
  public NFoldProgram program() {
    return integers().program();
  }

  /** An objective or a bound of {@link #program()}, as a cost in the instance's units. */
  public BigDecimal cost(BigInteger objective) {
    return integers().cost(objective).decimal();
  }

  /**
   * The plan of a feasible point of {@link #program()}. It costs at most the point's objective.
   *
   * @throws InvalidPlanException if the point breaks a rule of the instance
   */
  public Plan plan(long[][] point) {
    return integers().plan(point);
  }

  /**
   * Holds a claim against the backends' answers to {@link #program()}. It passes if a backend
   * proves it, unless a plan refutes it or any backend is at fault.
   *
   * @throws IllegalArgumentException if the answers are to another program
   */
  public Finding judge(Claim claim, Verification verification) {
    List<Verification.Comparison> comparisons = verification.comparisons();
    if (comparisons.size() != 1 || !comparisons.get(0).program().equals(program())) {
      throw new IllegalArgumentException("the verification is not of this model's program()");
    }
    List<NFoldResult> answers = comparisons.get(0).answers();
    Plan best = known;
    String finder = "the result";
    for (NFoldResult answer : answers) {
      Plan plan;
      try {
        plan = answer.point().map(this::plan).orElse(null);
      } catch (InvalidPlanException invalid) {
        return failed("the model and the plan checker disagree: " + invalid.faults().get(0), null);
      }
      if (plan != null && (best == null || exactCost(plan).compareTo(exactCost(best)) < 0)) {
        best = plan;
        finder = answer.backend();
      }
    }
    if (best == null) {
      return conclude(claim, comparisons.get(0));
    }
    Rational cost = exactCost(best);
    String but = ", but " + finder + " has a valid plan of cost " + cost;
    if (!claim.followsFrom(cost)) {
      return failed("the result claims that " + claim + but, best);
    }
    for (NFoldResult answer : answers) {
      Optional<Rational> bound = bound(answer);
      if (answer.status() == NFoldStatus.INFEASIBLE) {
        return failed(answer.backend() + " claims that there is no plan" + but, null);
      } else if (bound.isPresent() && bound.get().compareTo(cost) > 0) {
        return failed(answer.backend() + " claims a bound of " + bound.get() + but, null);
      }
    }
    return conclude(claim, comparisons.get(0));
  }

  /** The finding where no plan refutes anything. */
  private Finding conclude(Claim claim, Verification.Comparison comparison) {
    if (!comparison.contradictions().isEmpty()) {
      return failed(comparison.contradictions().get(0), null);
    }
    List<String> provers =
        comparison.answers().stream()
            .filter(
                answer ->
                    answer.status() == NFoldStatus.INFEASIBLE
                        || bound(answer).filter(claim::followsFrom).isPresent())
            .map(NFoldResult::backend)
            .toList();
    return provers.isEmpty()
        ? new Finding(Verdict.INCONCLUSIVE, "no backend proved or refuted that " + claim, null)
        : new Finding(Verdict.PASSED, claim + ", as proved by " + String.join(", ", provers), null);
  }

  private Optional<Rational> bound(NFoldResult answer) {
    return answer.bound().map(integers()::cost);
  }

  private static Finding failed(String reason, @Nullable Plan counterexample) {
    return new Finding(Verdict.FAILED, reason, counterexample);
  }

  private static Rational exactCost(Plan plan) {
    return new Rational(plan.exactCost().numerator(), plan.exactCost().denominator());
  }

  /** Built on first use, since an LP file has no limit on digits. */
  private synchronized IntegerForm integers() {
    if (integers == null) {
      integers = new IntegerForm(formulation);
    }
    return integers;
  }
}
