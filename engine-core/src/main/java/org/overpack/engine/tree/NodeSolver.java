package org.overpack.engine.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.branching.Branch.Dichotomy;
import org.overpack.engine.branching.Candidates;
import org.overpack.engine.branching.StrongBranching;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.cuts.OddSetSeparation;
import org.overpack.engine.dive.Dive;
import org.overpack.engine.dive.Rounding;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.master.WarmStart;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.pricing.ColumnPool;
import org.overpack.engine.pricing.PoolPricer;
import org.overpack.engine.pricing.Pricer;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;

/**
 * The work at one node: solve the LP, dive, list columns, cut, and branch. It shares nothing that
 * changes, so nodes can be solved side by side.
 */
final class NodeSolver implements Dive.Target {
  private static final int FIRST_QUOTA = 8000;
  private static final int MAX_QUOTA = 64_000;

  /**
   * Without rules, where a large job can be branched on, only a list this short is worth its work.
   */
  private static final int SMALL_QUOTA = 500;

  private static final int PROBES = 3;
  private static final int MAX_ATTEMPTS = 3;
  private static final long LONG_SEARCH = 10 * Meter.MILLI;
  private static final long DIVE_WORK = 3 * Meter.MILLI;

  /** A list must cover one part in this many of the gap. */
  private static final int LEAST_LISTED = 16;

  /** A round of cuts has stalled if it closes less than one part in this many of the gap. */
  private static final int LEAST_CUT_GAIN = 32;

  /**
   * The most rows of a cut that a search has to price. Its tables cannot see cuts, so large ones
   * blunt them.
   */
  private static final int SMALL_CUT = 5;

  private static final int MAX_CUT_STALLS = 2;

  /** A fraction that weighs less than this share of the gap is no large job. */
  private static final double LEAST_SHARE = 0.125;

  private final Node node;
  private final Incumbent incumbent;
  private final Tactics tactics;
  private final Meter meter;
  private final long firstWork;
  private Subproblem subproblem;
  private @Nullable List<Configuration> pool;
  private ColumnGeneration lp;
  private long bound;
  private @Nullable Relaxation solved;

  /** The model leaves out plans of this cost or more, so it proves no more. */
  private final long provable;

  /** Hands its plans to {@code incumbent}, which no other thread may use meanwhile. */
  NodeSolver(Node node, Incumbent incumbent, Tactics tactics, Meter meter) {
    this.node = node;
    this.incumbent = incumbent;
    this.tactics = tactics;
    this.meter = meter;
    firstWork = meter.spent();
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
    long[] ranges = pool == null ? LoadRanges.narrow(incumbent.problem(), goal()) : new long[0];
    subproblem = pool == null ? subproblem.withLoadRanges(ranges) : subproblem.covering();
    provable = ranges.length > 0 ? goal() : cutoff();
    lp = newLp(subproblem.model(), pool, meter);
    if (start == null) {
      lp.seed(incumbent.packing());
    } else {
      Subproblem child = subproblem;
      lp.startFrom(start, column -> branch == null || child.keeps(branch, column));
    }
  }

  private static ColumnGeneration newLp(
      Model model, @Nullable List<Configuration> pool, Meter meter) {
    return new ColumnGeneration(
        model, pool == null ? Pricer.of(model, meter) : new PoolPricer(model, pool, meter), meter);
  }

  /** No plan of the node that is below the goal costs less. */
  long bound() {
    return bound;
  }

  /** Whether pricing is a search that may run long. */
  boolean searches() {
    return lp.searches();
  }

  private long goal() {
    return Math.min(node.ceiling(), incumbent.goal());
  }

  private Residual residual() {
    return new Residual(subproblem.model()).affording(cutoff());
  }

  /** Solves the root's LP, and rounds it as soon as that could be good enough. */
  Relaxation solveRoot(LongConsumer onBound) {
    long allowance = incumbent.enough() - incumbent.bound();
    if (lp.searches()) {
      // Plans come first, since the pricing that proves the LP may take long.
      round(lp.solveQuickly(residual(), goal(), prices -> raise(prices, cutoff(), onBound)), 0);
      if (tactics.heuristics() && bound < goal()) {
        // With scenarios, further dives gain little over the first.
        long work = incumbent.problem().scenarios() > 0 ? 0 : 3 * (meter.spent() - firstWork);
        CountDive.run(this, work, 1, new SplittableRandom(0));
      }
    } else if (allowance > 0) {
      // An LP that is near the quick bound is good enough to round, long before it is optimal.
      round(relax(incumbent.bound() + allowance / 4.0, onBound), allowance);
    }
    Relaxation relaxation = relax(ColumnGeneration.NO_AIM, onBound);
    solved = relaxation;

    round(relaxation, 0);
    return relaxation;
  }

