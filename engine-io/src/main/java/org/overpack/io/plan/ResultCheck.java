package org.overpack.io.plan;

import static org.overpack.io.text.Words.exact;
import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Holdout;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.api.Status;
import org.overpack.internal.Seat;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Source;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.json.ClaimedResult.ClaimedMachine;

/** Holds what a result file claims against the exact checker's own figures. */
public final class ResultCheck {
  /** The digits that survive a program that keeps numbers as doubles. */
  private static final int DOUBLE_DIGITS = 15;

  private static final BigDecimal GAP_SLACK = new BigDecimal("1.000001");

  private final InputProblem problem;
  private final ClaimedResult claimed;
  private final List<String> faults = new ArrayList<>();
  private @Nullable Plan plan;

  /** Checks the plan in {@code source}, on the draws that it names if it names any. */
  public static ResultCheck of(InputProblem problem, Source source) {
    Set<String> strays = new LinkedHashSet<>();
    ClaimedResult claimed =
        SavedPlan.read(
            source,
            problem.reading(),
            false,
            (job, section) -> strays.add(stray(problem.reading(), job, section)));
    ClaimedResult.Draws draws = claimed.draws();
    if (draws == null || !problem.hasDraws()) {
      ResultCheck check = new ResultCheck(problem, claimed, strays);
      if (check.faults.isEmpty() || !problem.isBalance()) {
        return check;
      }
      // A split reports the figures of rounded timings.
      ResultCheck rounded = new ResultCheck(Timings.rounded(problem, note -> {}), claimed, strays);
      return rounded.faults.size() < check.faults.size() ? rounded : check;
    }
    source.note("checked on its own " + draws.scenarios() + " scenarios of seed " + draws.seed());
    return new ResultCheck(problem.withDraws(draws.scenarios(), draws.seed()), claimed, strays);
  }

  private static String stray(Reading reading, Job job, String section) {
    String heading = Objects.requireNonNull(reading.sections()).heading();
    return "job "
        + quoted(job.id())
        + " has the "
        + heading
        + " "
        + quoted(section)
        + ", but another in "
        + reading.name()
        + "; to move it, change both";
  }

  private ResultCheck(InputProblem problem, ClaimedResult claimed, Set<String> strays) {
    this.problem = problem;
    this.claimed = claimed;
    Status status = claimed.status();
    if (status == Status.INFEASIBLE || status == Status.UNKNOWN) {
      faults.add("the status is " + status + ", which says that there is no plan to check");
      if (claimed.machines().isEmpty()) {
        return;
      }
    }
    ClaimedPlan rebuilt = new ClaimedPlan(problem, claimed, faults);
    Plan built = rebuilt.build();
    faults.addAll(strays);
    plan = strays.isEmpty() ? built : null;
    if (plan != null) {
      compareMachines(plan, rebuilt.entries());
      BigDecimal cost = problem.isBalance() ? longestLoad(plan) : plan.cost();
      compare("the plan", "cost", claimed.figures(), cost);
      compare("the plan", "assignmentCost", claimed.figures(), plan.assignmentCost());
      compare("the plan", "setupCost", claimed.figures(), plan.setupCost());
      compareChanges(plan);
      checkProof(cost);
    }
  }

