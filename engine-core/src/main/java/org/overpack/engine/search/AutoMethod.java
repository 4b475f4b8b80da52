package org.overpack.engine.search;

import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/** Runs the pipeline on an instance's grids until the gap is proven or time runs out. */
public final class AutoMethod {
  private final Tactics tactics;

  /** The method with these steps. */
  public AutoMethod(Tactics tactics) {
    this.tactics = tactics;
  }

  /** The greedy plan alone. */
  public void solveGreedily(Grid grid, Run run) {
    offerGreedy(run.incumbent(grid));
    if (!grid.hasExactSizes() && !run.isSettled()) {
      offerGreedy(run.incumbent(grid.restricted()));
    }
  }

  /** All steps. */
  public void solve(Totals totals, Grid grid, Run run) {
    Incumbent relaxed = run.incumbent(grid);
    offerGreedy(relaxed);
    if (grid.hasExactSizes() || run.isSettled()) {
      search(grid, relaxed, run, false);
    } else {
      Grid safe = grid.restricted();
      Incumbent restricted = run.incumbent(safe);
      offerGreedy(restricted);
      search(safe, restricted, run, true);
      search(grid, relaxed, run, false);
      search(safe, restricted, run, false);
    }
    ExhaustiveSearch.settle(totals, grid, run);
  }

  private static void offerGreedy(Incumbent incumbent) {
    Packing packing = Greedy.pack(incumbent.problem());
    if (packing != null) {
      incumbent.offer(packing, "greedy");
    }
  }

  private void search(Grid grid, Incumbent incumbent, Run run, boolean briefly) {
    if (!incumbent.hasPacking() && !run.isOver()) {
      findFirstPlan(grid, incumbent, run, briefly);
    }
    if (incumbent.hasPacking() && !run.isOver()) {
      new Search(incumbent, run, tactics).run(briefly);
    }
  }

  /**
   * Asks whether any plan keeps the limits. That is itself a problem of always-open machines, with
   * the limits as capacities and an optimum of 0 exactly if there is a plan.
   */
  private void findFirstPlan(Grid grid, Incumbent incumbent, Run run, boolean briefly) {
    Problem problem = incumbent.problem();
    Problem softened =
        problem.withKinds(
            problem.kinds().stream()
                .map(kind -> new Kind(kind.limit(), problem.volume(), 0, 1, kind.count()))
                .toList());
    Incumbent excess = new Incumbent(softened, cost -> Math.min(cost, 1));
    offerGreedy(excess);
    excess.raise(VolumeBound.of(softened), true, "quick bounds");
    new Search(excess, run, tactics).run(briefly);
    if (excess.cost() == 0) {
      incumbent.offer(excess.packing(), "search for a first plan");
    } else if (excess.bound() > 0 && grid.isRelaxation()) {
      run.setInfeasible(ExhaustiveSearch.NO_DIVISION);
    }
  }
}
