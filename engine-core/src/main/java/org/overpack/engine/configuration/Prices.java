package org.overpack.engine.configuration;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.Arrays;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * Integer prices and the Lagrangian bound that they prove, with no floating point in the proof.
 *
 * <p>Amounts are in units of cost × 2^-{@link #shift}. A configuration's <em>net cost</em> is its
 * cost less the prices of its jobs and of its room, and a kind's <em>floor</em> is at most the net
 * cost of any of its configurations. Every solution costs at least the prices of all that must be
 * placed, plus each kind's floor times the count that suits it best. That holds if no price is
 * negative, sand gets no cheaper from level to level, and no job is dearer than its volume as sand
 * or in the sink; the constructor clips the duals to make it so.
 */
public final class Prices {
  private static final int SUM_BITS = 60;
  private static final int MAX_SHIFT = 50;

  private final Model model;
  private final int shift;
  private final long[] job;
  private final long[] volume;
  private final long[] floor;
  private BigInteger total = BigInteger.ZERO;

  Prices(Model model, Residual residual, Duals duals) {
    this.model = model;
    Problem problem = model.problem();
    int levels = model.sand().levels();
    double[] sand = new double[levels + 1];
    double ceiling = model.hasSink() ? (double) model.sinkRate() : Double.POSITIVE_INFINITY;
    for (int level = levels; level >= 0; level--) {
      ceiling = model.hasSand() ? Math.min(ceiling, nonNegative(duals.volume()[level])) : ceiling;
      sand[level] = ceiling;
    }
    double[] clipped = new double[problem.classes()];
    double jobSum = 0;
    for (int k = 0; k < clipped.length; k++) {
      double cap = sand[model.sand().classLevel()[k]] * problem.size(k);
      clipped[k] = residual.demand(k) == 0 ? 0 : Math.min(cap, nonNegative(duals.job()[k]));
      jobSum += clipped[k] * residual.demand(k);
    }
    double dearest = Math.max(1, (double) model.sinkRate() * problem.maxSize());
    double priceSum = jobSum;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      dearest = Math.max(dearest, (double) Math.max(kind.rate(), kind.cost(kind.limit())));
      priceSum =
          model.hasSand() ? Math.max(priceSum, jobSum + sand[levels] * kind.capacity()) : jobSum;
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
            model.hasSand() ? Math.min(sinkPrice, Math.round(sand[level] * scale)) : sinkPrice);
    job = new long[clipped.length];
    Arrays.setAll(job, k -> Math.min(Math.round(clipped[k] * scale), leftOut(k)));
    floor = new long[problem.kindCount()];
  }

  private static double nonNegative(double value) {
    return value > 0 ? Math.min(value, 1e30) : 0;
  }

  /** The price of a job of a class. */
  public long job(int sizeClass) {
    return job[sizeClass];
  }

  /** The price of leaving one job out of every configuration. */
  public long leftOut(int sizeClass) {
    return LongMath.saturatedMultiply(
        volume[model.sand().classLevel()[sizeClass]], model.problem().size(sizeClass));
  }

  /** The price of a unit of room on a kind. */
  long room(int kind) {
    return model.hasSand() ? volume[model.sand().kindLevel()[kind]] : 0;
  }

  /** The number of binary digits after the point in these amounts. */
  public int shift() {
    return shift;
  }

  /** The net cost of a machine with this load, before the prices of its jobs are taken off. */
  public long loadCost(int kind, long load) {
    Kind type = model.problem().kind(kind);
    return (type.cost(load) << shift) - room(kind) * type.room(load);
  }

  /** A kind's floor. */
  public long floor(int kind) {
    return floor[kind];
  }

  /** By how much a configuration's net cost is above its kind's floor. */
  public long reducedCost(Configuration configuration) {
    long net = loadCost(configuration.kind(), configuration.load());
    for (int entry = 0; entry < configuration.length(); entry++) {
      net -= job[configuration.sizeClass(entry)] * configuration.copies(entry);
    }
    return net - floor[configuration.kind()];
  }

  void setFloor(int kind, long value) {
    floor[kind] = value;
  }

  /** Adds up the bound once every floor is set. */
  void sum(Residual residual) {
    long jobs = 0;
    for (int k = 0; k < job.length; k++) {
      jobs += job[k] * residual.demand(k);
    }
    total = BigInteger.valueOf(residual.paid()).shiftLeft(shift).add(BigInteger.valueOf(jobs));
    for (int level = 0; level < volume.length && model.hasSand(); level++) {
      total = total.add(product(volume[level], residual.volume(level)));
    }
    for (int t = 0; t < floor.length; t++) {
      total = total.add(product(floor[t], floor[t] > 0 ? residual.least(t) : residual.most(t)));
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
