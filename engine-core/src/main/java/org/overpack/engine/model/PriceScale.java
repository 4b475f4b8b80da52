package org.overpack.engine.model;

import java.util.Arrays;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;

/**
 * Duals clipped to where they can prove a bound, and the power of two that turns them into 64-bit
 * integers with no sum overflowing. Floating point decides only which integers are tried.
 */
final class PriceScale {
  static final int SUM_BITS = 59;
  private static final int MAX_SHIFT = 50;

  /** The price of a unit of sand at each level. It never falls from one level to the next. */
  final double[] sand;

  final double[] row;

  /** The price of each job, which is no more than what leaving it out costs. */
  final double[] job;

  /** The number of binary digits after the point. */
  final int shift;

  /** What the duals are multiplied by. */
  final double factor;

  private final Model model;
  private final Problem problem;

  PriceScale(Model model, Residual residual, Duals duals) {
    this.model = model;
    problem = model.problem();
    sand = sandPrices(duals);
    row = Arrays.copyOf(duals.row(), model.rows().size());
    Arrays.setAll(row, r -> nonNegative(row[r]));
    job = new double[problem.classes()];
    Arrays.setAll(
        job,
        k ->
            residual.demand(k) == 0
                ? 0
                : Math.min(priceOfLeavingOut(k), nonNegative(duals.job()[k])));
    double sum = greatestSum(residual);
    shift =
        Math.max(
            0,
            Math.min(MAX_SHIFT, SUM_BITS - 1 - Math.getExponent(Math.max(dearestMachine(), sum))));
    // Prices too large even at a shift of 0 are scaled down, which weakens only the bound.
    factor = Math.min(Math.scalb(1.0, shift), Math.scalb(1.0, SUM_BITS) / sum);
  }

  private static double nonNegative(double value) {
    return value > 0 ? Math.min(value, 1e30) : 0;
  }

  private double[] sandPrices(Duals duals) {
    double[] prices = new double[model.smallJobs().levels() + 1];
    double ceiling = model.hasSink() ? (double) model.sinkRate() : Double.POSITIVE_INFINITY;
    for (int level = prices.length - 1; level >= 0; level--) {
      ceiling =
          model.hasSmallJobs() ? Math.min(ceiling, nonNegative(duals.volume()[level])) : ceiling;
      prices[level] = ceiling;
    }
    return prices;
  }

  /** What leaving a job out costs, with the price of the budgets that this uses. */
  private double priceOfLeavingOut(int k) {
    if (model.hasSmallJobs()) {
      return sand[model.smallJobs().classLevel()[k]] * problem.size(k);
    }
    double price = (double) model.leftOver(k);
    SparseVector budgets = problem.job(k).skipping().budgets();
    for (int entry = 0; entry < budgets.length(); entry++) {
      price += row[budgets.index(entry)] * budgets.amount(entry);
    }
    return price;
  }

  /** No sum of the prices and charges of jobs, rows and room is greater. */
  private double greatestSum(Residual residual) {
    double sum = (double) problem.totalCharges();
    for (int k = 0; k < job.length; k++) {
      sum += job[k] * residual.demand(k);
    }
    for (int r = 0; r < row.length; r++) {
      sum +=
          row[r]
              * (r < problem.budgets().size()
                  ? problem.budgets().get(r).demand()
                  : model.rows().get(r) instanceof SideRow.MachineCount ? 1 : problem.jobs());
    }
    return model.hasSmallJobs()
        ? sum
            + sand[sand.length - 1]
                * problem.kinds().stream().mapToLong(Kind::capacity).max().orElse(0)
        : sum;
  }

  private double dearestMachine() {
    double dearest = Math.max(1, (double) model.sinkRate() * problem.maxSize());
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      dearest = Math.max(dearest, (double) Math.max(kind.rate(), kind.cost(kind.limit())));
    }
    return dearest;
  }
}
