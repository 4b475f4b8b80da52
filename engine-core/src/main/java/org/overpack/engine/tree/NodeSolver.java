package org.overpack.engine.tree;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.branching.Branch.Dichotomy;
import org.overpack.engine.branching.Candidates;
import org.overpack.engine.branching.StrongBranching;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.control.Work;
import org.overpack.engine.dive.Dive;
import org.overpack.engine.dive.Rounding;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.ColumnPool;
import org.overpack.engine.pricing.Level;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;

/**
 * The work at one node: solve the LP, cut, dive, list columns, and branch. It shares nothing that
 * changes, so nodes can be solved side by side.
 */
final class NodeSolver implements Dive.Target {
  private static final int FIRST_QUOTA = 8000;

  /**
   * Where jobs are only sizes and a large one can be branched on, only a list this short is worth
   * its work.
   */
  private static final int SMALL_QUOTA = 500;

  private static final int PROBES = 3;
  private static final int MAX_ATTEMPTS = 3;

  /** A list must cover one part in this many of the gap. */
  private static final int LEAST_LISTED = 16;

  /** A fraction that weighs less than this share of the gap is no large job. */
  private static final double LEAST_SHARE = 0.125;

  private final Node node;
  private final Incumbent incumbent;
  private final Tactics tactics;
  private final Meter meter;
  private final long firstWork;
  private final NodeLp lp;
  private @Nullable Relaxation solved;

  /** Hands its plans to {@code incumbent}, which no other thread may use meanwhile. */
  NodeSolver(Node node, Incumbent incumbent, Tactics tactics, Meter meter) {
    this.node = node;
    this.incumbent = incumbent;
    this.tactics = tactics;
    this.meter = meter;
    firstWork = meter.spent();
    lp = new NodeLp(node, incumbent, tactics, meter);
  }

  /** No plan of the node that is below the goal costs less. */
  long bound() {
    return lp.bound();
  }

  Level firstLevel() {
    return lp.generation().firstLevel();
  }

  /** Solves the root's LP, and rounds it as soon as that could be good enough. */
  Relaxation solveRoot(@Nullable Guide guide, LongConsumer onBound) {
    long allowance = incumbent.enough() - incumbent.bound();
    if (guide != null && !incumbent.problem().traits().sizesOnly()) {
      lp.generation().guess(guide.prices());
    }
    if (firstLevel() == Level.SWAPS) {
      // Plans come first, since the pricing that proves the LP may take long.
      round(lp.relaxQuickly(onBound), 0);
      if (tactics.heuristics() && !lp.isClosed()) {
        // With scenarios, further dives gain little over the first.
        long work = incumbent.problem().scenarios() > 0 ? 0 : 3 * (meter.spent() - firstWork);
        CountDive.run(this, work, 1, new SplittableRandom(0));
      }
    } else if (allowance > 0) {
      // An LP that is near the quick bound is good enough to round, long before it is optimal.
      round(lp.relax(incumbent.bound() + allowance / 4.0, onBound), allowance);
    }
    Relaxation relaxation = lp.relax(ColumnGeneration.NO_AIM, onBound);
    solved = relaxation;
    round(relaxation, 0);
    return relaxation;
  }

  /** Closes the node or splits it. */
  NodeOutcome solve() {

    Relaxation relaxation = solved != null ? solved : lp.relax();
    if (!closes(relaxation) && cutsAreCheap()) {
      relaxation = lp.cut(relaxation);
    }
    if (closes(relaxation)) {
      return new NodeOutcome.Closed();
    }
    Candidates candidates = new Candidates(lp.subproblem().model(), relaxation);
    List<Dichotomy> counts = tactics.counting() ? candidates.counts() : List.of();
    List<Dichotomy> large =
        candidates.largeJobs(LEAST_SHARE * Math.max(1, lp.goal() - relaxation.value())).stream()
            .filter(choice -> !(tactics.certified() && choice.first() instanceof Branch.Overtime))
            .toList();
    boolean coarse = !counts.isEmpty() || !large.isEmpty();
    if (node.history().afterCoarse() && !coarse && closesByDiving(relaxation)) {
      return new NodeOutcome.Closed();
    }
    int attempts = node.history().attempts();
    long debt = node.history().debt() - (meter.spent() - firstWork);
    // Counts of machines move the bound most, so they come first unless each LP costs a long
    // search.
    if (!lp.hasPool()
        && tactics.maxListed() > 0
        && (counts.isEmpty() || pricingIsLong())
        && (debt <= 0 || relaxation.isWhole())) {
      long before = meter.spent();
      Optional<NodeOutcome> listed = list(relaxation, large.isEmpty() || pricingIsLong());
      if (listed.isPresent()) {
        return listed.get();
      }
      attempts = Math.min(MAX_ATTEMPTS, attempts + 1);
      debt = 2 * (meter.spent() - before);
    }
    return branch(
        choices(candidates, counts, large),
        relaxation,
        new Node.History(attempts, debt, coarse && !lp.hasPool()));
  }

  /**
   * A search for columns cannot see cuts in its tables, so it gets long unless it is simple and
   * shallow.
   */
  private boolean cutsAreCheap() {
    return lp.hasPool()
        || (incumbent.problem().kindCount() == 1
            && firstLevel() != Level.SWAPS
            && incumbent.packing().jobsEach() <= Schedule.FEW_JOBS_EACH);
  }

  private boolean pricingIsLong() {
    return lp.generation().searchWork() > Schedule.PRICING_WORTH_A_LIST;
  }

