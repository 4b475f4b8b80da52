package org.overpack.engine.bounds;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;

/**
 * The cost of a problem whose jobs could be poured like sand into fractions of machines.
 *
 * <p>For any price p of a unit of volume, p·P + Σ min over loads of (cost − p·load) is a lower
 * bound. Floating point only picks p, as the slope at which the cheapest stretches of all cost
 * curves hold the volume. The sum is exact. It is the fleet bound for the load alone, in closed
 * form, and so serves millions of jobs and kinds. A problem in which jobs may be skipped needs the
 * fleet bound's LP, and gets no bound here.
 */
public final class VolumeBound {
  private record Stretch(long cost, long length, int copies) {
    double slope() {
      return (double) cost / length;
    }
  }

  private VolumeBound() {}

  /** The bound, rounded up to a whole cost. */
  public static long of(Problem problem) {
    Stretch marginal = marginal(problem);
    return Math.max(
        0,
        Fractions.round(
            new BigFraction(sum(problem, marginal), BigInteger.valueOf(marginal.length())),
            RoundingMode.CEILING));
  }

  /**
   * The least and the greatest load of each kind in turn, in a packing of at most this cost. A
   * machine with another load would waste more than there is between the bound and that cost.
   */
  public static long[] loadRanges(Problem problem, long cost) {
    Stretch marginal = marginal(problem);
    BigInteger slack =
        BigInteger.valueOf(cost)
            .multiply(BigInteger.valueOf(marginal.length()))
            .subtract(sum(problem, marginal));
    return problem.kinds().stream()
        .flatMapToLong(
            kind -> {
              BigInteger most = least(kind, marginal).add(slack);
              LongPredicate allowed = load -> net(kind, load, marginal).compareTo(most) <= 0;
              // The net cost is convex in the load, and least at the capacity or the limit.
              long best =
                  net(kind, kind.limit(), marginal).compareTo(net(kind, kind.capacity(), marginal))
                          < 0
                      ? kind.limit()
                      : kind.capacity();
              return LongStream.of(
                  farthest(best, 0, allowed), farthest(best, kind.limit(), allowed));
            })
        .toArray();
  }

  private static long farthest(long from, long to, LongPredicate allowed) {
    long good = from;
    for (long bad = to + Long.signum(to - from); Math.abs(bad - good) > 1; ) {
      long middle = (good + bad) / 2;
      if (allowed.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  /** A machine's cost less the price of its load, times the marginal stretch's length. */
  private static BigInteger net(Kind kind, long load, Stretch marginal) {
    return BigInteger.valueOf(marginal.length())
        .multiply(BigInteger.valueOf(kind.cost(load)))
        .subtract(BigInteger.valueOf(marginal.cost()).multiply(BigInteger.valueOf(load)));
  }

  private static BigInteger least(Kind kind, Stretch marginal) {
    return net(kind, kind.capacity(), marginal)
        .min(net(kind, kind.limit(), marginal))
        .min(BigInteger.ZERO);
  }

  private static BigInteger sum(Problem problem, Stretch marginal) {
    BigInteger price = BigInteger.valueOf(marginal.cost());

    BigInteger sum = price.multiply(BigInteger.valueOf(problem.volume()));
    for (Kind kind : problem.kinds()) {
      sum = sum.add(least(kind, marginal).multiply(BigInteger.valueOf(kind.count())));
    }
    return sum;
  }

  /** The price of a unit of volume at which the bound is reached. */
  public static double price(Problem problem) {
    return marginal(problem).slope();
  }

  /** The kinds by increasing {@link #unitCost}. */
  public static int[] byUnitCost(Problem problem) {
    return IntStream.range(0, problem.kindCount())
        .boxed()
        .sorted(Comparator.comparingDouble(t -> unitCost(problem.kind(t))))
        .mapToInt(t -> t)
        .toArray();
  }

  /** The least cost for each unit of load that a machine of this kind can have. */
  public static double unitCost(Kind kind) {
    return Math.min(
        (double) kind.fixed() / Math.max(1, kind.capacity()),
        (double) kind.cost(kind.limit()) / Math.max(1, kind.limit()));
  }

  private static Stretch marginal(Problem problem) {
    List<Stretch> stretches = new ArrayList<>();
    for (Kind kind : problem.kinds()) {
      if (kind.fixed() > (double) kind.rate() * kind.capacity()) {
        stretches.add(new Stretch(kind.cost(kind.limit()), kind.limit(), kind.count()));
      } else {
        stretches.add(new Stretch(kind.fixed(), kind.capacity(), kind.count()));
        stretches.add(
            new Stretch(
                kind.cost(kind.limit()) - kind.fixed(),
                kind.limit() - kind.capacity(),
                kind.count()));
      }
    }
    stretches.removeIf(stretch -> stretch.length() == 0);
    stretches.sort(Comparator.comparingDouble(Stretch::slope));
    Stretch last = new Stretch(0, 1, 0);
    boolean skips =
        !problem.traits().sizesOnly()
            && IntStream.range(0, problem.classes()).anyMatch(k -> problem.job(k).maySkip());
    long left = skips ? 0 : problem.volume();
    for (int k = 0; k < stretches.size() && left > 0; k++) {
      last = stretches.get(k);
      left -= Math.min(left, LongMath.saturatedMultiply(last.length(), last.copies()));
    }
    return last;
  }
}
