package org.overpack.engine.pricing;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Conflicts;
import org.overpack.engine.problem.JobRules;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Moves;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/**
 * The jobs that a kind may take, with their prices and the tables that bound what they can add.
 *
 * <p>Kinds that differ only in the jobs that are on them now are a family, and share most of the
 * tables. A kind's own jobs stand before the family's, where they have a twin at the price of a
 * move.
 */
final class Items {
  /** With scenarios the table is only a rough bound anyway. */
  private static final int SCENARIO_BUCKETS = 1500;

  // The items are at the positions from first to end.
  final int[] sizeClass;
  final long[] size;
  final int[] copies;
  final long[] price;

  /** The price with the most that the cuts could add. */
  final long[] bestPrice;

  int first;
  int end;
  long minLoad;

  /** Whether a branch makes a machine pay ahead, so that what a job adds to the cost may shrink. */
  final boolean anyLate;

  long maxLoad;

  /** Whether the search is long enough to pay for the dearest tables. */
  boolean thorough;

  private final Model model;
  private final Problem problem;
  private final Meter meter;
  private final int[] order;
  private final int[] familyOf;
  private final List<List<Integer>> own = new ArrayList<>();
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
    double[] bulk =
        IntStream.range(0, problem.classes())
            .mapToDouble(k -> problem.resources() > 1 ? problem.bulk(k) : (double) problem.size(k))
            .toArray();
    order =
        IntStream.range(0, bulk.length)
            .filter(k -> problem.count(k) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -bulk[k]))
            .mapToInt(k -> k)
            .toArray();
    int[] groups = problem.kindGroups();
    Map<List<Object>, Integer> families = new HashMap<>();
    familyOf = new int[problem.kindCount()];
    for (int t = 0; t < familyOf.length; t++) {
      Kind type = problem.kind(t);
      familyOf[t] =
          families.computeIfAbsent(
              List.of(
                  groups[t],
                  type.capacity(),
                  type.limit(),
                  type.rate(),
                  problem.rules(t),
                  model.minLoad(t),
                  model.usefulLoad(t),
                  model.hasSmallJobs() ? t : 0),
              key -> families.size());
      own.add(new ArrayList<>(0));
    }
    for (int k : order) {
      JobRules job = problem.job(k);
      if (job.places().pinnedTo() >= 0) {
        own.get(job.places().pinnedTo()).add(k);
      } else if (!job.moves().homes().isEmpty()) {
        job.moves().homes().stream()
            .map(Moves.Home::kind)
            .distinct()
            .forEach(t -> own.get(t).add(k));
      }
    }
    anyLate = Arrays.stream(order).anyMatch(k -> problem.job(k).places().timing() > 0);
    firstShared = own.stream().mapToInt(List::size).max().orElse(0);
    int room = firstShared + order.length;
    sizeClass = new int[room];
    copies = new int[room];
    price = new long[room];
    bestPrice = new long[room];
    size = new long[room];
    leastSoFar = new long[room];
    byResources = new ResourceTables(problem, room, meter);
    isOwn = new boolean[problem.classes()];
    byLoad = new CompletionTable(meter);
    meter.add(Work.COLUMN.times((long) order.length + familyOf.length));
  }

  int[] begin(
      IntStream kinds,
      Residual givenResidual,
      Prices givenPrices,
      CutPrices givenCuts,
      boolean everyJob,
      boolean longSearch) {
    thorough = longSearch;
    residual = givenResidual;
    prices = givenPrices;
    cuts = givenCuts;
    all = everyJob;
    family = -1;
    return kinds
        .boxed()
        .sorted(Comparator.comparingInt(t -> familyOf[t]))
        .mapToInt(t -> t)
        .toArray();
  }

  void prepare(int t) {
    own.get(kind).forEach(k -> isOwn[k] = false);
    kind = t;
    minLoad = model.minLoad(t);
    maxLoad = model.usefulLoad(t);
    Load empty = new Load(problem, t);
    if (family != familyOf[t]) {
      family = familyOf[t];
      end = firstShared;
      for (int k : order) {
        if (problem.job(k).places().pinnedTo() == Places.ANY
            && put(end, k, prices.away(k), empty)) {
          leastSoFar[end] =
              end == firstShared ? size[end] : Math.min(size[end], leastSoFar[end - 1]);
          end++;
        }
      }
      startTables();
      for (int i = end - 1; i >= firstShared; i--) {
        fill(i);
      }
      meter.spend(Work.SEARCH_NODE, order.length);
    }
    offset = prices.loadCost(t, 0) - familyCost;
    first = firstShared;
    for (int k : Lists.reverse(own.get(t))) {
      isOwn[k] = true;
      if (put(first - 1, k, prices.on(k, t), empty)) {
        fill(--first);
      }
    }
    leastLoss =
        problem.scenarios() == 0
            ? 0
            : IntStream.range(first, end)
                .mapToLong(
                    i ->
                        prices.scaled(LongMath.saturatedMultiply(problem.kind(t).rate(), size[i]))
                            - bestPrice[i])
                .min()
                .orElse(0);
  }

  private boolean put(int position, int k, long jobPrice, Load empty) {
    long best = jobPrice + cuts.most(k);
    if (residual.demand(k) == 0
        || problem.size(k) > maxLoad
        || (best <= 0 && !all && minLoad == 0 && !anyLate)
        || !empty.admits(k)) {
      return false;
    }
    sizeClass[position] = k;
    size[position] = problem.size(k);
    Conflicts conflicts = problem.job(k).conflicts();
    copies[position] =
        conflicts.with(conflicts)
            ? 1
            : (int)
                Math.min(
                    residual.demand(k),
                    size[position] == 0 ? Long.MAX_VALUE : maxLoad / size[position]);
    price[position] = jobPrice;
    bestPrice[position] = best;
    return true;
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
    byLoad.fill(i, size[i], copies[i], bestPrice[i], excess(i));
    if (byResources.apply()) {
      byResources.fill(i, sizeClass[i], copies[i], bestPrice[i]);
    }
  }

  private long excess(int i) {
    return Math.max(
        0,
        bestPrice[i]
            - prices.scaled(LongMath.saturatedMultiply(problem.kind(kind).rate(), size[i])));
  }

  /** Whether an item of the family is also among the kind's own, and so is not to be taken. */
  boolean isTwin(int position) {
    return position >= firstShared && isOwn[sizeClass[position]];
  }

  /** The first position from this one on whose item may be small enough to add to a load. */
  int firstWithin(int from, long volume) {
    if (from < firstShared) {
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
     * enough}.
     */
    boolean mayImprove(int position, long enough) {
      return bound(position, load.volume(), -1, enough) < enough;
    }

    /**
     * The bound if it takes the item at the position. Any value from {@code enough} on may stand
     * for a greater one.
     */
    long boundWith(int position, long enough) {
      long pay = bestPrice[position];
      return bound(
              copies[position] > 1 ? position : position + 1,
              load.volume() + size[position],
              position,
              enough + pay)
          - pay;
    }

    private long bound(int position, long volume, int added, long enough) {
      long bound = byLoad.at(position, volume) + offset;
      if (bound < enough && byResources.apply()) {
        bound =
            Math.max(bound, byResources.finalCost(position, load, volume, credit, added) + offset);
        return bound >= enough
            ? bound
            : Math.max(
                bound, cost + byResources.change(position, load, weighted, added, enough - cost));
      }
      return bound;
    }
  }

  /** The work of looking one item up in the tables. */
  long stepWork() {
    return Work.NONZERO.times(byResources.apply() ? 5 : 2);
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
