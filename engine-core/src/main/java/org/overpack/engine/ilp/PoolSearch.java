package org.overpack.engine.ilp;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Dive;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Pick;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.control.Meter;

/**
 * Branch and cut over a {@link ColumnPool} of an exact model, on the core's own simplex.
 *
 * <p>It prunes in integers alone, so its proofs rest on no floating point, and it settles an easy
 * pool sooner than a backend could be loaded. {@link OddSets} cuts tighten the root. A branch takes
 * a column once more, or never again. Each node drops the columns whose reduced cost no longer fits
 * the slack.
 */
public final class PoolSearch {
  private static final int MAX_DEPTH = 1000;
  private static final double WHOLE = 1e-4;
  private static final int MAX_STALLS = 2;

  /** A column of about this value moves the LP both ways, and is more likely in than out. */
  private static final double AIM = 0.6;

  private final Residual residual;
  private final Prices prices;
  private final ColumnPool pool;
  private final Dive.Target target;
  private final Meter meter;
  private final PoolLp lp;
  private final long end;
  private boolean complete = true;

  private PoolSearch(
      Model model,
      Residual residual,
      Prices prices,
      ColumnPool pool,
      Dive.Target target,
      long work,
      Meter meter) {
    this.residual = residual;
    this.prices = prices;
    this.pool = pool;
    this.target = target;
    this.meter = meter;
    end = meter.spent() + work;
    lp = new PoolLp(model, residual, prices, pool, meter);
  }

  /**
   * Returns true if, within this much work, it saw every solution below the cutoff that the pool's
   * slack covers.
   */
  public static boolean run(
      Model model,
      Residual residual,
      Prices prices,
      ColumnPool pool,
      Dive.Target target,
      long work,
      Meter meter) {
    PoolSearch search = new PoolSearch(model, residual, prices, pool, target, work, meter);

    search.tighten();
    search.visit(IntStream.range(0, search.lp.size()).toArray(), 0);

    return search.complete;
  }

  /** The greatest excess that still matters, or -1. */
  private long room() {
    long slack = Math.min(pool.slack(), prices.slackBelow(target.cutoff()));
    return slack < 0 ? -1 : lp.amount(slack);
  }

  /** Adds cuts for as long as they raise the bound by a fair part of what is left. */
  private void tighten() {
    long reached = -1;
    for (int stalled = 0; stalled < MAX_STALLS && meter.spent() < end; ) {
      int[] all = IntStream.range(0, lp.size()).toArray();
      long bound = lp.solve(all);
      long room = room();

      stalled = bound - reached > (room - reached) / 32 ? 0 : stalled + 1;
      reached = Math.max(reached, bound);
      if (bound > room || !lp.cut(filter(all, index -> bound + lp.reducedCost(index) <= room))) {
        return;
      }
    }
  }

  /** Searches over these columns, and leaves them all unbanned. */
  private void visit(int[] offered, int depth) {
    long firstRoom = room();
    int[] live = keep(offered, index -> !lp.overfills(index, firstRoom));
    while (complete) {
      long bound = lp.solve(live);
      if (bound > room()) {
        break;
      }
      int[] used = filter(live, index -> lp.value(index) > WHOLE);
      if (Arrays.stream(used).allMatch(this::isWhole)) {
        offer(used);
      }
      long room = room();
      live = keep(live, index -> bound + Math.max(0, lp.reducedCost(index)) <= room);
      if (live.length == 0) {
        offer(live);
        break;
      }
      complete = meter.spent() < end && depth < MAX_DEPTH;
      int chosen = choose(live);
      take(chosen, 1);
      visit(live, depth + 1);
      take(chosen, -1);
      live = keep(live, index -> index != chosen);
    }
    Arrays.stream(offered).forEach(index -> lp.setBanned(index, false));
  }

  private int[] filter(int[] indices, IntPredicate test) {
    int[] kept = new int[indices.length];
    int count = 0;
    for (int index : indices) {
      if (test.test(index)) {
        kept[count++] = index;
      }
    }
    meter.spend(10L * indices.length);
    return Arrays.copyOf(kept, count);
  }

  /** Bans the columns that fail a test, and returns the rest. */
  private int[] keep(int[] indices, IntPredicate test) {
    return filter(
        indices,
        index -> {
          boolean kept = test.test(index);
          lp.setBanned(index, !kept);
          return kept;
        });
  }

  /** The column whose value is nearest to {@link #AIM}, or else any. */
  private int choose(int[] live) {
    int best = live[0];
    double least = Double.POSITIVE_INFINITY;
    for (int index : live) {
      double value = lp.value(index);
      double distance = isWhole(index) ? 1e9 - Math.min(1, value) : Math.abs(value - AIM);
      if (distance < least) {
        least = distance;
        best = index;
      }
    }
    return best;
  }

  private boolean isWhole(int index) {
    return Math.abs(lp.value(index) - Math.rint(lp.value(index))) < WHOLE;
  }

  private void take(int index, int times) {
    lp.take(index, times);
    Configuration configuration = lp.column(index).configuration();
    if (configuration != null && times > 0) {
      residual.push(new Pick(configuration, times));
    } else if (configuration != null) {
      residual.pop(1);
    }
  }

  /** Hands over the LP's solution, which is whole, if it is a plan below the cutoff. */
  private void offer(int[] used) {
    int pushed = 0;
    for (int index : used) {
      Configuration configuration = lp.column(index).configuration();
      int times =
          configuration == null
              ? 0
              : Math.min((int) Math.rint(lp.value(index)), residual.most(configuration.kind()));
      if (configuration != null && times > 0) {
        residual.push(new Pick(configuration, times));
        pushed++;
      }
    }
    if (residual.finalCost() < target.cutoff()) {
      target.found(residual);
    }
    residual.pop(pushed);
  }
}
