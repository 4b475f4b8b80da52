package org.overpack.engine.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Problem;

/**
 * Each pricer and the listing against every set of jobs, at random prices, with every rule, count
 * and cut.
 */
class PricingUnderRulesTest {
  private static Model withRandomRows(Problem problem, Random random) {
    Model model = Model.withoutSink(problem);
    List<SideRow> rows = new ArrayList<>(model.rows());
    IntStream.range(0, problem.setups())
        .filter(s -> random.nextBoolean())
        .forEach(s -> rows.add(new SideRow.SetupCount(s, random.nextInt(3) > 0 ? 1 : -1, 1)));
    if (random.nextBoolean()) {
      rows.add(
          new SideRow.MachineCount(
              someOf(problem.kindCount(), random), random.nextBoolean() ? 1 : -1, 1));
    }
    if (random.nextInt(4) == 0) {
      rows.add(
          new SideRow.OddSet(
              someOf(problem.classes(), random), someOf(problem.kindCount(), random)));
    }
    return model.withRows(rows);
  }

  private static BitSet someOf(int count, Random random) {
    return BitSet.valueOf(new long[] {random.nextLong()}).get(0, count);
  }

  /** Prices of about the size of a machine's cost, so that some sets pay and some do not. */
  private static Duals randomDuals(Model model, Random random) {
    Problem problem = model.problem();
    double scale =
        1
            + problem.kinds().stream()
                .mapToDouble(kind -> kind.fixed() + (double) kind.rate() * problem.maxSize())
                .average()
                .orElse(0)
            + (double) problem.totalCharges() / problem.jobs();
    return new Duals(
        random.doubles(problem.classes(), -0.1 * scale, scale).toArray(),
        new double[1],
        model.rows().stream()
            .mapToDouble(row -> random.nextDouble() * scale / 2 / row.scale(problem))
            .toArray());
  }

  private static Map<Configuration, Long> netCosts(Model model, Prices prices, int kind) {
    CutPrices cuts = new CutPrices(model, prices);
    return Enumeration.configurations(model, kind).stream()
        .collect(
            Collectors.toMap(column -> column, column -> prices.netCost(column) - cuts.of(column)));
  }

  @Test
  void theSearchFindsTheLeastNetCostAndNoLevelOverstatesIt() {
    AtomicInteger paying = new AtomicInteger();
    Enumeration.forEachProblem(
        960,
        8,
        (problem, random) -> {
          Model model = withRandomRows(problem, random);
          Residual residual = new Residual(model);
          Duals duals = randomDuals(model, random);
          for (Level level : List.of(Level.QUICK, Level.EXACT)) {
            Prices prices = new Prices(model, residual, duals);
            // No column can improve such an LP, so an exact search has to run to its end.
            double[] kindDuals =
                DoubleStream.generate(() -> -1e30).limit(problem.kindCount()).toArray();
            new DepthFirstPricer(model, Enumeration.meter())
                .price(level, residual, prices, kindDuals, new ArrayList<>());
            for (int t = 0; t < problem.kindCount(); t++) {
              long least =
                  netCosts(model, prices, t).values().stream()
                      .reduce(Math.min(0, prices.loadCost(t, 0)), Math::min);
              assertTrue(
                  level == Level.EXACT ? prices.floor(t) == least : prices.floor(t) <= least,
                  level + ": " + prices.floor(t) + " against " + least);
              paying.addAndGet(least < 0 ? 1 : 0);
            }
          }
        });
    assertTrue(paying.get() > 1000, paying + " floors below 0");
  }

  @Test
  void aListHasExactlyTheColumnsWithinItsSlackAndPricesAsTheSearchDoes() {
    Enumeration.forEachProblem(
        640,
        8,
        (problem, random) -> {
          Model model = withRandomRows(problem, random);
          Residual residual = new Residual(model);
          Duals duals = randomDuals(model, random);
          List<Configuration> all =
              IntStream.range(0, problem.kindCount())
                  .boxed()
                  .flatMap(t -> Enumeration.configurations(model, t).stream())
                  .toList();
          Prices prices = new Prices(model, residual, duals);
          new PoolPricer(model, all, Enumeration.meter())
              .price(
                  Level.EXACT,
                  residual,
                  prices,
                  new double[problem.kindCount()],
                  new ArrayList<>());
          prices.sum(residual);
          long cutoff =
              (long) prices.value() + 3 + random.nextLong(1 + (long) Math.abs(prices.value()));
          ColumnPool pool =
              Objects.requireNonNull(
                  ColumnPool.list(
                      model,
                      residual,
                      prices,
                      (long) prices.value(),
                      cutoff,
                      100_000,
                      0,
                      true,
                      Enumeration.meter()));
          Set<Configuration> expected = new HashSet<>();
          for (int t = 0; t < problem.kindCount(); t++) {
            long floor = prices.floor(t);
            netCosts(model, prices, t)
                .forEach(
                    (column, net) -> {
                      assertTrue(net >= floor);
                      if (net - floor <= pool.slack()) {
                        expected.add(column);
                      }
                    });
          }
          assertEquals(expected, Set.copyOf(pool.columns()));
        });
  }

  @Test
  void anyPricesProveNoMoreThanTheOptimum() {
    Enumeration.forEachProblem(
        480,
        5,
        (problem, random) -> {
          Model model = withRandomRows(problem, random);
          assertTrue(
              Pricer.prove(model, randomDuals(model, random), Enumeration.meter()).bound()
                  <= Enumeration.optimum(model));
        });
  }

  @Test
  void swapsFindOnlyValidColumnsThatCostLessThanTheirStart() {
    AtomicInteger found = new AtomicInteger();
    Enumeration.forEachProblem(
        320,
        8,
        (problem, random) -> {
          Model model = Model.withoutSink(problem);
          Residual residual = new Residual(model);
          Prices prices = new Prices(model, residual, randomDuals(model, random));
          for (int t = 0; t < problem.kindCount(); t++) {
            Map<Configuration, Long> nets = netCosts(model, prices, t);
            nets.keySet().stream()
                .limit(3)
                .forEach(
                    start -> {
                      List<Configuration> columns = new ArrayList<>();
                      new SwapPricer(model, residual, prices, Enumeration.meter())
                          .descend(start, columns);
                      columns.forEach(column -> assertTrue(nets.get(column) < nets.get(start)));
                      found.addAndGet(columns.size());
                    });
          }
        });
    assertTrue(found.get() > 500, found + " found");
  }
}
