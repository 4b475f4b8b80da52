package org.overpack.engine.model;

import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;

/**
 * Integer prices and the Lagrangian bound that they prove, with no floating point in the proof.
 *
 * <p>Amounts are in units of cost × 2^-{@link #shift}. A configuration's <em>net cost</em> is its
 * cost less the prices of its jobs, of its room and of its coefficients in the side rows. A kind's
 * <em>floor</em> is at most the net cost of any of its configurations. Every solution costs at
 * least the prices of all that must be placed and of the side rows' right-hand sides, plus each
 * kind's floor times its count, plus whatever leaving a job out saves on its price. That holds if
 * no price is negative, sand gets no cheaper from level to level, and no job is dearer than its
 * volume as sand.
 */
public final class Prices {

  private final Model model;
  private final int shift;
  private final long[] job;
  private final long[] volume;
  private final long[] floor;
  private final long[] row;

  /** What the rows that count machines pay a machine of each kind. */
  private final long[] kindPay;

  /** What the rows that count setups pay a machine that has each. */
  private final long[] setupPay;

  /** The price of the budgets that an open machine of each kind uses. */
  private final long[] opening;

  private final double magnitude;
  private BigInteger total = BigInteger.ZERO;

  /**
   * Rounds and clips duals. A {@link #setFloor floor} for each kind and their {@link #sum} make
   * them a proof.
   */
  public Prices(Model model, Residual residual, Duals duals) {
    this.model = model;
    Problem problem = model.problem();
    PriceScale scale = new PriceScale(model, residual, duals);
    shift = scale.shift;
    long sinkPrice = model.hasSink() ? model.sinkRate() << shift : Long.MAX_VALUE;
    volume = new long[scale.sand.length];
    Arrays.setAll(
        volume,
        level ->
            model.hasSmallJobs()
                ? Math.min(sinkPrice, Math.round(scale.sand[level] * scale.factor))
                : sinkPrice);
    // Even, so that half of a cut's price is whole.
    row = new long[scale.row.length];
    Arrays.setAll(row, r -> 2 * Math.round(scale.row[r] * scale.factor / 2));
    job = new long[scale.job.length];
    Arrays.setAll(job, k -> Math.min(Math.round(scale.job[k] * scale.factor), leftOut(k)));
    magnitude = scale.factor * Math.max(1, job.length == 0 ? 0 : Doubles.max(scale.job));
    floor = new long[problem.kindCount()];
    opening = new long[floor.length];
    Arrays.setAll(opening, t -> of(problem.terms(t).opening()));
    kindPay = new long[floor.length];
    setupPay = new long[problem.setups()];
    addPayOfCounts();
  }

  private void addPayOfCounts() {
    for (int r = model.problem().budgets().size(); r < row.length; r++) {
      if (model.rows().get(r) instanceof SideRow.MachineCount count) {
        long pay = count.sign() * row[r];
        count.kinds().stream().forEach(t -> kindPay[t] += pay);
      } else if (model.rows().get(r) instanceof SideRow.SetupCount count) {
        setupPay[count.setup()] += count.sign() * row[r];
      }
    }
  }

  /** The model that these are prices for. */
  public Model model() {
    return model;
  }

  /** The price of a job of a class. */
  public long job(int sizeClass) {
    return job[sizeClass];
  }

  /** The price of leaving one job out of every configuration. */
  private long leftOut(int sizeClass) {
    if (!model.hasSmallJobs()) {
      return scaled(model.leftOver(sizeClass))
          + of(model.problem().job(sizeClass).skipping().budgets());
    }
    return LongMath.saturatedMultiply(
        volume[model.smallJobs().classLevel()[sizeClass]], model.problem().size(sizeClass));
  }

  /** The price of a unit of room on a kind. */
  public long room(int kind) {
    return model.hasSmallJobs() ? volume[model.smallJobs().kindLevel()[kind]] : 0;
  }

  /** The number of binary digits after the point in these amounts. */
  public int shift() {
    return shift;
  }

  /** The net cost of a machine with this load, before the prices of its jobs are taken off. */
  public long loadCost(int kind, long load) {
    return machineCost(kind, load, model.problem().kind(kind).cost(load));
  }

  /** The same for a machine whose fixed cost and overtime are this much. */
  public long machineCost(int kind, long load, long cost) {
    return scaled(cost)
        + opening[kind]
        - kindPay[kind]
        - room(kind) * model.problem().kind(kind).room(load);
  }

  /**
   * A cost in these units. One that is above any sum of prices is cut down, which keeps bounds
   * valid.
   */
  public long scaled(long cost) {
    return Math.min(cost, 1L << (PriceScale.SUM_BITS + 1 - shift)) << shift;
  }

  /** The price of these uses of the budgets. */
  private long of(SparseVector budgets) {
    long price = 0;
    for (int entry = 0; entry < budgets.length(); entry++) {
      price += row[budgets.index(entry)] * budgets.amount(entry);
    }
    return price;
  }

  /** A charge's cost and the price of the budgets that it uses. */
  public long of(Charge charge) {
    return scaled(charge.cost()) + of(charge.budgets());
  }

  /** What a job of a class is worth to a machine of a kind: its price less its charge there. */
  public long worth(int sizeClass, int kind) {
    return job[sizeClass] - of(model.problem().charge(sizeClass, kind));
  }

