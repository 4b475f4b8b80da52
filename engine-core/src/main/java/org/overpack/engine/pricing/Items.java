package org.overpack.engine.pricing;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Conflicts;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/**
 * The jobs that a kind may take, in {@link ItemOrder}, with their prices and the tables that bound
 * what they can add. Each stage begins with an item for its setup.
 *
 * <p>A family of kinds shares most of the tables. A kind's own jobs stand before the family's,
 * where they have a twin at the price that holds away from home.
 */
final class Items {
  /** With scenarios the table is only a rough bound anyway. */
  private static final int SCENARIO_BUCKETS = 1500;

  private static final int CACHED_ITEMS = 400;

  // The items are at the positions from first to end.
  final int[] sizeClass;
  final long[] size;
  final int[] copies;
  final Charge[] charge;
  final long[] price;

  /** The price with the most that the cuts, and the setups that have no stage, could add. */
  final long[] bestPrice;

  /** The position of the setup that begins each item's stage, or -1. */
  final int[] stageStart;

  /** For a setup, the position after the last item of its stage. */
  final int[] stageEnd;

  /**
   * Whether a branch requires overtime. What a job adds to the cost may then shrink as a machine
   * fills.
   */
  final boolean anyLate;

  int first;
  int end;
  long minLoad;
  long maxLoad;

  /** An exact search is long enough to pay for the dearest tables. */
  Level level = Level.QUICK;

  private final Model model;
  private final Problem problem;
  private final Meter meter;
  private final ItemOrder order;
  private final int firstShared;
  private final boolean[] isOwn;

  /** The least size from the family's first item up to each position. */
  private final long[] leastSoFar;

  private final CompletionTable byLoad;
  private final ResourceTables byResources;
  private int family;
  private int kind;
  private long offset;
  private long familyCost;

  /** The least by which an item costs more as overtime than it is paid. */
  private long leastLoss;

  private boolean all;
  private Residual residual;
  private Prices prices;
  private CutPrices cuts;

  @SuppressWarnings("NullAway.Init") // Every use begins with a call of begin.
  Items(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    problem = model.problem();
    order = new ItemOrder(model);
    anyLate = Arrays.stream(order.classes).anyMatch(k -> problem.job(k).timing().isLate());
    firstShared = order.own.stream().mapToInt(List::size).max().orElse(0);
    int room =
        firstShared + order.classes.length + Math.min(order.classes.length, problem.setups()) + 1;
    sizeClass = new int[room];
    copies = new int[room];
    charge = new Charge[room];
    price = new long[room];
    bestPrice = new long[room];
    size = new long[room];
    leastSoFar = new long[room];
    stageStart = new int[room];
    stageEnd = new int[room];
    byResources = new ResourceTables(problem, room, meter);
    isOwn = new boolean[problem.classes()];
    byLoad = new CompletionTable(meter);
    meter.add(Work.COLUMN.times((long) order.classes.length + problem.kindCount()));
  }

  /** Takes up new prices, and returns the kinds by family. */
  int[] begin(
      IntStream kinds,
      Residual givenResidual,
      Prices givenPrices,
      CutPrices givenCuts,
      boolean everyJob,
      Level givenLevel) {
    level = givenLevel;
    residual = givenResidual;
    prices = givenPrices;
    cuts = givenCuts;
    all = everyJob;
    family = -1;
    return kinds
        .boxed()
        .sorted(Comparator.comparingInt(t -> order.familyOf[t]))
        .mapToInt(t -> t)
        .toArray();
  }

  /** Takes up the kind of an empty machine. */
  void prepare(Load empty) {
    int t = empty.kind();
    order.own.get(kind).forEach(k -> isOwn[k] = false);
    kind = t;
    minLoad = model.minLoad(t);
    maxLoad = model.usefulLoad(t);
    if (family != order.familyOf[t]) {
      family = order.familyOf[t];
      listShared(empty);
      startTables();
      for (int i = end - 1; i >= firstShared; i--) {
        fill(i);
      }
      meter.spend(Work.SEARCH_NODE, order.classes.length);
    }
    offset = prices.loadCost(t, 0) - familyCost;
    first = firstShared;
    for (int k : Lists.reverse(order.own.get(t))) {
      isOwn[k] = true;
      if (put(first - 1, k, problem.charge(k, t), empty, -1)) {
        fill(--first);
      }
    }
    leastLoss =
        problem.scenarios() == 0
            ? 0
            : IntStream.range(first, end)
                .mapToLong(i -> overtimePrice(i) - bestPrice[i])
                .min()
                .orElse(0);
  }

