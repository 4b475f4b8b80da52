package org.overpack.engine.pricing;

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
 * The pricing problem of one kind at a time: a depth-first search over the sets of its {@link
 * Items}. A {@link Load} keeps the rules, and the items' tables prune.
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
  private final Items items;
  private final int[] held;
  private final int[] heldCopies;
  private final int[] there;
  private int depth;
  private int kind;
  private boolean listing;
  private Prices prices;
  private CutPrices cuts;
  private Load load;

  @SuppressWarnings("NullAway.Init") // Every search begins with a call of begin and of prepare.
  Knapsack(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    problem = model.problem();
    items = new Items(model, meter);
    held = new int[problem.classes()];
    heldCopies = new int[problem.classes()];
    there = new int[problem.classes()];
  }

  /**
   * Takes up new prices, and returns the kinds in the order that lets them share tables. Unless
   * {@code all} configurations are wanted, a job that cannot lower a net cost is left out.
   */
  int[] begin(IntStream kinds, Residual residual, Prices given, boolean all) {
    prices = given;
    listing = all;
    cuts = new CutPrices(model, prices);
    kind = -1;
    return items.begin(kinds, residual, prices, cuts, all);
  }

  /** Takes up a kind. */
  void prepare(int t) {
    if (kind >= 0) {
      cuts.toggleKind(kind);
    }
    cuts.toggleKind(t);
    kind = t;
    load = new Load(problem, t);
    items.prepare(t);
  }

  /** The positions of the kind's items. */
  IntStream positions() {
    return IntStream.range(items.first, items.end).filter(i -> !items.isTwin(i));
  }

  /** No configuration whose first item is at this position has a lower net cost. */
  long bound(int position) {
    return items.boundWith(position, load, prices.loadCost(kind, 0), Long.MAX_VALUE);
  }

  /** Visits the configurations whose first item is at this position. */
  void search(int position, Visitor visitor) {
    extend(position, position + 1, 0, prices.loadCost(kind, 0), visitor);
  }

  /**
   * Tries each item of a range as the next, on a machine that has this cost and whose jobs are paid
   * this much.
   */
  private void extend(int from, int to, long paid, long cost, Visitor visitor) {
    long work = Work.LOOKUP.times(1);
    long volume = load.volume();
    for (int i = items.firstWithin(from, volume);
        i < to && workLeft > 0 && items.bound(i, volume) - paid < limit;
        i++) {
      work += Work.NONZERO.times(2);
      if (items.boundWith(i, load, cost, limit + paid) < limit + paid && !items.isTwin(i)) {
        work += take(i, paid, cost, visitor);
      }
    }
    workLeft -= work;
    meter.spend(work);
  }

  private long take(int position, long paidBefore, long costBefore, Visitor visitor) {
    int k = items.sizeClass[position];
    long paid = paidBefore;
    long cost = costBefore;
    long work = Work.LOOKUP.times(2);
    held[depth++] = k;
    while (there[k] < items.copies[position]
        && load.volume() + problem.size(k) <= items.maxLoad
        && load.admits(k)) {
      load.add(k);
      heldCopies[depth - 1] = ++there[k];
      paid += items.price[position] + cuts.toggle(k);
      work += load.work();
      long machineCost = load.machineCost();
      long before = cost;
      cost = prices.machineCost(kind, load.volume(), machineCost);
      // What a job adds to the cost only grows with the load, so here it can never pay.
      if (machineCost == Problem.INFINITE
          || (!listing && items.minLoad == 0 && cost - before >= items.bestPrice[position])) {
        break;
      }
      if (cost - paid < limit && load.volume() >= items.minLoad) {
        visitor.visit(cost - paid);
      }
      if (items.mayImprove(position + 1, load, cost, limit + paid)) {
        extend(position + 1, items.end, paid, cost, visitor);
      }
    }
    for (depth--; there[k] > 0; there[k]--) {
      load.remove(k);
      cuts.toggle(k);
    }
    return work;
  }

  /** The configuration that is being visited. */
  Configuration configuration() {
    workLeft -= Work.COLUMN.times(1);
    meter.spend(Work.COLUMN, 1);
    return Configuration.of(problem, kind, held, heldCopies, depth, load);
  }

  /**
   * Whether a job of that configuration is no dearer left over, or another job fits in at no cost.
   */
  boolean isDominated() {
    Kind type = problem.kind(kind);
    long volume = load.volume();
    if (volume > type.capacity()) {
      int last = held[depth - 1];
      return model.hasSink()
          && type.rate() > 0
          && type.rate() * Math.min(problem.size(last), volume - type.capacity())
              >= model.leftOver(last);
    }
    if (model.hasSmallJobs() || problem.scenarios() > 0) {
      return false;
    }
    for (int i = items.firstWithin(items.first, volume); i < items.end; i++) {
      int k = items.sizeClass[i];
      if (problem.size(k) <= type.room(volume)
          && there[k] < items.copies[i]
          && problem.job(k).moves().count(kind) == 0
          && load.admits(k)) {
        return true;
      }
    }
    return false;
  }
}
