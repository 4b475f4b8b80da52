package org.overpack.engine.model;

import java.util.BitSet;
import org.overpack.engine.problem.Problem;

/**
 * A row of the master beside those that cover the jobs: the coefficients sum to at least {@link
 * #rhs}.
 */
public sealed interface SideRow {
  /** The coefficient of a machine with this configuration. */
  int coefficient(Configuration configuration);

  /** The coefficient of a job that is left over. */
  int leftOver(Problem problem, int sizeClass);

  /** The right-hand side. */
  long rhs(Problem problem);

  /** At least (sign 1) or at most (sign -1) this many machines of some kinds are open. */
  record MachineCount(BitSet kinds, int sign, int machines) implements SideRow {
    @Override
    public int coefficient(Configuration configuration) {
      return kinds.get(configuration.kind()) ? sign : 0;
    }

    @Override
    public int leftOver(Problem problem, int sizeClass) {
      return 0;
    }

    @Override
    public long rhs(Problem problem) {
      return (long) sign * machines;
    }
  }

  /** The moves are within the problem's limit. */
  record MoveLimit() implements SideRow {
    @Override
    public int coefficient(Configuration configuration) {
      return -configuration.moves();
    }

    @Override
    public int leftOver(Problem problem, int sizeClass) {
      return -problem.job(sizeClass).moves().skipped();
    }

    @Override
    public long rhs(Problem problem) {
      return -problem.maxMoves();
    }
  }

  /**
   * A {0, ½}-cut: half the sum of the rows of some classes and kinds, with every number rounded up.
   * It holds for the whole solutions of any problem that has those rows.
   */
  record OddSet(BitSet classes, BitSet kinds) implements SideRow {
    @Override
    public int coefficient(Configuration configuration) {
      int sum = kinds.get(configuration.kind()) ? -1 : 0;
      for (int entry = 0; entry < configuration.length(); entry++) {
        sum += classes.get(configuration.sizeClass(entry)) ? configuration.copies(entry) : 0;
      }
      return (sum + 1) >> 1;
    }

    @Override
    public int leftOver(Problem problem, int sizeClass) {
      return classes.get(sizeClass) ? 1 : 0;
    }

    @Override
    public long rhs(Problem problem) {
      return (classes.stream().mapToLong(problem::count).sum()
              - kinds.stream().mapToLong(t -> problem.kind(t).count()).sum()
              + 1)
          >> 1;
    }
  }
}