  private Relaxation relax(double aim, LongConsumer onBound) {
    long cutoff = cutoff();
    return lp.solve(residual(), aim, goal(), prices -> raise(prices, cutoff, onBound));
  }

  private void raise(Prices prices, long cutoff, LongConsumer onBound) {
    bound = Math.max(bound, Math.min(Math.min(cutoff, provable), prices.bound()));
    onBound.accept(bound);
  }

  private Relaxation relax() {
    return relax(ColumnGeneration.NO_AIM, raised -> {});
  }

  private void round(Relaxation relaxation, long allowance) {
    if (tactics.heuristics() && bound < goal()) {
      Residual residual = residual();
      Rounding.run(lp, residual, relaxation, allowance);
      found(residual);
    }
  }

  /** The two branches on a count of machines, or none if every count is whole. */
  List<NodeSolver> splitByCount() {
    List<Dichotomy> counts = new Candidates(subproblem.model(), relaxQuickly()).counts();
    if (counts.isEmpty()) {
      return List.of();
    }
    Node.State state = state(pool);
    return Stream.of(counts.get(0).first(), counts.get(0).second())
        .map(branch -> new Node(state, branch, bound, 0, node.listing(), 0, 0, false))
        .map(child -> new NodeSolver(child, incumbent, tactics, meter))
        .toList();
  }

  Relaxation relaxQuickly() {
    return lp.solveQuickly(residual(), cutoff(), prices -> {});
  }

  /** Dives for about this much work: once at level 0, and else again and again. */
  void dive(long work, int level, SplittableRandom random) {
    do {
      Dive.Effort effort =
          new Dive.Effort(3 + level, 2, level == 0 ? 0 : random.nextDouble() * 0.5, work);
      Dive.run(lp, residual(), this, effort, random, meter);
    } while (level > 0 && meter.spent() - firstWork < work && bound < goal());
  }

  /**
   * The nodes that take this one's place: none if it is closed, and null if its LP is whole but
   * proves too little.
   */
  @Nullable List<Node> branch() {
    Relaxation relaxation = solved != null ? solved : relax();
    if (isClosed(relaxation)) {
      return List.of();
    }
    if (pool != null || (incumbent.problem().kindCount() == 1 && !lp.searches())) {
      relaxation = cut(relaxation);
    }
    if (isClosed(relaxation)) {
      return List.of();
    }
    Candidates candidates = new Candidates(subproblem.model(), relaxation);
    List<Dichotomy> counts = candidates.counts();
    List<Dichotomy> large =
        candidates.largeJobs(LEAST_SHARE * Math.max(1, goal() - relaxation.value()));
    boolean coarse = !counts.isEmpty() || !large.isEmpty();
    if (node.afterCoarse() && !coarse && tactics.heuristics()) {
      // What made this LP too cheap has been decided, so a plan near its value is likely.
      round(relaxation, 0);
      if (bound < goal()) {
        dive(DIVE_WORK, 0, new SplittableRandom(0));
      }
      if (bound >= goal()) {
        return List.of();
      }
    }
    int attempts = node.attempts();
    long debt = node.debt() - (meter.spent() - firstWork);
    // Counts of machines move the bound most, so they come first unless each LP costs a long
    // search.
    if (pool == null
        && tactics.listing()
        && (counts.isEmpty() || lp.searchWork() > LONG_SEARCH)
        && (debt <= 0 || relaxation.isWhole())) {
      long before = meter.spent();
      List<Node> listed = list(relaxation, large.isEmpty() || lp.searchWork() > LONG_SEARCH);
      if (listed != null) {
        return listed;
      }
      attempts = Math.min(MAX_ATTEMPTS, attempts + 1);
      debt = 2 * (meter.spent() - before);
    }
    List<Dichotomy> choices =
        (!counts.isEmpty()
                ? Stream.of(counts)
                : pool == null && !large.isEmpty()
                    ? Stream.of(large)
                    : Stream.of(large, candidates.pairs(), candidates.places()))
            .flatMap(sort -> sort.stream().limit(PROBES))
            .distinct()
            .limit(pool == null ? 1 : Long.MAX_VALUE)
            .toList();
    if (choices.isEmpty()) {
      return null;
    }
    Node.State state = state(pool);
    Dichotomy chosen =
        StrongBranching.best(
            choices,
            state.subproblem(),
            Objects.requireNonNull(state.start()),
            relaxation.value(),
            Math.max(1e-3, goal() - 1 - relaxation.value()),
            meter);
    List<Node> children = new ArrayList<>();
    for (Branch branch : List.of(chosen.first(), chosen.second())) {
      children.add(
          new Node(
              state,
              branch,
              bound,
              relaxation.value(),
              node.listing(),
              attempts,
              debt,
              coarse && pool == null));
    }
    return children;
  }

