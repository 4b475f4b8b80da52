package org.overpack.engine.branching;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.configuration.ColumnGeneration;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Dive;
import org.overpack.engine.configuration.Duals;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Pricer;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.configuration.Relaxation;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.configuration.Rounding;
import org.overpack.engine.control.Meter;
import org.overpack.engine.ilp.ColumnPool;
import org.overpack.engine.ilp.PoolSearch;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Solves one node's LP, and then splits the node or searches it for plans. It shares nothing that
 * changes, so visits can run side by side.
 */
final class Visit implements Dive.Target {
  private static final int MAX_LEVEL = 20;

  /** After this many splits that prove nothing, the bound may be right and the plan wrong. */
  private static final int MAX_STALLS = 4;

  /** A fraction that weighs less than this share of the gap is left to dives. */
  private static final double LEAST_SHARE = 0.125;

  /** The nodes that take the visited one's place, a cheaper packing if any, and the work. */
  record Outcome(List<Node> nodes, @Nullable Packing packing, long work) {}

  private final Node node;
  private final Subproblem subproblem;
  private final Model model;
  private final Meter meter;
  private final ColumnGeneration lp;
  private final long goal;
  private long cutoff;
  private @Nullable Packing best;

  /** Looks for plans below {@code cost}, and for no bound above {@code goal}. */
  Visit(Node node, long cost, long goal, Meter meter) {
    this.node = node;
    this.meter = meter;
    subproblem = node.subproblem();
    model = Model.exact(subproblem.problem());
    lp = new ColumnGeneration(model, false, meter);
    this.goal = goal - subproblem.paid();
    cutoff = cost - subproblem.paid();
  }

  Outcome run(SplittableRandom random) {
    Relaxation relaxation = relax();
    Node.Start start = Node.Start.of(relaxation, lp.columns(), subproblem::lift);
    long inherited = node.bound() - subproblem.paid();
    long bound = Math.max(inherited, relaxation.bound());
    int stalls = bound > inherited ? 0 : node.stalls() + 1;
    double leastWeight = LEAST_SHARE * Math.max(1, goal - relaxation.value());
    List<Subproblem> children =
        bound < goal ? Split.of(subproblem, relaxation, leastWeight) : List.of();
    if (bound < goal && (children.isEmpty() || stalls >= MAX_STALLS)) {
      bound = Math.max(bound, search(relaxation, random));
      stalls = 0;
    }
    long total = Math.min(Problem.INFINITE, subproblem.paid() + bound);
    List<Node> nodes = new ArrayList<>();
    if (children.isEmpty() || bound >= Math.min(goal, cutoff)) {
      nodes.add(new Node(subproblem, total, Math.min(MAX_LEVEL, node.level() + 1), 0, start));
    } else {
      for (Subproblem child : children) {
        nodes.add(
            new Node(child, Math.max(total, boundAt(child, start.duals())), 0, stalls, start));
      }
    }
    return new Outcome(nodes, best, meter.spent());
  }

  private Relaxation relax() {
    Node.Start start = node.start();
    List<Configuration> basis =
        start.solution().stream().flatMap(c -> subproblem.lower(c).stream().limit(1)).toList();
    List<Configuration> columns =
        start.columns().stream().flatMap(c -> subproblem.lower(c).stream()).toList();
    meter.spend(Meter.MILLI / 20 + 1000L * columns.size());
    lp.startNear(basis, columns, start.duals());
    return lp.solve(new Residual(model), ColumnGeneration.NO_AIM, goal);
  }

  /** What the parent's prices prove of a child, which spares most children their LP. */
  private long boundAt(Subproblem child, Duals duals) {
    long bound = Math.min(Problem.INFINITE, Pricer.bound(child.problem(), duals, meter));
    return Math.min(Problem.INFINITE, child.paid() + bound);
  }

  /** Dives, then searches the columns that a better plan could use. Returns what that proves. */
  private long search(Relaxation relaxation, SplittableRandom random) {
    int level = node.level();
    long work = Math.max(Meter.MILLI, meter.spent()) << level;
    long end = meter.spent() + work;
    if (level == 0) {
      Residual rounded = new Residual(model);
      Rounding.run(lp, rounded, relaxation, 0);
      found(rounded);
    }
    while (meter.spent() < end && relaxation.bound() < cutoff) {
      Dive.Effort effort = new Dive.Effort(3 + level, 2, random.nextDouble() * 0.5, work);
      Dive.run(lp, new Residual(model), this, effort, random, meter);
    }
    Prices prices = relaxation.proof();
    Residual residual = new Residual(model);
    long below = Math.min(goal, cutoff);
    ColumnPool pool =
        relaxation.bound() < below
            ? ColumnPool.list(model, residual, prices, below, ColumnPool.quota(level), meter)
            : null;
    return pool != null
            && prices.boundBeyond(pool.slack()) > node.bound() - subproblem.paid()
            && PoolSearch.run(model, residual, prices, pool, this, 2 * work, meter)
        ? Math.min(cutoff, prices.boundBeyond(pool.slack()))
        : 0;
  }

  @Override
  public long cutoff() {
    return cutoff;
  }

  @Override
  public void found(Residual residual) {
    Packing packing = model.packing(residual.picks());
    if (packing != null && model.problem().cost(packing) < cutoff) {
      cutoff = model.problem().cost(packing);
      best = subproblem.lift(packing);
    }
  }
}
