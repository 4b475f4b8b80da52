package org.overpack.engine.tree;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.control.Workers;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.pricing.Level;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;

/**
 * Best-first branch, cut and price.
 *
 * <p>A fixed number of nodes are under way at a time, and their outcomes are taken in the order in
 * which they began. So any number of threads search the same tree.
 */
public final class Tree {
  private static final String STEP = "branch and price";
  private static final int UNDER_WAY = 8;
  private static final int MAX_OPEN = 4_000;

  private record Solved(NodeOutcome outcome, Incumbent found, long work) {}

  private record Running(Node node, FutureTask<Solved> task) {}

  private final Incumbent incumbent;
  private final Backends backends;
  private final Tactics tactics;
  private final Heuristics heuristics;
  private final Workers workers;
  private final Meter meter;
  private final OpenNodes open;
  private final Deque<Running> running = new ArrayDeque<>();
  private final ProofLog log;

  /** The last bound that was reported. */
  private long raised;

  /** Whether a backend's bound has closed or raised a node. */
  private boolean trusting;

  /** A tree over all the plans of the incumbent's problem. */
  public Tree(
      Incumbent incumbent,
      Backends backends,
      Tactics tactics,
      Heuristics heuristics,
      Workers workers,
      Meter meter) {
    this.incumbent = incumbent;
    this.backends = backends;
    this.tactics = tactics;
    this.heuristics = heuristics;
    this.workers = workers;
    this.meter = meter;
    open = new OpenNodes(incumbent, MAX_OPEN);
    log = tactics.newLog(STEP);
  }

  /**
   * Searches until no node is left or the meter halts.
   *
   * @param guide prices for the root to start from, if there are any
   * @return false if a plan has disproved a backend's bound, so that the search must begin again
   */
  public boolean search(@Nullable Guide guide) {
    solveRoot(guide);
    while (!incumbent.closed() && (!open.isEmpty() || !running.isEmpty())) {
      if (running.size() < UNDER_WAY && !open.isEmpty() && !mustWait(open.lowest())) {
        begin(open.take());
      } else {
        finish(running.remove());
      }
      if (trusting && incumbent.cost() < raised) {
        return false;
      }
      raised =
          Math.min(
              running.stream()
                  .mapToLong(each -> each.node().bound())
                  .reduce(open.bound(), Math::min),
              incumbent.goal());
      incumbent.raise(
          raised, trusting ? new Evidence.BackendsWord("backend " + backends.name()) : log);
    }
    return true;
  }

  /** The plans beyond a list are looked at only once those within it have failed. */
  private boolean mustWait(Node node) {
    return node.branch() == null
        && running.stream().anyMatch(other -> other.node().bound() < node.bound());
  }

  private void solveRoot(@Nullable Guide guide) {
    long start = meter.spent();
    ProofLog ofRoot = log.as("configuration LP");
    // A certified tree must prove its bound by itself, so it inherits none.
    Node root =
        Node.root(
            tactics.model(incumbent.problem()), tactics.certified() ? 0 : incumbent.bound(), log);
    NodeSolver solver = new NodeSolver(root, incumbent, tactics, meter);
    Relaxation relaxation =
        solver.solveRoot(
            guide,
            bound -> {
              if (bound > incumbent.bound()) {
                heuristics.treePaid();
              }
              incumbent.raise(Math.min(bound, incumbent.cost()), ofRoot);
            });
    heuristics.rootSolved(relaxation.proof());
    long unit =
        Math.max(
            Meter.MILLI, (meter.spent() - start) / (solver.firstLevel() == Level.SWAPS ? 8 : 1));
    if (tactics.heuristics()) {
      solver.dive(unit / 2, 0, new SplittableRandom(0));
    }
    NodeOutcome outcome = solver.solve();
    open.add(outcome);
    raised = Math.min(incumbent.goal(), solver.bound());
    incumbent.raise(raised, ofRoot);
    if (outcome instanceof NodeOutcome.Split split) {
      Node top =
          Node.of(
              Lists.reverse(split.children()).get(0).parent(), solver.bound(), ProofLog.unkept());
      heuristics.dive(
          unit,
          turn -> {
            Node from = turn % 2 == 0 || open.isEmpty() ? top : open.lowest().unlogged();
            return (own, work, random, ownMeter) ->
                CountDive.run(
                    new NodeSolver(from, own, tactics, ownMeter),
                    work,
                    1 + IntMath.log2(1 + turn, RoundingMode.FLOOR),
                    random);
          });
    }
  }

  private void begin(Node node) {
    Listing listing = node.listing();
    if (!open.isWanted(node)) {
      return;
    }
    if (listing != null
        && backends.any()
        && !tactics.certified()
        && listing.isDue(backends.isNamed() || !tactics.coreFirst())) {
      open.add(node);
      // The backend's bound holds for every open node that comes from the list.
      trusting |=
          open.raise(
              listing,
              heuristics.beside(() -> listing.solve(backends, incumbent, incumbent.goal())));
      meter.spend(Work.BACKEND_CALL, 1);
      return;
    }
    Incumbent own = incumbent.fork();
    running.add(new Running(node, workers.submit(ownMeter -> solve(node, own, ownMeter))));
  }

  private Solved solve(Node node, Incumbent own, Meter ownMeter) {
    try {
      return new Solved(
          new NodeSolver(node, own, tactics, ownMeter).solve(), own, ownMeter.spent());
    } catch (Halt halt) {
      return new Solved(new NodeOutcome.Split(List.of(node)), own, ownMeter.spent());
    }
  }

  private void finish(Running done) {
    Solved solved = workers.join(done.task());
    incumbent.take(solved.found(), STEP);
    open.add(solved.outcome());
    Listing listing = done.node().listing();
    if (listing != null) {
      listing.spend(solved.work());
    }
    meter.spend(solved.work() + Work.SUBPROBLEM.times(1));
  }
}
