package org.overpack.engine.auto;

import java.util.List;
import java.util.Objects;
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

  /** The count to branch on, or null if the LP opens a whole number of each kind. */
  Relaxation.@Nullable Count fractional;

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

  void chooseBranch(Problem problem, Relaxation relaxation) {
    fractional = relaxation.fractionalCount(problem, least, most).orElse(null);
  }

  List<CountNode> children() {
    Relaxation.Count count = Objects.requireNonNull(fractional);
    CountNode fewer = new CountNode(least, most.clone());
    CountNode more = new CountNode(least.clone(), most);
    fewer.most[count.kind()] = count.machines();
    more.least[count.kind()] = count.machines() + 1;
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
