package org.overpack.engine.search;

import org.overpack.engine.control.Meter;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Confirmation;
import org.overpack.engine.tree.Tactics;

/** Searches an instance's grids until the gap is proven, or time or work runs out. */
public final class AutoMethod {
  /**
   * A small instance goes to the exhaustive search after this much work, or five times that unless
   * it is tiny.
   */
  private static final long SMALL_WORK = 40 * Meter.MILLI;

  private final Tactics tactics;

  /** The method with these steps. */
  public AutoMethod(Tactics tactics) {
    this.tactics = tactics;
  }

  Tactics tactics() {
    return tactics;
  }

  /** The greedy plan alone. */
  public void solveGreedily(Grid grid, Run run) {
    start(grid, run);
    if (!grid.hasExactSizes() && !run.isSettled()) {
      start(grid.restricted(), run);
    }
  }

  /** All steps. A plan that the run has already is the search's start. */
  public void solve(Totals totals, Grid first, Run run) {
    Grid grid = first;
    if (!grid.isExact()) {
      search(grid.restricted(), start(grid.restricted(), run), run, 0);
      grid = run.isOver() ? grid : run.cost().map(cost -> Grid.below(totals, cost)).orElse(grid);
    }
    Incumbent incumbent = start(grid, run);
    if (ExhaustiveSearch.appliesTo(totals) && tactics.heuristics() && !run.backends().isNamed()) {
      boolean tiny = ExhaustiveSearch.isTiny(totals);
      long work = tiny ? SMALL_WORK : 5 * SMALL_WORK;
      // With scenarios its LP is as slow as the root's, and the tree would then begin a third time.
      if (work < run.workLimit() && (tiny || grid.problem().scenarios() == 0)) {
        search(grid, incumbent, run, work);
        ExhaustiveSearch.settle(totals, run);
      }
    }
    search(grid, incumbent, run, run.workLimit());
    if (!grid.hasExactSizes() && !run.isOver()) {
      Grid safe = grid.restricted();
      search(safe, start(safe, run), run, run.workLimit());
    }
    ExhaustiveSearch.settle(totals, run);
    if (run.backends().isNamed()
        && run.backends().ilps() == 0
        && incumbent.hasPacking()
        && incumbent.bound() == incumbent.cost()) {
      Confirmation.run(incumbent, run.backends(), new Meter(run.deadline()::passed));
    }
  }

  private static Incumbent start(Grid grid, Run run) {
    Incumbent incumbent = run.incumbent(grid);
    if (grid.problem().hasRules()) {
      run.plan().map(grid::packing).ifPresent(packing -> incumbent.offer(packing, "known plan"));
    }
    Packing packing = Greedy.pack(incumbent.problem());
    if (packing != null) {
      incumbent.offer(packing, "greedy");
    }
    return incumbent;
  }

  private void search(Grid grid, Incumbent incumbent, Run run, long work) {
    if (!incumbent.hasPacking()
        && !run.isOver()
        && FirstPlan.isRuledOut(incumbent, run, tactics, work)
        && grid.isRelaxation()) {
      run.setInfeasible(Run.NO_DIVISION);
    }
    if (incumbent.hasPacking() && !run.isOver()) {
      new Search(incumbent, run, tactics).run(work);
    }
  }
}
