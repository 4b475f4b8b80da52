package org.overpack.engine.run;

import com.google.common.base.Suppliers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.overpack.engine.ilp.IlpUnits;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;

/** One solve: its options, deadline and backends, and its best plan and bound in exact numbers. */
public final class Run {
  /** Why an instance is infeasible when only a search shows it. */
  public static final String NO_DIVISION =
      "however the jobs are divided, some machine passes its overtime limit";

  /** A packing and its grid. */
  public record Packed(Grid grid, Packing packing) {}

  /**
   * The evidence for a bound or for there being no plan, and the grid in whose terms it is, if any.
   */
  public record Grounds(Evidence evidence, @Nullable Grid grid) {}

  private record Update(
      Duration elapsed,
      Optional<BigDecimal> cost,
      BigDecimal lowerBound,
      String step,
      @Nullable Supplier<Plan> best)
      implements Progress {
    @Override
    public Optional<Plan> plan() {
      return Optional.ofNullable(best).map(Supplier::get);
    }
  }

  private final SolveOptions options;
  private final Deadline deadline;
  private final Backends backends;
  private final BigFraction ratio;
  private final long workLimit;
  private boolean anyPlan;
  private boolean certified;
  private @Nullable Packed packed;
  private @Nullable Supplier<Plan> plan;
  private BigFraction cost = BigFraction.ZERO;
  private BigFraction exactBound = BigFraction.ZERO;
  private BigFraction backendBound = BigFraction.ZERO;
  private @Nullable String infeasibility;
  private @Nullable SchemeReport report;
  private Grounds grounds = new Grounds(new Evidence.Untraced("quick bounds"), null);
  private volatile boolean settled;

  /** Starts with no plan and a bound of 0. Each search ends after {@code workLimit}. */
  public Run(SolveOptions options, Deadline deadline, Backends backends, long workLimit) {
    this.workLimit = workLimit;
    this.options = options;
    this.deadline = deadline;
    this.backends = backends;
    ratio = Fractions.of(options.epsilon()).add(1);
  }

  /**
   * A run beside this one, for another question: to the optimum, with no listener and no backend.
   */
  public Run aside(Deadline until, long work) {
    return new Run(
        options.withEpsilon(0).withProgressListener(progress -> {}), until, backends.none(), work);
  }

  /** Lets the first plan settle this run. */
  public Run acceptingAnyPlan() {
    anyPlan = true;
    return this;
  }

  /** Lets this run take only steps whose bounds can be certified. */
  public Run certifying() {
    certified = true;
    return this;
  }

  /** Whether every bound must have evidence that others can check. */
  public boolean isCertified() {
    return certified;
  }

  /** What shows that there is no plan, or else the best exact bound. */
  public Grounds grounds() {
    return grounds;
  }

  /** The work after which a search ends. */
  public long workLimit() {
    return workLimit;
  }

  /** The cost of the best plan. */
  public Optional<BigFraction> cost() {
    return plan == null ? Optional.empty() : Optional.of(cost);
  }

  /** The best plan, built and checked. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(plan).map(Supplier::get);
  }

  /** The best plan as a packing, if it came from a grid. */
  public Optional<Packed> packed() {
    return Optional.ofNullable(packed);
  }

  /** Why there is no plan, if that is proved. */
  public Optional<String> infeasibility() {
    return Optional.ofNullable(infeasibility);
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
    backends.setUnits(
        new IlpUnits(
            Fractions.of(grid.size(1)), grid.cost(1).subtract(grid.cost(0)), grid.cost(0)));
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
                offer(grid, packing, units, step, false);
              }

