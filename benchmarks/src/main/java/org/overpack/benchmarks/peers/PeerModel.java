package org.overpack.benchmarks.peers;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** An integer program with a start point, for CP-SAT or SCIP. */
final class PeerModel {
  /** Stands for a row's missing side. */
  static final long UNBOUNDED = 1L << 60;

  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<Integer, Long> start = new LinkedHashMap<>();

  private record Variable(long lower, long upper, double cost, boolean whole) {}

  /** Keeps a sum of terms between two values. */
  record Row(long lower, long upper, Map<Integer, Long> terms) {
    void add(int variable, long coefficient) {
      if (coefficient != 0) {
        terms.merge(variable, coefficient, Long::sum);
      }
    }
  }

  int variable(long lower, long upper, double cost) {
    variables.add(new Variable(lower, upper, cost, true));
    return variables.size() - 1;
  }

  /** A variable from 0 that is whole at any optimum, so SCIP need not branch on it. */
  int slack(long upper, double cost) {
    variables.add(new Variable(0, upper, cost, false));
    return variables.size() - 1;
  }

  Row row(long lower, long upper) {
    Row row = new Row(lower, upper, new LinkedHashMap<>());
    rows.add(row);
    return row;
  }

  void addToStart(int variable, long value) {
    start.merge(variable, value, Long::sum);
  }

  void solveWithCpSat(Supplier<Duration> remaining, int workers, Consumer<long[]> found) {
    CpModel model = new CpModel();
    IntVar[] columns =
        variables.stream()
            .map(v -> model.newIntVar(v.lower(), v.upper(), ""))
            .toArray(IntVar[]::new);
    for (Row row : rows) {
      LinearExprBuilder sum = LinearExpr.newBuilder();
      row.terms().forEach((j, coefficient) -> sum.addTerm(columns[j], coefficient));
      model.addLinearConstraint(sum, row.lower(), row.upper());
    }
    model.minimize(DoubleLinearExpr.weightedSum(columns, costs()));
    for (int j = 0; j < columns.length; j++) {
      model.addHint(columns[j], start.getOrDefault(j, 0L));
    }
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setNumWorkers(workers)
        .setCatchSigintSignal(false)
        .setMaxTimeInSeconds(remaining.get().toMillis() / 1e3);
    solver.solve(
        model,
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            found.accept(Arrays.stream(columns).mapToLong(this::value).toArray());
          }
        });
  }

  /** SCIP has no callbacks here, so only its last point is seen, when it returns. */
  void solveWithScip(Supplier<Duration> remaining, Consumer<long[]> found) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    try {
      MPVariable[] columns = new MPVariable[variables.size()];
      double[] hint = new double[columns.length];
      double[] costs = costs();
      for (int j = 0; j < columns.length; j++) {
        Variable v = variables.get(j);
        columns[j] = solver.makeVar((double) v.lower(), (double) v.upper(), v.whole(), "");
        solver.objective().setCoefficient(columns[j], costs[j]);
        hint[j] = start.getOrDefault(j, 0L).doubleValue();
      }
      for (Row row : rows) {
        MPConstraint sum = solver.makeConstraint(side(row.lower()), side(row.upper()));
        row.terms().forEach((j, value) -> sum.setCoefficient(columns[j], value.doubleValue()));
      }
      solver.setHint(columns, hint);
      solver.setSolverSpecificParametersAsString("limits/gap = 0\nmisc/catchctrlc = FALSE");
      solver.setTimeLimit(Math.max(1, remaining.get().toMillis()));
      MPSolver.ResultStatus status = solver.solve();
      if (status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE) {
        found.accept(
            Arrays.stream(columns).mapToLong(x -> Math.round(x.solutionValue())).toArray());
      }
    } finally {
      solver.delete();
    }
  }

  private double[] costs() {
    return variables.stream().mapToDouble(Variable::cost).toArray();
  }

  private static double side(long value) {
    return Math.abs(value) == UNBOUNDED ? value * Double.POSITIVE_INFINITY : (double) value;
  }
}
