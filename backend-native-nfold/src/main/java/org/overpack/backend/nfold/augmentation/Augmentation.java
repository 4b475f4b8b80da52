package org.overpack.backend.nfold.augmentation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.relaxation.LagrangianBound;
import org.overpack.backend.nfold.work.Statistic;
import org.overpack.backend.nfold.work.WorkMeter;

/** Graver augmentation: finds a first point next to the relaxation's, and improves the best. */
public final class Augmentation {
  private final BlockModel model;
  private final LagrangianBound dual;
  private final BestPoint incumbent;
  private final WorkMeter meter;

  public Augmentation(
      BlockModel model, LagrangianBound dual, BestPoint incumbent, WorkMeter meter) {
    this.model = model;
    this.dual = dual;
    this.incumbent = incumbent;
    this.meter = meter;
  }

  /**
   * Phase one: from a point that misses only the global rows, looks for a step that meets them. It
   * aims at the bound first, where few moves are cheap enough, and then at any improvement.
   */
  public void repair(long[] point, NormBound normBound) {
    BigInteger aim = incumbent.bound();
    search(point, 1, aim, normBound);
    if (!incumbent.isSettled() && aim.compareTo(incumbent.wanted()) < 0) {
      search(point, 1, incumbent.wanted(), normBound);
    }
  }

  /** Takes steps of length 1, 2, 4, … from the best point, for as long as they improve it. */
  public void improve(NormBound normBound) {
    long widest =
        IntStream.range(0, model.variables()).mapToLong(model.box()::range).max().orElse(0);
    boolean improved = incumbent.point().isPresent();
    for (int pass = 0; improved && pass < normBound.passes(); pass++) {
      improved = false;
      for (long length = 1; length > 0 && length <= widest && !incumbent.isSettled(); length *= 2) {
        long[] point = incumbent.point().orElseThrow();
        if (search(point, length, incumbent.wanted(), normBound)) {
          stretch(point, incumbent.point().orElseThrow());
          improved = true;
        } else if (!improved) {
          // Where a long step improves, its unit step does too.
          break;
        }
      }
    }
  }

  /** Looks for a point that costs at most {@code ceiling}, and returns whether it improved. */
  private boolean search(long[] point, long length, BigInteger ceiling, NormBound normBound) {
    LagrangianBound priced = dual.coarsenedFor(ceiling, model, meter);
    long limit = priced.excessAt(ceiling);
    BlockMoves moves = new BlockMoves(model, priced, point, length, limit, normBound, meter);
    BestStepSearch search = new BestStepSearch(moves, model.rows(), normBound, meter);
    boolean improved = search.run(point, model.residual(point)).map(incumbent::offer).orElse(false);
    meter.count(Statistic.STEP_SEARCHES);
    if (improved) {
      meter.count(Statistic.STEPS);
    }
    if (search.isComplete()) {
      // The cheapest point up to the ceiling, if there is one, is now the best point.
      incumbent.raiseBound(ceiling.add(BigInteger.ONE));
    }
    return improved;
  }

  /** Repeats an improving step until it meets a bound. */
  private void stretch(long[] from, long[] to) {
    long[] changes = new long[from.length];
    Arrays.setAll(changes, j -> Math.subtractExact(to[j], from[j]));
    Step step = Step.dense(changes);
    step.apply(to, 0, step.room(to, 0, model.box()));
    incumbent.offer(to);
  }
}
