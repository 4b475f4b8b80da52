package org.overpack.engine.fleet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overpack.engine.model.Duals;
import org.overpack.engine.problem.Problem;

/**
 * What the fleet bound's first LP tells the other steps.
 *
 * @param prices a guess at the prices of the configuration model
 */
public record Guide(FleetModel fleet, Duals prices) {
  /** The guide of a solved LP, for a problem that has a packing of this cost. */
  public static Guide of(FleetModel fleet, FleetLp.Solution solution, long cost) {
    Problem problem = fleet.problem;
    Duals prices = FleetPrices.duals(fleet, solution);
    double sum =
        IntStream.range(0, problem.classes())
            .mapToDouble(k -> prices.job()[k] * problem.count(k))
            .sum();
    // A pool evens out sizes that vary far better than one machine does, so its prices are too low.
    double factor = problem.scenarios() > 0 && sum > 0 ? Math.max(1, cost / sum) : 1;
    return new Guide(
        fleet, prices.withJobs(Arrays.stream(prices.job()).map(price -> price * factor).toArray()));
  }
}
