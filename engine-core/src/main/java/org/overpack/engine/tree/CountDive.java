package org.overpack.engine.tree;

import java.util.List;
import java.util.SplittableRandom;

/** A dive that first settles how many machines open, by following branches on their counts. */
final class CountDive {
  private static final int MAX_BRANCHES = 4;

  private CountDive() {}

  /** Dives for about this much work. A higher level, from 1 on, strays further from the LP. */
  static void run(NodeSolver from, long work, int level, SplittableRandom random) {
    NodeSolver at = from;
    for (int depth = 0; depth < MAX_BRANCHES; depth++) {
      List<NodeSolver> children = at.splitByCount();
      if (children.isEmpty()) {
        break;
      }
      // Mostly the branch that has the cheaper LP.
      double[] gaps =
          children.stream()
              .mapToDouble(child -> child.cutoff() - child.relaxQuickly().value())
              .toArray();
      at =
          children.get(
              gaps[0] * random.nextDouble(0.7, 1) > gaps[1] * random.nextDouble(0.7, 1) ? 0 : 1);
    }
    at.dive(work, level, random);
  }
}
