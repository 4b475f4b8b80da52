package org.overpack.engine.pricing;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.CutPrices;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * Looks for better columns near those that the LP uses: one job more, or one for another. It proves
 * nothing.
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
    List<Integer> jobs = new ArrayList<>(Ints.asList(start.jobs()));
    Load load =
        jobs.size() > MAX_JOBS || residual.fits(start) == 0
            ? null
            : problem.loaded(kind, start.jobs());
    if (load == null || !start.isValid()) {
      return;
    }
    jobs.forEach(k -> there[k]++);
    cuts.toggleKind(kind);
    jobs.forEach(cuts::toggle);
    for (int step = 0; step < MAX_STEPS && improve(kind, load, jobs, found); step++) {
      meter.spend(Work.COLUMN, 1);
    }
    jobs.forEach(k -> there[k]--);
    jobs.forEach(cuts::toggle);
    cuts.toggleKind(kind);
  }

  /** Makes the best change. The best for each job that could go is a column too. */
  private boolean improve(int kind, Load load, List<Integer> jobs, List<Configuration> found) {
    long present = prices.scaled(load.machineCost());
    long bestChange = (long) (-1e-9 * prices.magnitude());
    long tolerance = bestChange;
    int bestOut = -1;
    int bestIn = -1;
    for (int out = -1; out < jobs.size(); out++) {
      long lost = 0;
      if (out >= 0) {
        take(load, jobs.get(out), -1);
        lost = worth(jobs.get(out), kind);
      }
      long least = tolerance;
      int in = -1;
      long work = Work.LOOKUP.times(there.length);
      for (int k = 0; k < there.length; k++) {
        long volume = load.volume() + problem.size(k);
        if (there[k] < residual.demand(k)
            && volume <= problem.kind(kind).limit()
            && volume >= model.minLoad(kind)
            && prices.scaled(problem.kind(kind).cost(volume))
                    - present
                    + lost
                    - prices.on(k, kind)
                    - cuts.most(k)
                < least
            && load.admits(k)) {
          long change = lost - worth(k, kind) - present;
          load.add(k);
          change += prices.scaled(load.machineCost());
          load.remove(k);
          work += load.work();
          in = change < least ? k : in;
          least = Math.min(least, change);
        }
      }
      meter.spend(work);
      if (out >= 0) {
        take(load, jobs.get(out), 1);
      }
      if (in >= 0) {
        found.add(
            Configuration.ofJobs(
                problem, kind, Ints.toArray(swap(new ArrayList<>(jobs), out, in))));
      }
      if (least < bestChange) {
        bestChange = least;
        bestOut = out;
        bestIn = in;
      }
    }
    if (bestIn >= 0) {
      if (bestOut >= 0) {
        take(load, jobs.get(bestOut), -1);
      }
      take(load, bestIn, 1);
      swap(jobs, bestOut, bestIn);
    }
    return bestIn >= 0;
  }

  private static List<Integer> swap(List<Integer> jobs, int out, int in) {
    if (out >= 0) {
      jobs.set(out, in);
    } else {
      jobs.add(in);
    }
    return jobs;
  }

  /** What one more job would be paid. */
  private long worth(int k, int kind) {
    long pay = prices.on(k, kind) + cuts.toggle(k);
    cuts.toggle(k);
    return pay;
  }

  private void take(Load load, int k, int sign) {
    if (sign > 0) {
      load.add(k);
    } else {
      load.remove(k);
    }
    there[k] += sign;
    cuts.toggle(k);
  }
}