              @Override
              public void raised(long bound, Evidence evidence) {
                if (grid.isRelaxation()) {
                  raise(grid.cost(bound), new Grounds(evidence, grid));
                }
              }
            });
    long known = grid.isExact() ? Fractions.round(grid.units(exactBound), RoundingMode.CEILING) : 0;
    if (!certified) {
      incumbent.raise(
          Math.max(known, VolumeBound.of(grid.problem())), new Evidence.Untraced("quick bounds"));
    }
    return incumbent;
  }

  /** Takes a packing in place of the best plan, unless it costs more. */
  public void prefer(Grid grid, Packing packing) {
    offer(grid, packing, grid.problem().cost(packing), "final pass", true);
  }

  private void offer(Grid grid, Packing packing, long units, String step, boolean ties) {
    Supplier<Plan> candidate = Suppliers.memoize(() -> grid.plan(packing));
    try {
      BigFraction candidateCost =
          grid.isExact() ? grid.cost(units) : Fractions.exactCost(candidate.get());
      if (ties && candidateCost.equals(cost)) {
        plan = candidate;
      }
      if (offer(candidateCost, candidate, step)
          || (candidateCost.equals(cost) && (ties || packed == null))) {
        packed = new Packed(grid, packing);
      }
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

  private boolean offer(BigFraction candidateCost, Supplier<Plan> candidate, String step) {
    if (plan == null || candidateCost.compareTo(cost) < 0) {
      plan = candidate;
      cost = candidateCost;
      packed = null;
      if (backendBound.compareTo(cost) > 0) {
        backendBound = BigFraction.ZERO;
        backends.distrust();
      }
      changed(step);
      return true;
    }
    return false;
  }

  /** Records that no plan costs less. */
  public void raise(BigFraction candidate, Evidence evidence) {
    raise(candidate, new Grounds(evidence, null));
  }

  private void raise(BigFraction candidate, Grounds why) {
    boolean better = candidate.compareTo(bound()) > 0;
    if (why.evidence().isExact() && candidate.compareTo(exactBound) > 0) {
      exactBound = candidate;
      grounds = why;
    } else if (better && plan != null && candidate.compareTo(cost) > 0) {
      backends.distrust();
      return;
    } else if (better) {
      backendBound = candidate;
    }
    if (better) {
      changed(why.evidence().step());
    }
  }

  /** No plan costs less. */
  public BigFraction bound() {
    return exactBound.compareTo(backendBound) >= 0 ? exactBound : backendBound;
  }

  private void changed(String step) {
    settled = plan != null && (anyPlan || cost.compareTo(bound().multiply(ratio)) <= 0);
    Optional<BigDecimal> shown =
        plan == null
            ? Optional.empty()
            : Optional.of(Fractions.decimal(cost, RoundingMode.CEILING));
    options
        .progressListener()
        .accept(
            new Update(
                deadline.elapsed(),
                shown,
                Fractions.decimal(bound(), RoundingMode.FLOOR),
                step,
                plan));
  }

  /** Records the proof that there is no plan, unless there is one. */
  public void setInfeasible(String reason) {
    if (plan == null) {
      infeasibility = reason;
      settled = true;
    }
  }

  /** The same, with the evidence. */
  public void setInfeasible(String reason, Grounds why) {
    setInfeasible(reason);
    grounds = plan == null ? why : grounds;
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
  public Result result(List<String> warnings, Optional<Plan> byMeans) {
    BigDecimal lowerBound = Fractions.decimal(bound(), RoundingMode.FLOOR);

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
    boolean restsOnBackend =
        exactBound.compareTo(backendBound) < 0 || !grounds.evidence().isExact();
    String reason =
        status == Status.UNKNOWN
            ? "no plan within the limits was found, and none was ruled out"
            : infeasibility;
    return new Outcome(
        status,
        best,
        best == null ? BigDecimal.ZERO : best.cost(),
        lowerBound,
        options.epsilon(),
        options.method(),
        backends.name(),
        backends.ilps(),
        deadline.elapsed(),
        settled ? Optional.empty() : Optional.of(stopReason()),
        Optional.ofNullable(reason),
        Stream.concat(warnings.stream(), backends.warnings().stream()).toList(),
        Optional.ofNullable(report),
        restsOnBackend ? "backend " + backends.name() : grounds.evidence().step(),
        restsOnBackend,
        backends.notes(),
        byMeans);
  }

  /** The result of a plan that is judged by another value than its cost. */
  public Result result(Plan best, BigDecimal value, BigDecimal bound, String step) {
    Status status =
        bound.compareTo(value) == 0
            ? Status.OPTIMAL
            : value.compareTo(bound.add(bound.multiply(options.epsilon()))) <= 0
                ? Status.WITHIN_EPSILON
                : Status.FEASIBLE;
    if (bound.compareTo(value) > 0) {
      throw new IllegalStateException("the bound " + bound + " is above the plan's " + value);
    }
    return new Outcome(
        status,
        best,
        value,
        Fractions.plain(bound),
        options.epsilon(),
        options.method(),
        backends.name(),
        0,
        deadline.elapsed(),
        status == Status.FEASIBLE ? Optional.of(stopReason()) : Optional.empty(),
        Optional.empty(),
        List.of(),
        Optional.empty(),
        step,
        false,
        List.of(),
        Optional.empty());
  }

  private StopReason stopReason() {
    return deadline.cancelled()
        ? StopReason.CANCELLED
        : deadline.passed() ? StopReason.TIME_LIMIT : StopReason.METHOD_FINISHED;
  }
}
