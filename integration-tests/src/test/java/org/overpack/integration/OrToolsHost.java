package org.overpack.integration;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** An application that loads OR-Tools for itself, before or after Overpack does. */
final class OrToolsHost {
  private OrToolsHost() {}

  public static void main(String[] args) {
    boolean first = Boolean.parseBoolean(args[0]);
    if (first) {
      solveItsOwn();
    }
    Probe.main(args);
    if (!first) {
      solveItsOwn();
    }
  }

  private static void solveItsOwn() {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("GLOP");
    solver.objective().setCoefficient(solver.makeNumVar(2, 5, "x"), 3);
    System.out.println("host " + solver.solve() + " " + solver.objective().value());
  }
}
