package org.overpack.engine.fleet;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * A {@link FleetLp}'s solution as exact prices of the configuration model.
 *
 * <p>Each job is priced at its cheapest option. So on any machine a job is worth no more than its
 * weights at the pool's unit prices, plus what it saves by being at home. The jobs of a machine are
 * then worth no more than what the machine holds of each measure, which gives its kind's floor with
 * no search. Whatever rounding adds to a job's worth is taken off the floor.
 *
 * @param unitPrices for each kind, the price of a unit of each measure, in the unit of {@code
 *     prices}
 */
public record FleetPrices(Prices prices, List<long[]> unitPrices) {
  /** No net cost is lower, since no sum of prices is above 2^60. */
  private static final long LEAST_NET_COST = -(1L << 61);

  /** The prices of the jobs and of the budgets and counts, in floating point. */
  public static Duals duals(FleetModel fleet, FleetLp.Solution solution) {
    double[] job = new double[fleet.options.length];
    for (int k = 0; k < job.length; k++) {
      job[k] = fleet.options[k].length == 0 ? 0 : Double.POSITIVE_INFINITY;
      for (FleetModel.Option option : fleet.options[k]) {
        job[k] =
            Math.min(
                job[k], FleetLp.price(fleet, option, solution.unitPrices(), solution.rowPrices()));
      }
    }
    return new Duals(job, new double[1], solution.rowPrices());
  }

  /**
   * What a solution proves of a model whose side rows are the budgets and then the solution's
   * counts.
   */
  public static FleetPrices of(
      FleetModel fleet, FleetLp.Solution solution, Model model, Residual residual, Meter meter) {
    Prices prices = new Prices(model, residual, duals(fleet, solution));
    long[][] unit = new long[fleet.pools][fleet.measures.size()];
    for (int pool = 0; pool < unit.length; pool++) {
      for (int m = 0; m < unit[pool].length; m++) {
        unit[pool][m] =
            (long)
                Math.ceil(
                    Math.min(
                        Math.scalb(solution.unitPrices()[fleet.row(pool, m)], prices.shift()),
                        (double) Problem.INFINITE));
      }
    }
    long[] excess = excess(fleet, prices, unit, meter);
    for (int t = 0; t < fleet.poolOf.length; t++) {
      BigInteger net =
          BigInteger.valueOf(prices.loadCost(t, 0))
              .subtract(BigInteger.valueOf(excess[fleet.poolOf[t]]))
              .subtract(gain(fleet, prices, t, unit[fleet.poolOf[t]]));
      prices.setFloor(
          t, net.max(BigInteger.valueOf(LEAST_NET_COST)).min(BigInteger.ZERO).longValue());
    }
    prices.sum(residual);
    meter.spend(
        Work.DECIMAL.times(3L * fleet.poolOf.length) + Work.COPY.times(fleet.options.length));
    return new FleetPrices(
        prices, Arrays.stream(fleet.poolOf).mapToObj(pool -> unit[pool]).toList());
  }

  /** For each pool, by how much all jobs together are worth more there than their weights. */
  private static long[] excess(FleetModel fleet, Prices prices, long[][] unit, Meter meter) {
    long[] excess = new long[fleet.pools];
    long work = 0;
    for (int k = 0; k < fleet.options.length; k++) {
      for (FleetModel.Option option : fleet.options[k]) {
        long worth =
            option.pool() == Packing.SKIPPED ? 0 : prices.job(k) - prices.of(option.charge());
        for (int m = 0; m < option.weights().length && worth > 0; m++) {
          long price = unit[option.pool()][m];
          worth -=
              price == 0
                  ? 0
                  : Math.min(worth, LongMath.saturatedMultiply(price, option.weights()[m]));
        }
        if (worth > 0) {
          excess[option.pool()] += worth * fleet.problem.count(k);
        }
        work += option.weights().length;
      }
    }
    meter.spend(Work.NONZERO, work);
    return excess;
  }

  /**
   * The most that a machine gains from the measures, less overtime, and from the jobs whose home it
   * is.
   */
  private static BigInteger gain(FleetModel fleet, Prices prices, int t, long[] unit) {
    Problem problem = fleet.problem;
    BigInteger rate = BigInteger.valueOf(problem.kind(t).rate()).shiftLeft(prices.shift());
    BigInteger gain = BigInteger.ZERO;
    for (int m = 0; m < unit.length; m++) {
      if (unit[m] > 0) {
        BigInteger price = BigInteger.valueOf(unit[m]);
        long capacity = fleet.measures.get(m).capacity().applyAsLong(t);
        long overtime = fleet.measures.get(m).limit().applyAsLong(t) - capacity;
        gain =
            gain.add(price.multiply(BigInteger.valueOf(capacity)))
                .add(
                    price
                        .subtract(rate)
                        .max(BigInteger.ZERO)
                        .multiply(BigInteger.valueOf(overtime)));
      }
    }
    long saved = 0;
    for (int k : fleet.residents.get(t)) {
      saved +=
          problem.count(k)
              * (prices.of(problem.chargeAway(k, t)) - prices.of(problem.charge(k, t)));
    }
    return gain.add(BigInteger.valueOf(saved));
  }
}
