package org.overpack.engine.scheme;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * Unlimited machine kinds as bins with a hard capacity and one price, which turns the problem into
 * variable-sized bin packing.
 *
 * <p>Each kind gives a ladder of bins whose prices grow by at most 1 + δ a step. The ladder ends
 * where a machine could be split at a loss of at most δ of its cost.
 *
 * @param kinds the bins by increasing capacity and price, with none that another beats
 * @param sources the kind of machine that each bin is
 * @param losses how many factors of 1 + δ the optimum over bins may be above the true one
 */
record Bins(List<Kind> kinds, int[] sources, int losses) {
  private static final int MAX_STEPS = 100_000;

  private record Offer(long price, int source) {
    Offer cheaper(Offer other) {
      return other.price < price ? other : this;
    }
  }

  /** The bins, each in this number; null if δ is below 1 and the ladders have too many steps. */
  static @Nullable Bins of(Problem problem, double delta, int count) {
    NavigableMap<Long, Offer> offers = new TreeMap<>();
    int steps = 0;
    boolean stepped = false;
    boolean split = false;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      // If overtime is no cheaper than regular time, a load that can fill two machines splits free.
      boolean splitsFree = kind.fixed() <= LongMath.saturatedMultiply(kind.rate(), kind.capacity());
      double piece = Math.max(2.0 * kind.capacity(), 2.0 * kind.fixed() / (kind.rate() * delta));
      long reach =
          kind.rate() == 0
              ? kind.limit()
              : splitsFree
                  ? 2 * kind.capacity() + problem.maxSize()
                  : Math.max(problem.maxSize(), (long) Math.ceil(2.001 * piece + 2));
      long top = Math.min(kind.limit(), reach);
      split |= !splitsFree && top < kind.limit();
      long load = kind.rate() == 0 ? top : kind.capacity();
      offers.merge(load, new Offer(kind.cost(load), t), Offer::cheaper);
      while (load < top) {
        if (++steps > MAX_STEPS && delta < 1) {
          return null;
        }
        long extra =
            (long) Math.min((double) top, 0.999 * delta * kind.cost(load + 1) / kind.rate());
        stepped |= extra > 0;
        load = Math.min(top, load + 1 + extra);
        offers.merge(load, new Offer(kind.cost(load), t), Offer::cheaper);
      }
    }
    List<Kind> bins = new ArrayList<>();
    offers
        .descendingMap()
        .forEach(
            (capacity, offer) -> {
              if (bins.isEmpty() || offer.price() < bins.get(bins.size() - 1).fixed()) {
                bins.add(new Kind(capacity, capacity, offer.price(), 0, count));
              }
            });
    Collections.reverse(bins);
    int[] sources =
        bins.stream()
            .mapToInt(bin -> offers.ceilingEntry(bin.capacity()).getValue().source())
            .toArray();
    return new Bins(bins, sources, (stepped ? 1 : 0) + (split ? 1 : 0));
  }

  /** The kind of machine behind the cheapest bin that holds a load. */
  int sourceFor(long load) {
    int found =
        Collections.binarySearch(
            kinds, new Kind(load, load, 0, 0, 0), Comparator.comparingLong(Kind::capacity));
    return sources[found >= 0 ? found : -found - 1];
  }
}