  private void listShared(Load empty) {
    end = firstShared;
    int start = -1;
    for (int k : order.classes) {
      int stage = order.stage(k);
      boolean opens = stage != ItemOrder.NO_STAGE && (start < 0 || sizeClass[start] != -1 - stage);
      int itsStart = opens ? end : stage == ItemOrder.NO_STAGE ? -1 : start;
      int position = opens ? end + 1 : end;
      boolean shared = order.staged || problem.job(k).places().pinnedTo() == Places.ANY;
      if (shared
          && put(
              position,
              k,
              order.staged ? problem.charge(k, kind) : problem.chargeAway(k, kind),
              empty,
              itsStart)) {
        if (opens) {
          start = end;
          putSetup(start, stage);
        }
        for (; end <= position; end++) {
          leastSoFar[end] =
              end == firstShared ? size[end] : Math.min(size[end], leastSoFar[end - 1]);
        }
        if (itsStart >= 0) {
          stageEnd[itsStart] = end;
        }
      }
    }
  }

  /** Writes a job's item, unless it cannot be of use. */
  private boolean put(int position, int k, Charge itsCharge, Load empty, int start) {
    long jobPrice = prices.job(k) - prices.of(itsCharge);
    long best = jobPrice + cuts.most(k);
    long stagePay = 0;
    for (int setup : problem.job(k).setups()) {
      long pay = Math.max(0, prices.setupWorth(setup, kind));
      stagePay += setup == order.stage(k) ? pay : 0;
      best += setup == order.stage(k) ? 0 : pay;
    }
    long itsSize = problem.size(k) + itsCharge.extraSize();
    if (residual.demand(k) == 0
        || itsSize > maxLoad
        || (best + stagePay <= 0 && !all && minLoad == 0 && !anyLate)
        || !empty.admits(k)) {
      return false;
    }
    sizeClass[position] = k;
    size[position] = itsSize;
    charge[position] = itsCharge;
    stageStart[position] = start;
    Conflicts conflicts = problem.job(k).conflicts();
    copies[position] =
        conflicts.with(conflicts)
            ? 1
            : (int) Math.min(residual.demand(k), itsSize == 0 ? Long.MAX_VALUE : maxLoad / itsSize);
    price[position] = jobPrice;
    bestPrice[position] = best;
    return true;
  }

  private void putSetup(int position, int setup) {
    sizeClass[position] = -1 - setup;
    charge[position] = problem.setup(setup).on(problem.terms(kind));
    size[position] = charge[position].extraSize();
    stageStart[position] = position;
    copies[position] = 1;
    price[position] = prices.setupWorth(setup, kind);
    bestPrice[position] = price[position];
  }

  private void startTables() {
    int t = kind;
    Kind type = problem.kind(t);
    familyCost = prices.loadCost(t, 0);
    long paying =
        IntStream.range(firstShared, end)
            .filter(i -> excess(i) > 0)
            .mapToLong(i -> size[i] * copies[i])
            .sum();
    // Past the capacity only jobs priced above their overtime pay, if the limit lets them all in.
    boolean linear =
        type.capacity() + problem.maxSize() + paying <= type.limit() && minLoad <= type.capacity();
    Prices at = prices;
    byLoad.start(
        end,
        minLoad,
        linear ? Math.min(maxLoad, type.capacity()) : maxLoad,
        maxLoad,
        problem.scenarios() > 0 ? SCENARIO_BUCKETS : Integer.MAX_VALUE,
        volume -> at.loadCost(t, volume));
    byResources.start(
        t,
        this,
        firstShared,
        (double) prices.scaled(type.rate()),
        volume -> at.loadCost(t, volume));
  }

