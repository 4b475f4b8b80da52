package org.overpack.example.backend;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** Tries every point of a small program. */
public final class ExhaustiveBackend implements NFoldBackend {
  private static final double MAX_POINTS = 1e7;

  @Override
  public String name() {
    return "exhaustive";
  }

  /** Below the built-in backend, so it runs only when asked for by name. */
  @Override
  public int priority() {
    return 10;
  }

  @Override
  public String version() {
    return "1.0";
  }

  @Override
  public Optional<String> refusalReason(NFoldProgram program) {
    double points = 1;
    for (Brick brick : program.bricks()) {
      for (int j = 0; j < brick.width(); j++) {
        points *= (double) brick.upper(j) - (double) brick.lower(j) + 1;
      }
    }
    return points > MAX_POINTS
        ? Optional.of("the program has more than 10 million points")
        : Optional.empty();
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    long[][] point =
        program.bricks().stream()
            .map(brick -> IntStream.range(0, brick.width()).mapToLong(brick::lower).toArray())
            .toArray(long[][]::new);
    long[][] best = null;
    do {
      if (limits.shouldStop()) {
        // Some points are untried, so nothing is proved.
        return best == null ? NFoldSolution.unknown() : NFoldSolution.feasible(best);
      }
      if (program.violation(point).isEmpty()
          && (best == null || program.objective(point).compareTo(program.objective(best)) < 0)) {
        best = Stream.of(point).map(long[]::clone).toArray(long[][]::new);
      }
    } while (advance(point, program.bricks()));
    return best == null ? NFoldSolution.infeasible() : NFoldSolution.optimal(best);
  }

  /** Steps to the next point like an odometer, and returns false after the last. */
  private static boolean advance(long[][] point, List<Brick> bricks) {
    for (int b = 0; b < point.length; b++) {
      for (int j = 0; j < point[b].length; j++) {
        if (point[b][j] < bricks.get(b).upper(j)) {
          point[b][j]++;
          return true;
        }
        point[b][j] = bricks.get(b).lower(j);
      }
    }
    return false;
  }
}
