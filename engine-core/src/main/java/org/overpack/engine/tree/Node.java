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
 * @param listing the list that the parent's pool comes from, if it has one
 * @param log where its proof goes
 */
record Node(
    State parent,
    @Nullable Branch branch,
    long bound,
    @Nullable Listing listing,
    History history,
    ProofLog log) {
  /** A subproblem, where its LP ended, and the only columns that it needs if those are listed. */
  record State(
      Subproblem subproblem, @Nullable WarmStart start, @Nullable List<Configuration> pool) {}

  /**
   * What happened on the way to a node.
   *
   * @param attempts the tries at listing so far; each may list twice as many columns
   * @param debt the work that other steps must do on this path before the next try
   * @param afterCoarse whether the last branch is on a count of machines or on a large job
   */
  record History(int attempts, long debt, boolean afterCoarse) {
    static final History NONE = new History(0, 0, false);
  }

  /** A node with no branch and no list. */
  static Node of(State state, long bound, ProofLog log) {
    return new Node(state, null, bound, null, History.NONE, log);
  }

  static Node root(Model model, long bound, ProofLog log) {
    return of(new State(Subproblem.of(model), null, null), bound, log);
  }

  /** The nodes of the two branches of a dichotomy. */
  static List<Node> children(
      State state,
      Branch.Dichotomy dichotomy,
      long bound,
      @Nullable Listing listing,
      History history,
      ProofLog log) {
    List<ProofLog> logs = log.split(dichotomy);
    return List.of(
        new Node(state, dichotomy.first(), bound, listing, history, logs.get(0)),
        new Node(state, dichotomy.second(), bound, listing, history, logs.get(1)));
  }

  /** The node holds only plans that cost less. The others belong to another node. */
  long ceiling() {
    return listing == null ? Problem.INFINITE : listing.ceiling();
  }

  Node withBound(long raised) {
    return new Node(parent, branch, Math.max(bound, raised), listing, history, log);
  }

  /** The same for a dive, which proves nothing. */
  Node unlogged() {
    return new Node(parent, branch, bound, listing, history, ProofLog.unkept());
  }
}
