package org.overpack.backend.nfold.graver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.backend.nfold.arithmetic.HermiteLattice;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.spi.SparseColumn;

/** What bricks with the same local matrix share: its Graver basis and its integer solutions. */
public final class LocalMatrix {
  private final int rows;
  private final int width;

  /** All pairs (matrix × x, x). */
  private final HermiteLattice graph;

  private final List<Step> graverBasis;

  private LocalMatrix(int rows, int width, HermiteLattice graph, List<Step> graverBasis) {
    this.rows = rows;
    this.width = width;
    this.graph = graph;
    this.graverBasis = graverBasis;
  }

  /** The matrix of these columns, or empty if its Graver basis needs more work. */
  public static Optional<LocalMatrix> of(
      List<SparseColumn> columns, int rows, long work, WorkMeter meter) {
    int width = columns.size();
    if (Math.max(width, rows) > GraverCompletion.MAX_WIDTH) {
      return Optional.empty();
    }
    try {
      HermiteLattice graph = new HermiteLattice(rows + width);
      for (int j = 0; j < width; j++) {
        long[] pair = new long[rows + width];
        ExactSum.accumulate(pair, columns.get(j), 1);
        pair[rows + j] = 1;
        graph.add(pair);
      }
      return GraverCompletion.of(graph.tails(rows), work, meter)
          .map(basis -> new LocalMatrix(rows, width, graph, basis));
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  public List<Step> graverBasis() {
    return graverBasis;
  }

  /** An integer solution, whatever the bounds, or empty if there is none. */
  public Optional<long[]> solve(long[] rhs) {
    long[] pair = new long[rows + width];
    for (int row = 0; row < rows; row++) {
      pair[row] = Math.negateExact(rhs[row]);
    }
    graph.reduce(pair);
    return Arrays.stream(pair, 0, rows).allMatch(value -> value == 0)
        ? Optional.of(Arrays.copyOfRange(pair, rows, pair.length))
        : Optional.empty();
  }
}
