package org.overpack.engine.model;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.Arrays;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Moves;
import org.overpack.engine.problem.Problem;

/**
 * Integer prices and the Lagrangian bound that they prove, with no floating point in the proof.
 *
 * <p>Amounts are in units of cost × 2^-{@link #shift}. A configuration's <em>net cost</em> is its
 * cost less the prices of its jobs and of its room, and a kind's <em>floor</em> is at most the net
 * cost of any of its configurations. Every solution costs at least the prices of all that must be
 * placed, plus each kind's floor times its count. That holds if no price is negative, sand gets no
 * cheaper from level to level, and no job is dearer than its volume as sand or in the sink; the
 * constructor clips the duals to make it so.
 */
public final class Prices {
  private static final int SUM_BITS = 59;
  private static final int MAX_SHIFT = 50;

  private final Model model;
  private final int shift;
  private final long[] job;
  private final long[] volume;
  private final long[] floor;
  private final long[] row;

  /** What the rows that count machines pay a machine of each kind. */
  private final long[] kindPay;

  private final double magnitude;
  private final long movePrice;

  private BigInteger total = BigInteger.ZERO;

  /**
   * Rounds and clips duals. A {@link #setFloor floor} for each kind and their {@link #sum} make
   * them a proof.
   */
  public Prices(Model model, Residual residual, Duals duals) {
    this.model = model;
    Problem problem = model.problem();
    int levels = model.smallJobs().levels();
    double[] sand = new double[levels + 1];
    double ceiling = model.hasSink() ? (double) model.sinkRate() : Double.POSITIVE_INFINITY;
    for (int level = levels; level >= 0; level--) {
      ceiling =
          model.hasSmallJobs() ? Math.min(ceiling, nonNegative(duals.volume()[level])) : ceiling;
      sand[level] = ceiling;
    }
    double[] clipped = new double[problem.classes()];
    double jobSum = 0;
    for (int k = 0; k < clipped.length; k++) {
      double cap =
          model.hasSmallJobs()
              ? sand[model.smallJobs().classLevel()[k]] * problem.size(k)
              : (double) model.leftOver(k);
      clipped[k] = residual.demand(k) == 0 ? 0 : Math.min(cap, nonNegative(duals.job()[k]));
      jobSum += clipped[k] * residual.demand(k);
    }
    long movable = 0;
    for (int k = 0; problem.hasRules() && k < problem.classes(); k++) {
      movable += (long) problem.job(k).moves().count() * problem.count(k);
      jobSum += (double) problem.job(k).moves().cost() * problem.count(k);
    }
    double[] rowDuals =
        Arrays.stream(Arrays.copyOf(duals.row(), model.rows().size()))
            .map(Prices::nonNegative)
            .toArray();
    for (int r = 0; r < rowDuals.length; r++) {
      jobSum +=
          rowDuals[r]
              * (model.rows().get(r) instanceof SideRow.MachineCount
                  ? 1
                  : problem.jobs() + movable);
    }
    double dearest = Math.max(1, (double) model.sinkRate() * problem.maxSize());
    double priceSum = jobSum;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      dearest = Math.max(dearest, (double) Math.max(kind.rate(), kind.cost(kind.limit())));
      priceSum =
          model.hasSmallJobs()
              ? Math.max(priceSum, jobSum + sand[levels] * kind.capacity())
              : jobSum;
    }
    shift =
        Math.max(
            0, Math.min(MAX_SHIFT, SUM_BITS - 1 - Math.getExponent(Math.max(dearest, priceSum))));
    // Prices too large even at a shift of 0 are scaled down, which weakens only the bound.
    double scale = Math.min(Math.scalb(1.0, shift), Math.scalb(1.0, SUM_BITS) / priceSum);
    volume = new long[levels + 1];
    long sinkPrice = model.hasSink() ? model.sinkRate() << shift : Long.MAX_VALUE;
    Arrays.setAll(
        volume,
        level ->
            model.hasSmallJobs()
                ? Math.min(sinkPrice, Math.round(sand[level] * scale))
                : sinkPrice);
    job = new long[clipped.length];
    Arrays.setAll(job, k -> Math.min(Math.round(clipped[k] * scale), leftOut(k)));
    floor = new long[problem.kindCount()];
    magnitude = scale * Math.max(1, Arrays.stream(clipped).max().orElse(0));
    // Even, so that half of a cut's price is whole.
    row = Arrays.stream(rowDuals).mapToLong(dual -> 2 * Math.round(dual * scale / 2)).toArray();
    int limit = model.rows().indexOf(new SideRow.MoveLimit());
    movePrice = limit < 0 ? 0 : row[limit];
    kindPay = new long[floor.length];
    for (int r = 0; r < row.length; r++) {
      if (model.rows().get(r) instanceof SideRow.MachineCount count) {
        long pay = count.sign() * row[r];
        count.kinds().stream().forEach(t -> kindPay[t] += pay);
      }
    }
  }

  private static double nonNegative(double value) {
    return value > 0 ? Math.min(value, 1e30) : 0;
  }

  /** The price of a job of a class. */
  public long job(int sizeClass) {
    return job[sizeClass];
  }

  /** The price of leaving one job out of every configuration. */
  private long leftOut(int sizeClass) {
    if (!model.hasSmallJobs()) {
      return scaled(model.leftOver(sizeClass));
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

  /** The same for a machine whose rules make it cost this much. */
  public long machineCost(int kind, long load, long cost) {
    return scaled(cost) - kindPay[kind] - room(kind) * model.problem().kind(kind).room(load);
  }

  /**
   * A cost in these units. One that is above any sum of prices is cut down, which keeps bounds
   * valid.
   */
  public long scaled(long cost) {
    return Math.min(cost, 1L << (SUM_BITS + 1 - shift)) << shift;
  }

  /** What a job of a class is worth to a machine of a kind, after the move there. */
  public long on(int sizeClass, int kind) {
    Moves moves = model.problem().job(sizeClass).moves();
    return job[sizeClass] - scaled(moves.cost(kind)) - movePrice * moves.count(kind);
  }

  /** What it is worth to a machine that none of it is on now. */
  public long away(int sizeClass) {
    Moves moves = model.problem().job(sizeClass).moves();
    return job[sizeClass] - scaled(moves.cost()) - movePrice * moves.count();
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
    long net =
        machineCost(configuration.kind(), configuration.load(), configuration.cost())
            + movePrice * configuration.moves();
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
      total = total.add(product(floor[t], residual.most(t)));
    }
    for (int r = 0; r < row.length; r++) {
      total = total.add(product(row[r], residual.rhs(r)));
    }
    for (int k = 0; k < job.length && row.length > 0; k++) {
      if (model.leftOver(k) < Problem.INFINITE) {
        long net = leftOut(k) - job[k];
        for (int r = 0; r < row.length; r++) {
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
