package org.overpack.backend.nfold.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.HermiteLattice;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.arithmetic.VectorTable;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.decomposition.StepChain;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Bounds the excess of every feasible point by divisibility, as Gomory's group relaxation does.
 *
 * <p>A feasible point is the Lagrangian minimiser plus Graver elements that each fit in the box
 * alone, cost at least nothing, and together make up the residual of the global rows. Let the
 * nearly free elements be taken for nothing, in either direction and without limit. What is left is
 * a shortest path among the classes modulo their lattice, however wide the bounds are.
 */
public final class GroupRelaxation {
  private static final int MAX_ROWS = 24;
  private static final int MAX_ARCS = 200_000;

  /** An element counts as free below this share of one unit of cost, as a power of two. */
  private static final int FREE_BITS = 16;

  /**
   * A bound on the excess.
   *
   * @param point the minimiser after the path's elements, which together may leave the box
   */
  public record Result(long excess, long[] point) {}

  private record Arc(long[] vector, long cost, Block block, Step step) {}

  private record Path(long[] vector, long cost, @Nullable StepChain trail) {}

  private GroupRelaxation() {}

  /** Whether no integer combination of the elements makes up the residual, as with odd and even. */
  public static boolean isIndivisible(
      BlockModel model, LagrangianBound dual, VariableBounds box, WorkMeter meter) {
    if (model.rows() > MAX_ROWS) {
      return false;
    }
    try {
      HermiteLattice lattice = new HermiteLattice(model.rows());
      arcs(model, dual, box, Long.MAX_VALUE, meter).forEach(arc -> lattice.add(arc.vector()));
      return !lattice.contains(model.residual(dual.minimiser()));
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  /** A bound of at most {@code limit + 1} on the excess, found with about {@code work}. */
  public static Result of(
      BlockModel model,
      LagrangianBound dual,
      VariableBounds box,
      long limit,
      long work,
      WorkMeter meter) {
    if (model.rows() > MAX_ROWS) {
      return new Result(0, dual.minimiser());
    }
    try {
      List<Arc> arcs = arcs(model, dual, box, limit, meter);
      long free = 1L << Math.max(0, dual.shift() - FREE_BITS);
      HermiteLattice lattice = new HermiteLattice(model.rows());
      arcs.stream().filter(arc -> arc.cost() < free).forEach(arc -> lattice.add(arc.vector()));
      VectorTable classes = new VectorTable(model.rows());
      classes.add(new long[model.rows()]);
      List<Arc> distinct = new ArrayList<>();
      for (Arc arc : arcs) {
        lattice.reduce(arc.vector());
        if (classes.add(arc.vector()) > distinct.size()) {
          distinct.add(arc);
        }
      }
      long[] residual = model.residual(dual.minimiser());
      lattice.reduce(residual);
      Path path = shortestPath(residual, distinct, lattice, limit, meter.spent() + work, meter);
      return new Result(path.cost(), StepChain.follow(path.trail(), dual.minimiser()));
    } catch (ArithmeticException overflow) {
      return new Result(0, dual.minimiser());
    }
  }

  /**
   * The cheapest element for each effect on the global rows, by increasing cost. Too many count as
   * an overflow, after which nothing is claimed.
   */
  private static List<Arc> arcs(
      BlockModel model, LagrangianBound dual, VariableBounds box, long limit, WorkMeter meter) {
    VectorTable effects = new VectorTable(model.rows());
    List<Arc> arcs = new ArrayList<>();
    for (Block block : model.blocks()) {
      Consumer<Step> keep =
          step -> {
            meter.spend(WorkCosts.groupArc(model.rows()));
            Arc arc =
                new Arc(
                    model.effect(block, step),
                    step.cost(dual.reducedCosts(), block.first()),
                    block,
                    step);
            int index = effects.add(arc.vector());
            if (index == MAX_ARCS) {
              throw new ArithmeticException("too many arcs");
            } else if (index == arcs.size()) {
              arcs.add(arc);
            } else if (arc.cost() < arcs.get(index).cost()) {
              arcs.set(index, arc);
            }
          };
      block.steps(dual.minimiser(), dual.reducedCosts(), box, 1, limit, meter, keep);
    }
    arcs.sort(Comparator.comparingLong(Arc::cost));
    return arcs;
  }

  /** Dijkstra's algorithm. Whenever it stops, no path to zero is shorter than the current one. */
  private static Path shortestPath(
      long[] start, List<Arc> arcs, HermiteLattice lattice, long limit, long end, WorkMeter meter) {
    VectorTable seen = new VectorTable(start.length);
    List<Long> distances = new ArrayList<>(List.of(0L));
    PriorityQueue<Path> queue = new PriorityQueue<>(Comparator.comparingLong(Path::cost));
    seen.add(start);
    queue.add(new Path(start, 0, null));
    while (!queue.isEmpty()) {
      Path path = queue.remove();
      if (meter.spent() > end || Arrays.stream(path.vector()).allMatch(value -> value == 0)) {
        return path;
      }
      if (path.cost() > distances.get(seen.add(path.vector()))) {
        continue;
      }
      for (int a = 0; a < arcs.size() && arcs.get(a).cost() <= limit - path.cost(); a++) {
        meter.spend(WorkCosts.latticeReduction(start.length));
        Arc arc = arcs.get(a);
        long[] next = new long[start.length];
        Arrays.setAll(next, row -> Math.subtractExact(path.vector()[row], arc.vector()[row]));
        lattice.reduce(next);
        int index = seen.add(next);
        if (index == distances.size()) {
          distances.add(Long.MAX_VALUE);
        }
        if (path.cost() + arc.cost() < distances.get(index)) {
          distances.set(index, path.cost() + arc.cost());
          queue.add(
              new Path(
                  next,
                  path.cost() + arc.cost(),
                  new StepChain(arc.block(), arc.step(), path.trail())));
        }
      }
    }
    return new Path(start, limit + 1, null);
  }
}
