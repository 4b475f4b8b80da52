package org.overpack.backend.ojalgo;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;
import org.overpack.ilp.Box;
import org.overpack.ilp.ElasticLp;
import org.overpack.ilp.ElasticLp.Optimum;
import org.overpack.ilp.FlatProgram;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.SparseColumn;

/** Solves one elastic LP over box after box with ojAlgo, each time from the last basis. */
final class DualSimplex implements ElasticLp.Solver {
  /** Rounding errors build up in a solver, so it is replaced after this many solves. */
  private static final int MAX_WARM_SOLVES = 1_000;

  private static final long MAX_DENSE_CELLS = 50_000;

  /** ojAlgo takes reduced costs below 10^-7 for 0, so larger costs are resolved more finely. */
  private static final double MAGNIFICATION = 100;

  /** With more rows, factorising the basis takes long enough to pass a deadline. */
  private static final int MAX_ROWS_INLINE = 500;

  private final ElasticLp lp;
  private final NFoldLimits limits;
  private final FlatProgram program;
  private final Optimisation.Options options;
  private final double[] lower;
  private final double[] upper;
  private @Nullable LinearSolver solver;
  private int warmSolves;

  /** Whether another thread may still be using the solver and the bounds. */
  private boolean abandoned;

  DualSimplex(ElasticLp lp, Optimisation.Options options, NFoldLimits limits) {
    this.lp = lp;
    this.limits = limits;
    this.program = lp.program();
    this.options = options;
    lower = new double[program.width()];
    upper = new double[program.width()];
    options.iterations_abort = 1_000 + 20 * program.height() + 2 * program.width();
    options.sparse = (long) program.height() * program.width() > MAX_DENSE_CELLS;
  }

  @Override
  public Optional<Optimum> solve(Box box) {
    if (abandoned) {
      return Optional.empty();
    }
    LinearSolver warm = warmSolves++ < MAX_WARM_SOLVES ? solver : null;
    boolean changed = false;
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] != (double) box.lower(j) || upper[j] != (double) box.upper(j)) {
        lower[j] = (double) box.lower(j);
        upper[j] = (double) box.upper(j);
        changed |= warm != null && warm.updateRange(j, lower[j], upper[j]);
      }
    }
    // ojAlgo resumes from its basis only after a change.
    Optional<Optimum> optimum = Optional.empty();
    if (warm != null && changed) {
      optimum = program.height() > MAX_ROWS_INLINE ? runAside(() -> warm) : run(warm);
    }
    return optimum.or(() -> runAside(this::build));
  }

  /** ojAlgo looks at no limit while it sets up an LP or factorises a basis. */
  private Optional<Optimum> runAside(Supplier<LinearSolver> simplex) {
    if (abandoned || limits.shouldStop()) {
      return Optional.empty();
    }
    Optional<Optional<Optimum>> finished = Abandonable.call(() -> run(simplex.get()), limits);
    abandoned = finished.isEmpty();
    return finished.flatMap(optimum -> optimum);
  }

  private Optional<Optimum> run(LinearSolver simplex) {
    solver = null;
    Optimisation.Result result = simplex.solve();
    if (!result.getState().isFeasible()) {
      return Optional.empty();
    }
    solver = result.getState().isOptimal() ? simplex : null;
    double[] values = new double[program.width()];
    double[] prices = new double[program.height()];
    Arrays.setAll(values, result::doubleValue);
    Arrays.setAll(prices, row -> -simplex.getDualMultiplier(row) / MAGNIFICATION);
    return Optional.of(new Optimum(values, prices));
  }

  private LinearSolver build() {
    warmSolves = 0;
    int width = program.width();
    SplittableRandom random = new SplittableRandom(0);
    double[] costs = new double[width + 2 * program.height()];
    double[] rhs = new double[program.height()];
    double nudge = nudge();
    Arrays.fill(costs, MAGNIFICATION * ElasticLp.PENALTY);
    for (int j = 0; j < width; j++) {
      costs[j] = MAGNIFICATION * lp.cost(j) - nudge * random.nextDouble(1, 2);
    }
    Arrays.setAll(rhs, row -> lp.scaled(row, program.rhs(row)));
    LinearSolver.Builder builder = LinearSolver.newBuilder(costs);
    Mutate2D matrix = builder.equalities(rhs);
    for (int i = 0; i < rhs.length; i++) {
      SparseColumn row = program.row(i);
      for (int k = 0; k < row.size(); k++) {
        matrix.set(i, row.row(k), lp.scaled(i, row.value(k)));
      }
      matrix.set(i, width + 2 * i, 1.0);
      matrix.set(i, width + 2 * i + 1, -1.0);
    }
    return builder.lower(lower).upper(upper).build(options);
  }

  /**
   * Equal costs stall the dual simplex, so each is lowered at random by about this much. That takes
   * the nudge times the sum of the values off the bound, which should stay well below 1.
   */
  private double nudge() {
    double values = 1;
    for (int row = 0; row < program.height(); row++) {
      values += Math.abs((double) program.rhs(row));
    }
    return Math.max(1e-6, Math.min(0.1, 0.1 * MAGNIFICATION * lp.unitCost() / values));
  }
}
