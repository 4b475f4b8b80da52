package org.overpack.engine.pricing;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * Finds each kind's least net cost, and configurations that come close to it.
 *
 * <p>One knapsack pass serves all kinds of similar reach. If the frontier grows too large, the pass
 * is repeated with weights rounded down to a coarser step. That can only lower a floor, so the
 * bound stays valid.
 *
 * <p>The frontier ignores conflicts and places, and jobs that belong to one kind. The kinds where
 * that matters go on to a depth-first search.
 */
final class FrontierPricer implements Pricer {
  /**
   * Where it may have to be followed by a search, and with no more kinds than this, a table for
   * each kind is quicker.
   */
  static final int FEW_KINDS = 6;

  private static final int TIER_RATIO = 16;
  private static final int MAX_LINKS = 1 << 22;
  private static final int STATE_BUDGET = 1 << 24;
  private static final int MAX_EXTENSIONS = 40_000;

  private final Model model;
  private final Problem problem;
  private final Meter meter;
  private final Frontier frontier = new Frontier();
  private final int[] classes;
  private final int[] copies;
  private final int maxStates;
  private final long[] stepOfKind;
  private final BitSet ownClasses = new BitSet();
  private final BitSet withOwnClasses = new BitSet();
  private @Nullable DepthFirstPricer depthFirst;

  FrontierPricer(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    problem = model.problem();
    classes = new int[problem.classes() + 1];
    copies = new int[problem.classes() + 1];
    maxStates =
        Math.max(
            4096, Math.min(1 << 16, STATE_BUDGET / (1 + problem.classes() + problem.kindCount())));
    stepOfKind = new long[problem.kindCount()];
    Arrays.fill(stepOfKind, 1);
    for (int k = 0;
        !problem.traits().sizesOnly() && problem.kindCount() > 1 && k < problem.classes();
        k++) {
      int[] kinds = problem.job(k).places().kinds(problem.kindCount()).limit(2).toArray();
      if (problem.count(k) > 0 && kinds.length < 2) {
        ownClasses.set(k);
        Arrays.stream(kinds).forEach(withOwnClasses::set);
      }
    }
  }

  @Override
  public void price(
      Level level,
      Residual residual,
      Prices prices,
      double[] kindDuals,
      List<Configuration> found) {
    Pass pass = new Pass(residual, prices, kindDuals, found);
    long[] reach = new long[problem.kindCount()];
    Arrays.setAll(reach, t -> residual.most(t) > 0 && !withOwnClasses.get(t) ? pass.reach(t) : -1);
    int[] order =
        IntStream.range(0, reach.length)
            .filter(t -> reach[t] >= 0)
            .boxed()
            .sorted(Comparator.comparingLong(t -> -reach[t]))
            .mapToInt(t -> t)
            .toArray();
    int from = 0;
    for (int to = 1; to <= order.length; to++) {
      if (to == order.length || reach[order[to]] < reach[order[from]] / TIER_RATIO) {
        pass.priceTier(Arrays.copyOfRange(order, from, to), reach);
        from = to;
      }
    }
    meter.spend(
        Work.PASS.times(1)
            + Work.COLUMN.times(reach.length)
            + Work.SEARCH_NODE.times(problem.classes()));
    int[] unsettled =
        IntStream.range(0, reach.length)
            .filter(
                t ->
                    residual.most(t) > 0
                        && (withOwnClasses.get(t)
                            || (pass.broken.get(t)
                                && Math.scalb((double) prices.floor(t), -prices.shift())
                                    < kindDuals[t])))
            .toArray();
    if (!problem.traits().sizesOnly() && unsettled.length > 0) {
      depthFirst = depthFirst == null ? new DepthFirstPricer(model, meter) : depthFirst;
      depthFirst.price(level, unsettled, residual, prices, kindDuals, found);
    }
  }

  /** The pricing of one set of duals. */
  private final class Pass {
    final Residual residual;
    final Prices prices;
    final double[] kindDuals;
    final List<Configuration> found;

    /** The kinds whose best set breaks a rule. */
    final BitSet broken = new BitSet();

    long step;

    Pass(Residual residual, Prices prices, double[] kindDuals, List<Configuration> found) {
      this.residual = residual;
      this.prices = prices;
      this.kindDuals = kindDuals;
      this.found = found;
    }

    /** The greatest load that a best configuration needs, or -1 if the kind is now priced. */
    long reach(int t) {
      Kind kind = problem.kind(t);
      if (kind.limit() == kind.capacity()
          || (model.hasSink() && kind.rate() >= model.sinkRate() && kind.rate() > 0)) {
        return model.usefulLoad(t);
      }
      // Jobs priced above their overtime always pay. If they fill the machine, no other job does.
      int length = 0;
      long load = 0;
      long price = 0;
      for (int k = 0; k < problem.classes(); k++) {
        if (!ownClasses.get(k)
            && prices.job(k)
                > LongMath.saturatedMultiply(kind.rate() << prices.shift(), problem.size(k))) {
          classes[length] = k;
          copies[length++] = residual.demand(k);
          load += problem.size(k) * residual.demand(k);
          price += prices.job(k) * residual.demand(k);
        }
      }
      meter.spend(Work.NONZERO, problem.classes());
      if (load > kind.limit() || prices.room(t) > 0) {
        return kind.limit();
      }
      if (load < kind.capacity()) {
        return Math.min(kind.limit(), kind.capacity() + problem.maxSize());
      }
      prices.setFloor(t, prices.loadCost(t, load) - price);
      broken.set(t, !offer(Configuration.of(problem, t, classes, copies, length)));
      return -1;
    }

