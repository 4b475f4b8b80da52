package org.overpack.engine.search;

import java.util.SplittableRandom;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.dive.Rounding;
import org.overpack.engine.greedy.MinimumSlack;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.Pricer;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.scheme.MachineKinds;
import org.overpack.engine.scheme.Scheme;
import org.overpack.engine.scheme.SizeClasses;

/** Bounds and plans for a problem with too many sizes or kinds for the exact configuration LP. */
final class CoarseSearch {
  private static final long FILL_WORK = 500 * Meter.MILLI;
  private static final int FIRST_ROWS = 60;
  private static final int LAST_ROWS = 400;
  private static final double FIRST_EPSILON = 0.1;
  private static final double LAST_EPSILON = 1e-4;

  private CoarseSearch() {}

  /** Tries finer and finer models, and returns when they would be too large. */
  static void run(Incumbent incumbent, Backends backends, SplittableRandom random, Meter meter) {
    Problem problem = incumbent.problem();
    boolean fewKinds = problem.kindCount() <= MachineKinds.MAX_KINDS;
    boolean useScheme = fewKinds && Scheme.appliesTo(problem);
    meter.within(FILL_WORK, inner -> MinimumSlack.improve(incumbent, inner));
    int rows = FIRST_ROWS;
    for (double epsilon = FIRST_EPSILON; epsilon > LAST_EPSILON; epsilon /= 2.5) {
      if (rows <= LAST_ROWS) {
        incumbent.raise(
            proxyBound(problem, rows, meter), new Evidence.Untraced("rounded configuration LP"));
        if (fewKinds && !useScheme) {
          packRoundedUp(incumbent, rows, meter);
        }
        rows = rows * 5 / 2;
      }
      if (useScheme) {
        Scheme.Outcome outcome = Scheme.improve(problem, epsilon, backends, random, meter);
        incumbent.offer(outcome.packing(), "scheme");
        incumbent.raise(outcome.bound(), Evidence.of("scheme", outcome.exactBound()));
        meter.spend(Work.BACKEND_CALL, 1);
        if (outcome.coarsened()) {
          return;
        }
      }
    }
  }

  /**
   * Rounds sizes down to about this many classes and solves the LP on about as many typical kinds.
   * Any prices prove a bound, so its duals are then priced on the true kinds.
   */
  private static long proxyBound(Problem problem, int rows, Meter meter) {
    Problem rounded = SizeClasses.atMost(problem, rows).on(problem.kinds());
    Model proxy =
        Model.exact(rounded.withKinds(MachineKinds.merge(problem.kinds(), rows).typical()));
    Prices prices =
        new ColumnGeneration(proxy, meter)
            .solve(new Residual(proxy), ColumnGeneration.NO_AIM, Problem.INFINITE)
            .proof();
    return Pricer.prove(Model.exact(rounded), Duals.ofJobs(prices.jobPrices()), meter).bound();
  }

  /** Rounds sizes up to about this many classes, and rounds their LP to a plan. */
  private static void packRoundedUp(Incumbent incumbent, int rows, Meter meter) {
    SizeClasses classes = SizeClasses.atMost(incumbent.problem(), rows);
    Model model = Model.exact(classes.roundedUp());
    ColumnGeneration lp = new ColumnGeneration(model, meter);
    Residual residual = new Residual(model);
    Rounding.run(lp, residual, lp.solve(residual, ColumnGeneration.NO_AIM, Problem.INFINITE), 0);
    Packing packing = model.packing(residual.picks());
    if (packing != null) {
      incumbent.offer(classes.withRealJobs(packing), "rounded dive");
    }
  }
}
