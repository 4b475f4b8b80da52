package org.overpack.backend.nfold.branching;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.relaxation.BlockRelaxation;
import org.overpack.backend.nfold.relaxation.GroupRelaxation;
import org.overpack.backend.nfold.relaxation.LagrangianBound;
import org.overpack.backend.nfold.work.Statistic;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Branch and bound over the variables' bounds, which makes the solver complete where the step
 * search runs into its caps. It dives from the open box with the least bound, and can be paused.
 */
public final class BoxSearch {
  private static final int MAX_OPEN_NODES = 500_000;
  private static final long WIDE = 256;
  private static final int NODES_BETWEEN_ROUNDINGS = 16;

  private final BlockModel model;
  private final BlockRelaxation relaxation;
  private final BestPoint incumbent;
  private final WorkMeter meter;
  private final PseudoCostBranching branching;
  private final GreedyRounding rounding;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparing(Node::bound).thenComparingLong(node -> -node.number()));

  /** The halves of the last split, which are explored before any open box. */
  private final List<Node> dive = new ArrayList<>();

  /** Whether this dive aims at the bound, as three in four do, or at a point. */
  private boolean proving;

  private int depth;
  private VariableBounds rootBox;
  private long nodesLeft;
  private long created;
  private long dives;
  private long groupTries;
  private long groupSuccesses;

  /** The splits that lead to a box, last first. */
  private record Splits(PseudoCostBranching.Side side, @Nullable Splits before) {}

  private record Node(@Nullable Splits splits, BigInteger bound, double estimate, long number) {}

  public BoxSearch(
      BlockModel model,
      BlockRelaxation relaxation,
      BestPoint incumbent,
      long nodeLimit,
      WorkMeter meter) {
    this.model = model;
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.meter = meter;
    rootBox = model.box();
    nodesLeft = nodeLimit;
    branching = new PseudoCostBranching(model);
    rounding = new GreedyRounding(model, incumbent, meter);
    open.add(new Node(null, incumbent.bound(), 0, 0));
  }

  /** Searches for about this much work, and returns false if it can never go on. */
  public boolean run(long work) {
    long end = meter.spent() + work;
    while (!incumbent.isSettled() && meter.spent() < end) {
      if (nodesLeft-- <= 0 || open.size() > MAX_OPEN_NODES) {
        return false;
      }
      if (dive.isEmpty()) {
        proving = dives++ % 4 != 0;
        depth = 0;
        dive.add(open.remove());
      }
      meter.count(Statistic.NODES);
      List<Node> halves = explore(dive.remove(0));
      if (!halves.isEmpty()) {
        open.addAll(dive);
        dive.clear();
        (proving && isFarAboveBound(halves.get(0)) ? open : dive).addAll(halves);
      }
      // The nodes of a dive are halves of one box, and share its bound.
      BigInteger least =
          open.isEmpty() ? incumbent.wanted().add(BigInteger.ONE) : open.element().bound();
      incumbent.raiseBound(dive.isEmpty() ? least : least.min(dive.get(0).bound()));
    }
    return true;
  }

  /** Drops the values that a bound on the model's whole box shows to be no improvement. */
  public void tighten(LagrangianBound root) {
    long gap = root.excessAt(incumbent.wanted());
    if (gap >= 0 && gap < LagrangianBound.MAX_EXCESS) {
      rootBox = model.box().copy();
      for (Block block : model.blocks()) {
        block.tighten(root.minimiser(), root.reducedCosts(), rootBox, gap);
      }
    }
  }

  private boolean isFarAboveBound(Node node) {
    BigInteger rise = node.bound().subtract(incumbent.bound());
    return rise.shiftLeft(1).compareTo(incumbent.wanted().subtract(incumbent.bound())) > 0;
  }

  /** Bounds a box and splits it. Returns its halves, the better first, or none if it is done. */
  private List<Node> explore(Node node) {
    VariableBounds box = rootBox.copy();
    for (Splits splits = node.splits(); splits != null; splits = splits.before()) {
      splits.side().restrict(box);
    }
    meter.spend(WorkCosts.node(model.variables()));
    if (incumbent.rulesOut(node.bound()) || box.isEmpty()) {
      return List.of();
    }
    BlockRelaxation.Result result = relaxation.solve(box).orElse(null);
    if (node.splits() != null && (result != null || incumbent.hasPoint())) {
      double reached = result == null ? incumbent.wanted().doubleValue() : result.dual().estimate();
      branching.learn(node.splits().side(), reached - node.estimate());
    }
    if (result == null) {
      return List.of();
    }
    LagrangianBound dual = result.dual();
    Optional<PseudoCostBranching.Side> side = branching.choose(result.fractional(), box, proving);
    if (side.isEmpty()) {
      incumbent.offer(result.rounded(model, box, meter));
      side = branching.halve(box);
    } else if (!proving && depth++ % NODES_BETWEEN_ROUNDINGS == 0) {
      rounding.offer(result);
    }
    BigInteger bound = node.bound().max(dual.cost(0));
    if (side.isPresent() && groupBoundPays()) {
      long limit = dual.excessAt(incumbent.wanted());
      GroupRelaxation.Result group =
          GroupRelaxation.of(model, dual, box, limit, WorkCosts.GROUP_RELAXATION_AT_NODE, meter);
      bound = bound.max(dual.cost(group.excess()));
      // Splitting a wide range only moves the fraction along. Splitting where the group bound
      // oversteps the box raises that bound.
      Optional<PseudoCostBranching.Side> overstep =
          box.range(side.get().variable()) > WIDE
              ? branching.separate(dual.minimiser(), group.point(), box)
              : Optional.empty();
      side = overstep.isPresent() ? overstep : side;
      groupTries++;
      groupSuccesses += group.excess() > limit || overstep.isPresent() ? 1 : 0;
    }
    if (side.isEmpty() || incumbent.rulesOut(bound)) {
      return List.of();
    }
    return List.of(
        new Node(new Splits(side.get(), node.splits()), bound, dual.estimate(), ++created),
        new Node(
            new Splits(side.get().opposite(), node.splits()), bound, dual.estimate(), ++created));
  }

  /** Whether the group bound has helped often enough to be tried again. */
  private boolean groupBoundPays() {
    return incumbent.hasPoint() && groupTries <= 8 + 8 * groupSuccesses + created / 128;
  }
}
