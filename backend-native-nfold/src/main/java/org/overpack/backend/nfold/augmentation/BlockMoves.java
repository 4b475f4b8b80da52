package org.overpack.backend.nfold.augmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.overpack.backend.nfold.arithmetic.VectorTable;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.relaxation.LagrangianBound;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * The moves that the blocks can make from a point, each a sum of Graver elements.
 *
 * <p>Graver elements connect all of a block's points below any given excess, since from each of
 * them a descent leads to any minimiser. So a breadth-first search that meets no cap lists them
 * all.
 */
final class BlockMoves {
  /** A change to one block, its effect on the global rows, and the block's excess after it. */
  record Move(Step step, long[] effect, long excess) {}

  /** A block's moves by increasing excess. Staying is one of them. */
  record Layer(Block block, List<Move> moves) {}

  private record Reached(Step step, long excess) {}

  private record Offer(int block, Step step, long cost) {}

  private final BlockModel model;
  private final LagrangianBound dual;
  private final long[] point;
  private final long length;
  private final long limit;
  private final NormBound normBound;
  private final WorkMeter meter;
  private final List<Layer> layers = new ArrayList<>();
  private long allowance;
  private boolean complete;

  /** Collects multiples by {@code length} that keep a block's excess within {@code limit}. */
  BlockMoves(
      BlockModel model,
      LagrangianBound dual,
      long[] point,
      long length,
      long limit,
      NormBound normBound,
      WorkMeter meter) {
    this.model = model;
    this.dual = dual;
    this.point = point.clone();
    this.length = length;
    this.limit = limit;
    this.normBound = normBound;
    this.meter = meter;
    complete = length == 1 && limit < LagrangianBound.MAX_EXCESS;
    long[] excesses =
        model.blocks().stream().mapToLong(block -> dual.excess(block, point)).toArray();
    boolean[] chosen = choose(excesses);
    int most =
        normBound.moves(
            model.rows(), (int) IntStream.range(0, chosen.length).filter(b -> chosen[b]).count());
    allowance = limit;
    for (int b = 0; b < chosen.length; b++) {
      Block block = model.blocks().get(b);
      if (excesses[b] == LagrangianBound.MAX_EXCESS) {
        complete = false;
        allowance = -1;
      } else if (chosen[b]) {
        layers.add(new Layer(block, moves(block, excesses[b], most)));
      } else {
        allowance = Math.max(-1, allowance - excesses[b]);
      }
    }
    // Dear blocks go first, where the limit keeps the states few.
    layers.sort(
        Comparator.comparingLong(
            layer -> -layer.moves().get(Math.min(1, layer.moves().size() - 1)).excess()));
  }

  List<Layer> layers() {
    return layers;
  }

  /** What the blocks that stay leave of the limit. */
  long allowance() {
    return allowance;
  }

  /** Whether the layers hold every point within the limit. */
  boolean isComplete() {
    return complete;
  }

  /** Picks the blocks with the cheapest elements, but few that have the same effect. */
  private boolean[] choose(long[] excesses) {
    List<Offer> offers = new ArrayList<>();
    int movable = 0;
    for (int b = 0; b < excesses.length; b++) {
      int index = b;
      List<Reached> steps = neighbours(model.blocks().get(b), new Reached(Step.NONE, excesses[b]));
      steps.sort(Comparator.comparingLong(Reached::excess));
      steps.stream()
          .limit(normBound.moves(0, excesses.length))
          .forEach(
              next -> offers.add(new Offer(index, next.step(), next.excess() - excesses[index])));
      movable += steps.isEmpty() ? 0 : 1;
    }
    boolean[] chosen = new boolean[excesses.length];
    if (movable <= normBound.blocks(model.rows())) {
      offers.forEach(offer -> chosen[offer.block()] = true);
      return chosen;
    }
    complete = false;
    offers.sort(Comparator.comparingLong(Offer::cost));
    VectorTable effects = new VectorTable(model.rows());
    int[] copies = new int[offers.size()];
    int count = 0;
    for (int k = 0; k < offers.size() && count < normBound.blocks(model.rows()); k++) {
      meter.spend(WorkCosts.scan(model.rows()));
      Offer offer = offers.get(k);
      Block block = model.blocks().get(offer.block());
      if (!chosen[offer.block()]
          && copies[effects.add(model.effect(block, offer.step()))]++ < normBound.copies()) {
        chosen[offer.block()] = true;
        count++;
      }
    }
    return chosen;
  }

  private List<Move> moves(Block block, long excess, int most) {
    List<Reached> reached = new ArrayList<>(List.of(new Reached(Step.NONE, excess)));
    Set<Step> seen = new HashSet<>(Set.of(Step.NONE));
    for (int from = 0; from < reached.size() && reached.size() <= most; ) {
      int to = reached.size();
      for (; from < to && reached.size() <= to + 4 * most; from++) {
        neighbours(block, reached.get(from)).stream()
            .filter(next -> seen.add(next.step()))
            .forEach(reached::add);
      }
      reached.subList(to, reached.size()).sort(Comparator.comparingLong(Reached::excess));
    }
    complete &= reached.size() <= most;
    return reached.stream()
        .limit(most)
        .sorted(Comparator.comparingLong(Reached::excess))
        .map(next -> new Move(next.step(), model.effect(block, next.step()), next.excess()))
        .toList();
  }

  /** The points one element away whose excess is within the limit, or no greater than before. */
  private List<Reached> neighbours(Block block, Reached from) {
    List<Reached> found = new ArrayList<>();
    long[] costs = dual.reducedCosts();
    long room = Math.max(0, limit - from.excess()) / length;
    from.step().apply(point, block.first(), 1);
    block.steps(
        point,
        costs,
        model.box(),
        length,
        room,
        meter,
        step -> {
          meter.spend(WorkCosts.MOVE);
          long change = step.cost(costs, block.first());
          // Only an excess that was cut off at the maximum can fall below zero.
          long excess = -change > from.excess() / length ? 0 : from.excess() + change * length;
          found.add(new Reached(from.step().plus(step.times(length)), excess));
          if (found.size() > 4 * normBound.moves()) {
            found.sort(Comparator.comparingLong(Reached::excess));
            found.subList(2 * normBound.moves(), found.size()).clear();
            complete = false;
          }
        });
    from.step().apply(point, block.first(), -1);
    meter.spend(WorkCosts.listingSteps(block.end() - block.first()));
    return found;
  }
}
