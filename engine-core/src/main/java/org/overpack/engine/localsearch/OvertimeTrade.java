package org.overpack.engine.localsearch;

import java.util.SplittableRandom;
import org.overpack.api.Ties;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * Trades a few jobs between a machine with overtime and one with room, in the best of all ways.
 * Putting jobs back one at a time seldom fills a machine to the last unit, and this does.
 */
final class OvertimeTrade {
  private static final int FROM_EACH = 4;
  private static final int MAX_SCANNED = 200;

  private final Problem problem;
  private final Draft draft;
  private final SplittableRandom random;
  private final int[] moved = new int[2 * FROM_EACH];
  private final PairSplit split;

  OvertimeTrade(Problem problem, Draft draft, SplittableRandom random) {
    this.problem = problem;
    this.draft = draft;
    this.random = random;
    split = new PairSplit(problem, moved, Ties.EVEN);
  }

  /**
   * Tries a trade and returns its work, or 0 if no two machines suit one. The draft then costs no
   * more, and must be committed.
   */
  long run() {
    int late = draw(1);
    int roomy = late < 0 ? -1 : draw(-1);
    if (roomy < 0) {
      return 0;
    }

    pick(draft.loads[late], 0);
    pick(draft.loads[roomy], FROM_EACH);
    split.improve(draft.loads[late], draft.loads[roomy], FROM_EACH, moved.length, random.nextInt());
    for (int machine : new int[] {late, roomy}) {
      draft.touch(machine);
      draft.reprice(machine);
    }
    return split.work() + Work.MOVE.times(1);
  }

  /** A machine above (1) or below (-1) its capacity that would keep some jobs, or -1. */
  private int draw(int side) {
    int first = random.nextInt(draft.skipped);
    for (int scanned = 0; scanned < Math.min(MAX_SCANNED, draft.skipped); scanned++) {
      int machine = (first + scanned) % draft.skipped;
      Load load = draft.loads[machine];
      if (load.count() > FROM_EACH
          && Long.signum(load.volume() - problem.kind(load.kind()).capacity()) == side) {
        return machine;
      }
    }
    return -1;
  }

  /** Draws one job from each quarter of a load. */
  private void pick(Load load, int first) {
    for (int part = 0; part < FROM_EACH; part++) {
      moved[first + part] =
          load.job(
              random.nextInt(
                  part * load.count() / FROM_EACH, (part + 1) * load.count() / FROM_EACH));
    }
  }
}
