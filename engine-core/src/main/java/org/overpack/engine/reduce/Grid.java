package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.rules.Limit;

/**
 * An instance as an integer {@link Problem}, with the way back.
 *
 * <p>Where the digits do not fit in 64 bits there are two grids. The relaxed one rounds sizes down,
 * so its bounds hold for the instance. The restricted one rounds them up, so its packings are
 * within the instance's limits.
 */
public final class Grid {
  /**
   * What a grid is for.
   *
   * @param atMost what a plan that is wanted costs at most, beyond the always-open machines
   * @param fewerMoves whether of two plans of equal cost, the one with fewer moves is to cost less
   * @param singles whether no two items and no two groups of machines are to be merged
   */
  record Aim(double atMost, boolean fewerMoves, boolean singles) {}

  private final ExactModel model;
  private final Aim aim;
  private final boolean relaxed;
  private final boolean coarse;
  private final Reduction reduction;

  private Grid(ExactModel model, Aim aim, boolean relaxed, boolean coarse) {
    this.model = model;
    this.aim = aim;
    this.relaxed = relaxed;
    this.coarse = coarse;
    reduction = new Reduction(model, aim, relaxed, coarse);
  }

  /** The exact grid, or else the relaxed one. */
  public static Grid relaxed(Totals totals) {
    return finest(ExactModel.of(totals), new Aim(Double.POSITIVE_INFINITY, false, false));
  }

  /**
   * The same for the plans that cost no more than a known one. Dear machines then no longer coarsen
   * the costs, and the unit divides all that the caller's own rules have charged so far.
   */
  public Grid below(BigFraction cost) {
    return finest(model, new Aim(beyondBase(cost), false, false));
  }

  /**
   * A grid for such plans on which moves break ties. Its packings are within the limits, and its
   * costs are not the instance's.
   */
  public static Grid breakingTies(Totals totals, BigFraction cost) {
    double atMost = cost.subtract(Fractions.of(totals.baseCost())).doubleValue();
    return finest(new ExactModel(totals, true, false), new Aim(atMost, true, false)).restricted();
  }

  private double beyondBase(BigFraction cost) {
    return cost.subtract(Fractions.of(model.totals.baseCost())).doubleValue();
  }

  private static Grid finest(ExactModel model, Aim aim) {
    Grid grid = new Grid(model, aim, true, false);
    boolean ratesNeedRoom =
        !grid.reduction.costScale.exact() && grid.problem().volume() > SizeScale.COARSE_VOLUME;
    return ratesNeedRoom ? new Grid(model, aim, true, true) : grid;
  }

  /** The restricted grid in the same unit; this one if its sizes are exact. */
  public Grid restricted() {
    return hasExactSizes() ? this : new Grid(model, aim, false, coarse);
  }

  /** The integer problem. */
  public Problem problem() {
    return reduction.problem;
  }

  /** The sums of the instance. */
  public Totals totals() {
    return model.totals;
  }

  /** A simple cause for which the instance has no plan, in the user's terms. */
  public Optional<String> obstacle() {
    return Obstacles.of(model, jobsBySize());
  }

  /** Whether a bound on the problem is a bound on the instance. */
  public boolean isRelaxation() {
    return relaxed;
  }

  /** Whether the sizes lost nothing, so that every packing is within the instance's limits. */
  public boolean hasExactSizes() {
    return reduction.scales.areExact();
  }

  /** Whether neither the sizes nor the costs that are known so far lost anything. */
  public boolean holdsAllDigits() {
    return hasExactSizes() && reduction.costScale.exact();
  }

  /** Whether {@link #cost} of a packing's cost is sure to be the true cost of its plan. */
  public boolean isExact() {
    return holdsAllDigits() && !aim.fewerMoves() && model.ownRules == null;
  }

  /**
   * Whether the caller's own rules have since charged an amount that this grid rounds down, and a
   * finer one would not.
   */
  public boolean isOutdated() {
    OwnRules own = model.ownRules;
    return own != null
        && reduction.costScale.exact()
        && !own.divisor()
            .divide(reduction.costScale.unit())
            .getDenominator()
            .equals(BigInteger.ONE);
  }

  /** A cost on the grid, in the instance's terms. */
  public BigFraction cost(long units) {
    return Fractions.of(model.totals.baseCost()).add(reduction.costScale.unit().multiply(units));
  }

  /** A cost in the instance's terms, on the grid. */
  public BigFraction units(BigFraction cost) {
    return cost.subtract(Fractions.of(model.totals.baseCost())).divide(reduction.costScale.unit());
  }

  /** A size on the grid, in the instance's terms: a time multiplied by the machine's speed. */
  public BigDecimal size(long units) {
    return Fractions.plain(Totals.times(reduction.scales.size.unit(), units));
  }

  /** The entries that no rule names, by decreasing true size. */
  public List<Job> jobsBySize() {
    return reduction.plans.classes().bare().members();
  }

  /** The items that a class stands for. */
  public List<Item> members(int sizeClass) {
    return reduction.plans.classes().members(sizeClass);
  }

  /** The machines that a kind stands for. */
  public MachineGroups.Group machines(int kind) {
    return reduction.plans.machines().all().get(kind);
  }

  /**
   * What each budget limits, and the amount that is one unit of it, in the order of the budgets.
   */
  public Map<Limit, BigDecimal> budgetUnits() {
    return reduction.scales.budgetUnits();
  }

  /** The same for the resources that many jobs use. */
  public Map<Limit, BigDecimal> resourceUnits() {
    return reduction.scales.resourceUnits();
  }

  /** The same for the other resources. */
  public Map<Limit, BigDecimal> rareResourceUnits() {
    return reduction.scales.rareResourceUnits();
  }

  /** The name of each setup, in order. */
  public List<String> setupNames() {
    return List.copyOf(model.setups.keySet());
  }

  /**
   * The packing of a plan; empty if it uses a machine that costs more than any plan wanted here.
   */
  public Optional<Packing> packing(Plan plan) {
    return reduction.plans.packing(plan);
  }

  /**
   * The checked plan of a packing.
   *
   * @throws InvalidPlanException if the packing is not valid for the instance
   */
  public Plan plan(Packing packing) {
    return reduction.plans.plan(packing, hasExactSizes() ? 0 : roomiest(packing));
  }

  /** The machine for the jobs of size 0 on the grid, which may have a tiny true size. */
  private int roomiest(Packing packing) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int m = 0; m < packing.machines(); m++) {
      Kind kind = problem().kind(packing.kind(m));
      long load = problem().load(packing.jobs(m));
      double price =
          load < kind.capacity()
              ? load - kind.capacity()
              : load < kind.limit() ? kind.rate() : Double.MAX_VALUE;
      if (price < least) {
        least = price;
        best = m;
      }
    }
    return best;
  }
}
