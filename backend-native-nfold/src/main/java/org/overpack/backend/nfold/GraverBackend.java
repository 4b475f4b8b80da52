package org.overpack.backend.nfold;

import java.util.Arrays;
import java.util.Optional;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.decomposition.BoundPropagation;
import org.overpack.backend.nfold.decomposition.Decomposition;
import org.overpack.backend.nfold.relaxation.LagrangianBound;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.ilp.Versions;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.SparseColumn;

/** The backend {@code nfold}: Graver augmentation with exact bounds, and no ILP solver. */
public final class GraverBackend implements NFoldBackend {
  /** The simplex keeps a dense square matrix of about this size. */
  private static final int MAX_ROWS = 4000;

  private static final long MAX_COEFFICIENT = 1L << LagrangianBound.BITS;

  /** Creates the backend, which has no state. */
  public GraverBackend() {}

  @Override
  public String name() {
    return "nfold";
  }

  @Override
  public int priority() {
    return 200;
  }

  @Override
  public String version() {
    return Versions.of(GraverBackend.class).orElse("built in");
  }

  @Override
  public Optional<String> refusalReason(NFoldProgram program) {
    if (program.globalRows() > MAX_ROWS) {
      return Optional.of(
          "it takes " + MAX_ROWS + " global rows, but there are " + program.globalRows());
    }
    for (int b = 0; b < program.bricks().size(); b++) {
      Brick brick = program.bricks().get(b);
      for (int j = 0; j < brick.width(); j++) {
        if (isHuge(brick.cost(j)) || isHuge(brick.global(j)) || isHuge(brick.local(j))) {
          return Optional.of(
              "bricks["
                  + b
                  + "]: variable "
                  + j
                  + " has a cost or coefficient beyond 2^"
                  + LagrangianBound.BITS);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    Optional<long[][]> start = limits.start().filter(point -> program.violation(point).isEmpty());
    WorkMeter meter = new WorkMeter(limits);
    NFoldSolution solution;
    try {
      solution = solve(program, start, limits, meter);
    } catch (WorkMeter.Exhausted | ArithmeticException stoppedBeforeSearch) {
      solution = start.map(NFoldSolution::feasible).orElseGet(NFoldSolution::unknown);
    }
    return solution.withStatistics(meter.statistics());
  }

  private static NFoldSolution solve(
      NFoldProgram program, Optional<long[][]> start, NFoldLimits limits, WorkMeter meter) {
    Decomposition decomposition = new Decomposition(program, meter);
    BlockModel model = decomposition.model().orElse(null);
    if (model == null || !BoundPropagation.tighten(model, model.box())) {
      return NFoldSolution.infeasible();
    }
    BestPoint incumbent = new BestPoint(model, limits.gap());
    start.map(decomposition::toModel).ifPresent(incumbent::offer);
    double[] prices =
        limits
            .prices()
            .filter(hint -> hint.length == program.globalRows())
            .filter(hint -> Arrays.stream(hint).allMatch(Double::isFinite))
            .orElse(new double[0]);
    try {
      if (model.rows() <= MAX_ROWS) {
        new GraverSolver(model, incumbent, meter)
            .solve(Arrays.copyOf(prices, model.rows()), limits.nodeLimit().orElse(Long.MAX_VALUE));
      }
    } catch (WorkMeter.Exhausted | ArithmeticException stopped) {
      // Neither the deadline nor an overflow undoes what was proved before it.
    }
    Optional<long[][]> point = incumbent.point().map(decomposition::toProgram);
    if (incumbent.isClosed()) {
      return point.map(NFoldSolution::optimal).orElseGet(NFoldSolution::infeasible);
    }
    return point
        .map(NFoldSolution::feasible)
        .orElseGet(NFoldSolution::unknown)
        .withBound(incumbent.bound());
  }

  private static boolean isHuge(SparseColumn column) {
    for (int k = 0; k < column.size(); k++) {
      if (isHuge(column.value(k))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isHuge(long value) {
    return value > MAX_COEFFICIENT || value < -MAX_COEFFICIENT;
  }
}
