package org.overpack.engine.fleet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.model.Duals;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * What the fleet bound's first LP tells the other steps.
 *
 * @param prices a guess at the prices of the configuration model
 */
public record Guide(FleetModel fleet, FleetLp.Solution solution, Duals prices) {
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
        fleet,
        solution,
        prices.withJobs(Arrays.stream(prices.job()).map(price -> price * factor).toArray()));
  }

  /**
   * About what each job is worth in a packing of this cost: its price by a guide if there is one,
   * and at least some of its share of a machine, since a bound prices nothing that is plentiful.
   */
  public static double[] worth(Problem problem, @Nullable Guide guide, long cost) {
    double overtime =
        problem.choosesMachines()
            ? 0
            : problem.kinds().stream()
                .mapToDouble(kind -> (double) kind.rate() * kind.capacity() / 2)
                .max()
                .orElse(0);
    double bulk =
        IntStream.range(0, problem.classes())
            .mapToDouble(k -> problem.bulk(k) * problem.count(k))
            .sum();
    double ofMachine = Math.max(overtime, cost / Math.max(1e-9, bulk));
    double least = Math.max(1e-3, 0.01 * cost / problem.jobs());
    return IntStream.range(0, problem.classes())
        .mapToDouble(
            k -> {
              double share = ofMachine * problem.bulk(k);
              double price = guide == null ? 0 : guide.prices().job()[k];
              return least + (price > 0 ? 0.75 * price + 0.25 * share : share);
            })
        .toArray();
  }

  /**
   * The price of the room and the budgets that a job takes on a kind, or of the budgets if it is
   * skipped.
   */
  public double shadowPrice(int sizeClass, int kind) {
    Charge charge = fleet.problem.charge(sizeClass, kind);
    double price = FleetLp.price(charge.budgets(), solution.rowPrices());
    // Room that overtime can stretch is already priced by the overtime.
    boolean hard =
        kind != Packing.SKIPPED
            && fleet.problem.kind(kind).rate() == 0
            && fleet.problem.scenarios() == 0;
    return hard
        ? price
            + solution.unitPrices()[fleet.row(fleet.poolOf[kind], 0)]
                * (fleet.problem.size(sizeClass) + charge.extraSize())
        : price;
  }

  /** Whether those prices can differ between the places of one job. */
  public boolean tellsPlacesApart() {
    return fleet.pools > 1 || fleet.budgets > 0;
  }
}
