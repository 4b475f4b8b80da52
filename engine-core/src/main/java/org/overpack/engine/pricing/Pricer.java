package org.overpack.engine.pricing;

import java.util.ArrayList;
import java.util.List;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Traits;

/** Solves the pricing problem of every kind of machine. */
public interface Pricer {
  /**
   * Sets each kind's floor in {@code prices}, and adds promising configurations to {@code found}.
   *
   * @param level {@link Level#QUICK} or {@link Level#EXACT}
   * @param kindDuals the LP's price of a machine of each kind: a configuration whose net cost is
   *     below it improves the LP
   */
  void price(
      Level level, Residual residual, Prices prices, double[] kindDuals, List<Configuration> found);

  /** The level to begin with. It is {@link Level#SWAPS} where the exact search may run long. */
  default Level firstLevel() {
    return Level.QUICK;
  }

  /** The pricer that suits a model. */
  static Pricer of(Model model, Meter meter) {
    Problem problem = model.problem();
    Traits traits = problem.traits();
    boolean priceAndSizeTellAll =
        traits.additiveLoads()
            && traits.freeOfCharge()
            && problem.resources() == 0
            && problem.scenarios() == 0
            && problem.minSize() > 0;
    boolean frontier =
        traits.sizesOnly()
            || (priceAndSizeTellAll && problem.kindCount() > FrontierPricer.FEW_KINDS);
    return !frontier
            || model.loadRanges().length > 0
            || model.rows().stream().anyMatch(SideRow.OddSet.class::isInstance)
        ? new DepthFirstPricer(model, meter)
        : new FrontierPricer(model, meter);
  }

  /** What any duals prove of a model, in one pass and with no LP. */
  static Prices prove(Model model, Duals duals, Meter meter) {
    Residual residual = new Residual(model);
    Prices prices = new Prices(model, residual, duals);
    of(model, meter)
        .price(
            Level.EXACT,
            residual,
            prices,
            new double[model.problem().kindCount()],
            new ArrayList<>());
    prices.sum(residual);
    return prices;
  }
}
