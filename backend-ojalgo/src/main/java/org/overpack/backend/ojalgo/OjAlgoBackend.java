package org.overpack.backend.ojalgo;

import java.time.Duration;
import java.util.Optional;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.optimisation.Optimisation;
import org.overpack.ilp.BranchAndBound;
import org.overpack.ilp.FlatProgram;
import org.overpack.ilp.StopWatcher;
import org.overpack.ilp.Versions;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.SparseColumn;

/**
 * The backend {@code ojalgo}: exact branch and bound over ojAlgo's warm-started dual simplex.
 *
 * <p>It does not use ojAlgo's own integer solver, which reports no bound and takes a node whose LP
 * failed or timed out for an infeasible one.
 */
public final class OjAlgoBackend implements NFoldBackend {
  private static final int MAX_ROWS = 20_000;
  private static final Duration LOADING_TIME = Duration.ofSeconds(10);

  private volatile boolean loaded;

  /** Creates the backend without loading ojAlgo. */
  public OjAlgoBackend() {}

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public int priority() {
    return 300;
  }

  @Override
  public String version() {
    return "ojAlgo " + Versions.of(OjAlgoUtils.class).orElse("of unknown version");
  }

  /** Solves a tiny program once, so that loading ojAlgo's classes counts against no deadline. */
  @Override
  public void load() {
    if (!loaded) {
      Brick coins =
          Brick.builder()
              .addVariable(0, 9, 4, SparseColumn.dense(3), SparseColumn.dense())
              .addVariable(0, 9, 5, SparseColumn.dense(5), SparseColumn.dense())
              .addVariable(0, 9, 8, SparseColumn.dense(7), SparseColumn.dense())
              .build();
      solve(NFoldProgram.builder(23).addBrick(coins).build(), NFoldLimits.within(LOADING_TIME));
      loaded = true;
    }
  }

  @Override
  public Optional<String> refusalReason(NFoldProgram program) {
    FlatProgram flat = new FlatProgram(program);
    return flat.height() > MAX_ROWS
        ? Optional.of("the program has " + flat.height() + " rows; the limit is " + MAX_ROWS)
        : flat.overflowReason();
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    Optimisation.Options options = new Optimisation.Options();
    // The simplex reads its time limit at every pivot.
    try (StopWatcher unused = new StopWatcher(limits, () -> options.time_abort = 0)) {
      return BranchAndBound.solve(
          new FlatProgram(program), limits, lp -> new DualSimplex(lp, options, limits));
    }
  }
}
