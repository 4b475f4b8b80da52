package org.overpack.engine.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;

/** Prices a listed pool of configurations by inspection. */
public record PoolPricer(Model model, List<Configuration> pool, Meter meter) implements Pricer {
  private record Priced(Configuration configuration, double reducedCost) {}

  @Override
  public void price(
      Level level,
      Residual residual,
      Prices prices,
      double[] kindDuals,
      List<Configuration> found) {
    CutPrices cuts = new CutPrices(model, prices);
    double unit = Math.scalb(1.0, -prices.shift());
    // The best column around each job, and of each kind, makes for many that differ.
    int classes = model.problem().classes();
    Priced[] best = new Priced[classes + kindDuals.length];
    for (int t = 0; t < kindDuals.length; t++) {
      prices.setFloor(t, prices.loadCost(t, 0));
    }
    for (Configuration column : pool) {
      if (residual.isWhole() || residual.fits(column) > 0) {
        int kind = column.kind();
        long net = prices.netCost(column) - cuts.of(column);
        prices.setFloor(kind, Math.min(prices.floor(kind), net));
        double reduced = net * unit - kindDuals[kind];
        for (int entry = 0; entry <= column.length() && reduced < 0; entry++) {
          int slot = entry < column.length() ? column.sizeClass(entry) : classes + kind;
          if (best[slot] == null || reduced < best[slot].reducedCost()) {
            best[slot] = new Priced(column, reduced);
          }
        }
      }
    }
    Arrays.stream(best)
        .filter(Objects::nonNull)
        .forEach(priced -> found.add(priced.configuration()));
    meter.spend(Work.SEARCH_NODE.times(pool.size()) + Work.COPY.times(best.length));
  }

  /** The configurations that a solution below {@code cutoff} can still use, by these prices. */
  public List<Configuration> within(Prices prices, long cutoff) {
    CutPrices cuts = new CutPrices(model, prices);
    long slack = prices.slackBelow(cutoff);
    meter.spend(Work.SEARCH_NODE, pool.size());
    return pool.stream()
        .filter(column -> prices.reducedCost(column) - cuts.of(column) <= slack)
        .toList();
  }
}
