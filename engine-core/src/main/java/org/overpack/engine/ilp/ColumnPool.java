package org.overpack.engine.ilp;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Prices;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * Every configuration whose reduced cost is at most {@code slack}, but for those that another
 * always replaces.
 *
 * <p>Reduced costs are never negative, and those of a solution sum to at most its cost less the
 * bound. So a solution below {@link Prices#boundBeyond} of the slack uses these columns alone.
 */
public record ColumnPool(List<Configuration> columns, long slack) {
  /** The most columns worth listing after this many failed tries. */
  public static int quota(int level) {
    return (int) Math.min(60_000, 2000L << level);
  }

  /**
   * Lists the columns of the solutions below {@code cutoff}, with a smaller slack if they are more
   * than {@code maxColumns}. Null if even a slack of 0 has too many, or the work runs out.
   */
  public static @Nullable ColumnPool list(
      Model model, Residual residual, Prices prices, long cutoff, int maxColumns, Meter meter) {
    Listing listing = new Listing(model, residual, prices, maxColumns, meter);
    listing.slack = Math.min(prices.slackBelow(cutoff), Problem.INFINITE / 2);
    for (int t = 0; t < model.problem().kindCount() && listing.slack >= 0; t++) {
      if (residual.most(t) > 0) {
        listing.listKind(t);
      }
    }
    listing.trim();
    return listing.slack < 0 ? null : new ColumnPool(listing.columns, listing.slack);
  }

  /** A depth-first search, pruned by a table of the best way to finish from each class and load. */
  private static final class Listing {
    private static final int MAX_CELLS = 1 << 21;
    private static final int MAX_BUCKETS = 1 << 14;
    private static final long WORK_PER_COLUMN = 20_000;

    final List<Configuration> columns = new ArrayList<>();
    long slack;

    private final Model model;
    private final Problem problem;
    private final Residual residual;
    private final Prices prices;
    private final int maxColumns;
    private final Meter meter;
    private final int[] classes;
    private final int[] copies;
    private long workLeft;
    private long[][] finish = new long[0][];
    private int kind;
    private long maxLoad;
    private long step;

    Listing(Model model, Residual residual, Prices prices, int maxColumns, Meter meter) {
      this.model = model;
      this.residual = residual;
      this.prices = prices;
      this.maxColumns = maxColumns;
      this.meter = meter;
      problem = model.problem();
      classes = new int[problem.classes()];
      copies = new int[problem.classes()];
      workLeft = WORK_PER_COLUMN * maxColumns;
    }

    void listKind(int t) {
      kind = t;
      maxLoad = model.usefulLoad(problem.kind(t));
      long buckets =
          Math.min(
              Math.min(MAX_BUCKETS, MAX_CELLS / (1 + problem.classes())),
              16L * (1 + problem.classes()) * (1 + problem.classes()));
      step = maxLoad / buckets + 1;
      tabulate((int) (maxLoad / step) + 1);
      visit(0, 0, 0, -prices.floor(t));
    }

    /** Loads are rounded down, so the table never overstates a net cost. */
    private void tabulate(int buckets) {
      if (finish.length == 0 || finish[0].length < buckets) {
        finish = new long[problem.classes() + 1][buckets];
      }
      for (int b = 0; b < buckets; b++) {
        finish[problem.classes()][b] = prices.loadCost(kind, b * step);
      }
      for (int k = problem.classes() - 1; k >= 0; k--) {
        long[] row = finish[k];
        System.arraycopy(finish[k + 1], 0, row, 0, buckets);
        int left = (int) Math.min(residual.demand(k), maxLoad / problem.size(k));
        for (int bundle = 1; left > 0; bundle *= 2) {
          int taken = Math.min(bundle, left);
          left -= taken;
          int weight = (int) (problem.size(k) * taken / step);
          long price = prices.job(k) * taken;
          for (int b = 0; b + weight < buckets; b++) {
            row[b] = Math.min(row[b], row[b + weight] - price);
          }
          meter.spend(buckets);
        }
      }
    }

    private void visit(int length, int firstClass, long load, long net) {
      if (net + prices.loadCost(kind, load) <= slack && !isReplaceable(length, load)) {
        columns.add(Configuration.of(problem, kind, classes, copies, length));
        if (columns.size() >= 2 * maxColumns) {
          trim();
        }
      }
      int bucket = (int) (load / step);
      int work = 40;
      for (int k = firstClass;
          k < classes.length && slack >= 0 && net + finish[k][bucket] <= slack;
          k++) {
        long size = problem.size(k);
        for (int n = 1; n <= residual.demand(k) && load + n * size <= maxLoad && slack >= 0; n++) {
          long extended = net - n * prices.job(k);
          if (extended + finish[k + 1][(int) ((load + n * size) / step)] <= slack) {
            classes[length] = k;
            copies[length] = n;
            visit(length + 1, k + 1, load + n * size, extended);
          }
          work += 8;
        }
        work += 3;
      }
      meter.spend(work);
      workLeft -= work;
      slack = workLeft < 0 ? -1 : slack;
    }

    /** Whether its smallest job is no dearer in the sink, or another job fits in at no cost. */
    private boolean isReplaceable(int length, long load) {
      Kind type = problem.kind(kind);
      if (length == 0) {
        // No optimal plan pays for an empty machine, and a free one may as well stay shut.
        return true;
      }
      if (load > type.capacity()) {
        long smallest = problem.size(classes[length - 1]);
        return model.hasSink()
            && type.rate() > 0
            && type.rate() * Math.min(smallest, load - type.capacity())
                >= LongMath.saturatedMultiply(model.sinkRate(), smallest);
      }
      int entry = length - 1;
      for (int k = classes.length - 1;
          k >= 0 && !model.hasSand() && problem.size(k) <= type.room(load);
          k--) {
        int held = entry >= 0 && classes[entry] == k ? copies[entry--] : 0;
        if (held < residual.demand(k)) {
          return true;
        }
      }
      return false;
    }

    /** Lowers the slack until the columns are few enough. */
    void trim() {
      if (columns.size() > maxColumns && slack >= 0) {
        slack = columns.stream().mapToLong(prices::reducedCost).sorted().toArray()[maxColumns] - 1;
        columns.removeIf(column -> prices.reducedCost(column) > slack);
        meter.spend(200L * maxColumns);
      }
    }
  }
}
