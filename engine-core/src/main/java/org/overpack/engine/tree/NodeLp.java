package org.overpack.engine.tree;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.cuts.OddSetSeparation;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.master.WarmStart;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.pricing.Level;
import org.overpack.engine.pricing.PoolPricer;
import org.overpack.engine.pricing.Pricer;
import org.overpack.engine.problem.Incumbent;

/**
 * The LP of one node: its subproblem, its pool if it has one, its cuts, and the bound that it has
 * proved.
 */
final class NodeLp {
  /** A round of cuts has stalled if it closes less than one part in this many of the gap. */
  private static final int LEAST_CUT_GAIN = 32;

  /**
   * The most rows of a cut that a search has to price. Its tables cannot see cuts, so large ones
   * blunt them.
   */
  private static final int SMALL_CUT = 5;

  private static final int MAX_CUT_STALLS = 2;

  private final Node node;
  private final Incumbent incumbent;
  private final Meter meter;

  /** The model leaves out plans of this cost or more, so it proves no more. */
  private final long provable;

  private Subproblem subproblem;
  private @Nullable List<Configuration> pool;
  private ColumnGeneration generation;
  private ProofLog log;
  private long bound;

  NodeLp(Node node, Incumbent incumbent, Tactics tactics, Meter meter) {
    this.node = node;
    this.incumbent = incumbent;
    this.meter = meter;
    log = node.log();
    bound = node.bound();
    subproblem = node.parent().subproblem();
    pool = node.parent().pool();
    WarmStart start = node.parent().start();
    Branch branch = node.branch();
    if (branch != null) {
      subproblem = branch.restrict(subproblem);
      pool = pool == null ? null : subproblem.lower(branch, pool);
      start = subproblem.lower(branch, Objects.requireNonNull(start));
      meter.spend(Work.LOOKUP, 2L * (pool == null ? 0 : pool.size()));
    }
    long[] ranges =
        pool == null && !tactics.certified()
            ? LoadRanges.narrow(incumbent.problem(), goal())
            : new long[0];
    subproblem = pool == null ? subproblem.withLoadRanges(ranges) : subproblem.covering();
    provable = ranges.length > 0 ? goal() : incumbent.cost();
    generation = newGeneration(subproblem.model(), pool, meter);
    if (start == null) {
      generation.seed(incumbent.packing());
    } else {
      Subproblem child = subproblem;
      generation.startFrom(start, column -> branch == null || child.keeps(branch, column));
    }
  }

  private static ColumnGeneration newGeneration(
      Model model, @Nullable List<Configuration> pool, Meter meter) {
    return new ColumnGeneration(
        model, pool == null ? Pricer.of(model, meter) : new PoolPricer(model, pool, meter), meter);
  }

  Subproblem subproblem() {
    return subproblem;
  }

  ColumnGeneration generation() {
    return generation;
  }

  /** Where the proof of the plans that are left goes. */
  ProofLog log() {
    return log;
  }

  boolean hasPool() {
    return pool != null;
  }

  /** No plan of the node that is below the goal costs less. */
  long bound() {
    return bound;
  }

  /** The bound that closes the node. */
  long goal() {
    return Math.min(node.ceiling(), incumbent.goal());
  }

  boolean isClosed() {
    return bound >= goal();
  }

  Residual residual() {
    return new Residual(subproblem.model()).affording(incumbent.cost());
  }

  /**
   * Solves until the LP is optimal or its value is at most {@code aim}, and tells of the bound as
   * it rises.
   */
  Relaxation relax(double aim, LongConsumer onBound) {
    return generation.solve(residual(), aim, goal(), raising(onBound));
  }

  Relaxation relax() {
    return relax(ColumnGeneration.NO_AIM, raised -> {});
  }

  /** Solves with pricing at {@link Level#QUICK} at most. */
  Relaxation relaxQuickly(LongConsumer onBound) {
    return generation.solveQuickly(residual(), goal(), raising(onBound));
  }

  private Consumer<Prices> raising(LongConsumer onBound) {
    long most = Math.min(incumbent.cost(), provable);
    return prices -> {
      if (Math.min(most, prices.bound()) > bound) {
        bound = Math.min(most, prices.bound());
        log.priced(prices, List.of());
      }
      onBound.accept(bound);
    };
  }

  /**
   * Drops the pool's columns that no longer fit the gap, and adds cuts for as long as they close a
   * fair part of it.
   */
  Relaxation cut(Relaxation first) {
    Relaxation relaxation = first;
    for (int stalls = node.branch() == null ? 0 : MAX_CUT_STALLS - 1; !isClosed(); ) {
      if (pool != null) {
        pool = new PoolPricer(subproblem.model(), pool, meter).within(relaxation.proof(), goal());
        log = log.listed(relaxation.proof(), relaxation.proof().slackBelow(goal()));
      }
      List<SideRow> cuts =
          stalls < MAX_CUT_STALLS
              ? OddSetSeparation.find(
                  subproblem.model(),
                  relaxation,
                  pool == null ? SMALL_CUT : Integer.MAX_VALUE,
                  meter)
              : List.of();
      if (cuts.isEmpty()) {
        break;
      }
      Node.State state = state();
      WarmStart start = Objects.requireNonNull(state.start());
      subproblem =
          subproblem.withRows(
              Stream.concat(state.subproblem().model().rows().stream(), cuts.stream()).toList());
      cuts.forEach(cut -> start.slack().add(new WarmStart.Side(cut)));
      generation = newGeneration(subproblem.model(), pool, meter);
      generation.startFrom(start, column -> true);
      double before = relaxation.value();
      relaxation = relax();
      stalls = relaxation.value() - before > (goal() - before) / LEAST_CUT_GAIN ? 0 : stalls + 1;
    }
    return relaxation;
  }

  /** The state for children, without the cuts that are slack. */
  Node.State state() {
    WarmStart start = generation.save();
    List<SideRow> rows =
        subproblem.model().rows().stream()
            .filter(
                row ->
                    !(row instanceof SideRow.OddSet)
                        || !start.slack().contains(new WarmStart.Side(row)))
            .toList();
    return new Node.State(subproblem.withRows(rows), start, pool);
  }
}
