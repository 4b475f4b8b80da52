package org.overpack.engine.search;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.ExactCosts;

/**
 * The sets of jobs that one kind of machine may take in an {@link ExhaustiveSearch}, by increasing
 * reduced cost.
 */
final class ExactColumns {
  /** A set of jobs, and the other jobs that would fit in at no cost. */
  record Column(
      int jobs, int moves, long reducedCost, BigDecimal cost, double roughCost, int extensions) {}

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
  private final SetTable<Column> bySet = new SetTable<>();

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
                        prices.on(k, kind)
                            <= prices.scaled(
                                LongMath.saturatedMultiply(
                                    problem.kind(kind).rate(), problem.size(k))));
    List<Column> found = new ArrayList<>();
    list(new Load(problem, kind), 0, 0, 0, found);
    found.forEach(column -> bySet.put(column.jobs(), column));
    found.replaceAll(this::withExtensions);
    found.forEach(column -> bySet.put(column.jobs(), column));
    columns =
        found.stream().sorted(Comparator.comparingLong(Column::reducedCost)).toArray(Column[]::new);
    sets = Arrays.stream(columns).mapToInt(Column::jobs).toArray();
  }

  @Nullable Column of(int jobs) {
    return bySet.get(jobs);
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
  private void list(Load load, int jobs, int from, long paid, List<Column> found) {
    for (int k = from;
        k < problem.classes() && !(spills && load.volume() >= problem.kind(kind).capacity());
        k++) {
      if (load.admits(k)) {
        load.add(k);
        meter.spend(load.work());
        long cost = load.machineCost();
        if (cost < Problem.INFINITE) {
          long reduced =
              Math.max(
                  0,
                  prices.machineCost(kind, load.volume(), cost)
                      - paid
                      - prices.on(k, kind)
                      - prices.floor(kind));
          BigDecimal exact = reduced > slack ? null : costs.cost(kind, members(jobs | 1 << k));
          if (exact != null) {
            found.add(
                new Column(
                    jobs | 1 << k,
                    load.moves(),
                    slack == Problem.INFINITE ? 0 : reduced,
                    exact,
                    exact.doubleValue(),
                    0));
            meter.spend(Work.DECIMAL, 12L + problem.scenarios());
          }
          if (reduced <= slack || !overtimeLoses || load.volume() < problem.kind(kind).capacity()) {
            list(load, jobs | 1 << k, k + 1, paid + prices.on(k, kind), found);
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
              && larger.moves() == column.moves()
              && larger.roughCost() == column.roughCost()
              && larger.cost().compareTo(column.cost()) == 0;
      extensions |= free ? 1 << k : 0;
    }
    return new Column(
        column.jobs(),
        column.moves(),
        column.reducedCost(),
        column.cost(),
        column.roughCost(),
        extensions);
  }
}
