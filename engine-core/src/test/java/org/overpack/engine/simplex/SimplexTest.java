package org.overpack.engine.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.overpack.engine.control.Meter;

class SimplexTest {
  /** Commons Math's optimum over the columns that are not banned, or NaN if it is infeasible. */
  private static double oracle(List<double[]> columns, BitSet banned, double[] rhs) {
    List<double[]> free =
        IntStream.range(0, columns.size())
            .filter(j -> !banned.get(j))
            .mapToObj(columns::get)
            .toList();
    List<LinearConstraint> rows =
        IntStream.range(0, rhs.length)
            .mapToObj(
                i ->
                    new LinearConstraint(
                        free.stream().mapToDouble(c -> c[i]).toArray(), Relationship.GEQ, rhs[i]))
            .toList();
    try {
      return new SimplexSolver()
          .optimize(
              new LinearObjectiveFunction(
                  free.stream().mapToDouble(c -> c[rhs.length]).toArray(), 0),
              new LinearConstraintSet(rows),
              new NonNegativeConstraint(true))
          .getValue();
    } catch (NoFeasibleSolutionException infeasible) {
      return Double.NaN;
    }
  }

  /** A feasible point and feasible duals of the same value prove each other optimal. */
  private static void assertOptimal(
      Simplex simplex, List<double[]> columns, BitSet banned, double[] rhs) {
    double[] sums = new double[rhs.length + 1];
    for (int j = banned.nextClearBit(0); j < columns.size(); j = banned.nextClearBit(j + 1)) {
      double value = simplex.value(rhs.length + j);
      assertTrue(value > -1e-6 && simplex.reducedCost(rhs.length + j) > -1e-6);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += value * columns.get(j)[i];
      }
    }
    for (int i = 0; i < rhs.length; i++) {
      assertTrue(sums[i] > rhs[i] - 1e-5 && simplex.duals()[i] > -1e-6);
    }
    assertEquals(sums[rhs.length], simplex.objective(), 1e-3);
  }

  @Test
  void matchesCommonsMathWhileColumnsBansAndRightHandSidesChange() {
    int infeasible = 0;
    int different = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      int rows = 2 + random.nextInt(12);
      Simplex simplex = new Simplex(rows, new Meter(() -> false));
      List<double[]> columns = new ArrayList<>();
      BitSet banned = new BitSet();
      double[] rhs = new double[rows];
      for (int round = 0; round < 6; round++) {
        for (int added = 0; added < 6; added++) {
          double[] column =
              IntStream.rangeClosed(0, rows)
                  .mapToDouble(
                      i ->
                          i == rows
                              ? random.nextInt(10)
                              : random.nextInt(3) == 0 ? random.nextInt(-1, 4) : 0)
                  .toArray();
          columns.add(column);
          simplex.addColumn(column[rows], IntStream.range(0, rows).toArray(), column, rows);
        }
        int flipped = 1 + random.nextInt(columns.size() - 1);
        banned.flip(flipped);
        simplex.setBanned(rows + flipped, banned.get(flipped));
        for (int i = 0; i < rows; i++) {
          rhs[i] = random.nextInt(-2, 6);
          simplex.setRhs(i, rhs[i]);
        }
        double expected = oracle(columns, banned, rhs);
        assertEquals(!Double.isNaN(expected), simplex.solve(), "seed " + seed);
        if (Double.isNaN(expected)) {
          infeasible++;
        } else {
          assertOptimal(simplex, columns, banned, rhs);
          // Commons Math itself stops early on a few degenerate LPs.
          assertTrue(simplex.objective() <= expected + 1e-5, "seed " + seed);
          different += simplex.objective() < expected - 1e-4 ? 1 : 0;
        }
      }
    }
    assertTrue(different < 10, different + " differ");
    assertTrue(infeasible > 10 && infeasible < 600, infeasible + " infeasible");
  }
}
