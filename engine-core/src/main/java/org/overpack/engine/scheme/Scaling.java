package org.overpack.engine.scheme;

import java.math.BigInteger;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * The sums that the scheme measures its errors against, with each fixed cost taken as capacity ×
 * rate. Where the paper divides by the least rate, these stay in the problem's units of cost.
 *
 * @param leastRate the sink's rate
 * @param fixed the paper's F
 * @param floor LB0: F, and the volume beyond all capacity at the least rate
 */
record Scaling(long leastRate, BigInteger fixed, BigInteger floor) {
  static Scaling of(Problem problem) {
    long leastRate = problem.kind(problem.sink()).rate();
    BigInteger fixed = BigInteger.ZERO;
    BigInteger excess = BigInteger.valueOf(problem.volume());
    for (Kind kind : problem.kinds()) {
      fixed = fixed.add(capacity(kind).multiply(BigInteger.valueOf(kind.rate())));
      excess = excess.subtract(capacity(kind));
    }
    return new Scaling(
        leastRate,
        fixed,
        fixed.add(excess.max(BigInteger.ZERO).multiply(BigInteger.valueOf(leastRate))));
  }

  /** The capacity of all machines of a kind. */
  static BigInteger capacity(Kind kind) {
    return BigInteger.valueOf(kind.capacity()).multiply(BigInteger.valueOf(kind.count()));
  }

  /**
   * The ε to run with if the fixed costs really sum to {@code trueFixed}. Smaller fixed costs make
   * the same absolute error a larger share of the cost.
   */
  double epsilonFor(double epsilon, double trueFixed) {
    double trueFloor = trueFixed + floor.subtract(fixed).doubleValue();
    return trueFloor >= floor.doubleValue() ? epsilon : epsilon * trueFloor / floor.doubleValue();
  }

  /** Each kind's greatest size of sand, so that pouring loses at most this share of LB0. */
  long[] thresholds(Problem problem, double share) {
    double allowance = share * floor.doubleValue() / Math.max(1, fixed.doubleValue());
    return problem.kinds().stream()
        .mapToLong(
            kind ->
                Math.min(
                    kind.capacity(),
                    (long) (kind.capacity() * allowance * (1 + (double) kind.rate() / leastRate))))
        .toArray();
  }
}