    void priceTier(int[] kinds, long[] reach) {
      long roomPrice = Arrays.stream(kinds).mapToLong(prices::room).min().orElse(0);
      long maxLoad = reach[kinds[0]];
      // Start finer than last time, since other prices may give a smaller frontier.
      step = stepOfKind[kinds[0]] == 1 ? 1 : Math.max(1, maxLoad / maxStates);
      while (!build(maxLoad, roomPrice, RoundingMode.FLOOR)) {
        step = Math.max(2 * step, maxLoad / maxStates + 1);
      }
      stepOfKind[kinds[0]] = step;
      long[] bestLoad = new long[kinds.length];
      boolean missed = false;
      for (int k = 0; k < kinds.length; k++) {
        int state = bestState(kinds[k], reach[kinds[k]]);
        bestLoad[k] = frontier.weight[state] * step;
        prices.setFloor(kinds[k], netCost(kinds[k], state, 0));
        broken.set(kinds[k], !offer(kinds[k], state, -1));
        missed |= step > 1 && broken.get(kinds[k]);
      }
      if (missed && build(maxLoad, roomPrice, RoundingMode.CEILING)) {
        for (int kind : kinds) {
          offer(kind, bestState(kind, reach[kind]), -1);
        }
      }
      if ((long) kinds.length * problem.classes() <= MAX_EXTENSIONS) {
        extend(kinds, bestLoad);
      }
    }

    boolean build(long maxLoad, long roomPrice, RoundingMode mode) {
      frontier.clear();
      for (int k = 0; k < problem.classes(); k++) {
        long size = problem.size(k);
        // A job priced no higher than the room it takes never lowers a net cost.
        if (size > maxLoad
            || ownClasses.get(k)
            || prices.job(k) <= LongMath.saturatedMultiply(roomPrice, size)) {
          continue;
        }
        int left = (int) Math.min(residual.demand(k), maxLoad / size);
        for (int bundle = 1; left > 0; bundle *= 2) {
          int taken = Math.min(bundle, left);
          left -= taken;
          long weight = step == 1 ? size * taken : LongMath.divide(size * taken, step, mode);
          meter.spend(
              Work.NONZERO, frontier.add(k, taken, weight, prices.job(k) * taken, maxLoad / step));
          if (frontier.size > maxStates + 1 || frontier.links() > MAX_LINKS) {
            return false;
          }
        }
      }
      return true;
    }

    long netCost(int kind, int state, long extraLoad) {
      return prices.loadCost(kind, frontier.weight[state] * step + extraLoad)
          - frontier.price[state];
    }

    int bestState(int kind, long reach) {
      int first =
          prices.room(kind) > 0 ? 0 : frontier.lastWithin(problem.kind(kind).capacity() / step);
      int last = frontier.lastWithin(reach / step);
      int best = first;
      long least = netCost(kind, first, 0);
      for (int state = first + 1; state <= last; state++) {
        long net = netCost(kind, state, 0);
        if (net < least) {
          least = net;
          best = state;
        }
      }
      meter.spend(Work.NONZERO, last - first);
      return best;
    }

    /** For each class, a good configuration around one of its jobs: many columns for one pass. */
    void extend(int[] kinds, long[] bestLoad) {
      for (int k = 0; k < problem.classes(); k++) {
        long size = problem.size(k);
        int bestKind = -1;
        int bestState = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < kinds.length && residual.demand(k) > 0; i++) {
          Kind kind = problem.kind(kinds[i]);
          long fill = Math.max(kind.capacity(), bestLoad[i]) - size;
          int below = fill < 0 ? 0 : frontier.lastWithin(fill / step);
          for (int state = below; state <= below + 1 && state < frontier.size; state++) {
            if (frontier.weight[state] * step + size <= kind.limit()
                && problem.allows(k, kinds[i])) {
              double reduced =
                  Math.scalb((double) netCost(kinds[i], state, size), -prices.shift())
                      - kindDuals[kinds[i]];
              if (reduced < least) {
                least = reduced;
                bestKind = kinds[i];
                bestState = state;
              }
            }
          }
        }
        if (bestKind >= 0) {
          offer(bestKind, bestState, k);
        }
      }
      meter.spend(Work.SEARCH_NODE, (3L + kinds.length) * problem.classes());
    }

    /** Offers a state, with one more job of class {@code extra} unless that is -1. */
    boolean offer(int kind, int state, int extra) {
      int length = frontier.read(state, classes, copies);
      if (extra >= 0) {
        int at = Arrays.binarySearch(classes, 0, length, extra);
        if (at < 0) {
          at = -at - 1;
          System.arraycopy(classes, at, classes, at + 1, length - at);
          System.arraycopy(copies, at, copies, at + 1, length++ - at);
          classes[at] = extra;
          copies[at] = 0;
        }
        if (++copies[at] > residual.demand(extra)) {
          return false;
        }
      }
      return offer(Configuration.of(problem, kind, classes, copies, length));
    }

    boolean offer(Configuration configuration) {
      return configuration.isValid()
          && found.add(configuration)
          && configuration.cost() == problem.kind(configuration.kind()).cost(configuration.load());
    }
  }
}
