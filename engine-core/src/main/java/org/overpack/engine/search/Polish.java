package org.overpack.engine.search;

import java.math.RoundingMode;
import java.util.Objects;
import org.overpack.api.Plan;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.control.Meter;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.localsearch.TieBreak;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;

/**
 * Chooses among the plans that cost no more than the best: fewer moves first, then the ties that
 * the options ask for.
 */
public final class Polish {
  private static final long LEAST_WORK = 200 * Meter.MILLI;
  private static final long MOST_WORK = 2500 * Meter.MILLI;

  private Polish() {}

  /**
   * Replaces the run's plan. The search for fewer moves ends on counted work, or at this deadline.
   */
  public static void run(Totals totals, Run run, AutoMethod auto, Deadline deadline) {
    if (totals.hasCurrentPlan()) {
      run.plan().ifPresent(plan -> fewerMoves(totals, plan, run, auto, deadline));
    } else if (run.cost().isPresent()) {
      run.packed()
          .ifPresent(
              best ->
                  run.prefer(
                      best.grid(),
                      TieBreak.of(best.grid().problem(), best.packing(), run.options().ties())));
    }
  }

  private static void fewerMoves(
      Totals totals, Plan plan, Run run, AutoMethod auto, Deadline deadline) {
    Grid grid = Grid.breakingTies(totals, run.cost().orElseThrow());
    Incumbent incumbent = new Incumbent(grid.problem(), cost -> cost);
    if (grid.packing(plan).filter(packing -> incumbent.offer(packing, "")).isEmpty()) {
      return;
    }
    if (plan.moves() > 0) {
      incumbent.offer(Objects.requireNonNull(Greedy.pack(grid.problem())), "");
      // The bound on the cost holds here too, and says when no job needs to move.
      incumbent.raise(
          Math.min(
              incumbent.cost(),
              Math.max(0, Fractions.round(grid.units(run.bound()), RoundingMode.FLOOR))),
          new Evidence.Untraced(""));
      // A cap on moves ties all parts together, and no plan has more moves than that anyway.
      long work =
          totals.capsMoves()
              ? LEAST_WORK
              : Math.min(MOST_WORK, LEAST_WORK + Meter.MILLI * totals.jobCount());
      Run aside = run.aside(deadline, work);
      new Search(incumbent, aside, auto.tactics(aside)).run(work);
    }
    run.prefer(grid, TieBreak.of(grid.problem(), incumbent.packing(), run.options().ties()));
  }
}
