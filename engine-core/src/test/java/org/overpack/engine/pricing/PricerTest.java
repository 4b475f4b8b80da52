package org.overpack.engine.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class PricerTest {
  /** The least net cost over every configuration within the limit. */
  private static long leastNetCost(
      Problem problem, Prices prices, int kind, int sizeClass, long load, long price) {
    if (sizeClass == problem.classes()) {
      return prices.loadCost(kind, load) - price;
    }
    long least = Long.MAX_VALUE;
    for (int n = 0;
        n <= problem.count(sizeClass)
            && load + n * problem.size(sizeClass) <= problem.kind(kind).limit();
        n++) {
      least =
          Math.min(
              least,
              leastNetCost(
                  problem,
                  prices,
                  kind,
                  sizeClass + 1,
                  load + n * problem.size(sizeClass),
                  price + n * prices.job(sizeClass)));
    }
    return least;
  }

  private static Prices price(Problem problem, double[] duals) {
    Model model = Model.exact(problem);
    return Pricer.prove(model, Duals.ofJobs(duals), new Meter(() -> false));
  }

  @Test
  void floorsAreExactForAnyDuals() {
    for (int seed = 0; seed < 1500; seed++) {
      Totals totals = Totals.of(RandomInstances.anyMix(seed));
      if (totals.volume().signum() > 0) {
        Problem problem = Grid.relaxed(totals).problem();
        Random random = new Random(seed);
        double scale =
            problem.kinds().stream()
                .mapToDouble(kind -> kind.rate() + VolumeBound.unitCost(kind))
                .max()
                .orElseThrow();
        Prices prices =
            price(
                problem,
                IntStream.range(0, problem.classes())
                    .mapToDouble(k -> problem.size(k) * scale * random.nextDouble(-0.2, 1.2))
                    .toArray());
        for (int t = 0; t < problem.kindCount(); t++) {
          assertEquals(
              Math.min(0, leastNetCost(problem, prices, t, 0, 0, 0)),
              prices.floor(t),
              "seed " + seed);
        }
      }
    }
  }

  @Test
  void aFrontierTooLargeToKeepStillGivesAValidAndCloseFloor() {
    Random random = new Random(1);
    long[] sizes =
        random
            .longs(21, 100_000_000, 900_000_000)
            .map(size -> -size)
            .sorted()
            .map(size -> -size)
            .toArray();
    int[] counts = new int[sizes.length];
    Arrays.fill(counts, 1);
    long capacity = Arrays.stream(sizes).sum() / 2;
    Problem problem =
        new Problem(sizes, counts, List.of(new Kind(capacity, capacity, capacity / 2, 0, 2)));
    Prices prices = price(problem, Arrays.stream(sizes).asDoubleStream().toArray());
    long exact = leastNetCost(problem, prices, 0, 0, 0, 0);
    assertTrue(prices.floor(0) < exact, "the pass was coarse");
    assertTrue(exact - prices.floor(0) < 1e-3 * (capacity << prices.shift()));
  }
}
