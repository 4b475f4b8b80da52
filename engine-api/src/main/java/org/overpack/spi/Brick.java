package org.overpack.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One block of an n-fold program: bounded integer variables and the local rows on them alone. */
public final class Brick {
  private final long[] localRhs;
  private final List<Variable> variables;

  private record Variable(
      long lower, long upper, long cost, SparseColumn global, SparseColumn local) {}

  private Brick(Builder builder) {
    localRhs = builder.localRhs;
    variables = List.copyOf(builder.variables);
  }

  /** Starts a brick with one local row, an equation, for each right-hand side. */
  public static Builder builder(long... localRhs) {
    return new Builder(localRhs.clone());
  }

  /** The number of variables, which may be 0. */
  public int width() {
    return variables.size();
  }

  /** The number of local rows, which may be 0. */
  public int localRows() {
    return localRhs.length;
  }

  /** The right-hand side of a local row. */
  public long localRhs(int row) {
    return localRhs[row];
  }

  /** The least value of a variable. */
  public long lower(int variable) {
    return variables.get(variable).lower();
  }

  /** The greatest value of a variable. */
  public long upper(int variable) {
    return variables.get(variable).upper();
  }

  /** A variable's coefficient in the objective. */
  public long cost(int variable) {
    return variables.get(variable).cost();
  }

  /** A variable's coefficients in the program's global rows. */
  public SparseColumn global(int variable) {
    return variables.get(variable).global();
  }

  /** A variable's coefficients in this brick's local rows. */
  public SparseColumn local(int variable) {
    return variables.get(variable).local();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Brick brick
        && Arrays.equals(localRhs, brick.localRhs)
        && variables.equals(brick.variables);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(localRhs) + variables.hashCode();
  }

  /** Collects variables. {@link NFoldProgram.Builder#addBrick} checks them. */
  public static final class Builder {
    private final long[] localRhs;
    private final List<Variable> variables = new ArrayList<>();

    private Builder(long[] localRhs) {
      this.localRhs = localRhs;
    }

    /** Adds an integer variable between {@code lower} and {@code upper}, both included. */
    public Builder addVariable(
        long lower, long upper, long cost, SparseColumn global, SparseColumn local) {
      variables.add(
          new Variable(
              lower,
              upper,
              cost,
              Objects.requireNonNull(global, "global"),
              Objects.requireNonNull(local, "local")));
      return this;
    }

    /** The brick of the variables so far. */
    public Brick build() {
      return new Brick(this);
    }
  }
}
