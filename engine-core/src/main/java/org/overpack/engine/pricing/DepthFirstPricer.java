package org.overpack.engine.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Problem;

/**
 * Prices each kind by a depth-first search, which keeps every term and pays the cuts.
 *
 * <p>It looks for the best configuration around each job in turn, which gives many columns that
 * differ. A search that runs long is cut short, and its bound stands in for it. If that leaves the
 * LP with no column, the pass is repeated with more work.
 */
final class DepthFirstPricer implements Pricer {
  private static final long FIRST_EFFORT = Meter.MILLI / 50;

  /**
   * After this, a search goes on to the end, since its bound is then worth more than an early
   * column.
   */
  private static final long LAST_EFFORT = 2 * Meter.MILLI;

  /**
   * With scenarios, that last pass is made in this many shares, for as many threads, and so begins
   * sooner.
   */
  private static final int SHARES = 16;

  /** A column must gain this share of the prices' scale, as the simplex ignores less. */
  private static final double TOLERANCE = 1e-12;

  /**
   * What the passes so far have settled of a kind: the first items that were searched to the end,
   * and the least net cost.
   */
  private static final class Progress {
    final BitSet done = new BitSet();
    long least;

    Progress(long least) {
      this.least = least;
    }
  }

  private record Share(long floor, List<Configuration> columns) {}

  private final Model model;
  private final Meter meter;
  private final Knapsack knapsack;
  private final long[] bounds;
  private @Nullable Configuration best;
  private boolean complete;

  DepthFirstPricer(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    knapsack = new Knapsack(model, meter);
    bounds = new long[2 * model.problem().classes()];
  }

  @Override
  public void price(
      Level level,
      Residual residual,
      Prices prices,
      double[] kindDuals,
      List<Configuration> found) {
    int[] usable =
        IntStream.range(0, model.problem().kindCount()).filter(t -> residual.most(t) > 0).toArray();
    price(level, usable, residual, prices, kindDuals, found);
  }

  @Override
  public Level firstLevel() {
    return hasLooseTables() ? Level.SWAPS : Level.QUICK;
  }

  /** Whether the tables by load miss so much that a search may run long. */
  private boolean hasLooseTables() {
    Problem problem = model.problem();
    return problem.resources() > 0 || problem.scenarios() > 0 || problem.setCost() != null;
  }

  /** Prices these kinds alone. */
  void price(
      Level level,
      int[] kinds,
      Residual residual,
      Prices prices,
      double[] kindDuals,
      List<Configuration> found) {
    long maxEffort =
        level == Level.QUICK ? FIRST_EFFORT : shares() > 1 ? LAST_EFFORT / 8 : LAST_EFFORT;
    int before = found.size();
    int[] open = kinds;
    Map<Integer, Progress> progress = new HashMap<>();
    int quota = 2 + model.problem().classes() / Math.max(1, kinds.length);
    for (long effort = FIRST_EFFORT;
        open.length > 0 && found.size() == before && effort <= maxEffort;
        effort *= 8) {
      IntStream.Builder unfinished = IntStream.builder();
      for (int t :
          knapsack.begin(
              Arrays.stream(open),
              residual,
              prices,
              Knapsack.Aim.BEST,
              effort > FIRST_EFFORT ? Level.EXACT : Level.QUICK)) {
        knapsack.prepare(t);
        long wanted = wanted(t, prices, kindDuals);
        Progress known =
            progress.computeIfAbsent(t, key -> new Progress(Math.min(0, prices.loadCost(t, 0))));
        prices.setFloor(t, search(known, wanted, quota, effort, found));
        if (!complete) {
          unfinished.add(t);
        }
      }
      open = unfinished.build().toArray();
    }
    if (found.size() == before && level == Level.EXACT) {
      for (int t : open) {
        finish(
            t,
            Objects.requireNonNull(progress.get(t)),
            residual,
            prices,
            wanted(t, prices, kindDuals),
            found);
      }
    }
  }

  private int shares() {
    return model.problem().scenarios() > 0 && meter.isShared() ? SHARES : 1;
  }

  private static long wanted(int kind, Prices prices, double[] kindDuals) {
    return (long) (Math.scalb(kindDuals[kind], prices.shift()) - TOLERANCE * prices.magnitude());
  }

  /** Searches the first items that are left to the end. */
  private void finish(
      int kind,
      Progress known,
      Residual residual,
      Prices prices,
      long wanted,
      List<Configuration> found) {
    int shares = shares();
    List<Function<Meter, Share>> tasks = new ArrayList<>();
    for (int share = 0; share < shares; share++) {
      Progress own = new Progress(known.least);
      for (int i = 0; i < bounds.length; i++) {
        own.done.set(i, known.done.get(i) || i % shares != share);
      }
      tasks.add(
          ownMeter -> {
            DepthFirstPricer pricer = new DepthFirstPricer(model, ownMeter);
            pricer.knapsack.begin(
                IntStream.of(kind), residual, prices, Knapsack.Aim.BEST, Level.EXACT);
            pricer.knapsack.prepare(kind);
            List<Configuration> columns = new ArrayList<>();
            return new Share(
                pricer.search(own, wanted, bounds.length, Long.MAX_VALUE, columns), columns);
          });
    }
    List<Share> done = meter.runAll(tasks);
    prices.setFloor(kind, done.stream().mapToLong(Share::floor).min().orElseThrow());
    done.forEach(share -> found.addAll(share.columns()));
  }

  /**
   * Returns a floor, and adds up to {@code quota} configurations whose net cost is below {@code
   * wanted}.
   */
  private long search(
      Progress known, long wanted, int quota, long effort, List<Configuration> found) {
    knapsack.positions().forEach(i -> bounds[i] = knapsack.bound(i));
    long least = known.least;
    long unseen = 0;
    int left = quota;
    complete = true;
    int[] order =
        knapsack
            .positions()
            .filter(i -> bounds[i] < 0 && !known.done.get(i))
            .boxed()
            .sorted(Comparator.comparingLong(i -> bounds[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int first : order) {
      long limit = left > 0 ? Math.max(least, wanted) : least;
      if (bounds[first] >= limit) {
        break;
      }
      best = null;
      knapsack.workLeft = effort;
      // Aiming near the bound first finds the best set at once where no term is in the way.
      for (int closeness = hasLooseTables() ? 0 : 6;
          closeness >= 0 && best == null && knapsack.workLeft > 0;
          closeness -= 3) {
        knapsack.limit = bounds[first] + 1 + ((limit - 1 - bounds[first]) >> closeness);
        knapsack.search(
            first,
            net -> {
              knapsack.limit = net;
              best = knapsack.configuration();
            });
      }
      if (knapsack.workLeft <= 0) {
        complete = false;
        unseen = Math.min(unseen, bounds[first]);
      } else {
        known.done.set(first);
      }
      if (best != null) {
        least = Math.min(least, knapsack.limit);
        if (knapsack.limit < wanted) {
          found.add(best);
          left--;
        }
      }
    }
    known.least = least;
    return Math.min(least, unseen);
  }
}
