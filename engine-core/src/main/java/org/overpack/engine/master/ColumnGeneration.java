package org.overpack.engine.master;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.Level;
import org.overpack.engine.pricing.Pricer;
import org.overpack.engine.pricing.SwapPricer;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Solves a model's LP for any right-hand side, keeping its columns and its basis between calls.
 *
 * <p>Pricing looks at a point between the LP's duals and the best prices so far (Wentges's
 * smoothing), which damps the swings of the duals. The first centre prices jobs by their size.
 */
public final class ColumnGeneration {

  /** The aim of a solve that goes on until the LP is optimal. */
  public static final double NO_AIM = Double.NEGATIVE_INFINITY;

  private static final double[] SMOOTHING = {0.5, 0};

  /** Swaps may take this many times the work of the pricing before them. */
  private static final int SWAP_SHARE = 4;

  /** Swaps from random starts may take this many times that work. */
  private static final int RESTART_SHARE = 10;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Model model;
  private final Master master;
  private final Pricer pricer;

  private final Meter meter;
  private Duals centre;
  private boolean cold = true;
  private boolean guessed;

  /** The hardest that pricing looks in the solves at hand. */
  private Level lastLevel = Level.EXACT;

  /** The work of the last pricing, and the meter at its end. */
  private long pricingWork;

  private long pricedAt;
  private long proofWork;

  private @Nullable WarmStart wayBack;

  /** The LP of a model, with the pricer that suits it. */
  public ColumnGeneration(Model model, Meter meter) {
    this(model, Pricer.of(model, meter), meter);
  }

  /** The LP of a model. */
  public ColumnGeneration(Model model, Pricer pricer, Meter meter) {
    this.model = model;
    this.meter = meter;

    master = new Master(model, meter);
    this.pricer = pricer;
    centre = Duals.proportional(model, VolumeBound.price(model.problem()));
  }

  /** The value of a model's LP over the columns of a start alone. */
  public static double estimate(
      Model model, WarmStart start, Predicate<Configuration> valid, Meter meter) {
    Master master = new Master(model, meter);
    master.startFrom(start, valid);
    master.restrict(new Residual(model));
    master.solve();
    return master.objective();
  }

  /** The work of the last full pricing, if that is a search that may run long, and else 0. */
  public long searchWork() {
    return firstLevel() == Level.SWAPS ? proofWork : 0;
  }

  /** The model. */
  public Model model() {
    return model;
  }

  /** Takes a guess at the prices, for the first duals to stay near. */
  public void guess(Duals prices) {
    centre = prices;
    guessed = true;
  }

