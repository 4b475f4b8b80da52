package org.overpack.engine.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Problem;

/** Solves the pricing problem of every kind of machine. */
public interface Pricer {
  /**
   * Sets each kind's floor in {@code prices}, and adds promising configurations to {@code found}.
   *
   * @param kindDuals the LP's price of a machine of each kind: a configuration whose net cost is
   *     below it improves the LP
   */
  void price(Residual residual, Prices prices, double[] kindDuals, List<Configuration> found);

  /** As {@link #price}, where weak floors will do and it may miss a column. */
  default void priceQuickly(
      Residual residual, Prices prices, double[] kindDuals, List<Configuration> found) {
    price(residual, prices, kindDuals, found);
  }

  /** Whether {@link #price} is a search that may run long. */
  default boolean searches() {
    return false;
  }

  /** The pricer that suits a model. */
  static Pricer of(Model model, Meter meter) {
    Problem problem = model.problem();
    boolean branchesAlone =
        problem.resources() == 0
            && problem.scenarios() == 0
            && IntStream.range(0, problem.classes())
                .allMatch(k -> problem.size(k) > 0 && problem.job(k).moves().count() == 0);
    boolean frontier =
        !problem.hasRules() || (branchesAlone && problem.kindCount() > FrontierPricer.FEW_KINDS);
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
        .price(residual, prices, new double[model.problem().kindCount()], new ArrayList<>());
    prices.sum(residual);
    return prices;
  }
}
