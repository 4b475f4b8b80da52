package org.overpack.engine.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * The pricing problem of one kind at a time: a depth-first search over the sets of its {@link
 * Items}. A {@link Load} keeps the terms and the budgets, and the items' tables prune.
 */
final class Knapsack {
  /** Which configurations below the limit a search must visit. */
  enum Aim {
    /** One of the least net cost. A job that cannot lower a net cost is left out. */
    BEST,

    /** Every one. */
    ALL
  }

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

  /**
   * With scenarios: for each depth the most that each item gains, their sum after the item at hand,
   * and its own.
   */
  private final List<long[]> gains = new ArrayList<>();

  /** With scenarios, a table for each depth. */
  private final List<TangentTable> tangents = new ArrayList<>();

  private long laterGains;
  private long lastGain;
  private int depth;
  private int kind;
  private boolean listing;
  private Prices prices;
  private CutPrices cuts;
  private Ledger ledger;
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

  /** Takes up new prices, and returns the kinds in the order that lets them share tables. */
  int[] begin(IntStream kinds, Residual residual, Prices given, Aim aim, Level level) {
    prices = given;

    listing = aim == Aim.ALL;
    cuts = new CutPrices(model, prices);
    kind = -1;
    ledger = residual.ledger();
    return items.begin(kinds, residual, prices, cuts, listing, level);
  }

  /** Takes up a kind. */
  void prepare(int t) {
    if (kind >= 0) {
      cuts.toggleKind(kind);
    }
    cuts.toggleKind(t);
    kind = t;
    load = new Load(problem, t, ledger);
    items.prepare(load);
  }

  /** The positions of the kind's items. */
  IntStream positions() {
    return IntStream.range(items.first, items.end).filter(items::isTakeable);
  }

  /** No configuration whose first item is at this position has a lower net cost. */
  long bound(int position) {
    return items.new Prefix(load, prices.loadCost(kind, 0))
        .boundWith(position, items.stageStart[position], CompletionTable.NEVER);
  }

  /** Visits the configurations whose first item is at this position. */
  void search(int position, Visitor visitor) {
    meter.spend(take(position, 0, prices.loadCost(kind, 0), visitor));
  }

  /**
   * Tries each item from a position on as the next, on a machine that has this cost and whose jobs
   * are paid this much.
   */
  private void extend(int from, long paid, long cost, Visitor visitor) {
    long work = Work.LOOKUP.times(2);
    Items.Prefix prefix = items.new Prefix(load, cost);
    // The setup of the stage at hand, if the machine does not have it yet.
    int setup = -1;
    for (int i = items.firstWithin(from, load.volume()); i < items.end && workLeft > 0; i++) {
      work += items.stepWork();
      setup = items.stageStart[i] == setup ? setup : -1;
      if (!prefix.mayImprove(i, setup, limit + paid)) {
        if (setup < 0) {
          break;
        }
        i = items.stageEnd[setup] - 1;
      } else if (items.isSetup(i)) {
        setup = i;
      } else if (prefix.boundWith(i, setup, limit + paid) < limit + paid && items.isTakeable(i)) {
        work += take(i, paid, cost, visitor);
      }
    }
    workLeft -= work;
    meter.spend(work);
  }

  /**
   * The same with scenarios, where the items' tables are loose. What a job adds to the cost only
   * grows with the load, so its gain on a part of the machine bounds its gain on all of it. The
   * items go last first, so that each finds the gains of those after it.
   */
  private void extendByGains(int from, long paid, long cost, Visitor visitor) {
    Items.Prefix prefix = items.new Prefix(load, cost);
    if (!prefix.mayImprove(from, -1, limit + paid)) {
      return;
    }
    long work = Work.NONZERO.times(2L * (items.end - from));
    while (gains.size() <= depth) {
      gains.add(new long[items.sizeClass.length]);
      tangents.add(new TangentTable(problem, items));
    }
    long[] before = depth == 1 ? items.bestPrice : gains.get(depth - 1);
    long[] here = gains.get(depth);
    TangentTable table = tangents.get(depth);
    table.start(kind, prices, load, cost, here);
    long later = 0;
    for (int i = items.end - 1; i >= from && workLeft > 0; i--) {
      here[i] = before[i];
      long most = here[i] > 0 ? here[i] * items.copies[i] : here[i];
      if (cost - paid - most - later < limit
          && (here[i] > 0 || listing)
          && prefix.boundWith(i, -1, limit + paid) < limit + paid
          && items.isTakeable(i)) {
        if (table.mayImprove(i, limit + paid)) {
          laterGains = later;
          work += take(i, paid, cost, visitor);
          here[i] = Math.min(here[i], lastGain);
        }
        long filling = table.work();
        workLeft -= filling;
        meter.spend(filling);
      }
      later += Math.max(0, here[i]) * items.copies[i];
    }
    workLeft -= work;
    meter.spend(work);
  }

