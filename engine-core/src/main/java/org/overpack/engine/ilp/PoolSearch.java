package org.overpack.engine.ilp;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Dive;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Pick;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Problem;

/**
 * An exact depth-first search over a small {@link ColumnPool} of an exact model.
 *
 * <p>It covers the class with the fewest columns first, and drops a branch once its reduced costs
 * pass the slack. It uses integers alone and needs no backend, so small instances get a proof that
 * rests on no floating point, sooner than a solver could be loaded.
 */
public final class PoolSearch {
  private static final int MAX_DEPTH = 400;

  private final Problem problem;
  private final Model model;
  private final Residual residual;
  private final Prices prices;
  private final Dive.Target target;
  private final Meter meter;
  private final Configuration[] columns;
  private final long[] reduced;
  private final boolean[] inSink;
  private final int[] options;
  private final long[] cheapestShare;
  private long workLeft;
  private long cutoff = -1;
  private long slack;

  private PoolSearch(
      Model model,
      Residual residual,
      Prices prices,
      ColumnPool pool,
      Dive.Target target,
      Meter meter) {
    this.model = model;
    this.residual = residual;
    this.prices = prices;
    this.target = target;
    this.meter = meter;
    problem = model.problem();
    columns =
        pool.columns().stream()
            .sorted(Comparator.comparingLong(prices::reducedCost))
            .toArray(Configuration[]::new);
    reduced = Arrays.stream(columns).mapToLong(prices::reducedCost).toArray();
    inSink = new boolean[problem.classes()];
    options = new int[problem.classes()];
    cheapestShare = new long[problem.classes()];
  }

  /** Returns true if, within this much work, it saw every solution of the pool below the cutoff. */
  public static boolean run(
      Model model,
      Residual residual,
      Prices prices,
      ColumnPool pool,
      Dive.Target target,
      long work,
      Meter meter) {
    PoolSearch search = new PoolSearch(model, residual, prices, pool, target, meter);
    search.workLeft = work;
    int[] all = IntStream.range(0, search.columns.length).toArray();
    search.visit(all, 0, 0, 0);
    return search.workLeft >= 0;
  }

  private long slack() {
    if (cutoff != target.cutoff()) {
      cutoff = target.cutoff();
      slack = Math.min(prices.slackBelow(cutoff), Problem.INFINITE / 2);
    }
    return slack;
  }

  private int open(int sizeClass) {
    return inSink[sizeClass] ? 0 : residual.demand(sizeClass);
  }

  /**
   * What one more machine with this column adds to the cost above the bound; -1 if it is no use.
   */
  private long charge(int c) {
    Configuration column = columns[c];
    int kind = column.kind();
    if (residual.most(kind) == 0) {
      return -1;
    }
    long charge = reduced[c] + (residual.least(kind) == 0 ? Math.max(0, prices.floor(kind)) : 0);
    boolean useful = false;
    for (int entry = 0; entry < column.length(); entry++) {
      int wanted = open(column.sizeClass(entry));
      useful |= wanted > 0;
      if (column.copies(entry) > wanted) {
        charge += (column.copies(entry) - wanted) * prices.job(column.sizeClass(entry));
      }
    }
    return useful ? charge : -1;
  }

  private long sinkCharge(int sizeClass) {
    return model.hasSink() ? prices.leftOut(sizeClass) - prices.job(sizeClass) : Problem.INFINITE;
  }

  /** Searches with the columns of {@code parent} from position {@code from} on. */
  private void visit(int[] parent, int from, long charged, int depth) {
    long work = 200 + 25L * (parent.length - from) + 5L * options.length;
    meter.spend(work);
    workLeft = depth > MAX_DEPTH ? -1 : workLeft - work;
    int[] live = liveColumns(parent, from, slack() - charged);
    int next = -1;
    long ahead = charged;
    for (int k = 0; k < options.length && ahead <= slack(); k++) {
      if (open(k) > 0) {
        ahead +=
            Math.min(
                Problem.INFINITE / 2 + 1,
                LongMath.saturatedMultiply(open(k), Math.min(cheapestShare[k], sinkCharge(k))));
        next = next < 0 || options[k] < options[next] ? k : next;
      }
    }
    if (ahead > slack()) {
      return;
    }
    if (next < 0) {
      if (residual.finalCost() < target.cutoff()) {
        target.found(residual);
      }
      return;
    }
    branch(live, next, charged, depth);
  }

  /** Tries each column of a class in turn, each time without those before it, and then the sink. */
  private void branch(int[] live, int sizeClass, long charged, int depth) {
    int holding = options[sizeClass];
    int[] ordered = new int[live.length];
    int front = 0;
    int back = holding;
    for (int c : live) {
      ordered[holds(columns[c], sizeClass) ? front++ : back++] = c;
    }
    for (int position = 0; position < holding && workLeft >= 0; position++) {
      long charge = charge(ordered[position]);
      if (charged + charge <= slack()) {
        residual.push(new Pick(columns[ordered[position]], 1));
        visit(ordered, position, charged + charge, depth + 1);
        residual.pop(1);
      }
    }
    if (model.hasSink() && workLeft >= 0) {
      long charge =
          open(sizeClass) * Math.min(sinkCharge(sizeClass), Problem.INFINITE / open(sizeClass));
      if (charged + charge <= slack()) {
        inSink[sizeClass] = true;
        visit(ordered, holding, charged + charge, depth + 1);
        inSink[sizeClass] = false;
      }
    }
  }

  /**
   * Keeps the columns that fit the slack, and notes each class's options and its cheapest share.
   */
  private int[] liveColumns(int[] parent, int from, long room) {
    Arrays.fill(options, 0);
    Arrays.fill(cheapestShare, Problem.INFINITE);
    int[] live = new int[parent.length - from];
    int count = 0;
    for (int position = from; position < parent.length; position++) {
      long charge = charge(parent[position]);
      if (charge >= 0 && charge <= room) {
        live[count++] = parent[position];
        Configuration column = columns[parent[position]];
        long jobs = 0;
        for (int entry = 0; entry < column.length(); entry++) {
          jobs += column.copies(entry);
        }
        for (int entry = 0; entry < column.length(); entry++) {
          options[column.sizeClass(entry)]++;
          cheapestShare[column.sizeClass(entry)] =
              Math.min(cheapestShare[column.sizeClass(entry)], charge / jobs);
        }
      }
    }
    return Arrays.copyOf(live, count);
  }

  private static boolean holds(Configuration column, int sizeClass) {
    for (int entry = 0; entry < column.length(); entry++) {
      if (column.sizeClass(entry) == sizeClass) {
        return true;
      }
    }
    return false;
  }
}
