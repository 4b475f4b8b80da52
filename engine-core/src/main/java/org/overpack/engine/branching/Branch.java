package org.overpack.engine.branching;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Timing;

/**
 * A restriction on the model. The two branches of a {@link Dichotomy} hold every solution between
 * them.
 */
public sealed interface Branch {
  /** The subproblem of the solutions that keep this restriction. */
  Subproblem restrict(Subproblem parent);

  /** Whether a column may have to change. */
  boolean touches(Configuration column);

  /** Two branches, the likelier first. */
  record Dichotomy(Branch first, Branch second) {}

  /** At least, or at most, so many machines are of some kinds and open, or have a setup. */
  record Count(SideRow.Count row) implements Branch {
    @Override
    public Subproblem restrict(Subproblem parent) {
      return parent.withRow(row);
    }

    @Override
    public boolean touches(Configuration column) {
      return false;
    }
  }

  /** Some machine holds a job of each class, so the two become one job. */
  record Together(int first, int second) implements Branch {
    @Override
    public Subproblem restrict(Subproblem parent) {
      return parent.withNewJob(parent.problem().glued(first, second), first, second);
    }

    @Override
    public boolean touches(Configuration column) {
      return column.holds(first) > 0 || column.holds(second) > 0;
    }
  }

  /** No machine holds a job of each class. */
  record Apart(int first, int second) implements Branch {
    @Override
    public Subproblem restrict(Subproblem parent) {
      // The instance's labels are not negative, and each depth has two of its own.
      int label = -2 * parent.depth() - 2;
      Problem problem =
          parent.problem().withJob(first, parent.problem().job(first).apart(label, label + 1));
      return parent.with(problem.withJob(second, problem.job(second).apart(label + 1, label)));
    }

    @Override
    public boolean touches(Configuration column) {
      return column.holds(first) > 0 && column.holds(second) > 0;
    }
  }

  /**
   * Some job of a class is on one of these kinds, where the number of kinds stands for left over.
   */
  record On(int sizeClass, BitSet kinds) implements Branch {
    @Override
    public Subproblem restrict(Subproblem parent) {
      BitSet others = (BitSet) kinds.clone();
      others.flip(0, parent.problem().kindCount() + 1);
      return parent.withNewJob(parent.problem().barring(sizeClass, others), sizeClass);
    }

    @Override
    public boolean touches(Configuration column) {
      return column.holds(sizeClass) > 0;
    }
  }

  /** No job of the class is on one of these kinds. */
  record Off(int sizeClass, BitSet kinds) implements Branch {
    @Override
    public Subproblem restrict(Subproblem parent) {
      return parent.with(
          parent.problem().withJob(sizeClass, parent.problem().barring(sizeClass, kinds)));
    }

    @Override
    public boolean touches(Configuration column) {
      return kinds.get(column.kind()) && column.holds(sizeClass) > 0;
    }
  }

  /**
   * Some job of a class, or else every one, is on a machine that has overtime, or else on one that
   * has none. A job that is left over counts as on time.
   */
  record Timed(int sizeClass, boolean late, boolean some) implements Branch {
    /**
     * Whether the class is not timed yet, and the sizes of a machine's classes tell whether it is
     * late.
     */
    static boolean appliesTo(Problem problem, int sizeClass) {
      return problem.scenarios() == 0
          && problem.traits().additiveLoads()
          && problem.job(sizeClass).timing().equals(Timing.OPEN);
    }

    @Override
    public Subproblem restrict(Subproblem parent) {
      Problem problem = parent.problem();
      ClassTerms timed =
          problem
              .job(sizeClass)
              .timed(late ? Timing.late(Math.max(1, problem.size(sizeClass))) : Timing.ON_TIME);
      return some
          ? parent.withNewJob(timed, sizeClass)
          : parent.with(problem.withJob(sizeClass, timed));
    }

    @Override
    public boolean touches(Configuration column) {
      return column.holds(sizeClass) > 0;
    }
  }

  /**
   * The one machine of a kind has no overtime, or else it has some and pays for the least there can
   * be.
   */
  record Overtime(int kind, boolean late) implements Branch {
    /** The branch moves the capacity, which scenarios and a late job are measured against. */
    static boolean appliesTo(Problem problem) {
      return problem.scenarios() == 0
          && IntStream.range(0, problem.classes()).noneMatch(k -> problem.job(k).timing().isLate());
    }

    @Override
    public Subproblem restrict(Subproblem parent) {
      Problem problem = parent.problem();
      Kind type = problem.kind(kind);

      long load =
          late
              ? Math.min(type.limit(), Math.max(type.capacity() + 1, problem.minSize()))
              : type.capacity();
      List<Kind> kinds = new ArrayList<>(problem.kinds());
      kinds.set(kind, new Kind(load, late ? type.limit() : load, type.cost(load), type.rate(), 1));
      Subproblem child = parent.with(problem.withKinds(kinds));
      BitSet only = new BitSet();
      only.set(kind);
      return late ? child.withRow(new SideRow.MachineCount(only, 1, 1)) : child;
    }

    @Override
    public boolean touches(Configuration column) {
      return column.kind() == kind;
    }
  }
}
