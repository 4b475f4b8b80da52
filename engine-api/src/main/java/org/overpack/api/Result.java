package org.overpack.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of a solve: a plan, if one was found, and the proof of how good it is.
 *
 * <pre>{@code
 * if (result.hasPlan()) {
 *   System.out.println(result.cost() + ", and no plan costs less than " + result.lowerBound());
 * } else {
 *   System.out.println(result.reason().orElseThrow());
 * }
 * }</pre>
 */
public interface Result {
  /** What is known about the plan, or about the lack of one. */
  Status status();

  /** Whether there is a plan: false exactly for {@code INFEASIBLE} and {@code UNKNOWN}. */
  boolean hasPlan();

  /**
   * The best plan found.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  Plan plan();

  /**
   * The cost of {@link #plan()}.
   *
   * @throws java.util.NoSuchElementException if there is no plan
   */
  BigDecimal cost();

  /** No plan costs less than this. */
  BigDecimal lowerBound();

  /** {@code cost / lowerBound − 1}, rounded up. Empty with no plan, or if only the bound is 0. */
  Optional<BigDecimal> gap();

  /** The gap that was asked for. */
  BigDecimal epsilon();

  /** The method that ran. */
  Method method();

  /** The backend that solved the last ILP, or else the one that was first in line. */
  String backend();

  /** How many ILPs went to a backend. */
  int ilps();

  /** The solving time. */
  Duration elapsed();

  /** What ended the search; present for {@code FEASIBLE} and {@code UNKNOWN}. */
  Optional<StopReason> stopReason();

  /** Why there is no plan; present for {@code INFEASIBLE} and {@code UNKNOWN}. */
  Optional<String> reason();

  /** Faults that the solve survived, such as a backend that failed. */
  List<String> warnings();

  /** What the scheme did, if the method was {@link Method#SCHEME}. */
  Optional<SchemeReport> scheme();

  /**
   * The step that proved {@link #lowerBound()}, in words meant for people, such as "branch and
   * price" or "backend scip". Empty if it is not known.
   */
  default String provedBy() {
    return "";
  }

  /** Whether {@link #lowerBound()} rests on a backend's word, which Overpack has not checked. */
  default boolean restsOnBackend() {
    return false;
  }

  /** Remarks that are no fault, such as a backend that was not asked for declining a program. */
  default List<String> notes() {
    return List.of();
  }

  /**
   * Where sizes are uncertain: a good plan for the jobs' sizes alone, priced on the scenarios. It
   * may break {@code maxRisk}, so its machines are copies without that limit.
   */
  default Optional<Plan> planByMeans() {
    return Optional.empty();
  }
}
