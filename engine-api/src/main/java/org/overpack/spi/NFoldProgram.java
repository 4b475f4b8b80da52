package org.overpack.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;

/**
 * A sparse, immutable n-fold integer program: minimise Σ cost·x, where the bricks' global columns
 * sum to {@link #rhs}, and each brick meets its own local rows and bounds.
 *
 * <p>A point is a {@code long[][]} with one array for each brick.
 *
 * <pre>{@code
 * // Minimise 3x, where 2x = 4 and 0 ≤ x ≤ 5.
 * Brick brick = Brick.builder().addVariable(0, 5, 3, SparseColumn.dense(2), SparseColumn.dense()).build();
 * NFoldProgram program = NFoldProgram.builder(4).addBrick(brick).build();
 * }</pre>
 */
public final class NFoldProgram {
  private final long[] rhs;
  private final List<Brick> bricks;
  private final Supplier<List<String>> legend;

  private NFoldProgram(Builder builder) {
    rhs = builder.rhs;
    bricks = List.copyOf(builder.bricks);
    legend = builder.legend;
  }

  /** Starts a program with one global row, an equation, for each right-hand side. */
  public static Builder builder(long... rhs) {
    return new Builder(rhs.clone());
  }

  /** The number of global rows, which may be 0. */
  public int globalRows() {
    return rhs.length;
  }

  /** The right-hand side of a global row. */
  public long rhs(int row) {
    return rhs[row];
  }

  /** The bricks, of which there may be none. */
  public List<Brick> bricks() {
    return bricks;
  }

  /**
   * Lines for people that say what the variables are and how the objective maps to a cost. Variable
   * j of brick b is called {@code xb_j}. A backend has no need of them.
   */
  public List<String> legend() {
    return List.copyOf(legend.get());
  }

  /** The number of variables in all bricks. */
  public int variables() {
    return bricks.stream().mapToInt(Brick::width).sum();
  }

  /** The exact objective of a point of the right shape. */
  public BigInteger objective(long[][] point) {
    BigInteger sum = BigInteger.ZERO;
    for (int b = 0; b < bricks.size(); b++) {
      for (int j = 0; j < point[b].length; j++) {
        if (point[b][j] != 0) {
          sum = sum.add(product(bricks.get(b).cost(j), point[b][j]));
        }
      }
    }
    return sum;
  }

  /** The first rule that a point breaks, in exact arithmetic, or empty if it is feasible. */
  public Optional<String> violation(long[][] point) {
    if (point.length != bricks.size()) {
      return Optional.of("the point has " + point.length + " bricks, not " + bricks.size());
    }
    BigInteger[] global = zeros(rhs.length);
    for (int b = 0; b < point.length; b++) {
      String fault = violation(bricks.get(b), point[b], global);
      if (fault != null) {
        return Optional.of("bricks[" + b + "]: " + fault);
      }
    }
    for (int row = 0; row < rhs.length; row++) {
      if (!global[row].equals(BigInteger.valueOf(rhs[row]))) {
        return Optional.of("global row " + row + " sums to " + global[row] + ", not " + rhs[row]);
      }
    }
    return Optional.empty();
  }

  private static @Nullable String violation(Brick brick, long[] values, BigInteger[] global) {
    if (values.length != brick.width()) {
      return "the point has " + values.length + " values, not " + brick.width();
    }
    BigInteger[] local = zeros(brick.localRows());
    for (int j = 0; j < values.length; j++) {
      if (values[j] < brick.lower(j) || values[j] > brick.upper(j)) {
        return "variable "
            + j
            + " is "
            + values[j]
            + ", outside "
            + brick.lower(j)
            + ".."
            + brick.upper(j);
      }
      if (values[j] != 0) {
        accumulate(global, brick.global(j), values[j]);
        accumulate(local, brick.local(j), values[j]);
      }
    }
    for (int row = 0; row < local.length; row++) {
      if (!local[row].equals(BigInteger.valueOf(brick.localRhs(row)))) {
        return "local row " + row + " sums to " + local[row] + ", not " + brick.localRhs(row);
      }
    }
    return null;
  }

  private static void accumulate(BigInteger[] sums, SparseColumn column, long value) {
    for (int k = 0; k < column.size(); k++) {
      sums[column.row(k)] = sums[column.row(k)].add(product(column.value(k), value));
    }
  }

  private static BigInteger product(long a, long b) {
    return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }

  private static BigInteger[] zeros(int length) {
    BigInteger[] sums = new BigInteger[length];
    Arrays.fill(sums, BigInteger.ZERO);
    return sums;
  }

  /** Collects bricks and checks each as it arrives. */
  public static final class Builder {
    private final long[] rhs;
    private final List<Brick> bricks = new ArrayList<>();
    private Supplier<List<String>> legend = List::of;

    private Builder(long[] rhs) {
      this.rhs = rhs;
    }

    /**
     * Adds a brick.
     *
     * @throws InvalidInputException if a lower bound is above its upper bound, or a column has a
     *     row that does not exist
     */
    public Builder addBrick(Brick brick) {
      for (int j = 0; j < brick.width(); j++) {
        if (brick.lower(j) > brick.upper(j)) {
          throw fault(
              "lower[" + j + "]", brick.lower(j) + " is above the upper bound " + brick.upper(j));
        }
        checkRows("global", j, brick.global(j), rhs.length);
        checkRows("local", j, brick.local(j), brick.localRows());
      }
      bricks.add(brick);
      return this;
    }

    /** Sets the source of {@link NFoldProgram#legend()}, which is asked only if that is wanted. */
    public Builder legend(Supplier<List<String>> lines) {
      legend = Objects.requireNonNull(lines, "lines");
      return this;
    }

    /** The program of the bricks so far. */
    public NFoldProgram build() {
      return new NFoldProgram(this);
    }

    private void checkRows(String field, int variable, SparseColumn column, int rows) {
      int last = column.size() == 0 ? -1 : column.row(column.size() - 1);
      if (last >= rows) {
        throw fault(
            field,
            "variable " + variable + " is in row " + last + ", but there are " + rows + " rows");
      }
    }

    private InvalidInputException fault(String field, String problem) {
      return new InvalidInputException("bricks[" + bricks.size() + "]." + field, problem);
    }
  }
}
