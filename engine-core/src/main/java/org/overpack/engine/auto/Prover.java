package org.overpack.engine.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.overpack.engine.backend.Answer;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.branching.Tree;
import org.overpack.engine.configuration.ColumnGeneration;
import org.overpack.engine.configuration.Dive;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.configuration.Relaxation;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.configuration.Rounding;
import org.overpack.engine.control.Meter;
import org.overpack.engine.ilp.ColumnPool;
import org.overpack.engine.ilp.ConfigurationIlp;
import org.overpack.engine.ilp.PoolSearch;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Problem;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldStatus;

/**
 * Steps 4 to 7 on the exact model: the LP's bound, dives for plans, and the ILP that closes the
 * gap.
 *
 * <p>With fixed costs the LP opens fractions of machines, so the search first branches on the count
 * of each kind. The bound is the least over the leaves. A leaf gets twice the work each time it
 * comes up: more dives, a larger pool of columns, more nodes for the backend, and more branching on
 * its large jobs.
 */
final class Prover {
  private static final int MAX_RANGED_KINDS = 128;
  private static final int MAX_LEVEL = 20;

  /** A backend is slow to load and to start, so it is not asked before this much is spent. */
  private static final long WORK_BEFORE_BACKEND = 120 * Meter.MILLI;

  private static final Comparator<CountNode> BY_BOUND =
      Comparator.<CountNode>comparingLong(node -> node.bound)
          .thenComparingDouble(node -> node.value);

  private final Incumbent incumbent;
  private final Backends backends;
  private final Tactics tactics;
  private final Sideline sideline;
  private final SplittableRandom random;
  private final Meter meter;
  private final Model model;
  private final boolean countIsCost;
  private final boolean branches;
  private final ColumnGeneration lp;
  private final List<CountNode> leaves = new ArrayList<>();
  private long unitOfWork;
  private int dives;

  Prover(
      Incumbent incumbent,
      Backends backends,
      Tactics tactics,
      Sideline sideline,
      SplittableRandom random,
      Meter meter) {
    this.incumbent = incumbent;
    this.backends = backends;
    this.tactics = tactics;
    this.sideline = sideline;
    this.random = random;
    this.meter = meter;
    Problem problem = incumbent.problem();
    model = Model.exact(problem);
    // With one kind and no overtime the cost is the count, and rounding the bound does as much.
    countIsCost = problem.kindCount() == 1 && problem.kind(0).limit() == problem.kind(0).capacity();
    branches = problem.choosesMachines() && problem.kindCount() <= MAX_RANGED_KINDS && !countIsCost;
    lp = new ColumnGeneration(model, branches, meter);
  }

  /** Works until the incumbent closes or the meter halts. */
  void run() {
    long start = meter.spent();
    lp.seed(incumbent.packing());
    CountNode root = CountNode.root(model.problem());
    leaves.add(root);
    long allowance = incumbent.enough() - incumbent.bound();
    if (allowance > 0) {
      // An LP that is near the quick bound is good enough to round, long before it is optimal.
      round(root, relax(root, incumbent.bound() + allowance / 4.0), allowance);
    }
    Relaxation relaxation = relax(root, ColumnGeneration.NO_AIM);
    sideline.guide(relaxation.proof());
    unitOfWork = Math.max(Meter.MILLI, (meter.spent() - start) / 2);
    round(root, relaxation, 0);
    for (int step = 1; !incumbent.closed(); step++) {
      CountNode best = Collections.min(leaves, BY_BOUND);
      meter.spend(1000 + 20L * leaves.size());
      if (best.bound > incumbent.cost()) {
        // A plan has disproved a backend's bound, so none of them stands.
        leaves.forEach(leaf -> leaf.bound = leaf.exactBound);
      } else if (best.fractional == null) {
        work(step % 3 == 0 ? leastWorked() : best);
      } else {
        if (step % 32 == 0) {
          dive(best, 0);
        }
        branch(best);
      }
    }
  }

  private void round(CountNode node, Relaxation relaxation, long allowance) {
    if (tactics.heuristics()) {
      Residual residual = node.residual(model, incumbent.cost());
      Rounding.run(lp, residual, relaxation, allowance);
      new Cheaper(model, incumbent, "dive").found(residual);
    }
  }

  private CountNode leastWorked() {
    return leaves.stream()
        .filter(node -> node.bound < incumbent.goal())
        .min(Comparator.<CountNode>comparingInt(node -> node.level).thenComparing(BY_BOUND))
        .orElse(leaves.get(0));
  }

  private void branch(CountNode node) {
    List<CountNode> children = node.children();
    leaves.addAll(children);
    leaves.remove(node);
    // An LP that is no higher than the bound it inherits has nothing to prove.
    children.forEach(child -> relax(child, (double) child.bound));
  }

