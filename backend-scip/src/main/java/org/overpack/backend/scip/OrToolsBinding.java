package org.overpack.backend.scip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The SCIP that ships inside OR-Tools. */
final class OrToolsBinding implements Binding {
  private final String version;

  OrToolsBinding() {
    OrToolsNatives.load();
    MPSolver solver = newSolver();
    version = solver.solverVersion().replaceFirst(" *\\[.*", "") + " through OR-Tools";
    solver.delete();
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public Problem open() {
    return new OrToolsProblem();
  }

  private static MPSolver newSolver() {
    MPSolver solver = MPSolver.createSolver("SCIP");
    if (solver == null) {
      throw new IllegalStateException("this build of OR-Tools has no SCIP");
    }
    return solver;
  }

  private static final class OrToolsProblem implements Problem {
    private final MPSolver solver = newSolver();
    private final MPObjective objective = solver.objective();
    private final List<MPVariable> columns = new ArrayList<>();

    @Override
    public void addVariable(double lower, double upper, double cost) {
      MPVariable variable = solver.makeIntVar(lower, upper, "");
      objective.setCoefficient(variable, cost);
      columns.add(variable);
    }

    @Override
    public void addEquation(int[] variables, double[] coefficients, double rhs) {
      MPConstraint row = solver.makeConstraint(rhs, rhs);
      for (int k = 0; k < variables.length; k++) {
        row.setCoefficient(columns.get(variables[k]), coefficients[k]);
      }
    }

    @Override
    public void setStart(double[] values) {
      solver.setHint(columns.toArray(MPVariable[]::new), values);
    }

    @Override
    public Outcome solve(Map<String, Object> parameters) {
      String settings =
          parameters.entrySet().stream()
              .map(entry -> entry.getKey() + " = " + entry.getValue())
              .collect(Collectors.joining("\n"));
      if (!solver.setSolverSpecificParametersAsString(settings)) {
        throw new IllegalStateException("SCIP refused the parameters " + parameters);
      }
      MPSolver.ResultStatus status = solver.solve();
      if (status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE) {
        double[] values = columns.stream().mapToDouble(MPVariable::solutionValue).toArray();
        return new Outcome(false, Optional.of(values), objective.bestBound());
      }
      // OR-Tools gives no bound without a point.
      return new Outcome(
          status == MPSolver.ResultStatus.INFEASIBLE, Optional.empty(), Double.NEGATIVE_INFINITY);
    }

    @Override
    public void interrupt() {
      solver.interruptSolve();
    }

    @Override
    public void close() {
      solver.delete();
    }
  }
}
