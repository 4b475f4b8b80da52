package org.overpack.backend.nfold.relaxation;

import java.util.Optional;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.simplex.DenseDualSimplex;
import org.overpack.backend.nfold.work.WorkMeter;

/** Bounds a box by column generation: the master suggests prices, and the blocks answer exactly. */
public final class BlockRelaxation {
  private static final int MAX_ROUNDS = 2000;

  private final BlockModel model;
  private final BestPoint incumbent;
  private final WorkMeter meter;
  private final RestrictedMaster master;
  private double[] prices;
  private long[] minimiser;

  /** A proved bound, and a fractional point that attains it unless the simplex failed. */
  public record Result(LagrangianBound dual, double[] fractional) {
    /** A point near the fractional one that meets the bounds and the local rows. */
    public long[] rounded(BlockModel model, VariableBounds box, WorkMeter meter) {
      long[] point = dual.minimiser().clone();
      model.blocks().forEach(block -> block.approach(point, fractional, box, meter));
      return point;
    }
  }

  public BlockRelaxation(BlockModel model, double[] prices, BestPoint incumbent, WorkMeter meter) {
    this.model = model;
    this.prices = prices;
    this.incumbent = incumbent;
    this.meter = meter;
    master = new RestrictedMaster(model, prices, meter);
    minimiser = model.origin();
    incumbent.point().ifPresent(master::add);
  }

  /** Returns empty only with a proof that the box holds no improvement. */
  public Optional<Result> solve(VariableBounds box) {
    master.restrict(box);
    LagrangianBound best = null;
    // A group needs a point in the box before the master can say anything.
    if (master.hasGroups()) {
      best = LagrangianBound.of(model, prices, box, minimiser, meter).orElse(null);
      if (best == null || incumbent.rulesOut(best.cost(0))) {
        return Optional.empty();
      }
      minimiser = best.minimiser();
      master.add(minimiser);
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean ray = master.solve() == DenseDualSimplex.Outcome.INFEASIBLE;
      double[] suggested = master.prices();
      LagrangianBound dual =
          (ray
                  ? LagrangianBound.ofRay(model, suggested, box, minimiser, meter)
                  : LagrangianBound.of(model, suggested, box, minimiser, meter))
              .orElse(null);
      if (dual == null || (ray ? dual.value().signum() > 0 : incumbent.rulesOut(dual.cost(0)))) {
        return Optional.empty();
      }
      minimiser = dual.minimiser();
      if (!ray && (best == null || dual.estimate() >= best.estimate())) {
        best = dual;
        prices = suggested;
      }
      if ((!ray && dual.estimate() >= master.objective() - 1e-6) || !master.add(minimiser)) {
        break;
      }
    }
    return Optional.ofNullable(best)
        .or(() -> LagrangianBound.of(model, prices, box, minimiser, meter))
        .map(dual -> new Result(dual, master.solution()));
  }
}
