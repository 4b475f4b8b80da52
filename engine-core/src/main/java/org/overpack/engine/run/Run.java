package org.overpack.engine.run;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Plan;
import org.overpack.api.Progress;
import org.overpack.api.Result;
import org.overpack.api.SchemeReport;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.api.StopReason;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;

/** One solve: its options, deadline and backends, and its best plan and bound in exact numbers. */
public final class Run {
  private record Update(
      Duration elapsed, Optional<BigDecimal> cost, BigDecimal lowerBound, String step)
      implements Progress {}

  private final SolveOptions options;
  private final Deadline deadline;
  private final Backends backends;
  private final BigFraction ratio;
  private @Nullable Supplier<Plan> plan;
  private BigFraction cost = BigFraction.ZERO;
  private BigFraction exactBound = BigFraction.ZERO;
  private BigFraction backendBound = BigFraction.ZERO;
  private @Nullable String infeasibility;
  private @Nullable SchemeReport report;
  private String exactStep = "quick bounds";
  private volatile boolean settled;

  /** Starts with no plan and a bound of 0. */
  public Run(SolveOptions options, Deadline deadline, Backends backends) {
    this.options = options;
    this.deadline = deadline;
    this.backends = backends;
    ratio = Fractions.of(options.epsilon()).add(1);
  }

  /** The options. */
  public SolveOptions options() {
    return options;
  }

  /** The deadline. */
  public Deadline deadline() {
    return deadline;
  }

  /** The backends. */
  public Backends backends() {
    return backends;
  }

  /** Whether the gap is proven, or the instance has no plan, or time is up. Any thread may ask. */
  public boolean isOver() {
    return settled || deadline.passed();
  }

  /** Whether the gap is proven, or the instance has no plan. */
  public boolean isSettled() {
    return settled;
  }

  /** An incumbent on a grid that starts from the quick bounds and reports to this run. */
  public Incumbent incumbent(Grid grid) {
    Incumbent incumbent =
        new Incumbent(
            grid.problem(),
            new Incumbent.Owner() {
              @Override
              public long goal(long units) {
                return Math.max(
                    0,
                    Fractions.round(
                        grid.units(grid.cost(units).divide(ratio)), RoundingMode.CEILING));
              }

              @Override
              public long enough(long bound) {
                return Fractions.round(
                    grid.units(grid.cost(bound).multiply(ratio)), RoundingMode.FLOOR);
              }

              @Override
              public void improved(Packing packing, long units, String step) {
                offer(grid, packing, units, step);
              }

              @Override
              public void raised(long bound, boolean exact, String step) {
                if (grid.isRelaxation()) {
                  raise(grid.cost(bound), exact, step);
                }
              }
            });
    long known = grid.isExact() ? Fractions.round(grid.units(exactBound), RoundingMode.CEILING) : 0;
    incumbent.raise(Math.max(known, VolumeBound.of(grid.problem())), true, "quick bounds");
    return incumbent;
  }

  private void offer(Grid grid, Packing packing, long units, String step) {
    if (grid.isExact()) {
      offer(grid.cost(units), () -> grid.plan(packing), step);
      return;
    }
    try {
      offer(grid.plan(packing), step);
    } catch (InvalidPlanException invalid) {
      // Sizes rounded down may fit a limit that the true ones pass.
      if (grid.hasExactSizes() || !grid.isRelaxation()) {
        throw new IllegalStateException("the solver made an invalid plan", invalid);
      }
    }
  }

  /** Keeps a plan if it is the cheapest so far. */
  public void offer(Plan candidate, String step) {
    offer(Fractions.exactCost(candidate), () -> candidate, step);
  }

  private void offer(BigFraction candidateCost, Supplier<Plan> candidate, String step) {
    if (plan == null || candidateCost.compareTo(cost) < 0) {
      plan = candidate;
      cost = candidateCost;
      if (backendBound.compareTo(cost) > 0) {
        backendBound = BigFraction.ZERO;
        backends.distrust();
      }
      changed(step);
    }
  }

  /** Records that no plan costs less; {@code exact} unless that rests on a backend's word. */
  public void raise(BigFraction candidate, boolean exact, String step) {
    boolean better = candidate.compareTo(bound()) > 0;
    if (exact && candidate.compareTo(exactBound) > 0) {
      exactBound = candidate;
      exactStep = step;
    } else if (better && plan != null && candidate.compareTo(cost) > 0) {
      backends.distrust();
      return;
    } else if (better) {
      backendBound = candidate;
    }
    if (better) {
      changed(step);
    }
  }

  private BigFraction bound() {
    return exactBound.compareTo(backendBound) >= 0 ? exactBound : backendBound;
  }

  private void changed(String step) {
    settled = plan != null && cost.compareTo(bound().multiply(ratio)) <= 0;
    Optional<BigDecimal> shown =
        plan == null
            ? Optional.empty()
            : Optional.of(Fractions.decimal(cost, RoundingMode.CEILING));
    options
        .progressListener()
        .accept(
            new Update(
                deadline.elapsed(), shown, Fractions.decimal(bound(), RoundingMode.FLOOR), step));
  }

  /** Records the proof that there is no plan, unless there is one. */
  public void setInfeasible(String reason) {
    if (plan == null) {
      infeasibility = reason;
      settled = true;
    }
  }

  /** Records what the scheme did. */
  public void setReport(SchemeReport schemeReport) {
    report = schemeReport;
  }

  /**
   * The result, with the plan built and checked.
   *
   * @throws IllegalStateException if the checker disagrees with the solver, which is a bug
   */
  public Result result() {
    BigDecimal lowerBound = Fractions.decimal(bound(), RoundingMode.FLOOR);
    StopReason stop =
        deadline.cancelled()
            ? StopReason.CANCELLED
            : deadline.passed() ? StopReason.TIME_LIMIT : StopReason.METHOD_FINISHED;
    Plan best = plan == null ? null : plan.get();
    Status status = infeasibility == null ? Status.UNKNOWN : Status.INFEASIBLE;
    if (best != null) {
      BigDecimal expected = Fractions.decimal(cost, RoundingMode.HALF_EVEN);
      if (best.cost().subtract(expected).abs().compareTo(expected.movePointLeft(30)) > 0
          || bound().compareTo(cost) > 0) {
        throw new IllegalStateException(
            "the plan costs "
                + best.cost()
                + ", but the solver has "
                + expected
                + " and a bound of "
                + lowerBound);
      }
      status =
          bound().equals(cost) ? Status.OPTIMAL : settled ? Status.WITHIN_EPSILON : Status.FEASIBLE;
      lowerBound = status == Status.OPTIMAL ? best.cost() : lowerBound.min(best.cost());
    }
    String reason =
        status == Status.UNKNOWN
            ? "no plan within the overtime limits was found, and none was ruled out"
            : infeasibility;
    return new Outcome(
        status,
        best,
        lowerBound,
        options.epsilon(),
        options.method(),
        backends.name(),
        backends.ilps(),
        deadline.elapsed(),
        settled ? Optional.empty() : Optional.of(stop),
        Optional.ofNullable(reason),
        backends.warnings(),
        Optional.ofNullable(report),
        exactBound.compareTo(backendBound) >= 0 ? exactStep : "backend " + backends.name(),
        backends.notes());
  }
}
