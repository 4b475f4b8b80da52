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
  private static final long WORK_PER_COLUMN = 20_000;

  private record Listed(Configuration configuration, long reducedCost) {}

  /**
   * Lists the columns of the solutions below {@code cutoff}, with a smaller slack if they are more
   * than {@code maxColumns}. Null if that would not reach {@code leastCutoff}, or the work runs
   * out.
   */
  public static @Nullable ColumnPool list(
      Model model,
      Residual residual,
      Prices prices,
      long leastCutoff,
      long cutoff,
      int maxColumns,
      Meter meter) {
    Knapsack knapsack = new Knapsack(model, meter);
    knapsack.workLeft = WORK_PER_COLUMN * maxColumns;
    List<Listed> listed = new ArrayList<>();
    long leastSlack = Math.max(0, prices.slackBelow(leastCutoff));
    long slack = Math.min(prices.slackBelow(cutoff), Problem.MAX_COST);
    for (int t :
        knapsack.begin(
            IntStream.range(0, model.problem().kindCount()).filter(kind -> residual.most(kind) > 0),
            residual,
            prices,
            true)) {
      if (slack < leastSlack || knapsack.workLeft <= 0) {
        return null;
      }
      long floor = prices.floor(t);
      knapsack.prepare(t);
      knapsack.limit = floor + slack + 1;
      for (int first : knapsack.positions().toArray()) {
        knapsack.search(
            first,
            net -> {
              if (!knapsack.isDominated()) {
                listed.add(new Listed(knapsack.configuration(), net - floor));
              }
              if (listed.size() >= 3 * maxColumns / 2) {
                knapsack.limit = floor + trim(listed, maxColumns, meter) + 1;
                knapsack.workLeft = knapsack.limit - floor > leastSlack ? knapsack.workLeft : 0;
              }
            });
      }
      slack = knapsack.limit - floor - 1;
    }
    slack = listed.size() > maxColumns ? trim(listed, maxColumns, meter) : slack;
    return slack < leastSlack || knapsack.workLeft <= 0
        ? null
        : new ColumnPool(listed.stream().map(Listed::configuration).toList(), slack);
  }

  /** Keeps the columns of the greatest slack at which they are few enough, and returns that. */
  private static long trim(List<Listed> listed, int maxColumns, Meter meter) {
    long slack = listed.stream().mapToLong(Listed::reducedCost).sorted().toArray()[maxColumns] - 1;
    listed.removeIf(column -> column.reducedCost() > slack);
    meter.spend(Work.COLUMN, maxColumns);
    return slack;
  }
}
