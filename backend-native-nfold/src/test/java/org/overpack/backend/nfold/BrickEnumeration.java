package org.overpack.backend.nfold;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;

/** The oracle: lists every point of every brick, and combines them by their global sums. */
final class BrickEnumeration {
  private BrickEnumeration() {}

  /** The optimum, or empty if the program is infeasible. */
  static Optional<BigInteger> optimum(NFoldProgram program) {
    int rows = program.globalRows();
    Map<List<Long>, Long> best = Map.of(Collections.nCopies(rows, 0L), 0L);
    for (Brick brick : program.bricks()) {
      Map<List<Long>, Long> options = new HashMap<>();
      list(brick, rows, new long[brick.width()], 0, options);
      Map<List<Long>, Long> next = new HashMap<>();
      best.forEach(
          (sums, cost) ->
              options.forEach(
                  (added, price) ->
                      next.merge(
                          IntStream.range(0, rows)
                              .mapToObj(row -> sums.get(row) + added.get(row))
                              .toList(),
                          cost + price,
                          Math::min)));
      best = next;
    }
    return Optional.ofNullable(best.get(IntStream.range(0, rows).mapToObj(program::rhs).toList()))
        .map(BigInteger::valueOf);
  }

  private static void list(
      Brick brick, int rows, long[] values, int next, Map<List<Long>, Long> options) {
    if (next < values.length) {
      for (values[next] = brick.lower(next); values[next] <= brick.upper(next); values[next]++) {
        list(brick, rows, values, next + 1, options);
      }
      return;
    }
    long[] global = new long[rows];
    long[] local = new long[brick.localRows()];
    long cost = 0;
    for (int j = 0; j < values.length; j++) {
      ExactSum.accumulate(global, brick.global(j), values[j]);
      ExactSum.accumulate(local, brick.local(j), values[j]);
      cost += brick.cost(j) * values[j];
    }
    if (IntStream.range(0, local.length).allMatch(row -> local[row] == brick.localRhs(row))) {
      options.merge(Arrays.stream(global).boxed().toList(), cost, Math::min);
    }
  }
}