  private Relaxation relax(CountNode node, double aim) {
    long cutoff = incumbent.cost();
    Relaxation relaxation =
        lp.solve(
            node.residual(model, cutoff),
            aim,
            incumbent.goal(),
            prices -> raise(node, Math.min(cutoff, prices.bound()), true, "configuration LP"));
    node.value = relaxation.value();
    if (branches) {
      node.chooseBranch(model.problem(), relaxation);
    }
    return relaxation;
  }

  private void raise(CountNode node, long bound, boolean exact, String step) {
    node.raise(bound, exact);
    incumbent.raise(
        leaves.stream().mapToLong(leaf -> leaf.exactBound).min().orElseThrow(), true, step);
    incumbent.raise(leaves.stream().mapToLong(leaf -> leaf.bound).min().orElseThrow(), false, step);
    meter.spend(20L * leaves.size());
  }

  private void work(CountNode node) {
    int level = Math.min(MAX_LEVEL, node.level++);
    long end = meter.spent() + (unitOfWork << level);
    do {
      dive(node, level);
    } while (tactics.heuristics() && meter.spent() < end && node.bound < incumbent.goal());
    if (node.bound < incumbent.goal()) {
      searchPool(node, level);
    }
    if (node.bound < incumbent.goal() && tactics.jobBranching() && !countIsCost) {
      branchOnJobs(node, level);
    }
  }

  private void branchOnJobs(CountNode node, int level) {
    Tree tree = node.tree;
    if (tree == null) {
      Relaxation relaxation = relax(node, ColumnGeneration.NO_AIM);
      Subproblem root = node.subproblem(model.problem());
      tree = new Tree(root, relaxation, lp.columns(), incumbent, sideline, random.split());
      node.tree = tree;
    }
    meter.spend(
        tree.grow(
            unitOfWork << (level + 2),
            bound -> raise(node, Math.min(bound, incumbent.cost()), true, Tree.STEP)));
  }

  /** Step 6: lists the columns of the plans below the goal, and searches them all. */
  private void searchPool(CountNode node, int level) {
    long cutoff = incumbent.goal();
    Residual residual = node.residual(model, incumbent.cost());
    Prices prices = relax(node, ColumnGeneration.NO_AIM).proof();
    sideline.guide(prices);
    ColumnPool pool =
        node.bound >= incumbent.goal()
            ? null
            : ColumnPool.list(model, residual, prices, cutoff, ColumnPool.quota(level), meter);
    if (pool == null || prices.boundBeyond(pool.slack()) <= node.bound) {
      return;
    }
    long beyond = Math.min(cutoff, prices.boundBeyond(pool.slack()));
    Cheaper target = new Cheaper(model, incumbent, "configuration ILP");
    if (tactics.poolSearch()
        && PoolSearch.run(
            model, residual, prices, pool, target, unitOfWork << (level + 1), meter)) {
      raise(node, Math.min(beyond, incumbent.cost()), true, target.step());
    } else if (backends.any()
        && pool.slack() != node.solvedSlack
        && isWorthABackend(node, beyond, cutoff)) {
      ConfigurationIlp ilp =
          new ConfigurationIlp(
              model, residual, prices, pool.columns(), Math.min(cutoff, incumbent.cost()), 0);
      NFoldLimits limits = ilp.withHints(backends.limits(), 0).withNodeLimit(50L << level);
      Answer answer =
          sideline.beside(
              meter.spent() / 2,
              () ->
                  backends.solve(
                      ilp.program(), ilp.escape().map(limits::withStart).orElse(limits)));
      answer.point().flatMap(ilp::picks).ifPresent(target::offer);
      node.solvedSlack = answer.status() == NFoldStatus.OPTIMAL ? pool.slack() : -1;
      raise(node, Math.min(beyond, ilp.bound(answer)), false, target.step());
    }
  }

  /**
   * A pool that covers little of the gap proves little, so it waits until dives have had their
   * time.
   */
  private boolean isWorthABackend(CountNode node, long beyond, long cutoff) {
    double covered = (beyond - node.value) / (cutoff - node.value);
    return !tactics.poolSearch() || meter.spent() * covered * covered > WORK_BEFORE_BACKEND;
  }

  private void dive(CountNode node, int level) {
    if (!tactics.heuristics()) {
      return;
    }
    double noise = dives++ == 0 ? 0 : random.nextDouble() * 0.5;
    Dive.Effort effort = new Dive.Effort(3 + level, 2, noise, 2 * unitOfWork * (1 + level));
    Dive.run(
        lp,
        node.residual(model, incumbent.cost()),
        new Cheaper(model, incumbent, "dive"),
        effort,
        random,
        meter);
  }
}
