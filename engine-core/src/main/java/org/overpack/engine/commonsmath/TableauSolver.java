package org.overpack.engine.commonsmath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.overpack.ilp.Box;
import org.overpack.ilp.ElasticLp;
import org.overpack.ilp.ElasticLp.Optimum;
import org.overpack.ilp.FlatProgram;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.SparseColumn;

/**
 * Solves elastic LPs with Commons Math, and recovers the prices that it does not report.
 *
 * <p>Free variables are shifted to start at 0, and each row becomes {@code a·x ≤ b} with b ≥ 0 and
 * a penalised slack, so there is no phase one. A tiny random raise of each b leaves no degenerate
 * vertex. The simplex then cannot stall, and the variables strictly inside their ranges are its
 * basis, whose reduced costs of 0 determine the prices.
 */
final class TableauSolver implements ElasticLp.Solver {
  private static final double RAISE = 1e-8;
  private static final double NOISE = 1e-12;
  private static final double COST_TOLERANCE = 1e-8;
  private static final double LEAST_PIVOT = 1e-7;
  private static final double LEAST_GAIN = 1e-6;
  private static final int MAX_SIFTS = 100;

  /** Commons Math reads off a solution in time quadratic in the columns, and cannot be stopped. */
  private static final int MAX_COLUMNS = 2000;

  private final ElasticLp lp;
  private final FlatProgram program;
  private final NFoldLimits limits;

  /** The variables whose upper bounds need a row. The others get one when they overshoot. */
  private final BitSet capped;

  /** The latest optimum of a sifted LP, which chooses the next columns. */
  private Optimum last;

  /** A scaled row over the free variables, times {@code sign}. */
  private record Row(int index, int sign, double[] coefficients, double rhs) {}

  /** A basic variable's column and cost, and how far it is from its bounds. */
  private record Basic(double distance, IntToDoubleFunction column, double cost) {}

  TableauSolver(ElasticLp lp, NFoldLimits limits) {
    this.lp = lp;
    this.program = lp.program();
    this.limits = limits;
    capped = notLimitedByRows(program);
    last = new Optimum(new double[program.width()], new double[program.height()]);
  }

  /** The size of the first tableau. */
  static long cells(FlatProgram program) {
    long height = (long) program.height() + notLimitedByRows(program).cardinality();
    return height * (height + program.width());
  }

  @Override
  public Optional<Optimum> solve(Box box) {
    int[] free = IntStream.range(0, program.width()).filter(j -> box.range(j) > 0).toArray();
    return free.length <= MAX_COLUMNS ? solveOver(box, free) : sift(box, free);
  }

  /** Solves over the columns in use and the cheapest others, until none left out would help. */
  private Optional<Optimum> sift(Box box, int[] free) {
    Optional<Optimum> optimum = Optional.empty();
    for (int round = 0; round < MAX_SIFTS && !limits.shouldStop(); round++) {
      double[] promise = new double[program.width()];
      for (int j : free) {
        promise[j] = last.values()[j] > box.lower(j) ? Double.NEGATIVE_INFINITY : reducedCost(j);
      }
      int[] columns = least(free, promise);
      optimum = solveOver(box, columns);
      last = optimum.orElse(last);
      if (optimum.isEmpty()
          || Arrays.stream(free)
              .filter(j -> Arrays.binarySearch(columns, j) < 0)
              .allMatch(j -> reducedCost(j) > -LEAST_GAIN)) {
        break;
      }
    }
    return optimum;
  }

  /** The {@link #MAX_COLUMNS} variables with the least keys, in their own order. */
  private static int[] least(int[] variables, double[] keys) {
    double cut = Arrays.stream(variables).mapToDouble(j -> keys[j]).sorted().toArray()[MAX_COLUMNS];
    return IntStream.concat(
            Arrays.stream(variables).filter(j -> keys[j] < cut),
            Arrays.stream(variables).filter(j -> keys[j] == cut))
        .limit(MAX_COLUMNS)
        .sorted()
        .toArray();
  }

  private double reducedCost(int variable) {
    SparseColumn column = program.column(variable);
    double cost = lp.cost(variable);
    for (int k = 0; k < column.size(); k++) {
      cost -= last.prices()[column.row(k)] * lp.scaled(column.row(k), column.value(k));
    }
    return cost;
  }

  /** The optimum with all other variables at their lower bounds. */
  private Optional<Optimum> solveOver(Box box, int[] free) {
    List<Row> rows = rows(box, free);
    while (free.length > 0 && !limits.shouldStop()) {
      double[] shifts;
      try {
        shifts = simplex(box, free, rows);
      } catch (MathIllegalStateException stoppedOrFailed) {
        break;
      }
      int before = capped.cardinality();
      IntStream.range(0, free.length)
          .filter(k -> shifts[k] > box.range(free[k]) + 1e-5)
          .forEach(k -> capped.set(free[k]));
      if (capped.cardinality() == before) {
        double[] values = IntStream.range(0, program.width()).mapToDouble(box::lower).toArray();
        for (int k = 0; k < free.length; k++) {
          values[free[k]] += shifts[k];
        }
        return prices(box, free, rows, shifts).map(prices -> new Optimum(values, prices));
      }
    }
    return Optional.empty();
  }

