package org.overpack.engine.configuration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.quick.VolumeBound;

/**
 * Solves a model's LP for any right-hand side, keeping its columns and its basis between calls.
 *
 * <p>Pricing looks at a point between the LP's duals and the best prices so far (Wentges's
 * smoothing), which damps the swings of the duals. The first centre prices jobs by their size.
 */
public final class ColumnGeneration {
  /** The most rows that the dense simplex handles in good time. */
  public static final int MAX_ROWS = 900;

  /** The aim of a solve that goes on until the LP is optimal. */
  public static final double NO_AIM = Double.NEGATIVE_INFINITY;

  private static final double[] SMOOTHING = {0.5, 0};

  private final Model model;
  private final Master master;
  private final Pricer pricer;
  private final Meter meter;
  private Duals centre;
  private Master.@Nullable State wayBack;

  /** With {@code rangedCounts}, a residual may also require a least count of a kind. */
  public ColumnGeneration(Model model, boolean rangedCounts, Meter meter) {
    this.model = model;
    this.meter = meter;
    master = new Master(model, rangedCounts, meter);
    pricer = new Pricer(model, meter);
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

  /** Starts from the basis, the other columns and the duals of a similar LP. */
  public void startNear(List<Configuration> basis, List<Configuration> columns, Duals duals) {
    columns.forEach(master::add);
    master.startFrom(basis);
    centre = duals;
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
      master.restore(wayBack);
      wayBack = null;
    }
    master.restrict(residual);
    meter.spend(15L * master.configurations().size());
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
        Prices prices = pricer.price(residual, point, kindDuals, found);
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
  void detour(Runnable solves) {
    Master.State before = wayBack == null ? master.state() : wayBack;
    Duals centreBefore = centre;
    solves.run();
    wayBack = before;
    centre = centreBefore;
  }

  private Relaxation relaxation(Residual residual, @Nullable Prices prices) {
    List<Relaxation.Share> shares = new ArrayList<>();
    for (int c = 0; c < master.configurations().size(); c++) {
      if (master.value(c) > 1e-5) {
        shares.add(new Relaxation.Share(master.configurations().get(c), master.value(c)));
      }
    }
    return new Relaxation(master.objective() + residual.paid(), prices, shares);
  }
}
