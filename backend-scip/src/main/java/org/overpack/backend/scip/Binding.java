package org.overpack.backend.scip;

import java.util.Map;
import java.util.Optional;

/** A way to reach SCIP, whose native library is loaded. */
interface Binding {
  /** SCIP's version and the binding's name. */
  String version();

  /** An empty, silent minimisation problem. */
  Problem open();

  /** One SCIP instance, which holds native memory until it is closed. */
  interface Problem extends AutoCloseable {
    /** Adds an integer variable. They are numbered from 0. */
    void addVariable(double lower, double upper, double cost);

    void addEquation(int[] variables, double[] coefficients, double rhs);

    void setStart(double[] values);

    /** Takes SCIP's own parameters, each boxed in the type that SCIP gives it. */
    Outcome solve(Map<String, Object> parameters);

    /** Asks a running solve to end. Any thread may call it. */
    void interrupt();

    @Override
    void close();
  }

  /** What SCIP says, unchecked. A bound that it lacks is hugely negative. */
  record Outcome(boolean infeasible, Optional<double[]> values, double bound) {}
}