  /** Takes the plan of an LP that is whole, and returns whether the node is closed. */
  private boolean closes(Relaxation relaxation) {
    if (!lp.isClosed() && relaxation.isWhole()) {
      offer(
          relaxation.shares().stream()
              .map(share -> new Pick(share.configuration(), share.whole()))
              .toList());
    }
    return lp.isClosed();
  }

  /** Once what made the LP too cheap has been decided, a plan near its value is likely. */
  private boolean closesByDiving(Relaxation relaxation) {
    round(relaxation, 0);
    if (tactics.heuristics() && !lp.isClosed()) {
      dive(Schedule.DIVE_WORK, 0, new SplittableRandom(0));
    }
    return lp.isClosed();
  }

  /**
   * The best few of the coarsest sort of branch. In a pool an LP is cheap, so all sorts are
   * compared.
   */
  private List<Dichotomy> choices(
      Candidates candidates, List<Dichotomy> counts, List<Dichotomy> large) {
    Stream<List<Dichotomy>> sorts =
        !counts.isEmpty()
            ? Stream.of(counts)
            : !lp.hasPool() && !large.isEmpty()
                ? Stream.of(large)
                : Stream.of(large, candidates.pairs(), candidates.places());
    return sorts
        .flatMap(sort -> sort.stream().limit(PROBES))
        .distinct()
        .limit(lp.hasPool() ? Long.MAX_VALUE : 1)
        .toList();
  }

  private NodeOutcome branch(List<Dichotomy> choices, Relaxation relaxation, Node.History history) {
    if (choices.isEmpty()) {

      return new NodeOutcome.Stuck(lp.bound());
    }
    Node.State state = lp.state();
    Dichotomy chosen =
        StrongBranching.best(
            choices,
            state.subproblem(),
            Objects.requireNonNull(state.start()),
            relaxation.value(),
            Math.max(1e-3, lp.goal() - 1 - relaxation.value()),
            meter);
    return new NodeOutcome.Split(
        Node.children(state, chosen, lp.bound(), node.listing(), history, lp.log()));
  }

  /**
   * Splits the node by cost: the plans whose columns can be listed, and the dearer ones. Empty if
   * the first would be too few to matter.
   */
  private Optional<NodeOutcome> list(Relaxation relaxation, boolean onlyWay) {
    Prices prices = relaxation.proof();
    int attempts = node.history().attempts();
    long searchWork = lp.generation().searchWork();
    long least = lp.bound() + Math.max(1, (lp.goal() - lp.bound()) / (onlyWay ? LEAST_LISTED : 1));
    long quota =
        Math.max(
            onlyWay || !incumbent.problem().traits().sizesOnly() ? FIRST_QUOTA : SMALL_QUOTA,
            searchWork / Work.PASS.times(5));
    ColumnPool listed =
        ColumnPool.list(
            lp.subproblem().model(),
            lp.residual(),
            prices,
            least,
            lp.goal(),
            (int) Math.min(tactics.maxListed(), quota << attempts),
            (pricingIsLong() ? searchWork : 0) << attempts,
            tactics.certified(),
            meter);
    if (listed == null) {
      return Optional.empty();
    }
    long ceiling = Math.min(lp.goal(), prices.boundBeyond(listed.slack()));
    Node.State all = lp.state();
    Node.State within = new Node.State(all.subproblem(), all.start(), listed.columns());
    return Optional.of(
        new NodeOutcome.Split(
            List.of(
                new Node(
                    within,
                    null,
                    lp.bound(),
                    new Listing(lp.subproblem(), prices, listed.columns(), ceiling),
                    Node.History.NONE,
                    lp.log().listed(prices, listed.slack())),
                new Node(
                    all,
                    null,
                    ceiling,
                    null,
                    new Node.History(Math.min(MAX_ATTEMPTS, attempts + 1), 0, false),
                    lp.log()))));
  }

  private void round(Relaxation relaxation, long allowance) {
    if (tactics.heuristics() && !lp.isClosed()) {
      Residual residual = lp.residual();
      Rounding.run(lp.generation(), residual, relaxation, allowance);
      found(residual);
    }
  }

  /** For a dive, the two branches on a count of machines, or none if every count is whole. */
  List<NodeSolver> splitByCount() {
    List<Dichotomy> counts = new Candidates(lp.subproblem().model(), relaxQuickly()).counts();
    return counts.isEmpty()
        ? List.of()
        : Node.children(
                lp.state(),
                counts.get(0),
                lp.bound(),
                node.listing(),
                Node.History.NONE,
                ProofLog.unkept())
            .stream()
            .map(child -> new NodeSolver(child, incumbent, tactics, meter))
            .toList();
  }

  Relaxation relaxQuickly() {
    return lp.generation().solveQuickly(lp.residual(), cutoff(), prices -> {});
  }

  /** Dives for about this much work: once at level 0, and else again and again. */
  void dive(long work, int level, SplittableRandom random) {
    do {
      Dive.Effort effort =
          new Dive.Effort(3 + level, 2, level == 0 ? 0 : random.nextDouble() * 0.5, work);
      Dive.run(lp.generation(), lp.residual(), this, effort, random, meter);
    } while (level > 0 && meter.spent() - firstWork < work && !lp.isClosed());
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
    Packing packing = lp.subproblem().packing(picks);
    if (packing != null) {
      incumbent.offer(packing, "dive");
    }
  }
}