  private long take(int position, long paidBefore, long costBefore, Visitor visitor) {
    int k = items.sizeClass[position];
    long paid = paidBefore + prices.scaled(load.setCost());
    long cost = costBefore;
    long work = Work.LOOKUP.times(2);
    held[depth++] = k;
    long later = depth == 1 ? Problem.MAX_COST * 4 : laterGains;
    long gain = -CompletionTable.NEVER / 2;
    while (there[k] < items.copies[position]
        && load.volume() + items.size[position] <= items.maxLoad
        && load.admits(k)) {
      int setups = load.setupCount();
      paid += items.price[position] + cuts.toggle(k) + prices.newSetupsWorth(k, load);
      load.add(k);
      heldCopies[depth - 1] = ++there[k];
      work += load.work();
      long tariffCost = load.tariffCost();
      long setCost = load.setCost();
      if (tariffCost == Problem.INFINITE || setCost == Problem.INFINITE) {
        break;
      }
      long before = cost;
      cost = prices.machineCost(kind, load.volume(), tariffCost);
      // The overtime of a new setup is not this job's own: a later job may bring the setup anyway.
      boolean alone = load.setupCount() == setups;
      long itsGain = items.bestPrice[position] - (alone ? cost - before : 0);
      gain = there[k] == 1 ? itsGain : gain;
      // Overtime is convex, so a job that does not pay here cannot pay on a fuller machine.
      if (itsGain <= 0 && alone && !listing && items.minLoad == 0 && !items.anyLate) {
        break;
      }
      // The set cost only grows as jobs are added, so what it is now counts against all that
      // follow.
      long net = paid - prices.scaled(setCost);
      if (cost - net < limit
          && load.volume() >= items.minLoad
          && !(model.partitions() && load.lacksOvertime())) {
        visitor.visit(cost - net);
      }
      if (problem.scenarios() == 0) {
        extend(position + 1, net, cost, visitor);
      } else if (cost - net - later < limit && items.mayGrow(load.volume(), limit + net)) {
        extendByGains(position + 1, net, cost, visitor);
      }
    }
    for (depth--; there[k] > 0; there[k]--) {
      load.remove(k);
      cuts.toggle(k);
    }
    lastGain = gain;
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
    for (int d = 0; d < depth && items.anyLate; d++) {
      if (problem.job(held[d]).timing().isLate()) {
        return false;
      }
    }
    if (volume > type.capacity()) {
      int last = held[depth - 1];
      return model.hasSink()
          && type.rate() > 0
          && type.rate() * Math.min(problem.size(last), volume - type.capacity())
              >= model.leftOver(last);
    }
    if (model.hasSmallJobs() || problem.scenarios() > 0 || problem.setCost() != null) {
      return false;
    }
    for (int i = items.end - 1; i >= items.first && items.leastUpTo(i) <= type.room(volume); i--) {
      int k = items.sizeClass[i];
      workLeft -= Work.LOOKUP.times(1);
      if (items.size[i] <= type.room(volume)
          && !items.isSetup(i)
          && there[k] < items.copies[i]
          && problem.charge(k, kind).isFree()
          && problem.job(k).setups().stream().allMatch(load::hasSetup)
          && !problem.job(k).timing().isLate()
          && load.admits(k)) {
        return true;
      }
    }
    return false;
  }
}
