package org.overpack.engine.search;

import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.fleet.FleetModel;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Confirmation;
import org.overpack.engine.tree.FleetTree;
import org.overpack.engine.tree.Tactics;

/** Searches an instance's grids until the gap is proven, or time or work runs out. */
public final class AutoMethod {
  /**
   * The LP's doubles cannot tell costs of more units than this apart, so no tree closes their last
   * digits.
   */
  private static final long RESOLVED_COST = 1L << 36;

  private final Tactics tactics;

  /** The method with these steps. */
  public AutoMethod(Tactics tactics) {
    this.tactics = tactics;
  }

  /** The steps that a run may take. */
  Tactics tactics(Run run) {
    return run.isCertified() ? tactics.certifying() : tactics;
  }

  /** The greedy plan alone. */
  public void solveGreedily(Grid grid, Run run) {
    Incumbent incumbent = start(grid, run);
    if (run.isCertified() && incumbent.hasPacking()) {
      // The root of the fleet bound stands in for the quick bounds, which leave no proof.
      FleetModel.of(grid.problem(), true)
          .ifPresent(
              fleet -> new FleetTree(fleet, incumbent, tactics(run), new Meter(() -> false)));
    }
    if (!grid.hasExactSizes() && !run.isSettled()) {
      start(grid.restricted(), run);
    }
  }

  /** All steps. A plan that the run has already is the search's start. */
  public void solve(Grid first, Run run) {
    Grid grid = first;
    if (!grid.isExact()) {
      search(grid.restricted(), start(grid.restricted(), run), run, 0);
      grid = refined(grid, run);
    }
    Incumbent incumbent = start(grid, run);
    if (needsExhaustiveSearch(grid, incumbent, run)
        && !run.backends().isNamed()
        && Schedule.WORK_BEFORE_EXHAUSTIVE < run.workLimit()) {
      search(grid, incumbent, run, Schedule.WORK_BEFORE_EXHAUSTIVE);
      ExhaustiveSearch.settle(grid.totals(), run);
    }
    search(grid, incumbent, run, run.workLimit());
    while (grid.isOutdated() && run.cost().isPresent() && !run.isOver()) {
      grid = refined(grid, run);
      incumbent = start(grid, run);
      search(grid, incumbent, run, run.workLimit());
    }
    if (!grid.hasExactSizes() && !run.isOver()) {
      Grid safe = grid.restricted();
      search(safe, start(safe, run), run, run.workLimit());
    }
    if (needsExhaustiveSearch(grid, incumbent, run)) {
      ExhaustiveSearch.settle(grid.totals(), run);
    }
    if (run.backends().isNamed() && run.backends().ilps() == 0 && incumbent.hasPacking()) {
      Confirmation.run(incumbent, run.backends(), new Meter(run.deadline()::passed));
    }
  }

  private static boolean needsExhaustiveSearch(Grid grid, Incumbent incumbent, Run run) {
    boolean tooManyDigits =
        !grid.holdsAllDigits() || (incumbent.hasPacking() && incumbent.cost() > RESOLVED_COST);
    return tooManyDigits && !run.isCertified() && ExhaustiveSearch.appliesTo(grid.totals());
  }

  /** The grid for the plans that cost no more than the best so far. */
  private static Grid refined(Grid grid, Run run) {
    return run.isOver() ? grid : run.cost().map(grid::below).orElse(grid);
  }

  private static Incumbent start(Grid grid, Run run) {
    Incumbent incumbent = run.incumbent(grid);
    run.plan().flatMap(grid::packing).ifPresent(packing -> incumbent.offer(packing, "known plan"));
    Packing packing = Greedy.pack(incumbent.problem());
    if (packing != null) {
      incumbent.offer(packing, "greedy");
    }
    return incumbent;
  }

  private void search(Grid grid, Incumbent incumbent, Run run, long work) {
    if (!incumbent.hasPacking() && !run.isOver()) {
      FirstPlan.ruleOut(incumbent, run, tactics(run), work)
          .filter(evidence -> grid.isRelaxation())
          .ifPresent(
              evidence -> run.setInfeasible(Run.NO_DIVISION, new Run.Grounds(evidence, grid)));
    }
    if (incumbent.hasPacking() && !run.isOver()) {
      new Search(incumbent, run, tactics(run)).run(work);
    }
  }
}
