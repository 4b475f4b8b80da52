package org.overpack.engine.pricing;

import com.google.common.math.LongMath;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * The pricing problem of one kind at a time: the jobs that it may take, and a depth-first search
 * over their sets, pruned by a {@link CompletionTable}.
 */
final class Knapsack {
  /** Hears of each configuration whose net cost is below {@link #limit}, and may lower that. */
  interface Visitor {
    void visit(long netCost);
  }

  /** Only net costs below this matter. */
  long limit;

  /** The search gives up when this is used. */
  long workLeft;

  private final Model model;
  private final Problem problem;
  private final Meter meter;
  private final CompletionTable table;
  private final int[] bySize;
  private final int[] item;
  private final int[] copies;
  private final long[] price;
  private final long[] bestPrice;
  private final int[] held;
  private final int[] heldCopies;
  private int items;
  private int depth;
  private int kind;
  private long maxLoad;
  private Prices prices;
  private CutPrices cuts;
  private Load load;

  @SuppressWarnings("NullAway.Init") // Every search begins with a call of prepare.
  Knapsack(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    problem = model.problem();
    table = new CompletionTable(meter);
    bySize =
        IntStream.range(0, problem.classes())
            .boxed()
            .sorted(Comparator.comparingLong(k -> -problem.size(k)))
            .mapToInt(k -> k)
            .toArray();
    item = new int[bySize.length];
    copies = new int[bySize.length];
    price = new long[bySize.length];
    bestPrice = new long[bySize.length];
    held = new int[bySize.length];
    heldCopies = new int[bySize.length];
  }

  /** Takes up a kind. Without {@code all}, jobs that cannot lower a net cost are left out. */
  void prepare(int t, Residual residual, Prices given, boolean all) {
    prices = given;
    cuts = new CutPrices(model, prices);
    cuts.toggleKind(t);
    kind = t;
    load = new Load(problem, t);
    Kind type = problem.kind(t);
    maxLoad = model.usefulLoad(t);
    items = 0;
    long paying = 0;
    for (int k : bySize) {
      long best = prices.job(k) + cuts.most(k);
      if (residual.demand(k) > 0
          && problem.size(k) <= maxLoad
          && load.admits(k)
          && (all || best > 0)) {
        item[items] = k;
        copies[items] = (int) Math.min(residual.demand(k), maxLoad / Math.max(1, problem.size(k)));
        price[items] = prices.job(k);
        bestPrice[items] = best;
        paying += excess(items) > 0 ? problem.size(k) * copies[items] : 0;
        items++;
      }
    }
    // Past the capacity only jobs priced above their overtime pay, if the limit lets them all in.
    boolean linear = type.capacity() + problem.maxSize() + paying <= type.limit();
    table.start(
        items,
        linear ? Math.min(maxLoad, type.capacity()) : maxLoad,
        maxLoad,
        volume -> prices.loadCost(t, volume));
    for (int i = items - 1; i >= 0; i--) {
      table.fill(i, problem.size(item[i]), copies[i], bestPrice[i], excess(i));
    }
    meter.spend(Work.SEARCH_NODE, bySize.length);
  }

  private long excess(int position) {
    return Math.max(
        0,
        bestPrice[position]
            - prices.scaled(
                LongMath.saturatedMultiply(
                    problem.kind(kind).rate(), problem.size(item[position]))));
  }

  int items() {
    return items;
  }

  /** No configuration whose first item is at this position has a lower net cost. */
  long bound(int position) {
    return table.at(copies[position] > 1 ? position : position + 1, problem.size(item[position]))
        - bestPrice[position];
  }

  /** Visits the configurations whose first item is at this position. */
  void search(int position, Visitor visitor) {
    extend(position, position + 1, 0, visitor);
  }

  private void extend(int from, int to, long paid, Visitor visitor) {
    long volume = load.volume();
    long work = Work.SEARCH_NODE.times(1);
    for (int i = from; i < to && workLeft > 0 && table.at(i, volume) - paid < limit; i++) {
      int k = item[i];
      long size = problem.size(k);
      work += Work.NONZERO.times(2);
      if (volume + size > maxLoad
          || table.at(copies[i] > 1 ? i : i + 1, volume + size) - paid - bestPrice[i] >= limit) {
        continue;
      }
      held[depth++] = k;
      long total = paid;
      int n = 0;
      while (n < copies[i] && load.volume() + size <= maxLoad && load.admits(k)) {
        load.add(k);
        heldCopies[depth - 1] = ++n;
        total += price[i] + cuts.toggle(k);
        work += Work.SEARCH_NODE.times(1);
        if (table.at(i + 1, load.volume()) - total < limit) {
          long net = prices.machineCost(kind, load.volume(), load.cost()) - total;
          if (net < limit) {
            visitor.visit(net);
          }
          extend(i + 1, items, total, visitor);
        }
      }
      for (depth--; n > 0; n--) {
        load.remove(k);
        cuts.toggle(k);
      }
    }
    workLeft -= work;
    meter.spend(work);
  }

  /** The configuration that is being visited. */
  Configuration configuration() {
    workLeft -= Work.COLUMN.times(1);
    meter.spend(Work.COLUMN, 1);
    return Configuration.of(problem, kind, held, heldCopies, depth);
  }

  /**
   * Whether a job of that configuration is no dearer left over, or another job fits in at no cost.
   */
  boolean isDominated() {
    Kind type = problem.kind(kind);
    long volume = load.volume();
    if (volume > type.capacity()) {
      int smallest = held[depth - 1];
      return model.hasSink()
          && type.rate() > 0
          && type.rate() * Math.min(problem.size(smallest), volume - type.capacity())
              >= model.leftOver(smallest);
    }
    int entry = depth - 1;
    for (int i = items - 1;
        i >= 0 && !model.hasSmallJobs() && problem.size(item[i]) <= type.room(volume);
        i--) {
      int there = entry >= 0 && held[entry] == item[i] ? heldCopies[entry--] : 0;
      if (there < copies[i] && load.admits(item[i])) {
        return true;
      }
    }
    return false;
  }
}
