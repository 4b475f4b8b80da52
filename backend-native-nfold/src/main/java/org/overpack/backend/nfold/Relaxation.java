package org.overpack.backend.nfold;

import java.util.Optional;

/** Bounds a box by column generation: the master suggests prices, and the blocks answer exactly. */
final class Relaxation {
  private static final int MAX_ROUNDS = 2000;

  private final Model model;
  private final Standing standing;
  private final Budget budget;
  private final MasterProgram master;
  private double[] prices;
  private long[] minimiser;

  /** A proved bound, and a fractional point that attains it unless the simplex failed. */
  record Result(DualBound dual, double[] fractional) {
    /** A point near the fractional one that meets the bounds and the local rows. */
    long[] rounded(Model model, Box box, Budget budget) {
      long[] point = dual.minimiser().clone();
      model.blocks().forEach(block -> block.approach(point, fractional, box, budget));
      return point;
    }
  }

  Relaxation(Model model, double[] prices, Standing standing, Budget budget) {
    this.model = model;
    this.prices = prices;
    this.standing = standing;
    this.budget = budget;
    master = new MasterProgram(model, prices, budget);
    minimiser = model.origin();
    standing.point().ifPresent(master::add);
  }

  /** Returns empty only with a proof that the box holds no improvement. */
  Optional<Result> solve(Box box) {
    master.restrict(box);
    DualBound best = null;
    // A group needs a point in the box before the master can say anything.
    if (master.hasGroups()) {
      best = DualBound.of(model, prices, box, minimiser, budget).orElse(null);
      if (best == null || standing.rulesOut(best.cost(0))) {
        return Optional.empty();
      }
      minimiser = best.minimiser();
      master.add(minimiser);
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean ray = master.solve() == DualSimplex.Outcome.INFEASIBLE;
      double[] suggested = master.prices();
      DualBound dual =
          (ray
                  ? DualBound.ofRay(model, suggested, box, minimiser, budget)
                  : DualBound.of(model, suggested, box, minimiser, budget))
              .orElse(null);
      if (dual == null || (ray ? dual.value().signum() > 0 : standing.rulesOut(dual.cost(0)))) {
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
        .or(() -> DualBound.of(model, prices, box, minimiser, budget))
        .map(dual -> new Result(dual, master.solution()));
  }
}
