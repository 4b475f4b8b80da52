package org.overpack.backend.nfold;

import org.overpack.backend.nfold.augmentation.Augmentation;
import org.overpack.backend.nfold.augmentation.NormBound;
import org.overpack.backend.nfold.branching.BoxSearch;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.relaxation.BlockRelaxation;
import org.overpack.backend.nfold.relaxation.GroupRelaxation;
import org.overpack.backend.nfold.relaxation.LagrangianBound;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * One solve of one model.
 *
 * <ol>
 *   <li>If the hinted prices prove the hinted point good enough, stop.
 *   <li>Solve the relaxation for prices, a bound and a fractional point.
 *   <li>Raise the bound by divisibility.
 *   <li>Take turns, with more work each time: Graver augmentation from the rounded point and from
 *       the best one, and branch and bound.
 * </ol>
 *
 * <p>Turns are measured in work, never in time, so a solve that ends by itself is repeatable.
 */
final class GraverSolver {
  /** Beyond this many rows the states are too many for the step search to go first. */
  private static final int FEW_ROWS = 6;

  private final BlockModel model;
  private final BestPoint incumbent;
  private final WorkMeter meter;

  GraverSolver(BlockModel model, BestPoint incumbent, WorkMeter meter) {
    this.model = model;
    this.incumbent = incumbent;
    this.meter = meter;
  }

  /** Works until the incumbent is settled or the node limit is reached. */
  void solve(double[] prices, long nodeLimit) {
    LagrangianBound.of(model, prices, model.box(), model.origin(), meter)
        .ifPresentOrElse(dual -> incumbent.raiseBound(dual.cost(0)), incumbent::close);
    if (incumbent.isSettled()) {
      return;
    }
    BlockRelaxation relaxation = new BlockRelaxation(model, prices, incumbent, meter);
    BlockRelaxation.Result root = relaxation.solve(model.box()).orElse(null);
    if (root == null) {
      incumbent.close();
      return;
    }
    incumbent.raiseBound(root.dual().cost(0));
    long[] rounded = root.rounded(model, model.box(), meter);
    incumbent.offer(rounded);
    if (!incumbent.hasPoint()
        && GroupRelaxation.isIndivisible(model, root.dual(), model.box(), meter)) {
      incumbent.close();
    }
    if (!incumbent.isSettled()) {
      takeTurns(
          root.dual(), rounded, new BoxSearch(model, relaxation, incumbent, nodeLimit, meter));
    }
  }

  private void takeTurns(LagrangianBound dual, long[] rounded, BoxSearch boxes) {

    Augmentation augmentation = new Augmentation(model, dual, incumbent, meter);
    long limit = dual.excessAt(incumbent.wanted());
    incumbent.raiseBound(
        dual.cost(
            GroupRelaxation.of(
                    model, dual, model.box(), limit, WorkCosts.GROUP_RELAXATION_AT_ROOT, meter)
                .excess()));
    boolean fewRows = model.rows() <= FEW_ROWS;
    long turn = fewRows ? 0 : WorkCosts.openingTurn(meter.spent());
    for (int level = 0; boxes.run(turn) && !incumbent.isSettled(); level++) {
      long before = meter.spent();
      if (level <= NormBound.MAX_LEVEL) {
        NormBound normBound = new NormBound(level);
        augmentation.repair(rounded, normBound);
        augmentation.improve(normBound);
      }
      long spent = meter.spent() - before;
      turn = Math.max(turn, WorkCosts.branchingTurn(spent, fewRows));
      boxes.tighten(dual);
    }
  }
}