  private List<Row> rows(Box box, int[] free) {
    SplittableRandom random = new SplittableRandom(0);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < program.height(); i++) {
      SparseColumn row = program.row(i);
      long rhs = program.rhs(i);
      for (int k = 0; k < row.size(); k++) {
        rhs -= row.value(k) * box.lower(row.row(k));
      }
      int sign = rhs < 0 ? -1 : 1;
      double[] coefficients = new double[free.length];
      boolean used = false;
      for (int k = 0; k < row.size(); k++) {
        int place = Arrays.binarySearch(free, row.row(k));
        if (place >= 0) {
          coefficients[place] = lp.scaled(i, sign * row.value(k));
        }
        used |= box.range(row.row(k)) > 0;
      }
      if (used) {
        double raised = lp.scaled(i, sign * rhs) + RAISE * random.nextDouble(1, 2);
        rows.add(new Row(i, sign, coefficients, raised));
      }
    }
    return rows;
  }

  private double[] simplex(Box box, int[] free, List<Row> rows) {
    List<LinearConstraint> constraints = new ArrayList<>();
    double[] costs = Arrays.stream(free).mapToDouble(lp::cost).toArray();
    for (Row row : rows) {
      constraints.add(new LinearConstraint(row.coefficients(), Relationship.LEQ, row.rhs()));
      Arrays.setAll(costs, k -> costs[k] - ElasticLp.PENALTY * row.coefficients()[k]);
    }
    for (int k = 0; k < free.length; k++) {
      if (capped.get(free[k])) {
        double[] unit = new double[free.length];
        unit[k] = 1;
        constraints.add(new LinearConstraint(unit, Relationship.LEQ, (double) box.range(free[k])));
      }
    }
    SimplexSolver solver =
        new SimplexSolver(COST_TOLERANCE, 10, LEAST_PIVOT) {
          @Override
          protected void incrementIterationCount() {
            super.incrementIterationCount();
            if (limits.shouldStop()) {
              throw new TooManyIterationsException(getIterations());
            }
          }
        };
    return solver
        .optimize(
            new MaxIter(1_000 + 50 * constraints.size()),
            new LinearObjectiveFunction(costs, 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true))
        .getPointRef();
  }

  /** Empty if the limits stop the elimination, which is cubic in the rows. */
  private Optional<double[]> prices(Box box, int[] free, List<Row> rows, double[] shifts) {
    List<Basic> basis = new ArrayList<>();
    for (int k = 0; k < free.length; k++) {
      int column = k;
      double room = capped.get(free[k]) ? box.range(free[k]) - shifts[k] : shifts[k];
      double distance = Math.min(shifts[k], room);
      if (distance > NOISE) {
        basis.add(new Basic(distance, r -> rows.get(r).coefficients()[column], lp.cost(free[k])));
      }
    }
    for (int r = 0; r < rows.size(); r++) {
      int own = r;
      double slack = rows.get(r).rhs();
      for (int k = 0; k < free.length; k++) {
        slack -= rows.get(r).coefficients()[k] * shifts[k];
      }
      basis.add(new Basic(slack, other -> other == own ? 1 : 0, ElasticLp.PENALTY));
    }
    // The clearest cases go first, so that one which is basic only by noise finds no place left.
    basis.sort(Comparator.comparingDouble(Basic::distance).reversed());
    Equations equations = new Equations(rows.size());
    for (int k = 0; k < basis.size() && !equations.isDetermined(); k++) {
      if (limits.shouldStop()) {
        return Optional.empty();
      }
      equations.addIfIndependent(basis.get(k).column(), basis.get(k).cost());
    }
    double[] solution = equations.solve();
    double[] prices = new double[program.height()];
    for (int r = 0; r < solution.length; r++) {
      prices[rows.get(r).index()] = rows.get(r).sign() * solution[r];
    }
    return Optional.of(prices);
  }

  /** A row with no negative coefficient keeps all of its variables finite. */
  private static BitSet notLimitedByRows(FlatProgram program) {
    BitSet loose = new BitSet();
    loose.set(0, program.width());
    for (int i = 0; i < program.height(); i++) {
      SparseColumn row = program.row(i);
      if (IntStream.range(0, row.size()).allMatch(k -> row.value(k) > 0)) {
        IntStream.range(0, row.size()).map(row::row).forEach(loose::clear);
      }
    }
    return loose;
  }
}
