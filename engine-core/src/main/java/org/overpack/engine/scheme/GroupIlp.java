package org.overpack.engine.scheme;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overpack.api.NFoldResult;
import org.overpack.engine.backend.Answer;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.dive.Dive;
import org.overpack.engine.dive.Rounding;
import org.overpack.engine.ilp.ConfigurationIlp;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.ColumnPool;
import org.overpack.engine.problem.Problem;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;

/**
 * Solves one model's configuration ILP on the backend, for any volume carried in and out.
 *
 * <p>The backend first gets the generated columns, with a dive's solution as its start. If its
 * answer is not within the tolerance of the LP's bound, it gets every column whose reduced cost is
 * below the gap, which makes the guarantee unconditional.
 */
final class GroupIlp {
  private static final int DIVES = 6;
  private static final int FIRST_POOL = 4000;
  private static final int MAX_POOL = 128_000;
  private static final long FIRST_NODES = 100;

  /** Machines with their cost, and a bound that is {@code exact} unless it rests on the backend. */
  record Solution(List<Pick> picks, long cost, long bound, boolean exact) {}

  private final Model model;

  /** What the sizes and costs of the model were divided by. */
  private final long unit;

  private final ColumnGeneration lp;
  private final Backends backends;
  private final BiConsumer<NFoldProgram, NFoldResult> log;
  private final SplittableRandom random;
  private final Meter meter;
  private List<Pick> picks = List.of();
  private long cost;

  GroupIlp(
      Model model,
      long unit,
      Backends backends,
      BiConsumer<NFoldProgram, NFoldResult> log,
      SplittableRandom random,
      Meter meter) {
    this.model = model;
    this.unit = unit;
    this.backends = backends;
    this.log = log;
    this.random = random;
    this.meter = meter;
    lp = new ColumnGeneration(model, meter);
  }

  /** The best machines for the last right-hand side, which is all there is after a halt. */
  List<Pick> latest() {
    return picks;
  }

  Relaxation relax(long carriedIn, long carriedOut) {
    return lp.solve(
        new Residual(model, carriedIn, carriedOut), ColumnGeneration.NO_AIM, Problem.INFINITE);
  }

  /** Takes machines as the solution to beat in the next solve. */
  void suggest(List<Pick> start) {
    picks = start;
  }

  /**
   * Solves to within a tolerance.
   *
   * @param tolerance the acceptable gap for a given bound
   * @param insist whether to go on to the full pool of columns if the gap is wider
   */
  Solution solve(long carriedIn, long carriedOut, LongUnaryOperator tolerance, boolean insist) {
    Supplier<Residual> whole = () -> new Residual(model, carriedIn, carriedOut);
    Relaxation relaxation = relax(carriedIn, carriedOut);
    Prices prices = relaxation.proof();
    long bound = prices.bound();
    long allowed = tolerance.applyAsLong(bound);
    cost = Problem.INFINITE;
    consider(whole.get(), picks);
    consider(whole.get(), List.of());
    Residual rounded = whole.get();
    try {
      Rounding.run(lp, rounded, relaxation, allowed);
    } finally {
      // Even if it was halted, the machines that it had fixed may be the best so far.
      consider(rounded, List.of());
    }
    for (int dive = 0; dive < DIVES && cost > bound + allowed; dive++) {
      dive(whole.get(), bound + allowed, dive);
    }
    int enough = 2 * (model.problem().classes() + model.problem().kindCount()) + 100;
    askBackend(
        whole,
        prices,
        lp.columns().stream()
            .sorted(Comparator.comparingLong(prices::reducedCost))
            .limit(enough)
            .toList(),
        allowed,
        FIRST_NODES);
    boolean exact = true;
    for (int size = FIRST_POOL;
        insist && cost > bound + allowed && size <= MAX_POOL && backends.any();
        size *= 2) {
      ColumnPool pool =
          ColumnPool.list(model, whole.get(), prices, 0, cost - allowed, size, 0, false, meter);
      if (pool != null) {
        long beyond = prices.boundBeyond(pool.slack());
        boolean last = beyond >= cost - allowed || 2 * size > MAX_POOL;
        long proved =
            Math.min(
                beyond,
                askBackend(
                    whole, prices, pool.columns(), allowed, last ? Long.MAX_VALUE : size / 10));
        exact &= proved <= bound;
        bound = Math.max(bound, proved);
        size = last ? MAX_POOL : size;
      }
    }
    return new Solution(picks, cost, Math.min(bound, cost), exact);
  }

  private void consider(Residual residual, List<Pick> candidate) {
    candidate.forEach(residual::push);
    if (residual.finalCost() < cost) {
      cost = residual.finalCost();
      picks = residual.picks();
    }
  }

  private void dive(Residual residual, long enough, int attempt) {
    Dive.Target target =
        new Dive.Target() {
          private boolean reached;

          @Override
          public long cutoff() {
            return reached ? 0 : cost;
          }

          @Override
          public void found(Residual solution) {
            consider(solution, List.of());
            reached = cost <= enough;
          }
        };
    Dive.run(
        lp,
        residual,
        target,
        new Dive.Effort(1 + attempt, attempt == 0 ? 0 : 2, attempt / 10.0, 20 * Meter.MILLI),
        random,
        meter);
  }

  /** Returns the bound that the backend proves over these columns. */
  private long askBackend(
      Supplier<Residual> whole,
      Prices prices,
      List<Configuration> columns,
      long allowed,
      long nodes) {
    meter.spend(Work.BACKEND_CALL, 1);
    boolean hasStart = cost < Problem.INFINITE;
    List<Configuration> all =
        Stream.concat(picks.stream().map(Pick::configuration), columns.stream()).toList();
    ConfigurationIlp ilp =
        new ConfigurationIlp(
            model, whole.get(), prices, all, cost, allowed, backends.units().times(unit));
    NFoldLimits limits = ilp.withHints(backends.limits(), allowed);
    limits = nodes == Long.MAX_VALUE ? limits : limits.withNodeLimit(nodes);
    Answer answer =
        backends.solve(ilp.program(), hasStart ? limits.withStart(ilp.point(picks)) : limits);
    log.accept(ilp.program(), answer);
    answer.point().flatMap(ilp::picks).ifPresent(found -> consider(whole.get(), found));
    return ilp.bound(answer);
  }
}
