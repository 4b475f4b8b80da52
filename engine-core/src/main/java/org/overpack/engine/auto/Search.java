package org.overpack.engine.auto;

import java.util.SplittableRandom;
import org.overpack.engine.configuration.ColumnGeneration;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.run.Run;

/** Steps 3 to 7 on one problem: local search alone at first, then beside the search for a proof. */
final class Search {
  private static final double OPENING_GAIN = 0.85;

  private final Incumbent incumbent;
  private final Run run;
  private final Tactics tactics;
  private final Meter meter;
  private final SplittableRandom random;

  Search(Incumbent incumbent, Run run, Tactics tactics) {
    this.incumbent = incumbent;
    this.run = run;
    this.tactics = tactics;
    meter = new Meter(() -> run.isOver() || incumbent.closed());
    random = new SplittableRandom(run.options().seed());
  }

  /** Searches until the incumbent closes or the run is over; {@code briefly}, the opening alone. */
  void run(boolean briefly) {
    Improver improver = new Improver(incumbent.problem(), random.split());
    try (Sideline sideline = new Sideline(incumbent, improver, run, meter)) {
      try {
        if (tactics.heuristics()) {
          open(improver);
        }
        if (!briefly && !incumbent.closed()) {
          sideline.start(tactics.heuristics());
          prove(sideline);
        }
      } catch (Halt halt) {
        sideline.collectIfOutOfTime();
      }
    }
  }

  /** Local search alone, for as long as each stint closes a good part of the gap. */
  private void open(Improver improver) {
    long jobs = incumbent.problem().jobs();
    long stint = Math.min(5_000 * jobs * jobs, Meter.MILLI + 150 * jobs);
    long gap = Problem.INFINITE;
    while (!incumbent.closed() && incumbent.cost() - incumbent.enough() < OPENING_GAIN * gap) {
      gap = incumbent.cost() - incumbent.enough();
      improve(improver, stint);
    }
  }

  private void improve(Improver improver, long work) {
    Packing better = improver.improve(Improver.Brief.of(incumbent, null), work, meter);
    incumbent.offer(better, "local search");
  }

  private void prove(Sideline sideline) {
    Problem problem = incumbent.problem();
    if (problem.classes() + problem.kindCount() <= ColumnGeneration.MAX_ROWS) {
      new Prover(incumbent, run.backends(), tactics, sideline, random.split(), meter).run();
      return;
    }
    CoarseSearch.run(incumbent, run.backends(), random.split(), meter);
    Improver second = new Improver(problem, random.split());
    while (!incumbent.closed() && !run.isOver()) {
      improve(second, 10 * Meter.MILLI + 100L * problem.jobs());
    }
  }
}
