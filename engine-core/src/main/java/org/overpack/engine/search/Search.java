package org.overpack.engine.search;

import com.google.common.math.LongMath;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.control.Work;
import org.overpack.engine.control.Workers;
import org.overpack.engine.fleet.FleetModel;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.localsearch.Improver;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.FleetTree;
import org.overpack.engine.tree.Heuristics;
import org.overpack.engine.tree.Tactics;
import org.overpack.engine.tree.Tree;

/**
 * The search on one problem: the fleet bound and local search at first, then the tree beside them.
 */
final class Search {
  private final Incumbent incumbent;
  private final Run run;
  private final Tactics tactics;
  private final Meter meter;
  private final SplittableRandom random;
  private @Nullable Heuristics heuristics;
  private long limit = Long.MAX_VALUE;

  Search(Incumbent incumbent, Run run, Tactics tactics) {
    this.incumbent = incumbent;
    this.run = run;
    this.tactics = tactics;
    meter = new Meter(this::mustStop);
    random = new SplittableRandom(run.options().seed());
  }

  private boolean mustStop() {
    return run.isOver() || incumbent.closed() || spent() > limit;
  }

  private long spent() {
    return meter.spent() + (heuristics == null ? 0 : heuristics.workAside());
  }

  /**
   * Searches until the incumbent closes, the run is over, or this much work is done after the
   * opening. Returns the work.
   */
  long run(long work) {
    Optional<Parts> parts = tactics.certified() ? Optional.empty() : Parts.of(incumbent);
    if (parts.isPresent()) {
      parts.get().search(run, tactics, work);
      return work;
    }
    try (Workers workers = new Workers(run.options().threads(), run.deadline())) {
      // Shared work is counted only at its end, which a limit on work could not wait for.
      if (work == Long.MAX_VALUE) {
        meter.shareWith(workers);
      }
      try {
        search(work, workers);
      } catch (Halt halt) {
        if (heuristics != null
            && run.deadline().passed()
            && !incumbent.closed()
            && workers.isParallel()) {
          heuristics.collectAtDeadline();
        }
      }
    }
    return spent();
  }

  private void search(long work, Workers workers) {
    FleetTree fleet = fleetTree();
    Guide guide = fleet == null ? null : fleet.guide();
    Improver improver = new Improver(incumbent.problem(), guide, random.split());
    Heuristics beside = new Heuristics(incumbent, improver, fleet, workers, random.split(), meter);
    if (tactics.heuristics()) {
      open(improver);
    }
    limit = LongMath.saturatedAdd(meter.spent(), work);
    if (work == 0 || incumbent.closed()) {
      return;
    }
    if (fleet != null) {
      fleet.search(Schedule.FIRST_FLEET_WORK, meter);
    }
    if (tactics.heuristics()) {
      heuristics = beside;
      beside.start();
    }
    if (fleet != null && run.backends().isNamed() && !tactics.certified() && fleetMatters()) {
      fleet.ask(run.backends(), beside);
    }
    prove(guide, beside, workers);
    // What is left is a gap that no tree can close, or a problem too large for one.
    while (tactics.heuristics()
        && incumbent.problem().jobs() > ExhaustiveSearch.MAX_JOBS
        && !mustStop()) {
      long turn = 10 * Meter.MILLI + Work.COPY.times(2L * incumbent.problem().jobs());
      beside.searchAside(turn / 4, turn, meter);
    }
  }

  /** The fleet bound's tree, unless it could add nothing to the bound by volume. */
  private @Nullable FleetTree fleetTree() {
    Problem problem = incumbent.problem();
    boolean useful = tactics.certified() || !problem.traits().sizesOnly() || fleetMatters();
    return useful
        ? FleetModel.of(problem, tactics.certified())
            .map(fleet -> new FleetTree(fleet, incumbent, tactics, meter))
            .orElse(null)
        : null;
  }

  /**
   * Whether machines are so full that the hard part is which to open, and rounding the volume does
   * not settle that.
   */
  private boolean fleetMatters() {
    Problem problem = incumbent.problem();
    return problem.choosesMachines()
        && incumbent.packing().jobsEach() > Schedule.FEW_JOBS_EACH
        && (problem.kindCount() > 1 || problem.kind(0).limit() > problem.kind(0).capacity());
  }

  /** Local search alone, for as long as each stint closes a good part of the gap. */
  private void open(Improver improver) {
    long jobs = incumbent.problem().jobs();
    Packing firstFit = jobs > Schedule.MANY_JOBS ? Greedy.firstFit(incumbent.problem()) : null;
    if (firstFit != null) {
      incumbent.offer(firstFit, "first fit");
    }
    long stint =
        Math.min(Work.COPY.times(100 * jobs * jobs), Meter.MILLI + Work.COPY.times(3 * jobs));
    long gap = Problem.INFINITE;
    while (!incumbent.closed()
        && incumbent.cost() - incumbent.enough() < Schedule.OPENING_GAIN * gap) {
      gap = incumbent.cost() - incumbent.enough();
      incumbent.offer(
          improver.improve(Improver.Brief.of(incumbent, null), stint, meter), "local search");
    }
  }

  private void prove(@Nullable Guide guide, Heuristics beside, Workers workers) {
    Problem problem = incumbent.problem();
    int rows = problem.classes() + problem.kindCount();
    if (rows > Schedule.WIDE_ROWS && problem.traits().sizesOnly() && !tactics.certified()) {
      CoarseSearch.run(incumbent, run.backends(), random.split(), meter);
    }
    boolean finished = rows + problem.budgets().size() > Schedule.MAX_ROWS;
    while (!finished) {
      finished = new Tree(incumbent, run.backends(), tactics, beside, workers, meter).search(guide);
    }
  }
}
