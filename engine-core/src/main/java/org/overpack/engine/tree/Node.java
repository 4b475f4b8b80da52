package org.overpack.engine.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.master.WarmStart;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.problem.Problem;

/**
 * A part of the plans that is still to be searched. Siblings share their parent's state, and the
 * branch is applied when the node is solved.
 *
 * @param branch the restriction on the parent, if any
 * @param bound no plan of the node costs less
 * @param value the parent's LP value, which orders nodes of equal bound
 * @param listing the list that the parent's pool comes from, if it has one
 * @param attempts the tries at listing so far; each may list twice as many columns
 * @param debt the work that other steps must do on this path before the next try
 * @param afterCoarse whether the branch is on a count of machines or on a large job
 */
record Node(
    State parent,
    @Nullable Branch branch,
    long bound,
    double value,
    @Nullable Listing listing,
    int attempts,
    long debt,
    boolean afterCoarse) {
  /** A subproblem, where its LP ended, and the only columns that it needs if those are listed. */
  record State(
      Subproblem subproblem, @Nullable WarmStart start, @Nullable List<Configuration> pool) {}

  static Node root(Model model, long bound) {
    return new Node(new State(Subproblem.of(model), null, null), null, bound, 0, null, 0, 0, false);
  }

  /** The node holds only plans that cost less. The others belong to another node. */
  long ceiling() {
    return listing == null ? Problem.INFINITE : listing.ceiling();
  }

  Node withBound(long raised) {
    return new Node(
        parent, branch, Math.max(bound, raised), value, listing, attempts, debt, afterCoarse);
  }
}
