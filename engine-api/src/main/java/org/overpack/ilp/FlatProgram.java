package org.overpack.ilp;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.SparseColumn;

/**
 * An n-fold program as one sparse matrix: the global rows, then each brick's local rows. Costs are
 * divided by their greatest common divisor, and objectives here are in that unit.
 */
public final class FlatProgram {
  /** Doubles hold integers up to this with bits to spare. */
  private static final double MAX_VALUE = 1e15;

  /** A few row sums up to this can be added in a long. */
  private static final double MAX_ROW_SUM = 1e18;

  private final NFoldProgram source;
  private final long[] rhs;
  private final long[] lower;
  private final long[] upper;
  private final long[] cost;
  private final long costUnit;
  private final SparseColumn[] columns;
  private final SparseColumn[] rows;

  /** Flattens a program in time linear in its size. */
  public FlatProgram(NFoldProgram source) {
    this.source = source;
    int width = source.variables();
    rhs = new long[source.globalRows() + source.bricks().stream().mapToInt(Brick::localRows).sum()];
    lower = new long[width];
    upper = new long[width];
    cost = new long[width];
    columns = new SparseColumn[width];
    int row = 0;
    for (; row < source.globalRows(); row++) {
      rhs[row] = source.rhs(row);
    }
    int column = 0;
    long divisor = 0;
    for (Brick brick : source.bricks()) {
      for (int j = 0; j < brick.width(); j++, column++) {
        lower[column] = brick.lower(j);
        upper[column] = brick.upper(j);
        cost[column] = brick.cost(j);
        columns[column] = stack(brick.global(j), brick.local(j), row);
        divisor = gcd(divisor, cost[column]);
      }
      for (int local = 0; local < brick.localRows(); local++) {
        rhs[row++] = brick.localRhs(local);
      }
    }
    costUnit = Math.max(1, divisor);
    Arrays.setAll(cost, j -> cost[j] / costUnit);
    rows = transpose(columns, rhs.length);
  }

  /** Why the numbers are too large for 64-bit row sums or for an LP solver, if they are. */
  public Optional<String> overflowReason() {
    for (int j = 0; j < width(); j++) {
      if (reach(j) > MAX_VALUE) {
        return Optional.of(
            "a variable ranges over " + lower[j] + ".." + upper[j] + ", past the limit of 10^15");
      }
    }
    for (int i = 0; i < height(); i++) {
      double sum = Math.abs((double) rhs[i]);
      for (int k = 0; k < rows[i].size(); k++) {
        sum += Math.abs((double) rows[i].value(k)) * Math.max(1, reach(rows[i].row(k)));
      }
      if (sum > MAX_ROW_SUM) {
        return Optional.of("the terms of a row can sum to " + sum + ", past the limit of 10^18");
      }
    }
    return Optional.empty();
  }

  /** Throws an {@link IllegalArgumentException} with the {@link #overflowReason()}, if any. */
  public void requireNoOverflow() {
    Optional<String> reason = overflowReason();
    if (reason.isPresent()) {
      throw new IllegalArgumentException(reason.get());
    }
  }

  /** The number of variables. */
  public int width() {
    return columns.length;
  }

  /** The number of rows. */
  public int height() {
    return rhs.length;
  }

  /** A row's right-hand side. */
  public long rhs(int row) {
    return rhs[row];
  }

  /** A variable's cost. */
  public long cost(int variable) {
    return cost[variable];
  }

  /** A variable's coefficients. */
  public SparseColumn column(int variable) {
    return columns[variable];
  }

  /** A row as a column of the transposed matrix, so its indices are variables. */
  public SparseColumn row(int row) {
    return rows[row];
  }

  /** A new box of the program's own bounds. */
  public Box box() {
    return new Box(this, lower.clone(), upper.clone());
  }

  /** The exact objective of a point. */
  public BigInteger objective(long[] point) {
    return source.objective(byBrick(point)).divide(BigInteger.valueOf(costUnit));
  }

  /** Whether a point meets every bound and row exactly. Needs no {@link #overflowReason()}. */
  public boolean isFeasible(long[] point) {
    long[] left = rhs.clone();
    for (int j = 0; j < point.length; j++) {
      if (point[j] < lower[j] || point[j] > upper[j]) {
        return false;
      }
      for (int k = 0; point[j] != 0 && k < columns[j].size(); k++) {
        left[columns[j].row(k)] -= columns[j].value(k) * point[j];
      }
    }
    return Arrays.stream(left).allMatch(value -> value == 0);
  }

  /** The hinted start, if it is feasible. */
  public Optional<long[]> start(NFoldLimits limits) {
    return limits
        .start()
        .filter(point -> source.violation(point).isEmpty())
        .map(point -> Arrays.stream(point).flatMapToLong(Arrays::stream).toArray());
  }

  /** The answer for the best point found and a proved bound: optimal if the two meet. */
  public NFoldSolution answer(Optional<long[]> point, Optional<BigInteger> bound) {
    if (point.isPresent()
        && bound.isPresent()
        && bound.get().compareTo(objective(point.get())) >= 0) {
      return NFoldSolution.optimal(byBrick(point.get()));
    }
    NFoldSolution answer =
        point.map(this::byBrick).map(NFoldSolution::feasible).orElseGet(NFoldSolution::unknown);
    return bound.map(BigInteger.valueOf(costUnit)::multiply).map(answer::withBound).orElse(answer);
  }

  static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  private double reach(int variable) {
    return Math.max(Math.abs((double) lower[variable]), Math.abs((double) upper[variable]));
  }

  private long[][] byBrick(long[] point) {
    long[][] bricks = new long[source.bricks().size()][];
    int from = 0;
    for (int b = 0; b < bricks.length; b++) {
      bricks[b] = Arrays.copyOfRange(point, from, from + source.bricks().get(b).width());
      from += bricks[b].length;
    }
    return bricks;
  }

  private static SparseColumn stack(SparseColumn global, SparseColumn local, int firstLocalRow) {
    int[] indices = new int[global.size() + local.size()];
    long[] values = new long[indices.length];
    for (int k = 0; k < indices.length; k++) {
      int past = k - global.size();
      indices[k] = past < 0 ? global.row(k) : firstLocalRow + local.row(past);
      values[k] = past < 0 ? global.value(k) : local.value(past);
    }
    return SparseColumn.of(indices, values);
  }

  private static SparseColumn[] transpose(SparseColumn[] columns, int height) {
    int[] sizes = new int[height];
    for (SparseColumn column : columns) {
      for (int k = 0; k < column.size(); k++) {
        sizes[column.row(k)]++;
      }
    }
    int[][] indices = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    long[][] values = Arrays.stream(sizes).mapToObj(long[]::new).toArray(long[][]::new);
    for (int j = columns.length - 1; j >= 0; j--) {
      for (int k = 0; k < columns[j].size(); k++) {
        int row = columns[j].row(k);
        indices[row][--sizes[row]] = j;
        values[row][sizes[row]] = columns[j].value(k);
      }
    }
    SparseColumn[] rows = new SparseColumn[height];
    Arrays.setAll(rows, i -> SparseColumn.of(indices[i], values[i]));
    return rows;
  }
}
