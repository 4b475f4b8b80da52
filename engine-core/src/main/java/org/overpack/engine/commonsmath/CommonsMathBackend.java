package org.overpack.engine.commonsmath;

import java.util.Optional;
import org.overpack.ilp.BranchAndBound;
import org.overpack.ilp.FlatProgram;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/**
 * The backend {@code commons-math}: exact branch and bound over Commons Math's simplex. That solver
 * starts every LP afresh on a dense tableau, so programs are limited to 4 million tableau cells.
 */
public final class CommonsMathBackend implements NFoldBackend {
  private static final long MAX_CELLS = 4_000_000;

  @Override
  public String name() {
    return "commons-math";
  }

  @Override
  public int priority() {
    return 100;
  }

  @Override
  public String version() {
    return "Commons Math 3.6.1";
  }

  @Override
  public Optional<String> refusalReason(NFoldProgram program) {
    FlatProgram flat = new FlatProgram(program);
    long cells = TableauSolver.cells(flat);
    return cells > MAX_CELLS
        ? Optional.of("its dense tableau would have " + cells + " cells; the limit is " + MAX_CELLS)
        : flat.overflowReason();
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    return BranchAndBound.solve(
        new FlatProgram(program), limits, lp -> new TableauSolver(lp, limits));
  }
}
