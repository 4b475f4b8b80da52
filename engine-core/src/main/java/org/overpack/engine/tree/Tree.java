package org.overpack.engine.tree;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.control.Workers;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.model.Model;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Problem;

/**
 * Best-first branch, cut and price.
 *
 * <p>A fixed number of nodes are under way at a time, and their outcomes are taken in the order in
 * which they began. So any number of threads search the same tree.
 */
public final class Tree {
  private static final String STEP = "branch and price";
  private static final int UNDER_WAY = 8;

  /** Past this many open nodes the newest goes first, which bounds the memory. */
  private static final int MAX_OPEN = 4_000;

  private record Open(Node node, long number) {}

  private record Outcome(@Nullable List<Node> children, long bound, Incumbent found, long work) {}

  private record Running(Node node, FutureTask<Outcome> task) {}

  private final Incumbent incumbent;
  private final Backends backends;
  private final Tactics tactics;
  private final Heuristics heuristics;
  private final Workers workers;
  private final Meter meter;
  private final NavigableSet<Open> byAge = new TreeSet<>(Comparator.comparingLong(Open::number));
  private final NavigableSet<Open> byBound =
      new TreeSet<>(
          Comparator.<Open>comparingLong(open -> open.node().bound())
              .thenComparingLong(open -> -open.number()));
  private final Deque<Running> running = new ArrayDeque<>();
  private long nodes;

  /** The least bound of the leaves that could be neither closed nor split. */
  private long stuck = Problem.INFINITE;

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
  }

  /**
   * Searches until no node is left or the meter halts.
   *
   * @return false if a plan has disproved a backend's bound, so that the search must begin again
   */
  public boolean search() {
    solveRoot();
    while (!incumbent.closed() && (!byBound.isEmpty() || !running.isEmpty())) {
      if (running.size() < UNDER_WAY && !byBound.isEmpty() && !mustWait(byBound.first().node())) {
        begin(byBound.size() > MAX_OPEN ? byAge.last() : byBound.first());
      } else {
        finish(running.remove());
      }
      long bound = running.stream().mapToLong(each -> each.node().bound()).reduce(stuck, Math::min);
      bound = Math.min(bound, byBound.isEmpty() ? bound : byBound.first().node().bound());
      if (trusting && incumbent.cost() < raised) {
        return false;
      }
      raise(Math.min(bound, incumbent.goal()), STEP);
    }
    return true;
  }

  /** The plans beyond a list are looked at only once those within it have failed. */
  private boolean mustWait(Node node) {
    return node.branch() == null
        && running.stream().anyMatch(other -> other.node().bound() < node.bound());
  }

  private void raise(long bound, String step) {
    raised = bound;
    incumbent.raise(bound, !trusting, trusting ? "backend " + backends.name() : step);
  }

  private void solveRoot() {
    long start = meter.spent();
    Node root = Node.root(Model.exact(incumbent.problem()), incumbent.bound());
    NodeSolver solver = new NodeSolver(root, incumbent, tactics, meter);
    Relaxation relaxation =
        solver.solveRoot(
            bound -> incumbent.raise(Math.min(bound, incumbent.cost()), true, "configuration LP"));
    heuristics.guide(relaxation.proof());
    long unit = Math.max(Meter.MILLI, (meter.spent() - start) / (solver.searches() ? 8 : 1));
    if (tactics.heuristics()) {
      solver.dive(unit / 2, 0, new SplittableRandom(0));
    }
    List<Node> children = solver.branch();
    add(children, solver.bound());
    raise(Math.min(incumbent.goal(), solver.bound()), "configuration LP");
    if (children != null && !children.isEmpty()) {
      Node top =
          new Node(
              children.get(children.size() - 1).parent(),
              null,
              solver.bound(),
              0,
              null,
              0,
              0,
              false);
      heuristics.dive(
          unit,
          turn -> {
            Node from = turn % 2 == 0 || byBound.isEmpty() ? top : byBound.first().node();
            return (own, work, random, ownMeter) ->
                CountDive.run(
                    new NodeSolver(from, own, tactics, ownMeter),
                    work,
                    1 + IntMath.log2(1 + turn, RoundingMode.FLOOR),
                    random);
          });
    }
  }

  private void begin(Open open) {
    byBound.remove(open);
    byAge.remove(open);
    Node node = open.node();
    Listing listing = node.listing();
    if (node.bound() >= Math.min(node.ceiling(), incumbent.goal())) {
      return;
    }
    if (listing != null
        && backends.any()
        && listing.isDue(backends.isNamed() || !tactics.coreFirst())) {
      add(List.of(node), node.bound());
      askBackend(listing);
      return;
    }
    Incumbent own = incumbent.fork();
    running.add(new Running(node, workers.submit(ownMeter -> solve(node, own, ownMeter))));
  }

  private Outcome solve(Node node, Incumbent own, Meter ownMeter) {
    try {
      NodeSolver solver = new NodeSolver(node, own, tactics, ownMeter);
      return new Outcome(solver.branch(), solver.bound(), own, ownMeter.spent());
    } catch (Halt halt) {
      return new Outcome(List.of(node), node.bound(), own, ownMeter.spent());
    }
  }

  private void finish(Running done) {
    Outcome outcome = workers.join(done.task());
    incumbent.take(outcome.found(), STEP);
    add(outcome.children(), outcome.bound());
    Listing listing = done.node().listing();
    if (listing != null) {
      listing.spend(outcome.work());
    }
    meter.spend(outcome.work() + Work.SUBPROBLEM.times(1));
  }

  private void add(@Nullable List<Node> children, long bound) {
    if (children == null) {
      stuck = Math.min(stuck, bound);
      return;
    }
    // Among equal bounds the newest node goes first, since it is nearest to a plan.
    for (int k = children.size() - 1; k >= 0; k--) {
      Node child = children.get(k);
      if (child.bound() < Math.min(child.ceiling(), incumbent.goal())) {
        Open open = new Open(child, nodes++);
        byBound.add(open);
        byAge.add(open);
      }
    }
  }

  /** The backend's bound holds for every open node that comes from the list. */
  private void askBackend(Listing listing) {
    long bound = heuristics.beside(() -> listing.solve(backends, incumbent, incumbent.goal()));
    for (Open open : List.copyOf(byAge)) {
      if (listing.equals(open.node().listing()) && open.node().bound() < bound) {
        trusting = true;
        byAge.remove(open);
        byBound.remove(open);
        add(List.of(open.node().withBound(bound)), bound);
      }
    }
    meter.spend(Work.BACKEND_CALL, 1);
  }
}
