package org.overpack.engine.auto;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.branching.Tree;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Relaxation;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/** The plans whose number of open machines of each kind lies in a range, and their bound. */
final class CountNode {
  private final int[] least;
  private final int[] most;

  /** No plan of this node costs less. */
  long bound;

  /** The same, leaving out what rests on a backend. */
  long exactBound;

  /** The LP's value, which orders nodes of equal bound. */
  double value;

  /** How often the node has been worked on. Each time gets twice the work. */
  int level;

  /** The kind to branch on, or -1 if the LP opens a whole number of each. */
  int fractionalKind = -1;

  /** The machines of that kind that the LP opens, rounded down. */
  int split;

  /** The slack of the last pool that a backend solved to the end. */
  long solvedSlack = -1;

  /** The branching on its large jobs, once that has begun. */
  @Nullable Tree tree;

  private CountNode(int[] least, int[] most) {
    this.least = least;
    this.most = most;
  }

  static CountNode root(Problem problem) {
    return new CountNode(
        new int[problem.kindCount()], problem.kinds().stream().mapToInt(Kind::count).toArray());
  }

  /** The node's right-hand side for plans below a cutoff, which cannot afford more machines. */
  Residual residual(Model model, long cutoff) {
    Residual residual = new Residual(model);
    for (int t = 0; t < least.length; t++) {
      long fixed = model.problem().kind(t).fixed();
      int affordable = fixed == 0 ? most[t] : (int) Math.min(most[t], cutoff / fixed);
      residual.limitCount(t, least[t], Math.max(least[t], affordable));
    }
    return residual;
  }

  /** The node's plans as a problem of their own. */
  Subproblem subproblem(Problem problem) {
    Subproblem subproblem = Subproblem.of(problem);
    for (int t = 0; t < least.length; t++) {
      if (problem.kind(t).fixed() > 0) {
        subproblem = subproblem.openingAtMost(t, most[t]).openingAtLeast(t, least[t]);
      }
    }
    return subproblem;
  }

  /** Picks the kind whose count in the LP is furthest from whole, weighed by its fixed cost. */
  void chooseBranch(Problem problem, Relaxation relaxation) {
    double[] open = relaxation.machines(least.length);
    fractionalKind = -1;
    double heaviest = 0;
    for (int t = 0; t < open.length; t++) {
      double distance = Math.abs(open[t] - Math.rint(open[t]));
      double weight = distance * problem.kind(t).fixed();
      if (distance > 1e-3 && weight > heaviest && least[t] < open[t] && open[t] < most[t]) {
        heaviest = weight;
        fractionalKind = t;
        split = (int) open[t];
      }
    }
  }

  List<CountNode> children() {
    CountNode fewer = new CountNode(least, most.clone());
    CountNode more = new CountNode(least.clone(), most);
    fewer.most[fractionalKind] = split;
    more.least[fractionalKind] = split + 1;
    for (CountNode child : List.of(fewer, more)) {
      child.bound = bound;
      child.exactBound = exactBound;
    }
    return List.of(fewer, more);
  }

  void raise(long newBound, boolean isExact) {
    bound = Math.max(bound, newBound);
    exactBound = isExact ? Math.max(exactBound, newBound) : exactBound;
  }
}
