package org.overpack.engine.pricing;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * Pricing at {@link Level#SWAPS}: it looks for better columns near those that the LP uses, with one
 * job more or one for another.
 */
public final class SwapPricer {
  private static final int MAX_STEPS = 4;
  private static final int MAX_JOBS = 12;

  private final Model model;
  private final Problem problem;
  private final Residual residual;
  private final Prices prices;
  private final CutPrices cuts;
  private final Meter meter;
  private final int[] there;

  /** A search at these prices. */
  public SwapPricer(Model model, Residual residual, Prices prices, Meter meter) {
    this.model = model;
    this.residual = residual;
    this.prices = prices;
    this.meter = meter;
    problem = model.problem();
    cuts = new CutPrices(model, prices);
    there = new int[problem.classes()];
  }

  /** Descends from a column in which random jobs have taken the place of half its own. */
  public void descendNear(Configuration start, SplittableRandom random, List<Configuration> found) {
    int[] jobs = start.jobs();
    for (int changed = 0; changed < (jobs.length + 1) / 2; changed++) {
      jobs[random.nextInt(jobs.length)] = random.nextInt(there.length);
    }
    meter.spend(Work.COLUMN, 2);
    descend(Configuration.ofJobs(problem, start.kind(), jobs), found);
  }

  /** Adds the columns on the way down from this one to {@code found}. */
  public void descend(Configuration start, List<Configuration> found) {
    int kind = start.kind();
    int[] jobs = start.jobs();
    Load load =
        jobs.length > MAX_JOBS || residual.fits(start) == 0
            ? null
            : problem.loaded(kind, jobs, residual.ledger());
    if (load == null || !start.isValid()) {
      return;
    }
    cuts.toggleKind(kind);
    Arrays.stream(jobs).forEach(k -> count(k, 1));
    for (int step = 0; step < MAX_STEPS && improve(load, found); step++) {
      meter.spend(Work.COLUMN, 1);
    }
    Arrays.stream(load.jobs()).forEach(k -> count(k, -1));
    cuts.toggleKind(kind);
  }

  /** Makes the best change. The best for each job that could go is a column too. */
  private boolean improve(Load load, List<Configuration> found) {
    long present = machineCost(load);
    long tolerance = (long) (-1e-9 * prices.magnitude());
    long bestChange = tolerance;
    int bestOut = -1;
    int bestIn = -1;
    for (int out : Ints.concat(new int[] {-1}, load.jobs())) {
      take(load, out, -1);
      long lost = out < 0 ? 0 : worth(out, load);
      long least = tolerance;
      int in = -1;
      long work = Work.LOOKUP.times(there.length);
      for (int k = 0; k < there.length; k++) {
        if (mayGain(k, load, least + present - lost)) {
          long change = lost - worth(k, load) - present;
          load.add(k);
          change += machineCost(load);
          load.remove(k);
          work += load.work();
          in = change < least ? k : in;
          least = Math.min(least, change);
        }
      }
      meter.spend(work);
      if (in >= 0) {
        found.add(
            Configuration.ofJobs(problem, load.kind(), Ints.concat(load.jobs(), new int[] {in})));
      }
      take(load, out, 1);
      if (least < bestChange) {
        bestChange = least;
        bestOut = out;
        bestIn = in;
      }
    }
    take(load, bestOut, -1);
    take(load, bestIn, 1);
    return bestIn >= 0;
  }

  /**
   * Whether a job fits, and by its size and price could bring the machine's cost less its price
   * below {@code enough}.
   */
  private boolean mayGain(int k, Load load, long enough) {
    Kind kind = problem.kind(load.kind());
    long volume = load.volume() + problem.size(k);
    return there[k] < residual.demand(k)
        && volume <= kind.limit()
        && volume >= model.minLoad(load.kind())
        && prices.scaled(kind.cost(volume)) - prices.job(k) - cuts.most(k) < enough
        && load.admits(k);
  }

  private long machineCost(Load load) {
    return prices.scaled(load.tariffCost() + load.setCost());
  }

  /** What one more job would be paid. */
  private long worth(int k, Load load) {
    long pay = prices.worth(k, load.kind()) + prices.newSetupsWorth(k, load) + cuts.toggle(k);
    cuts.toggle(k);
    return pay;
  }

  /** Adds a job or takes one off, unless its class is -1. */
  private void take(Load load, int k, int sign) {
    if (k < 0) {
      return;
    }
    if (sign > 0) {
      load.add(k);
    } else {
      load.remove(k);
    }
    count(k, sign);
  }

  private void count(int k, int sign) {
    there[k] += sign;
    cuts.toggle(k);
  }
}
