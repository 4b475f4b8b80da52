package org.overpack.engine.master;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Residual;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class ColumnGenerationTest {
  /** The value of the LP over every column, from another solver. */
  private static double fullLp(Model model) {
    Problem problem = model.problem();
    List<Configuration> columns =
        IntStream.range(0, problem.kindCount())
            .boxed()
            .flatMap(t -> Enumeration.configurations(model, t).stream())
            .toList();
    int[] skippable =
        IntStream.range(0, problem.classes()).filter(k -> problem.job(k).maySkip()).toArray();
    BiFunction<ToDoubleFunction<Configuration>, IntToDoubleFunction, double[]> row =
        (ofColumn, ofSkipping) ->
            DoubleStream.concat(
                    columns.stream().mapToDouble(ofColumn),
                    Arrays.stream(skippable).mapToDouble(ofSkipping))
                .toArray();
    List<LinearConstraint> rows = new ArrayList<>();
    IntStream.range(0, problem.classes())
        .forEach(
            k ->
                rows.add(
                    new LinearConstraint(
                        row.apply(column -> column.holds(k), other -> other == k ? 1 : 0),
                        Relationship.GEQ,
                        problem.count(k))));
    IntStream.range(0, problem.kindCount())
        .forEach(
            t ->
                rows.add(
                    new LinearConstraint(
                        row.apply(column -> column.kind() == t ? 1 : 0, k -> 0),
                        Relationship.LEQ,
                        problem.kind(t).count())));
    model
        .rows()
        .forEach(
            side ->
                rows.add(
                    new LinearConstraint(
                        row.apply(side::coefficient, k -> side.leftOver(problem, k)),
                        Relationship.GEQ,
                        side.rhs(problem))));
    return new SimplexSolver()
        .optimize(
            new LinearObjectiveFunction(row.apply(Configuration::cost, model::leftOver), 0),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true),
            PivotSelectionRule.BLAND)
        .getValue();
  }

  private static Relaxation solve(Model model) {
    return new ColumnGeneration(model, Enumeration.meter())
        .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE);
  }

  @Test
  void itProvesTheValueOfTheLpOverEveryColumn() {
    Enumeration.forEachProblem(
        320,
        5,
        (problem, random) -> {
          Model model = Model.withoutSink(problem);
          if (Enumeration.optimum(model) < 1_000_000) {
            double expected = fullLp(model);
            Relaxation relaxation = solve(model);
            assertEquals(expected, relaxation.value(), 1e-4 * (1 + expected));
            // The bound also knows that no more jobs can be skipped than there are.
            assertTrue(relaxation.proof().value() >= expected - 1e-4 * (1 + expected));
          }
        });
  }

  /** Skipping a job also uses a move, so its price has to pass its skip cost. */
  @Test
  void aJobIsPricedAtItsSkipCostAndItsMove() {
    Instance instance =
        Instance.builder()
            .maxMoves(1)
            .addMachine(Machine.of(10).withId("room").withFixedCost(0).withOvertimeRate(10))
            .addJob(Job.of(10).withCount(3).withOn("room").withSkipCost(1))
            .build();
    Grid grid = Grid.relaxed(Totals.of(instance));
    assertEquals(new BigFraction(101), grid.cost(solve(Model.exact(grid.problem())).bound()));
  }
}