  private void fill(int i) {
    if (isSetup(i) && bestPrice[i] > 0) {
      // A branch pays for this setup, but a machine makes it only for a job.
      for (int job = i + 1; job < stageEnd[i]; job++) {
        byLoad.choose(
            i,
            job == i + 1 ? stageEnd[i] : i,
            copies[job] > 1 ? job : job + 1,
            size[i] + size[job],
            bestPrice[i] + bestPrice[job]);
      }
    } else {
      fill(byLoad, i, size[i], bestPrice[i], excess(i));
    }
    if (byResources.apply()) {
      byResources.fill(this, i);
    }
  }

  /**
   * Fills an item's row of a table that gives it this weight and this price. A machine either makes
   * a setup and may take the items of its stage, or goes on after them.
   */
  void fill(CompletionTable table, int position, long weight, long itsPrice, long excess) {
    if (isSetup(position)) {
      table.choose(position, stageEnd[position], position + 1, weight, itsPrice);
    } else {
      table.fill(position, weight, copies[position], itsPrice, excess);
    }
  }

  private long excess(int i) {
    return Math.max(0, bestPrice[i] - overtimePrice(i));
  }

  private long overtimePrice(int i) {
    return prices.scaled(LongMath.saturatedMultiply(problem.kind(kind).rate(), size[i]));
  }

  boolean isSetup(int position) {
    return sizeClass[position] < 0;
  }

  /** Whether an item is a job, and not the family's twin of one of the kind's own. */
  boolean isTakeable(int position) {
    return !isSetup(position) && (position < firstShared || !isOwn[sizeClass[position]]);
  }

  /** The first position from this one on whose item may be small enough to add to a load. */
  int firstWithin(int from, long volume) {
    if (from < firstShared || order.staged) {
      return from;
    }
    int low = from;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (leastSoFar[middle] > maxLoad - volume) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A machine that is being filled, with what the tables need to know of it. */
  final class Prefix {
    private final Load load;
    private final long cost;
    private final long weighted;
    private final long credit;

    /** A machine that has this net cost now, before its jobs' prices. */
    Prefix(Load load, long cost) {
      this.load = load;
      this.cost = cost;
      weighted = byResources.apply() ? byResources.weighted(load) : 0;
      credit = byResources.apply() ? byResources.credit(load) : 0;
    }

    /**
     * Whether by every table the items from a position on could bring the net cost below {@code
     * enough}, if the machine first makes the setup at a position that is not -1.
     */
    boolean mayImprove(int position, int setup, long enough) {
      return bound(position, -1, setup, enough) < enough;
    }

    /**
     * The bound if it takes the item at the position too. Any value from {@code enough} on may
     * stand for a greater one.
     */
    long boundWith(int position, int setup, long enough) {
      return bound(copies[position] > 1 ? position : position + 1, position, setup, enough);
    }

    private long bound(int position, int job, int setup, long limit) {
      long pay = (job < 0 ? 0 : bestPrice[job]) + (setup < 0 ? 0 : bestPrice[setup]);
      long volume = load.volume() + (job < 0 ? 0 : size[job]) + (setup < 0 ? 0 : size[setup]);
      long enough = limit + pay;
      long bound = byLoad.at(position, volume) + offset;
      if (bound < enough && byResources.apply()) {
        bound =
            Math.max(
                bound, byResources.finalCost(position, load, volume, credit, job, setup) + offset);
        bound =
            bound >= enough
                ? bound
                : Math.max(
                    bound,
                    cost + byResources.change(position, load, weighted, job, setup, enough - cost));
      }
      return bound - pay;
    }
  }

  /**
   * The work of looking one item up in the tables. Those of many items do not stay in the cache.
   */
  long stepWork() {
    return Work.NONZERO.times(byResources.apply() ? 5 : 2) * (1 + (end - first) / CACHED_ITEMS);
  }

  /** No item up to a position is smaller. */
  long leastUpTo(int position) {
    return first < firstShared ? 0 : leastSoFar[position];
  }

  /**
   * Whether one more item or several could bring the net cost below {@code enough}. A machine costs
   * at least its overtime line.
   */
  boolean mayGrow(long volume, long enough) {
    Kind type = problem.kind(kind);
    return leastLoss <= 0
        || LongMath.saturatedAdd(
                LongMath.saturatedMultiply(type.rate() << prices.shift(), volume - type.capacity()),
                familyCost + offset + leastLoss)
            < enough;
  }
}
