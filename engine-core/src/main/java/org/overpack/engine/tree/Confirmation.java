package org.overpack.engine.tree;

import org.overpack.engine.backend.Backends;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.control.Meter;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.ColumnPool;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Problem;

/**
 * Gives a named backend the integer program of a problem that the LP or a quick bound has closed
 * without it. Whoever names a backend to verify a result then gets a second opinion.
 */
public final class Confirmation {
  private static final int MAX_ROWS = 400;
  private static final int MAX_COLUMNS = 4000;
  private static final long MAX_WORK = 300 * Meter.MILLI;

  private Confirmation() {}

  /**
   * Lists the columns of the plans that cost no more than the incumbent's, if they are few, and
   * asks for the best.
   */
  public static void run(Incumbent incumbent, Backends backends, Meter meter) {
    Problem problem = incumbent.problem();
    if (problem.classes() + problem.kindCount() > MAX_ROWS
        || incumbent.bound() < incumbent.cost()) {
      return;
    }
    meter.within(
        MAX_WORK,
        inner -> {
          Model model = Model.exact(problem);
          ColumnGeneration lp = new ColumnGeneration(model, inner);
          lp.seed(incumbent.packing());
          Prices prices =
              lp.solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE).proof();
          long ceiling = incumbent.cost() + 1;
          ColumnPool pool =
              ColumnPool.list(
                  model,
                  new Residual(model),
                  prices,
                  ceiling,
                  ceiling,
                  MAX_COLUMNS,
                  0,
                  false,
                  inner);
          if (pool != null) {
            new Listing(Subproblem.of(model), prices, pool.columns(), ceiling)
                .solve(backends, incumbent, ceiling);
          }
        });
  }
}
