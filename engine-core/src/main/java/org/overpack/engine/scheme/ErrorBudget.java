package org.overpack.engine.scheme;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The user's ε, split so that (1 + ρ)(1 + γ)(1 + η + θ + θ′) + β ≤ 1 + ε.
 *
 * @param smallJobs β, for pouring sand
 * @param rounding ρ, for rounding sizes and capacities
 * @param ilpGap γ, for the gap of the ILPs
 * @param shifting θ, for the machines left empty
 * @param grouping η, for keeping large jobs off small machines
 * @param carryGrid θ′, for rounding the volume carried between groups
 */
record ErrorBudget(
    double smallJobs,
    double rounding,
    double ilpGap,
    double shifting,
    double grouping,
    double carryGrid) {
  /**
   * Keeps a little of ε back for the floating point in which the stages' settings are worked out.
   */
  private static final double MARGIN = 0.999;

  /** The split with one group and nothing deleted, where the last three shares are not needed. */
  static ErrorBudget oneGroup(double epsilon) {
    return new ErrorBudget(0.3, 0.3, 0.4, 0, 0, 0).fittedTo(epsilon);
  }

  /** The split for several groups. */
  static ErrorBudget severalGroups(double epsilon) {
    return new ErrorBudget(0.2, 0.12, 0.15, 0.3, 0.16, 0.07).fittedTo(epsilon);
  }

  /** The ratio that the budget guarantees, less 1. */
  double total() {
    double groups = grouping + shifting + carryGrid;
    double ilp = ilpGap + groups + ilpGap * groups;
    return rounding + ilp + rounding * ilp + smallJobs;
  }

  /** The part of ρ for the ratio within a size class. */
  double classWidth() {
    return (rounding - 4 * unitShare()) / (1 + 4 * unitShare());
  }

  /** A group's unit, as a share of its least threshold. Four roundings to it use the rest of ρ. */
  double unitShare() {
    return rounding / 24;
  }

  /** The same total with θ given to the ILPs, for a run that deletes no machine. */
  ErrorBudget withoutShifting() {
    double gap = ilpGap + (1 + ilpGap) * shifting / (1 + grouping + carryGrid);
    return new ErrorBudget(smallJobs, rounding, gap, 0, grouping, carryGrid);
  }

  ErrorBudget withRounding(double share) {
    return new ErrorBudget(smallJobs, share, ilpGap, shifting, grouping, carryGrid);
  }

  Map<String, Double> byName() {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("smallJobs", smallJobs);
    shares.put("rounding", rounding);
    shares.put("ilpGap", ilpGap);
    shares.put("shifting", shifting);
    shares.put("grouping", grouping);
    shares.put("carryGrid", carryGrid);
    return Collections.unmodifiableMap(shares);
  }

  private ErrorBudget fittedTo(double epsilon) {
    double factor = epsilon;
    while (times(factor).total() > MARGIN * epsilon) {
      factor *= 0.998;
    }
    return times(factor);
  }

  private ErrorBudget times(double factor) {
    return new ErrorBudget(
        smallJobs * factor,
        rounding * factor,
        ilpGap * factor,
        shifting * factor,
        grouping * factor,
        carryGrid * factor);
  }
}