  private boolean isClosed(Relaxation relaxation) {
    if (bound < goal() && relaxation.isWhole()) {
      offer(
          relaxation.shares().stream()
              .map(share -> new Pick(share.configuration(), share.whole()))
              .toList());
    }
    return bound >= goal();
  }

  /**
   * Splits the node by cost: the plans whose columns can be listed, and the dearer ones. Null if
   * the first would be too few to matter.
   */
  private @Nullable List<Node> list(Relaxation relaxation, boolean onlyWay) {
    Prices prices = relaxation.proof();
    long least = bound + Math.max(1, (goal() - bound) / (onlyWay ? LEAST_LISTED : 1));
    ColumnPool listed =
        ColumnPool.list(
            subproblem.model(),
            residual(),
            prices,
            least,
            goal(),
            (int)
                Math.min(
                    MAX_QUOTA,
                    Math.max(
                            onlyWay || incumbent.problem().hasRules() ? FIRST_QUOTA : SMALL_QUOTA,
                            lp.searchWork() / Work.PASS.times(5))
                        << node.attempts()),
            (lp.searchWork() > LONG_SEARCH ? lp.searchWork() : 0) << node.attempts(),
            meter);
    if (listed == null) {
      return null;
    }
    long ceiling = Math.min(goal(), prices.boundBeyond(listed.slack()));
    Listing listing = new Listing(subproblem, prices, listed.columns(), ceiling);
    return List.of(
        new Node(state(listed.columns()), null, bound, relaxation.value(), listing, 0, 0, false),
        new Node(
            state(null),
            null,
            ceiling,
            relaxation.value(),
            null,
            Math.min(MAX_ATTEMPTS, node.attempts() + 1),
            0,
            false));
  }

  /**
   * Drops the columns that no longer fit the gap, and adds cuts for as long as they close a fair
   * part of it.
   */
  private Relaxation cut(Relaxation first) {
    Relaxation relaxation = first;
    for (int stalls = node.branch() == null ? 0 : MAX_CUT_STALLS - 1; bound < goal(); ) {
      pool =
          pool == null
              ? null
              : new PoolPricer(subproblem.model(), pool, meter).within(relaxation.proof(), goal());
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
      Node.State state = state(pool);
      WarmStart start = Objects.requireNonNull(state.start());
      subproblem =
          subproblem.withRows(
              Stream.concat(state.subproblem().model().rows().stream(), cuts.stream()).toList());
      cuts.forEach(cut -> start.slack().add(new WarmStart.Side(cut)));
      lp = newLp(subproblem.model(), pool, meter);
      lp.startFrom(start, column -> true);
      double before = relaxation.value();
      relaxation = relax();
      stalls = relaxation.value() - before > (goal() - before) / LEAST_CUT_GAIN ? 0 : stalls + 1;
    }
    return relaxation;
  }

  /** The state for children, without the cuts that are slack. */
  private Node.State state(@Nullable List<Configuration> columns) {
    WarmStart start = lp.save();
    List<SideRow> rows =
        subproblem.model().rows().stream()
            .filter(
                row ->
                    !(row instanceof SideRow.OddSet)
                        || !start.slack().contains(new WarmStart.Side(row)))
            .toList();
    return new Node.State(subproblem.withRows(rows), start, columns);
  }

  @Override
  public long cutoff() {
    return incumbent.cost();
  }

  @Override
  public void found(Residual residual) {
    offer(residual.picks());
  }

  private void offer(List<Pick> picks) {
    Packing packing = subproblem.packing(picks);
    if (packing != null) {
      incumbent.offer(packing, "dive");
    }
  }
}
