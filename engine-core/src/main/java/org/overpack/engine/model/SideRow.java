package org.overpack.engine.model;

import java.util.Arrays;
import java.util.BitSet;
import org.overpack.engine.problem.Primitives;
import org.overpack.engine.problem.Problem;

/**
 * A row of the master beside those that cover the jobs: the coefficients sum to at least {@link
 * #rhs}.
 */
public sealed interface SideRow {
  /** The coefficient of a machine with this configuration. */
  long coefficient(Configuration configuration);

  /** The coefficient of a job that is left over. */
  default long leftOver(Problem problem, int sizeClass) {
    return 0;
  }

  /** The right-hand side. */
  long rhs(Problem problem);

  /** About the size of a coefficient, by which an LP divides the row. */
  default double scale(Problem problem) {
    return 1;
  }

  /** A row that says: at least (sign 1) or at most (sign -1) so many machines are of some sort. */
  sealed interface Count extends SideRow {
    /** 1 for at least, and -1 for at most. */
    int sign();

    /** The number of machines. */
    int machines();

    /** The row for the same sort of machines with another limit. */
    Count with(int otherSign, int otherMachines);

    @Override
    default long rhs(Problem problem) {
      return (long) sign() * machines();
    }

    /** Whether another row limits the same count from the same side. */
    default boolean limitsLike(SideRow other) {
      return other instanceof Count count && equals(count.with(count.sign(), machines()));
    }
  }

  /** It counts the open machines of some kinds. */
  record MachineCount(BitSet kinds, int sign, int machines) implements Count {
    @Override
    public long coefficient(Configuration configuration) {
      return kinds.get(configuration.kind()) ? sign : 0;
    }

    @Override
    public Count with(int otherSign, int otherMachines) {
      return new MachineCount(kinds, otherSign, otherMachines);
    }
  }

  /** It counts the machines that have a setup. */
  record SetupCount(int setup, int sign, int machines) implements Count {
    @Override
    public long coefficient(Configuration configuration) {
      return Arrays.binarySearch(configuration.setups(), setup) >= 0 ? sign : 0;
    }

    @Override
    public Count with(int otherSign, int otherMachines) {
      return new SetupCount(setup, otherSign, otherMachines);
    }
  }

  /** What the machines and the skipped jobs use of a budget is within its limit. */
  record BudgetLimit(int budget) implements SideRow {
    @Override
    public long coefficient(Configuration configuration) {
      return -configuration.budgets().of(budget, 0);
    }

    @Override
    public long leftOver(Problem problem, int sizeClass) {
      return -problem.job(sizeClass).skipping().budgets().of(budget, 0);
    }

    @Override
    public long rhs(Problem problem) {
      return -problem.budgets().get(budget).limit();
    }

    @Override
    public double scale(Problem problem) {
      Primitives.Budget whole = problem.budgets().get(budget);
      return (double) Math.max(1, Math.min(whole.limit(), whole.demand() / problem.jobs()));
    }
  }

  /**
   * A {0, ½}-cut: half the sum of the rows of some classes and kinds, with every number rounded up.
   * It holds for the whole solutions of any problem that has those rows.
   */
  record OddSet(BitSet classes, BitSet kinds) implements SideRow {
    @Override
    public long coefficient(Configuration configuration) {
      long sum = kinds.get(configuration.kind()) ? -1 : 0;
      for (int entry = 0; entry < configuration.length(); entry++) {
        sum += classes.get(configuration.sizeClass(entry)) ? configuration.copies(entry) : 0;
      }
      return (sum + 1) >> 1;
    }

    @Override
    public long leftOver(Problem problem, int sizeClass) {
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
