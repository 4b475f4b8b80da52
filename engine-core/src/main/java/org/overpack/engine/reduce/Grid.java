package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * An instance as an integer {@link Problem}, with the way back. One without rules must have a
 * positive volume.
 *
 * <p>Where the digits do not fit in 64 bits there are two grids. The relaxed one rounds sizes down,
 * so its bounds hold for the instance. The restricted one rounds them up, so its packings are
 * within the instance's limits.
 */
public final class Grid {
  /**
   * What a grid is for.
   *
   * @param atMost what the machines of a plan that is wanted cost at most, beyond the always-open
   *     ones
   * @param fewerMoves whether of two plans of equal cost, the one with fewer moves is to cost less
   * @param singles whether each copy of a job is to be a class of its own
   */
  record Aim(double atMost, boolean fewerMoves, boolean singles) {}

  private final Totals totals;
  private final Aim aim;
  private final boolean relaxed;
  private final boolean coarse;
  private final Reduction reduction;

  private Grid(Totals totals, Aim aim, boolean relaxed, boolean coarse) {
    this.totals = totals;
    this.aim = aim;
    this.relaxed = relaxed;
    this.coarse = coarse;
    reduction =
        totals.rules().isEmpty()
            ? new PlainReduction(totals, aim, relaxed, coarse)
            : new RuledReduction(totals, aim, relaxed, coarse);
  }

  /** The exact grid, or else the relaxed one. */
  public static Grid relaxed(Totals totals) {
    return finest(totals, new Aim(Double.POSITIVE_INFINITY, false, false));
  }

  /**
   * The same for the plans that cost no more than a known one. Dear machines then no longer coarsen
   * the costs.
   */
  public static Grid below(Totals totals, BigFraction cost) {
    return finest(totals, new Aim(beyondBase(totals, cost), false, false));
  }

  /**
   * A grid for such plans on which moves break ties. Its packings are within the limits, and its
   * costs are not the instance's.
   */
  public static Grid breakingTies(Totals totals, BigFraction cost) {
    return finest(totals, new Aim(beyondBase(totals, cost), true, false)).restricted();
  }

  private static double beyondBase(Totals totals, BigFraction cost) {
    return cost.subtract(Fractions.of(totals.baseCost())).doubleValue();
  }

  private static Grid finest(Totals totals, Aim aim) {
    Grid grid = new Grid(totals, aim, true, false);
    boolean ratesNeedRoom =
        !grid.reduction.costScale().exact() && grid.problem().volume() > SizeScale.COARSE_VOLUME;
    return ratesNeedRoom ? new Grid(totals, aim, true, true) : grid;
  }

  /** The restricted grid in the same unit; this one if its sizes are exact. */
  public Grid restricted() {
    return hasExactSizes() ? this : new Grid(totals, aim, false, coarse);
  }

  /** The integer problem. */
  public Problem problem() {
    return reduction.problem();
  }

  /** Whether a bound on the problem is a bound on the instance. */
  public boolean isRelaxation() {
    return relaxed;
  }

  /** Whether the sizes lost nothing, so that every packing is within the instance's limits. */
  public boolean hasExactSizes() {
    return reduction.hasExactSizes();
  }

  /** Whether {@link #cost} of a packing's cost is the true cost of its plan. */
  public boolean isExact() {
    return hasExactSizes() && reduction.costScale().exact() && !aim.fewerMoves();
  }

  /** A cost on the grid, in the instance's terms. */
  public BigFraction cost(long units) {
    return Fractions.of(totals.baseCost()).add(reduction.costScale().unit().multiply(units));
  }

  /** A cost in the instance's terms, on the grid. */
  public BigFraction units(BigFraction cost) {
    return cost.subtract(Fractions.of(totals.baseCost())).divide(reduction.costScale().unit());
  }

  /** A size on the grid, in the instance's terms. */
  public BigDecimal size(long units) {
    return Fractions.plain(Totals.times(reduction.sizeUnit(), units));
  }

  /** The entries of an instance without rules, by decreasing true size. */
  public List<Job> jobsBySize() {
    return ((PlainReduction) reduction).jobsBySize();
  }

  /** The packing of a plan, for an instance with rules. */
  public Packing packing(Plan plan) {
    return ((RuledReduction) reduction).plans().packing(plan);
  }

  /**
   * The checked plan of a packing.
   *
   * @throws InvalidPlanException if the packing is not valid for the instance
   */
  public Plan plan(Packing packing) {
    return reduction.plan(packing);
  }
}
