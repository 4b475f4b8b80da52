package org.overpack.backend.nfold;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Graver augmentation: finds a first point next to the relaxation's, and improves the best. */
final class Augmentation {
  private final Model model;
  private final DualBound dual;
  private final Standing standing;
  private final Budget budget;

  Augmentation(Model model, DualBound dual, Standing standing, Budget budget) {
    this.model = model;
    this.dual = dual;
    this.standing = standing;
    this.budget = budget;
  }

  /**
   * Phase one: from a point that misses only the global rows, looks for a step that meets them. It
   * aims at the bound first, where few moves are cheap enough, and then at any improvement.
   */
  void repair(long[] point, Effort effort) {
    BigInteger aim = standing.bound();
    search(point, 1, aim, effort);
    if (!standing.isSettled() && aim.compareTo(standing.wanted()) < 0) {
      search(point, 1, standing.wanted(), effort);
    }
  }

  /** Takes steps of length 1, 2, 4, … from the best point, for as long as they improve it. */
  void improve(Effort effort) {
    long widest =
        IntStream.range(0, model.variables()).mapToLong(model.box()::range).max().orElse(0);
    boolean improved = standing.point().isPresent();
    for (int pass = 0; improved && pass < effort.passes(); pass++) {
      improved = false;
      for (long length = 1; length > 0 && length <= widest && !standing.isSettled(); length *= 2) {
        long[] point = standing.point().orElseThrow();
        if (search(point, length, standing.wanted(), effort)) {
          stretch(point, standing.point().orElseThrow());
          improved = true;
        } else if (!improved) {
          // Where a long step improves, its unit step does too.
          break;
        }
      }
    }
  }

  /** Looks for a point that costs at most {@code ceiling}, and returns whether it improved. */
  private boolean search(long[] point, long length, BigInteger ceiling, Effort effort) {
    DualBound priced = dual.coarsenedFor(ceiling, model, budget);
    long limit = priced.excessAt(ceiling);
    Neighbourhood moves = new Neighbourhood(model, priced, point, length, limit, effort, budget);
    StepSearch search = new StepSearch(moves, model.rows(), effort, budget);
    boolean improved = search.run(point, model.residual(point)).map(standing::offer).orElse(false);
    if (search.isComplete()) {
      // The cheapest point up to the ceiling, if there is one, is now the best point.
      standing.raiseBound(ceiling.add(BigInteger.ONE));
    }
    return improved;
  }

  /** Repeats an improving step until it meets a bound. */
  private void stretch(long[] from, long[] to) {
    long[] changes = new long[from.length];
    Arrays.setAll(changes, j -> Math.subtractExact(to[j], from[j]));
    Step step = Step.dense(changes);
    step.apply(to, 0, step.room(to, 0, model.box()));
    standing.offer(to);
  }
}
