package org.overpack.engine.search;

import com.google.common.math.LongMath;
import java.util.Optional;
import java.util.SplittableRandom;
import org.overpack.engine.bounds.FluidBound;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.control.Workers;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.localsearch.Improver;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Heuristics;
import org.overpack.engine.tree.Tactics;
import org.overpack.engine.tree.Tree;

/** The search on one problem: local search alone at first, then beside the search for a proof. */
final class Search {
  private static final double OPENING_GAIN = 0.85;

  /** From this many rows on, quicker bounds and plans come before the exact LP. */
  private static final int WIDE = 900;

  /** From this many jobs on, a second greedy plan is quicker than a sweep of local search. */
  private static final int MANY_JOBS = 20_000;

  private final Incumbent incumbent;
  private final Run run;
  private final Tactics tactics;
  private final Meter meter;
  private final SplittableRandom random;
  private long limit = Long.MAX_VALUE;

  Search(Incumbent incumbent, Run run, Tactics tactics) {
    this.incumbent = incumbent;
    this.run = run;
    this.tactics = tactics;
    meter = new Meter(this::mustStop);
    random = new SplittableRandom(run.options().seed());
  }

  private boolean mustStop() {
    return run.isOver() || incumbent.closed() || meter.spent() > limit;
  }

  /**
   * Searches until the incumbent closes, the run is over, or this much work is done after the
   * opening. Returns the work.
   */
  long run(long work) {
    Optional<Parts> parts = Parts.of(incumbent);
    if (parts.isPresent()) {
      parts.get().search(run, tactics, work);
      return work;
    }
    Improver improver = new Improver(incumbent.problem(), random.split());
    try (Workers workers = new Workers(run.options().threads(), run.deadline())) {
      // Shared work is counted only at its end, which a limit on work could not wait for.
      if (work == Long.MAX_VALUE) {
        meter.shareWith(workers);
      }
      Heuristics heuristics = new Heuristics(incumbent, improver, workers, random.split(), meter);
      try {
        if (tactics.heuristics()) {
          open(improver);
        }
        limit = LongMath.saturatedAdd(meter.spent(), work);
        if (work > 0 && !incumbent.closed()) {
          if (tactics.heuristics()) {
            heuristics.start();
          }
          prove(heuristics, workers);
        }
      } catch (Halt halt) {
        if (run.deadline().passed() && !incumbent.closed() && workers.isParallel()) {
          heuristics.collectAtDeadline();
        }
      }
    }
    return meter.spent();
  }

  /** Local search alone, for as long as each stint closes a good part of the gap. */
  private void open(Improver improver) {
    long jobs = incumbent.problem().jobs();
    Packing firstFit = jobs > MANY_JOBS ? Greedy.firstFit(incumbent.problem()) : null;
    if (firstFit != null) {
      incumbent.offer(firstFit, "first fit");
    }
    long stint =
        Math.min(Work.COPY.times(100 * jobs * jobs), Meter.MILLI + Work.COPY.times(3 * jobs));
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

  private void prove(Heuristics heuristics, Workers workers) {
    Problem problem = incumbent.problem();
    int rows = problem.classes() + problem.kindCount();
    if (rows > WIDE && problem.hasRules()) {
      incumbent.raise(FluidBound.of(problem, incumbent.cost(), meter), true, "fluid bound");
    } else if (rows > WIDE) {
      CoarseSearch.run(incumbent, run.backends(), random.split(), meter);
    }
    boolean finished = rows > ColumnGeneration.MAX_ROWS;
    while (!finished) {
      finished = new Tree(incumbent, run.backends(), tactics, heuristics, workers, meter).search();
    }
    Improver second = new Improver(problem, random.split());
    while (problem.jobs() > ExhaustiveSearch.MAX_JOBS && !mustStop()) {
      improve(second, 10 * Meter.MILLI + Work.COPY.times(2L * problem.jobs()));
    }
  }
}
