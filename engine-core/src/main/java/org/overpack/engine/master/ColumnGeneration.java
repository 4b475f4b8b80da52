package org.overpack.engine.master;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.Pricer;
import org.overpack.engine.problem.Packing;

/**
 * Solves a model's LP for any right-hand side, keeping its columns and its basis between calls.
 *
 * <p>Pricing looks at a point between the LP's duals and the best prices so far (Wentges's
 * smoothing), which damps the swings of the duals. The first centre prices jobs by their size.
 */
public final class ColumnGeneration {
  /** The most rows of an LP that is worth solving exactly. */
  public static final int MAX_ROWS = 6000;

  /** The aim of a solve that goes on until the LP is optimal. */
  public static final double NO_AIM = Double.NEGATIVE_INFINITY;

  private static final double[] SMOOTHING = {0.5, 0};

  private final Model model;
  private final Master master;
  private final Pricer pricer;

  private Duals centre;
  private @Nullable WarmStart wayBack;

  /** The LP of a model, with the pricer that suits it. */
  public ColumnGeneration(Model model, Meter meter) {
    this(model, Pricer.of(model, meter), meter);
  }

  /** The LP of a model. */
  public ColumnGeneration(Model model, Pricer pricer, Meter meter) {
    this.model = model;

    master = new Master(model, meter);
    this.pricer = pricer;
    centre = Duals.proportional(model, VolumeBound.price(model.problem()));
  }

  /** The model. */
  public Model model() {
    return model;
  }

  /** Adds the machines of a packing as columns. */
  public void seed(Packing packing) {
    for (int m = 0; m < packing.machines(); m++) {
      if (master.configurations().size() < 4 * MAX_ROWS) {
        master.add(Configuration.ofJobs(model.problem(), packing.kind(m), packing.jobs(m)));
      }
    }
  }

  /**
   * Starts where a similar LP ended. Of its basic columns, those that are not {@code valid} here
   * are driven out.
   */
  public void startFrom(WarmStart start, Predicate<Configuration> valid) {
    master.startFrom(start, valid);
    centre = start.centre();
  }

  /** Where the last solve ended, outside any detour. */
  public WarmStart save() {
    return wayBack == null ? master.save(centre) : wayBack;
  }

  /** The columns at hand. */
  public List<Configuration> columns() {
    return List.copyOf(master.configurations());
  }

  /**
   * Generates columns until the LP is optimal, its value is at most {@code aim}, or its bound
   * reaches {@code cutoff}.
   *
   * @param onProof hears of each better proof
   */
  public Relaxation solve(Residual residual, double aim, long cutoff, Consumer<Prices> onProof) {
    if (wayBack != null) {
      startFrom(wayBack, column -> true);
      wayBack = null;
    }
    master.restrict(residual);

    Prices best = null;
    List<Configuration> found = new ArrayList<>();
    boolean improving = true;
    while (improving) {
      boolean solved = master.solve();
      double value = master.objective() + residual.paid();
      if (solved && value <= aim + master.tolerance()) {
        break;
      }
      master.prune();
      Duals duals = master.duals();
      double[] kindDuals = master.kindDuals();
      improving = false;
      for (int k = 0; k < SMOOTHING.length && !improving; k++) {
        Duals point = duals.toward(centre, SMOOTHING[k]);
        found.clear();
        Prices prices = new Prices(model, residual, point);
        pricer.price(residual, prices, kindDuals, found);
        prices.sum(residual);
        if (best == null || prices.value() > best.value() || prices.bound() > best.bound()) {
          best = prices;
          centre = point;
          onProof.accept(best);
        }
        if (best.bound() >= cutoff) {
          return relaxation(residual, best);
        }
        for (Configuration configuration : found) {
          improving |= solved && master.addIfImproving(configuration);
        }
      }
      improving = improving || (solved && master.raisePenalty());
    }
    return relaxation(residual, best);
  }

  /** As the other form, with no listener. */
  public Relaxation solve(Residual residual, double aim, long cutoff) {
    return solve(residual, aim, cutoff, prices -> {});
  }

  /**
   * Runs solves that fix more and more machines, and lets the solve after them start from where
   * they began. They end on a nearly empty LP, whose columns and basis are a worse start than none.
   */
  public void detour(Runnable solves) {
    WarmStart before = save();
    solves.run();
    wayBack = before;
  }

  private Relaxation relaxation(Residual residual, @Nullable Prices prices) {
    List<Relaxation.Share> shares = new ArrayList<>();
    for (int c = 0; c < master.configurations().size(); c++) {
      if (master.value(c) > 1e-5) {
        shares.add(new Relaxation.Share(master.configurations().get(c), master.value(c)));
      }
    }
    return new Relaxation(master.objective() + residual.paid(), prices, shares, master.leftOver());
  }
}
