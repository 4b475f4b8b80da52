package org.overpack.engine.search;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.ExactCosts;

/**
 * The sets of jobs that one kind of machine may take in an {@link ExhaustiveSearch}, by increasing
 * reduced cost.
 */
final class ExactColumns {
  /** A set of jobs, and the other jobs that would fit in at no cost. */
  record Column(int jobs, long reducedCost, ExactCosts.Priced priced, int extensions) {}

  final Column[] columns;

  /** The columns' sets alone, for a quick scan. */
  final int[] sets;

  private final ExactCosts costs;
  private final Problem problem;
  private final int kind;
  private final Prices prices;
  private final long slack;
  private final boolean spills;
  private final Meter meter;
  private final Map<Integer, Column> bySet = new HashMap<>();

  /** Whether every job costs more as overtime than it is paid. */
  private final boolean overtimeLoses;

  /**
   * Lists the columns whose reduced cost is within the slack.
   *
   * @param spills whether a later machine takes any job at no higher rate, so that no job need be
   *     wholly overtime here
   */
  ExactColumns(ExactCosts costs, int kind, Prices prices, long slack, boolean spills, Meter meter) {
    this.costs = costs;
    this.kind = kind;
    this.prices = prices;
    this.slack = slack;
    this.spills = spills;
    this.meter = meter;
    problem = costs.problem();
    overtimeLoses =
        problem.scenarios() == 0
            && IntStream.range(0, problem.classes())
                .allMatch(
                    k ->
                        prices.worth(k, kind)
                            <= prices.scaled(
                                LongMath.saturatedMultiply(
                                    problem.kind(kind).rate(), problem.size(k))));
    list(new Load(problem, kind, Ledger.of(problem)), 0, 0, 0);
    columns =
        bySet.values().stream()
            .map(this::withExtensions)
            .sorted(Comparator.comparingLong(Column::reducedCost).thenComparingInt(Column::jobs))
            .toArray(Column[]::new);
    Arrays.stream(columns).forEach(column -> bySet.put(column.jobs(), column));
    sets = Arrays.stream(columns).mapToInt(Column::jobs).toArray();
  }

  @Nullable Column of(int jobs) {
    return bySet.get(jobs);
  }

  /** How many columns have at most this reduced cost. */
  int countWithin(long reducedCost) {
    int low = 0;
    for (int high = columns.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (columns[middle].reducedCost() <= reducedCost) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  static int[] members(int jobs) {
    return IntStream.iterate(jobs, left -> left != 0, left -> left & (left - 1))
        .map(Integer::numberOfTrailingZeros)
        .toArray();
  }

  /**
   * Classes are by decreasing size, so once a machine is full, every further job is wholly
   * overtime.
   */
  private void list(Load load, int jobs, int from, long paidBefore) {
    for (int k = from;
        k < problem.classes() && !(spills && load.volume() >= problem.kind(kind).capacity());
        k++) {
      if (load.admits(k)) {
        long paid = paidBefore + prices.worth(k, kind) + prices.newSetupsWorth(k, load);
        int set = jobs | 1 << k;
        load.add(k);
        meter.spend(load.work());
        if (load.cost() < Problem.INFINITE) {
          long reduced =
              Math.max(
                  0,
                  prices.machineCost(kind, load.volume(), load.tariffCost() + load.setCost())
                      - paid
                      - prices.floor(kind));
          if (reduced <= slack) {
            costs
                .price(kind, members(set))
                .ifPresent(
                    priced ->
                        bySet.put(
                            set,
                            new Column(set, slack == Problem.INFINITE ? 0 : reduced, priced, 0)));
            meter.spend(Work.DECIMAL, 12L + problem.scenarios());
          }
          if (reduced <= slack || !overtimeLoses || load.volume() < problem.kind(kind).capacity()) {
            list(load, set, k + 1, paid);
          }
        }
        load.remove(k);
      }
    }
  }

  private Column withExtensions(Column column) {
    int extensions = 0;
    for (int k = 0; k < problem.classes(); k++) {
      Column larger = (column.jobs() >> k & 1) == 1 ? null : bySet.get(column.jobs() | 1 << k);
      boolean free =
          larger != null
              && larger.priced().cost().compareTo(column.priced().cost()) == 0
              && larger.priced().budgets().equals(column.priced().budgets());
      extensions |= free ? 1 << k : 0;
    }
    return new Column(column.jobs(), column.reducedCost(), column.priced(), extensions);
  }
}
