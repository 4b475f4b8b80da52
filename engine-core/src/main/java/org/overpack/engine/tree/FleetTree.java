package org.overpack.engine.tree;

import java.util.List;
import java.util.Objects;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.fleet.FleetLp;
import org.overpack.engine.fleet.FleetModel;
import org.overpack.engine.fleet.FleetPrices;
import org.overpack.engine.fleet.FleetProgram;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Incumbent;

/**
 * The tree with the fleet bound at each node in place of column generation. Its branches are counts
 * of machines, and a node whose counts are whole is as far as it goes. It can be paused.
 */
public final class FleetTree {
  private static final int MAX_OPEN = 200_000;

  /** The search waits for a backend, so that gets no more nodes than this. */
  private static final long BACKEND_NODES = 5000;

  private final FleetModel fleet;
  private final FleetLp lp;
  private final Incumbent incumbent;
  private final OpenNodes open;
  private final ProofLog log;
  private final Guide guide;

  /** Solves the root, and raises the incumbent's bound. */
  public FleetTree(FleetModel fleet, Incumbent incumbent, Tactics tactics, Meter meter) {
    this.fleet = fleet;
    this.incumbent = incumbent;
    lp = new FleetLp(fleet);
    open = new OpenNodes(incumbent, MAX_OPEN);
    log = tactics.newLog("fleet bound");
    FleetLp.Solution root = lp.solve(List.of(), meter);
    guide = Guide.of(fleet, root, incumbent.cost());
    Node node = Node.root(Model.withoutSink(fleet.problem()), 0, log);
    finish(node, node.parent().subproblem(), root, meter);
  }

  /** The prices of the root. */
  public Guide guide() {
    return guide;
  }

  /**
   * Hands the fleet's integer program to a backend while the heuristics go on, and takes its bound.
   */
  public void ask(Backends backends, Heuristics heuristics) {
    FleetProgram.of(fleet)
        .map(
            program ->
                heuristics.beside(
                    () -> backends.solve(program, backends.limits().withNodeLimit(BACKEND_NODES))))
        .ifPresent(
            answer ->
                answer
                    .bound()
                    .filter(bound -> bound.bitLength() < Long.SIZE)
                    .ifPresent(
                        bound ->
                            incumbent.raise(
                                bound.longValue(),
                                new Evidence.BackendsWord("backend " + answer.backend()))));
  }

  /** Whether more work could raise the bound. */
  public boolean canRise() {
    return open.canRise() && !incumbent.closed();
  }

  /**
   * Whether it can rise, and is not so far below the incumbent's bound that it could hardly pass
   * that.
   */
  boolean isPromising() {
    return canRise()
        && incumbent.bound() - open.bound() <= (incumbent.cost() - incumbent.bound()) / 2;
  }

  /** Searches for about this much work. */
  public void search(long work, Meter meter) {
    for (long end = meter.spent() + work; canRise() && meter.spent() < end; ) {
      Node node = open.take();
      Subproblem subproblem =
          Objects.requireNonNull(node.branch()).restrict(node.parent().subproblem());
      try {
        finish(node, subproblem, lp.solve(counts(subproblem), meter), meter);
      } catch (Halt halt) {
        open.add(node);
        throw halt;
      }
    }
  }

  private static List<SideRow.MachineCount> counts(Subproblem subproblem) {
    return subproblem.model().rows().stream()
        .filter(SideRow.MachineCount.class::isInstance)
        .map(SideRow.MachineCount.class::cast)
        .toList();
  }

  private void finish(Node node, Subproblem subproblem, FleetLp.Solution solution, Meter meter) {
    Model model = subproblem.model();
    FleetPrices proof =
        FleetPrices.of(
            fleet, solution, model, new Residual(model).affording(incumbent.cost()), meter);
    node.log().priced(proof.prices(), proof.unitPrices());
    long bound = Math.max(node.bound(), proof.prices().bound());
    List<SideRow.MachineCount> rows = lp.branches(solution);
    if (bound >= incumbent.goal()) {
      open.add(new NodeOutcome.Closed());
    } else if (rows.isEmpty() || rows.stream().anyMatch(model.rows()::contains)) {
      open.add(new NodeOutcome.Stuck(bound));
    } else {
      Branch.Dichotomy dichotomy =
          new Branch.Dichotomy(new Branch.Count(rows.get(0)), new Branch.Count(rows.get(1)));
      open.add(
          new NodeOutcome.Split(
              Node.children(
                  new Node.State(subproblem, null, null),
                  dichotomy,
                  bound,
                  null,
                  Node.History.NONE,
                  node.log())));
    }
    incumbent.raise(Math.min(open.bound(), incumbent.goal()), log);
  }
}
