package org.overpack.engine.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Problem;

/**
 * Every configuration whose reduced cost is at most {@code slack}, but for those that another
 * always replaces.
 *
 * <p>Reduced costs are never negative, and those of a solution sum to at most its cost less the
 * bound. So a solution below {@link Prices#boundBeyond} of the slack uses these columns alone.
 */
public record ColumnPool(List<Configuration> columns, long slack) {
  private static final long WORK_PER_COLUMN = 5_000;

  /**
   * Lists the columns of the solutions below {@code cutoff}, with a smaller slack if they are more
   * than {@code maxColumns}. Null if that would not reach {@code leastCutoff}, or the work runs
   * out.
   *
   * @param searchWork the work of pricing once, where that is a long search
   * @param keepDominated whether to list even the columns that another always replaces
   */
  public static @Nullable ColumnPool list(
      Model model,
      Residual residual,
      Prices prices,
      long leastCutoff,
      long cutoff,
      int maxColumns,
      long searchWork,
      boolean keepDominated,
      Meter meter) {
    Lister lister = new Lister(model, residual, prices, maxColumns, keepDominated, meter);
    long leastSlack = Math.max(0, prices.slackBelow(leastCutoff));
    long slack = Math.min(prices.slackBelow(cutoff), Problem.MAX_COST);
    long work = WORK_PER_COLUMN * maxColumns + 4 * searchWork;
    // Counting the least that would do is a quick way to fail.
    boolean hopeful =
        slack >= leastSlack
            && (searchWork > 0 || lister.run(leastSlack, leastSlack, work / 2, false));
    return hopeful && lister.run(leastSlack, slack, work, true)
        ? new ColumnPool(lister.listed.stream().map(Listed::configuration).toList(), lister.slack)
        : null;
  }

  private record Listed(Configuration configuration, long reducedCost) {}

  private static final class Lister {
    final List<Listed> listed = new ArrayList<>();
    long slack;

    private final Residual residual;
    private final Prices prices;
    private final int maxColumns;
    private final boolean keepDominated;
    private final int kinds;
    private final Meter meter;
    private final Knapsack knapsack;
    private int count;

    Lister(
        Model model,
        Residual residual,
        Prices prices,
        int maxColumns,
        boolean keepDominated,
        Meter meter) {
      this.keepDominated = keepDominated;
      this.residual = residual;
      this.prices = prices;
      this.maxColumns = maxColumns;
      this.meter = meter;
      kinds = model.problem().kindCount();
      knapsack = new Knapsack(model, meter);
    }

    /**
     * Whether the columns are few enough at some slack in this range. They are only counted unless
     * {@code keeping}.
     */
    boolean run(long leastSlack, long mostSlack, long work, boolean keeping) {
      slack = mostSlack;
      knapsack.workLeft = work;
      for (int t :
          knapsack.begin(
              IntStream.range(0, kinds).filter(kind -> residual.most(kind) > 0),
              residual,
              prices,
              Knapsack.Aim.ALL,
              Level.EXACT)) {
        if (knapsack.workLeft <= 0) {
          return false;
        }
        long floor = prices.floor(t);
        knapsack.prepare(t);
        knapsack.limit = floor + slack + 1;
        for (int first :
            knapsack.positions().filter(i -> knapsack.bound(i) < knapsack.limit).toArray()) {
          knapsack.search(
              first,
              net -> {
                if (!keepDominated && knapsack.isDominated()) {
                  return;
                }
                if (keeping) {
                  listed.add(new Listed(knapsack.configuration(), net - floor));
                }
                if (listed.size() >= 3 * maxColumns / 2) {
                  trim();
                }
                knapsack.limit = floor + slack + 1;
                knapsack.workLeft =
                    slack < leastSlack || (!keeping && ++count > maxColumns)
                        ? 0
                        : knapsack.workLeft;
              });
        }
      }
      if (listed.size() > maxColumns) {
        trim();
      }
      return slack >= leastSlack && knapsack.workLeft > 0;
    }

    /** Lowers the slack until the columns are few enough. */
    private void trim() {
      slack = listed.stream().mapToLong(Listed::reducedCost).sorted().toArray()[maxColumns] - 1;
      listed.removeIf(column -> column.reducedCost() > slack);
      meter.spend(Work.COLUMN, maxColumns);
    }
  }
}