  /** Adds the machines of a packing as columns. */
  public void seed(Packing packing) {
    for (int m = 0; m < packing.machines(); m++) {
      if (master.configurations().size() < 4 * Schedule.MAX_ROWS) {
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
    cold = false;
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
    // Where prices by size are near the truth, or pricing is dear, they are worth holding on to.
    boolean guided = cold && (guessed || model.loadRanges().length > 0);
    if (guided) {
      master.confine(centre.job());
    }
    List<Configuration> found = new ArrayList<>();
    if (guided) {
      best = price(residual, centre, new double[model.problem().kindCount()], Level.QUICK, found);
      onProof.accept(best);
      found.forEach(master::add);
    }
    cold = false;
    boolean improving = true;
    while (improving) {
      boolean solved = master.solve();

      double value = master.objective() + residual.paid();
      if (solved && value <= aim + master.tolerance() && !master.isConfined()) {
        break;
      }
      master.prune();

      Duals duals = master.duals();
      double[] kindDuals = master.kindDuals();
      improving = best != null && solved && swapsImprove(residual, duals);
      for (int k = 0; k < SMOOTHING.length && !improving; k++) {
        Level level = SMOOTHING[k] > 0 || master.isConfined() ? Level.QUICK : lastLevel;
        if (level == Level.EXACT && solved && restartsImprove(residual, duals)) {
          improving = true;
          break;
        }
        Duals point = duals.toward(centre, SMOOTHING[k]);
        Prices prices = price(residual, point, kindDuals, level, found);
        if (best == null || prices.value() > best.value() || prices.bound() > best.bound()) {
          best = prices;
          centre = point;
          onProof.accept(best);
        }
        // Another long search is not worth the little that is left between the LP and its bound.
        boolean near =
            pricingWork > Schedule.PRICING_WORTH_SPARING
                && value - best.value() < (cutoff - value) / 4
                && cutoff < Problem.INFINITE;
        if (best.bound() >= cutoff || near) {
          return relaxation(residual, best);
        }
        for (Configuration configuration : found) {
          improving |= solved && master.addIfImproving(configuration);
        }
      }
      improving |=
          solved
              && master.widen(
                  improving && best != null ? Math.max(0, 2 * (value - best.value())) : 0);
      if (!improving) {
        master.release();
        improving = solved && master.raisePenalty(cutoff);
      }
    }
    return relaxation(residual, best);
  }

  /** Solves as far as pricing finds columns without a long search. The bound may then be weak. */
  public Relaxation solveQuickly(Residual residual, long cutoff, Consumer<Prices> onProof) {
    lastLevel = Level.QUICK;
    Relaxation relaxation = solve(residual, NO_AIM, cutoff, onProof);
    lastLevel = Level.EXACT;
    return relaxation;
  }

  /** The level with which pricing begins. */
  public Level firstLevel() {
    return pricer.firstLevel();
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
    lastLevel = Level.QUICK;
    solves.run();
    lastLevel = Level.EXACT;
    wayBack = before;
  }

  private Prices price(
      Residual residual, Duals point, double[] kindDuals, Level level, List<Configuration> found) {
    long before = meter.spent();
    found.clear();
    Prices prices = new Prices(model, residual, point);
    pricer.price(level, residual, prices, kindDuals, found);
    prices.sum(residual);
    pricedAt = meter.spent();
    pricingWork = pricedAt - before;
    proofWork = level == Level.EXACT ? pricingWork : proofWork;
    return prices;
  }

  /**
   * With scenarios, a full pricing is so long that swaps from random starts are worth a try before
   * it.
   */
  private boolean restartsImprove(Residual residual, Duals duals) {
    List<Configuration> basic = master.basicConfigurations();
    if (model.problem().scenarios() == 0 || firstLevel() != Level.SWAPS || basic.isEmpty()) {
      return false;
    }
    SwapPricer swaps = new SwapPricer(model, residual, new Prices(model, residual, duals), meter);
    List<Configuration> found = new ArrayList<>();
    for (long end = meter.spent() + RESTART_SHARE * pricingWork; meter.spent() < end; ) {
      swaps.descendNear(basic.get(random.nextInt(basic.size())), random, found);
    }
    return addImproving(found);
  }

  private boolean addImproving(List<Configuration> found) {
    return found.stream()
            .filter(column -> column.isValid() && master.addIfImproving(column))
            .count()
        > 0;
  }

  /**
   * Where pricing is a search, swaps take its place for as long as they find columns and have cost
   * less.
   */
  private boolean swapsImprove(Residual residual, Duals duals) {
    if (firstLevel() != Level.SWAPS || meter.spent() - pricedAt > SWAP_SHARE * pricingWork) {
      return false;
    }
    SwapPricer swaps = new SwapPricer(model, residual, new Prices(model, residual, duals), meter);
    List<Configuration> found = new ArrayList<>();
    master.basicConfigurations().forEach(column -> swaps.descend(column, found));
    return addImproving(found);
  }

  private Relaxation relaxation(Residual residual, @Nullable Prices prices) {
    master.release();
    List<Relaxation.Share> shares = new ArrayList<>();
    for (int c = 0; c < master.configurations().size(); c++) {
      Configuration column = master.configurations().get(c);
      // The LP may open any fraction of a free machine for nothing, and no branch could make that
      // whole.
      boolean idle = column.length() == 0 && column.cost() == 0 && !model.hasSmallJobs();
      if (master.value(c) > 1e-5 && !idle) {
        shares.add(new Relaxation.Share(column, master.value(c)));
      }
    }
    return new Relaxation(master.objective() + residual.paid(), prices, shares, master.leftOver());
  }
}
