package org.overpack.proof.assignment;

import static org.overpack.proof.assignment.LinearModel.GLOBAL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Plan;
import org.overpack.proof.assignment.LinearModel.Constraint;
import org.overpack.proof.assignment.LinearModel.Variable;
import org.overpack.proof.exact.Rational;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/**
 * A {@link Formulation} as an n-fold program. Each variable counts its steps, each row is divided
 * by its own step, and each inequality gets a slack variable. Nothing is lost by that.
 */
public final class IntegerForm {
  /** A variable of the program, whose entries arrive in the order of the rows. */
  private record Draft(
      List<String> name, long upper, long cost, List<long[]> global, List<long[]> local) {
    Draft(List<String> name, long upper, long cost) {
      this(name, upper, cost, new ArrayList<>(), new ArrayList<>());
    }
  }

  private final Formulation formulation;
  private final LinearModel model;
  private final Rational costUnit;
  private final List<List<Draft>> bricks;
  private final List<List<Long>> localRhs;
  private final List<Long> globalRhs = new ArrayList<>();

  /** Each variable's position in its brick. */
  private final int[] positions;

  private final NFoldProgram program;

  /**
   * Converts the model.
   *
   * @throws InvalidInputException if its numbers have too many digits for 64-bit integers
   */
  public IntegerForm(Formulation formulation) {
    this.formulation = formulation;
    model = formulation.model();
    Rational step =
        model.variables().stream()
            .map(variable -> variable.cost().times(variable.step()))
            .reduce(Rational.ZERO, Rational::gcd);
    costUnit = step.signum() == 0 ? Rational.ONE : step;
    bricks = Stream.<List<Draft>>generate(ArrayList::new).limit(model.bricks()).toList();
    localRhs = Stream.<List<Long>>generate(ArrayList::new).limit(model.bricks()).toList();
    positions = new int[model.variables().size()];
    for (Variable variable : model.variables()) {
      List<Draft> brick = bricks.get(variable.brick());
      positions[variable.index()] = brick.size();
      BigInteger cost = variable.cost().times(variable.step()).floor(costUnit);
      brick.add(new Draft(variable.name(), whole(variable.steps()), whole(cost)));
    }
    model.rows().forEach(this::addRow);
    program = build();
  }

  private void addRow(Constraint row) {
    boolean global = row.brick() == GLOBAL;
    List<Long> rhs = global ? globalRhs : localRhs.get(row.brick());
    Rational unit = row.isEquation() ? Rational.ONE : LinearModel.step(row.terms());
    BigInteger slack = row.rhs().floor(unit);
    for (Map.Entry<Variable, Rational> term : row.terms().entrySet()) {
      Variable variable = term.getKey();
      BigInteger coefficient = term.getValue().times(variable.step()).floor(unit);
      Draft draft = bricks.get(variable.brick()).get(positions[variable.index()]);
      (global ? draft.global() : draft.local()).add(new long[] {rhs.size(), whole(coefficient)});
      slack = slack.subtract(coefficient.min(BigInteger.ZERO).multiply(variable.steps()));
    }
    if (!row.isEquation()) {
      List<String> name = Stream.concat(Stream.of("slack of"), row.name().stream()).toList();
      Draft draft = new Draft(name, whole(slack), 0);
      (global ? draft.global() : draft.local()).add(new long[] {rhs.size(), 1});
      bricks.get(global ? bricks.size() - 1 : row.brick()).add(draft);
    }
    rhs.add(whole(row.rhs().floor(unit)));
  }

  private NFoldProgram build() {
    NFoldProgram.Builder builder = NFoldProgram.builder(array(globalRhs));
    for (int b = 0; b < bricks.size(); b++) {
      Brick.Builder brick = Brick.builder(array(localRhs.get(b)));
      for (Draft draft : bricks.get(b)) {
        brick.addVariable(
            0, draft.upper(), draft.cost(), column(draft.global()), column(draft.local()));
      }
      builder.addBrick(brick.build());
    }
    return builder.legend(this::legend).build();
  }

  private List<String> legend() {
    List<String> lines = new ArrayList<>();
    lines.add("cost = " + model.constant() + " + " + costUnit + " * objective");
    for (int b = 0; b < bricks.size(); b++) {
      for (int j = 0; j < bricks.get(b).size(); j++) {
        lines.add("x" + b + "_" + j + ": " + String.join(" ", bricks.get(b).get(j).name()));
      }
    }
    return lines;
  }

  private static long[] array(List<Long> values) {
    return values.stream().mapToLong(Long::longValue).toArray();
  }

  private static SparseColumn column(List<long[]> entries) {
    return SparseColumn.of(
        entries.stream().mapToInt(entry -> (int) entry[0]).toArray(),
        entries.stream().mapToLong(entry -> entry[1]).toArray());
  }

  private static long whole(BigInteger value) {
    if (value.bitLength() >= Long.SIZE - 1) {
      throw new InvalidInputException(
          "the assignment model",
          "needs the integer "
              + value
              + ", which no backend takes; round the sizes and costs, or use a certificate");
    }
    return value.longValue();
  }

  /** The program. */
  public NFoldProgram program() {
    return program;
  }

  /** An objective in the user's units. */
  public Rational cost(BigInteger objective) {
    return model.constant().plus(costUnit.times(Rational.of(objective)));
  }

  /** The checked plan of a feasible point. */
  public Plan plan(long[][] point) {
    return formulation.plan(variable -> point[variable.brick()][positions[variable.index()]]);
  }
}