  /** The greatest load of any machine. */
  public static BigDecimal longestLoad(Plan plan) {
    return plan.machines().stream()
        .map(LoadedMachine::load)
        .reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  /** What the file says. */
  public ClaimedResult claimed() {
    return claimed;
  }

  /** The problem that it was held against. */
  public InputProblem problem() {
    return problem;
  }

  /** Everything that is wrong, one sentence each. */
  public List<String> faults() {
    return faults;
  }

  /** The plan, if it is valid, whatever was reported about it. */
  public @Nullable Plan plan() {
    return plan;
  }

  /** A plan keeps a type's machines that have no number in the order they were added. */
  private void compareMachines(Plan valid, List<ClaimedPlan.Entry> entries) {
    Map<Seat, Queue<ClaimedMachine>> claims = new HashMap<>();
    for (ClaimedPlan.Entry entry : entries) {
      Machine type = entry.type();
      if (entry.claim().jobs().isEmpty()) {
        BigDecimal cost = type.isOptional() ? BigDecimal.ZERO : type.fixedCost();
        compareMachine(entry.claim(), BigDecimal.ZERO, BigDecimal.ZERO, cost);
      } else {
        claims
            .computeIfAbsent(new Seat(type, entry.number()), key -> new ArrayDeque<>(1))
            .add(entry.claim());
      }
    }
    Holdout fresh = claimed.figures().containsKey("holdout") ? valid.holdout().orElse(null) : null;
    BigDecimal draws = claimed.figures().get("holdoutDraws");
    if (fresh != null && draws != null && draws.intValue() == 10_000 && fresh.draws() != 10_000) {
      // Release 0.1.0 took 10,000 draws for any number of jobs, so its estimates differ from ours.
      fresh = null;
    }
    for (LoadedMachine machine : valid.machines()) {
      if (!machine.jobs().isEmpty()) {
        Queue<ClaimedMachine> unnumbered = claims.get(new Seat(machine.type(), 0));
        ClaimedMachine claim =
            Objects.requireNonNull(
                    claims.getOrDefault(new Seat(machine.type(), machine.number()), unnumbered))
                .remove();
        compareMachine(claim, machine.load(), machine.overtime(), machine.cost());
        String name = ClaimedPlan.name(claim);
        machine.risk().ifPresent(risk -> compare(name, "risk", claim.figures(), risk));
        if (fresh != null) {
          compare(name, "holdoutRisk", claim.figures(), fresh.risk(machine));
        }
      }
    }
    BigDecimal reported = claimed.figures().get("holdout");
    // An estimate in floating point, which need only match to a hundredth of its own error.
    if (fresh != null && reported != null) {
      BigDecimal off = reported.subtract(fresh.cost()).abs();
      if (off.compareTo(fresh.standardError().movePointLeft(2)) > 0) {
        compare("the plan", "holdout", claimed.figures(), fresh.cost());
      }
    }
  }

  private void compareMachine(
      ClaimedMachine claim, BigDecimal load, BigDecimal overtime, BigDecimal cost) {
    String name = ClaimedPlan.name(claim);
    compare(name, "load", claim.figures(), load);
    if (!problem.isBalance()) {
      compare(name, "overtime", claim.figures(), overtime);
      compare(name, "cost", claim.figures(), cost);
    }
  }

  /** What a result says of the current plan can be checked only if the instance has that plan. */
  private void compareChanges(Plan valid) {
    Map<String, BigDecimal> figures = claimed.figures();
    if (!figures.containsKey("moves") && !figures.containsKey("currentCost")) {
      return;
    }
    Baseline before = Baseline.of(problem);
    if (before == null) {
      if (!faults.isEmpty()) {
        faults.add(
            "the result started from a current plan, but the instance has none; give the same"
                + " --from or --current as for the solve");
      }
      return;
    }
    compare("the plan", "moves", figures, BigDecimal.valueOf(valid.moves()));
    BigDecimal cost = before.cost();
    if (cost != null) {
      compare("the plan", "currentCost", figures, cost);
    } else if (figures.containsKey("currentCost") && !problem.hasDisplacedJobs()) {
      // Earlier releases priced a job whose machine had gone as skipped, and their results stand.
      faults.add("a currentCost is reported, but the current plan is not whole and valid");
    }
  }

  private void compare(String owner, String key, Map<String, BigDecimal> figures, BigDecimal real) {
    BigDecimal reported = figures.get(key);
    if (reported != null && reported.subtract(real).abs().compareTo(slack(real)) > 0) {
      faults.add(
          owner + " reports the " + key + " " + exact(reported) + ", but it is " + exact(real));
    }
  }

  private void checkProof(BigDecimal cost) {
    BigDecimal bound = claimed.figures().get("lowerBound");
    if (bound == null) {
      return;
    }
    String figures = "the cost is " + exact(cost) + " and the lowerBound is " + exact(bound);
    BigDecimal excess = cost.subtract(slack(cost)).subtract(bound);
    BigDecimal epsilon = claimed.figures().getOrDefault("epsilon", BigDecimal.ZERO);
    BigDecimal gap = claimed.figures().get("gap");
    if (bound.compareTo(cost.add(slack(cost))) > 0) {
      faults.add("a lower bound cannot be above the cost, but " + figures);
    } else if (claimed.status() == Status.OPTIMAL && excess.signum() > 0) {
      faults.add("the status is OPTIMAL, but " + figures);
    } else if (claimed.status() == Status.WITHIN_EPSILON
        && excess.compareTo(bound.multiply(epsilon)) > 0) {
      faults.add("the status is WITHIN_EPSILON at " + exact(epsilon) + ", but " + figures);
    } else if (gap != null && excess.compareTo(bound.multiply(gap).multiply(GAP_SLACK)) > 0) {
      faults.add("the gap is reported as " + exact(gap) + ", but " + figures);
    }
  }

  /** Figures must be exact, unless they are fractions with more digits than a double holds. */
  private static BigDecimal slack(BigDecimal real) {
    boolean longFraction = real.scale() > 0 && real.precision() > DOUBLE_DIGITS;
    return longFraction ? real.movePointLeft(DOUBLE_DIGITS) : BigDecimal.ZERO;
  }
}
