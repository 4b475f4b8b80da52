package org.overpack.engine.scheme;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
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
 * @param losses how many factors of 1 + δ the optimum over bins may be above the true one
 */
record Bins(List<Kind> kinds, int losses) {
  static Bins of(Problem problem, double delta, int count) {
    NavigableMap<Long, Long> prices = new TreeMap<>();
    boolean stepped = false;
    boolean split = false;
    for (Kind kind : problem.kinds()) {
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
      prices.merge(load, kind.cost(load), Math::min);
      while (load < top) {
        long extra =
            (long) Math.min((double) top, 0.999 * delta * kind.cost(load + 1) / kind.rate());
        stepped |= extra > 0;
        load = Math.min(top, load + 1 + extra);
        prices.merge(load, kind.cost(load), Math::min);
      }
    }
    List<Kind> bins = new ArrayList<>();
    prices
        .descendingMap()
        .forEach(
            (capacity, price) -> {
              if (bins.isEmpty() || price < bins.get(bins.size() - 1).fixed()) {
                bins.add(new Kind(capacity, capacity, price, 0, count));
              }
            });
    Collections.reverse(bins);
    return new Bins(bins, (stepped ? 1 : 0) + (split ? 1 : 0));
  }
}
