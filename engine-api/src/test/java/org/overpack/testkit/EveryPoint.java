package org.overpack.testkit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;

/** The oracle: it tries every point of a tiny program. */
final class EveryPoint {
  private EveryPoint() {}

  static List<long[][]> feasiblePoints(NFoldProgram program) {
    long[][] point =
        program.bricks().stream().map(brick -> new long[brick.width()]).toArray(long[][]::new);
    List<long[][]> found = new ArrayList<>();
    visit(program, point, 0, 0, found);
    return found;
  }

  static Optional<BigInteger> optimum(NFoldProgram program) {
    return feasiblePoints(program).stream().map(program::objective).min(BigInteger::compareTo);
  }

  private static void visit(
      NFoldProgram program, long[][] point, int b, int j, List<long[][]> found) {
    if (b == point.length) {
      if (program.violation(point).isEmpty()) {
        found.add(Stream.of(point).map(long[]::clone).toArray(long[][]::new));
      }
    } else if (j == point[b].length) {
      visit(program, point, b + 1, 0, found);
    } else {
      Brick brick = program.bricks().get(b);
      for (long value = brick.lower(j); value <= brick.upper(j); value++) {
        point[b][j] = value;
        visit(program, point, b, j + 1, found);
      }
    }
  }
}