  /** What a setup is worth to a machine of a kind. Only a branch can make that more than 0. */
  public long setupWorth(int setup, int kind) {
    return setupPay[setup] - of(model.problem().setup(setup).on(model.problem().terms(kind)));
  }

  /** What the setups are worth that one more job of a class would bring to a machine. */
  public long newSetupsWorth(int sizeClass, Load load) {
    List<Integer> setups = model.problem().job(sizeClass).setups();
    long worth = 0;
    for (int s = 0; s < setups.size(); s++) {
      worth += load.hasSetup(setups.get(s)) ? 0 : setupWorth(setups.get(s), load.kind());
    }
    return worth;
  }

  /** The price of a side row. */
  public long row(int index) {
    return row[index];
  }

  /** The size of the greatest job price, to measure rounding errors by. */
  public double magnitude() {
    return magnitude;
  }

  /** A kind's floor. */
  public long floor(int kind) {
    return floor[kind];
  }

  /** By how much a configuration's net cost is above its kind's floor, before the cuts' pay. */
  public long reducedCost(Configuration configuration) {
    return netCost(configuration) - floor[configuration.kind()];
  }

  /** A configuration's net cost, before the cuts' pay. */
  public long netCost(Configuration configuration) {
    int kind = configuration.kind();
    long net =
        machineCost(kind, configuration.load(), configuration.cost())
            + of(configuration.budgets())
            - opening[kind];
    for (int setup : configuration.setups()) {
      net -= setupPay[setup];
    }
    for (int entry = 0; entry < configuration.length(); entry++) {
      net -= job[configuration.sizeClass(entry)] * configuration.copies(entry);
    }
    return net;
  }

  /** Sets a kind's floor. A machine may stay shut, so no floor is above 0. */
  public void setFloor(int kind, long value) {
    floor[kind] = Math.min(0, value);
  }

  /** Adds up the bound once every floor is set. */
  public void sum(Residual residual) {
    long jobs = 0;
    for (int k = 0; k < job.length; k++) {
      jobs += job[k] * residual.demand(k);
    }
    total = BigInteger.valueOf(residual.paid()).shiftLeft(shift).add(BigInteger.valueOf(jobs));
    for (int level = 0; level < volume.length && model.hasSmallJobs(); level++) {
      total = total.add(product(volume[level], residual.volume(level)));
    }
    for (int t = 0; t < floor.length; t++) {
      total = floor[t] == 0 ? total : total.add(product(floor[t], residual.most(t)));
    }
    for (int r = 0; r < row.length; r++) {
      total = row[r] == 0 ? total : total.add(product(row[r], residual.rhs(r)));
    }
    // A job that is left over still counts in the cuts, so that may cost less than its price.
    int firstCut = model.problem().budgets().size();
    for (int k = 0; k < job.length && row.length > firstCut; k++) {
      if (model.leftOver(k) < Problem.INFINITE) {
        long net = leftOut(k) - job[k];
        for (int r = firstCut; r < row.length; r++) {
          net -= row[r] == 0 ? 0 : row[r] * model.rows().get(r).leftOver(model.problem(), k);
        }
        total = net < 0 ? total.add(product(net, residual.demand(k))) : total;
      }
    }
  }

  /** No solution costs less. */
  public long bound() {
    return roundUp(total);
  }

  /** What the same prices prove with this much more volume carried in, rounded down. */
  public long boundWithMoreIn(long volumeIn) {
    return clamp(total.add(product(volume[0], volumeIn)).shiftRight(shift));
  }

  /** What carrying this much more volume out adds to the bound, rounded down. */
  public long changeWithMoreOut(long volumeOut) {
    return clamp(product(volume[volume.length - 1], -volumeOut).shiftRight(shift));
  }

  /** The bound before it is rounded up, to compare prices by. */
  public double value() {
    return Math.scalb(total.doubleValue(), -shift);
  }

  /** The most that the reduced costs of a solution cheaper than {@code cutoff} can sum to. */
  public long slackBelow(long cutoff) {
    return clamp(BigInteger.valueOf(cutoff - 1).shiftLeft(shift).subtract(total));
  }

  /**
   * The least cost of a solution with a configuration whose reduced cost is above {@code slack}.
   */
  public long boundBeyond(long slack) {
    return roundUp(total.add(BigInteger.valueOf(slack + 1)));
  }

  /** The job prices in units of cost. */
  public double[] jobPrices() {
    return Arrays.stream(job).mapToDouble(price -> Math.scalb((double) price, -shift)).toArray();
  }

  /** The prices of the jobs and of the budgets, in units of cost. */
  public Duals duals() {
    double[] budgets = new double[model.problem().budgets().size()];
    Arrays.setAll(budgets, b -> Math.scalb((double) row[b], -shift));
    return new Duals(jobPrices(), new double[1], budgets);
  }

  /** The price of a unit of sand at a level, in units of cost. */
  public double volumePrice(int level) {
    return Math.scalb((double) volume[level], -shift);
  }

  private long roundUp(BigInteger amount) {
    return Math.max(0, clamp(amount.negate().shiftRight(shift).negate()));
  }

  private static long clamp(BigInteger value) {
    return value.bitLength() < 63 ? value.longValue() : value.signum() * Problem.INFINITE;
  }

  private static BigInteger product(long a, long b) {
    return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }
}
