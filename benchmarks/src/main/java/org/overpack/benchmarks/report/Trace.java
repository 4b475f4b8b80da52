package org.overpack.benchmarks.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The valid plans that one solver found, in order, and how long it ran. */
public record Trace(String solver, List<Step> steps, double seconds) {
  /** A plan's cost and when it was found. */
  public record Step(double seconds, BigDecimal cost) {}

  /** The least cost, or empty with no plan. */
  public Optional<BigDecimal> cost() {
    return steps.stream().map(Step::cost).min(BigDecimal::compareTo);
  }

  /** The same run, after this many seconds of other work. */
  public Trace after(double delay) {
    return new Trace(
        solver,
        steps.stream().map(step -> new Step(delay + step.seconds(), step.cost())).toList(),
        delay + seconds);
  }

  /** When it first had a plan of at most this cost. */
  public Optional<Double> secondsToReach(BigDecimal cost) {
    return steps.stream().filter(s -> s.cost().compareTo(cost) <= 0).map(Step::seconds).findFirst();
  }
}
