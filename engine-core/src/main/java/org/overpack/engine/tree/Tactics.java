package org.overpack.engine.tree;

import org.overpack.engine.model.Model;
import org.overpack.engine.problem.Problem;

/**
 * Which steps may close a gap. The tests leave some out to exercise the others.
 *
 * @param heuristics local search, neighbourhoods and dives
 * @param maxListed the most columns in a list of those that a better plan could use; 0 for no lists
 * @param counting branches on a number of machines
 * @param coreFirst whether the core searches a list before a backend that was not named
 * @param certified whether every bound must come with a {@link Proof}. That rules out the sink,
 *     ranges of loads, dominance, parts, coarse models, backends and the branch on a machine's
 *     overtime.
 */
public record Tactics(
    boolean heuristics, int maxListed, boolean counting, boolean coreFirst, boolean certified) {
  private static final int MAX_LISTED = 64_000;

  /** Steps among which are the branches on counts. */
  public Tactics(boolean heuristics, boolean listing, boolean coreFirst, boolean certified) {
    this(heuristics, listing ? MAX_LISTED : 0, true, coreFirst, certified);
  }

  /** Every step. */
  public static Tactics all() {
    return new Tactics(true, true, true, false);
  }

  /** Those of these steps that can be certified. */
  public Tactics certifying() {
    return new Tactics(heuristics, maxListed, counting, coreFirst, true);
  }

  /** The same steps without lists and without branches on counts. */
  public Tactics branchingOnJobs() {
    return new Tactics(heuristics, 0, false, coreFirst, certified);
  }

  /** The model of a problem for the root of a tree. */
  Model model(Problem problem) {
    return certified ? Model.withoutSink(problem) : Model.exact(problem);
  }

  /** A log for a new tree. */
  ProofLog newLog(String step) {
    return new ProofLog(step, certified);
  }
}
