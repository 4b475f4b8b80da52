package org.overpack.proof.assignment;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.overpack.api.InvalidInputException;
import org.overpack.proof.exact.Rational;

/** A minimisation in the user's units, whose variables are grouped in bricks. None is negative. */
public final class LinearModel {
  /** Stands for the brick of a row that links several. */
  static final int GLOBAL = -1;

  private static final int MAX_TERMS = 5_000_000;

  /**
   * A variable between 0 and {@code upper}.
   *
   * @param name what it stands for, followed by the ids that it concerns
   * @param step some best solution has a whole multiple of this
   * @param isCount whether only whole values have a meaning
   */
  record Variable(
      int index,
      List<String> name,
      int brick,
      Rational step,
      Rational upper,
      Rational cost,
      boolean isCount) {
    BigInteger steps() {
      return upper.floor(step);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Variable variable && index == variable.index;
    }

    @Override
    public int hashCode() {
      return index;
    }
  }

  /** The terms sum to {@code rhs}, or to at most that. */
  record Constraint(
      List<String> name,
      int brick,
      Map<Variable, Rational> terms,
      boolean isEquation,
      Rational rhs) {}

  /** A sum of terms that is being built. */
  final class Sum {
    private final Map<Variable, Rational> terms = new LinkedHashMap<>();

    Sum add(Variable variable, Rational coefficient) {
      if (coefficient.signum() != 0) {
        terms.merge(variable, coefficient, Rational::plus);
        requireSmall(++termCount);
      }
      return this;
    }

    Sum add(Variable variable, long coefficient) {
      return add(variable, Rational.of(coefficient));
    }

    /** The most that it can be. */
    Rational highest() {
      return terms.entrySet().stream()
          .filter(term -> term.getValue().signum() > 0)
          .map(term -> term.getValue().times(term.getKey().upper()))
          .reduce(Rational.ZERO, Rational::plus);
    }

    /** Every value of the sum is a whole multiple of this, which is 0 for an empty sum. */
    Rational step() {
      return LinearModel.step(terms);
    }

    /** Adds the row, unless the bounds of its variables already keep it. */
    void atMost(Rational rhs, int brick, String... name) {
      if (highest().compareTo(rhs) > 0) {
        rows.add(new Constraint(List.of(name), brick, terms, false, rhs));
      }
    }

    void equalTo(Rational rhs, String... name) {
      rows.add(new Constraint(List.of(name), GLOBAL, terms, true, rhs));
    }
  }

  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();
  private final Rational constant;
  private final int bricks;
  private long termCount;

  LinearModel(Rational constant, int bricks) {
    this.constant = constant;
    this.bricks = bricks;
  }

  static void requireSmall(long terms) {
    if (terms > MAX_TERMS) {
      throw new InvalidInputException(
          "the assignment model",
          "would have over " + MAX_TERMS + " coefficients; check this instance by a certificate");
    }
  }

  static Rational step(Map<Variable, Rational> terms) {
    return terms.entrySet().stream()
        .map(term -> term.getValue().times(term.getKey().step()))
        .reduce(Rational.ZERO, Rational::gcd);
  }

  Variable count(int brick, long upper, Rational cost, String... name) {
    return add(brick, Rational.ONE, Rational.of(upper), cost, true, name);
  }

  Variable amount(int brick, Rational step, Rational upper, Rational cost, String... name) {
    return add(brick, step, upper, cost, false, name);
  }

  private Variable add(
      int brick, Rational step, Rational upper, Rational cost, boolean isCount, String[] name) {
    Variable variable =
        new Variable(variables.size(), List.of(name), brick, step, upper, cost, isCount);
    variables.add(variable);
    return variable;
  }

  Sum sum() {
    return new Sum();
  }

  List<Variable> variables() {
    return variables;
  }

  List<Constraint> rows() {
    return rows;
  }

  /** The part of the cost that no variable changes. */
  Rational constant() {
    return constant;
  }

  int bricks() {
    return bricks;
  }
}
