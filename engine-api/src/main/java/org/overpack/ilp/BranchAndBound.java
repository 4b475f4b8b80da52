package org.overpack.ilp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.ilp.Branching.Split;
import org.overpack.ilp.ElasticLp.Optimum;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldSolution;

/**
 * Best-first branch and bound with plunges, in which floating point only steers.
 *
 * <p>A box is dropped only when integer arithmetic shows that it holds no better point: by {@link
 * Box#tighten()} or by a {@link DualBound} of the LP solver's prices. A solver that fails or errs
 * therefore costs nodes, and every status and bound is exact.
 */
public final class BranchAndBound {
  /**
   * The largest scaled cost in each LP. The first resolves costs finely. The second makes a missed
   * row far dearer, and is solved only where the first misses one.
   */
  private static final double[] LARGEST_COSTS = {1e4, 1};

  private static final int MAX_OPEN_NODES = 500_000;
  private static final int PLUNGES_PER_DIVE = 16;

  private final FlatProgram program;
  private final NFoldLimits limits;
  private final Function<ElasticLp, ElasticLp.Solver> newSolver;
  private final List<Relaxation> relaxations = new ArrayList<>();
  private final Branching branching;
  private final Box root;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparing(Node::bound).thenComparingLong(n -> -n.number()));
  private @Nullable DualBound rootBound;
  private @Nullable Incumbent best;
  private long nodes;
  private boolean stopped;

  private record Relaxation(ElasticLp lp, ElasticLp.Solver solver) {}

  private record Relaxed(DualBound bound, double[] values) {}

  /** A bound of {@code enough} or more puts the point within the gap. */
  private record Incumbent(long[] point, BigInteger objective, BigInteger enough) {}

  private record Branch(@Nullable Branch parent, Split split, boolean up, double parentEstimate) {
    void applyTo(Box box) {
      box.restrict(
          split.variable(),
          up ? split.below() + 1 : Long.MIN_VALUE,
          up ? Long.MAX_VALUE : split.below());
    }
  }

  private record Node(@Nullable Branch branch, BigInteger bound, long number) {}

  private BranchAndBound(
      FlatProgram program, NFoldLimits limits, Function<ElasticLp, ElasticLp.Solver> newSolver) {
    this.program = program;
    this.limits = limits;
    this.newSolver = newSolver;
    branching = new Branching(program.width());
    root = program.box();
  }

  /**
   * Solves a program with the LP solvers that {@code newSolver} makes.
   *
   * @throws IllegalArgumentException if the program has an {@link FlatProgram#overflowReason()}
   */
  public static NFoldSolution solve(
      FlatProgram program, NFoldLimits limits, Function<ElasticLp, ElasticLp.Solver> newSolver) {
    program.requireNoOverflow();
    return new BranchAndBound(program, limits, newSolver).search();
  }

  private NFoldSolution search() {
    program.start(limits).ifPresent(this::offer);
    if (root.tighten()) {
      open.add(
          new Node(null, DualBound.of(program, root, new double[program.height()]).value(), 0));
    }
    for (long plunges = 0; !open.isEmpty() && isWorthSolving(open.element()); plunges++) {
      plunge(open.remove(), plunges % (best == null ? 2 : PLUNGES_PER_DIVE) == 0);
    }
    Optional<BigInteger> bound = Optional.ofNullable(open.peek()).map(Node::bound);
    if (best == null) {
      return bound.isEmpty() ? NFoldSolution.infeasible() : program.answer(Optional.empty(), bound);
    }
    return program.answer(Optional.of(best.point()), Optional.of(bound.orElse(best.objective())));
  }

  private boolean isWorthSolving(Node node) {
    return (best == null || node.bound().compareTo(best.enough()) < 0)
        && nodes < limits.nodeLimit().orElse(Long.MAX_VALUE)
        && open.size() < MAX_OPEN_NODES
        && !shouldStop();
  }

  /** Stays true once it has been, since a caller may withdraw its cancellation. */
  private boolean shouldStop() {
    stopped = stopped || limits.shouldStop();
    return stopped;
  }

  /** Follows one child after another, which keeps the LP's basis useful and finds points. */
  private void plunge(Node from, boolean diving) {
    Box box = root.copy();
    for (Branch branch = from.branch(); branch != null; branch = branch.parent()) {
      branch.applyTo(box);
    }
    // Over wide ranges a plunge could creep on in steps of 1, far from any good point.
    int depth = diving ? 2 * program.height() + 20 : 4;
    Node node = expand(from, box, diving);
    while (node != null && depth-- > 0 && isWorthSolving(node)) {
      node = expand(node, box, diving);
    }
    if (node != null) {
      open.add(node);
    }
  }

  /** Solves a node. Unless that closes it, queues one child and narrows the box to the other. */
  private @Nullable Node expand(Node node, Box box, boolean diving) {
    nodes++;
    Relaxed relaxed = box.tighten() ? relax(box) : null;
    if (relaxed == null) {
      return stopped ? node : null;
    }
    DualBound dual = relaxed.bound();
    Branch branch = node.branch();
    if (branch == null) {
      rootBound = dual;
      narrowRoot();
    } else {
      double cap = best == null ? Double.MAX_VALUE : best.objective().doubleValue();
      branching.record(
          branch.split(), branch.up(), Math.min(cap, dual.estimate()) - branch.parentEstimate());
    }
    offer(Arrays.stream(relaxed.values()).mapToLong(Math::round).toArray());
    BigInteger bound = dual.value().max(node.bound());
    if (isBeaten(bound)) {
      return null;
    }
    if (best != null) {
      dual.keepImproving(box, best.objective());
    }
    Split split = branching.choose(box, relaxed.values(), diving).orElse(null);
    if (split == null) {
      offer(IntStream.range(0, program.width()).mapToLong(box::lower).toArray());
      return null;
    }
    boolean up = diving || split.fraction() >= 0.5;
    open.add(new Node(new Branch(branch, split, !up, dual.estimate()), bound, 2 * nodes));
    Branch next = new Branch(branch, split, up, dual.estimate());
    next.applyTo(box);
    return new Node(next, bound, 2 * nodes + 1);
  }

  /**
   * The LP's values and the bound that its prices prove, or null if the box is infeasible or the
   * search stopped first.
   */
  private @Nullable Relaxed relax(Box box) {
    Relaxed relaxed = null;
    for (int level = 0; level < LARGEST_COSTS.length && program.height() > 0; level++) {
      if (shouldStop()) {
        break;
      }
      if (level == relaxations.size()) {
        ElasticLp lp = new ElasticLp(program, LARGEST_COSTS[level]);
        relaxations.add(new Relaxation(lp, newSolver.apply(lp)));
      }
      ElasticLp lp = relaxations.get(level).lp();
      Optimum optimum = relaxations.get(level).solver().solve(box).orElse(null);
      if (optimum == null) {
        continue;
      }
      double[] prices = lp.unscaledPrices(optimum);
      relaxed = new Relaxed(DualBound.of(program, box, prices), optimum.values());
      if (isBeaten(relaxed.bound().value()) || !lp.missesARow(optimum)) {
        break;
      }
      if (DualBound.provesInfeasible(program, box, prices)) {
        return null;
      }
    }
    return relaxed != null || shouldStop() ? relaxed : ignoreRows(box);
  }

  private Relaxed ignoreRows(Box box) {
    double[] values = new double[program.width()];
    Arrays.setAll(values, j -> (double) (program.cost(j) < 0 ? box.upper(j) : box.lower(j)));
    return new Relaxed(DualBound.of(program, box, new double[program.height()]), values);
  }

  private boolean isBeaten(BigInteger bound) {
    return best != null && bound.compareTo(best.objective()) >= 0;
  }

  private void offer(long[] point) {
    if (!program.isFeasible(point)) {
      return;
    }
    BigInteger objective = program.objective(point);
    if (!isBeaten(objective)) {
      // The gap is relative to the bound, which is the smaller in size only above 0.
      double share = objective.signum() > 0 ? limits.gap() / (1 + limits.gap()) : limits.gap();
      BigDecimal slack = new BigDecimal(objective.abs()).multiply(new BigDecimal(share * 0.999999));
      best = new Incumbent(point, objective, objective.subtract(slack.toBigInteger()));
      narrowRoot();
    }
  }

  private void narrowRoot() {
    if (best != null && rootBound != null && !isBeaten(rootBound.value())) {
      rootBound.keepImproving(root, best.objective());
    }
  }
}
