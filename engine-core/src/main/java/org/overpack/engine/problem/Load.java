package org.overpack.engine.problem;

import com.google.common.primitives.Ints;

/**
 * The jobs on one machine: whether another fits, and what they cost. Every step of the solver asks
 * this class, so it is the one place where a rule is written.
 */
public final class Load {
  private final Problem problem;
  private final int kindIndex;
  private final Kind kind;
  private long volume;

  /** The jobs that have labels. */
  private int[] labelled = new int[4];

  private int labelledCount;

  /** An empty machine of a kind. */
  public Load(Problem problem, int kind) {
    this.problem = problem;
    kindIndex = kind;
    this.kind = problem.kind(kind);
  }

  /** Whether one more job of a class keeps the rules. */
  public boolean admits(int sizeClass) {
    if (volume + problem.size(sizeClass) > kind.limit() || !problem.allows(sizeClass, kindIndex)) {
      return false;
    }
    JobRules job = problem.job(sizeClass);
    for (int j = 0; j < labelledCount && job.marks().length > 0; j++) {
      if (job.conflictsWith(problem.job(labelled[j]))) {
        return false;
      }
    }
    return true;
  }

  /** Adds a job. */
  public void add(int sizeClass) {
    volume += problem.size(sizeClass);
    if (problem.job(sizeClass).marks().length > 0) {
      labelled = Ints.ensureCapacity(labelled, labelledCount + 1, labelledCount);
      labelled[labelledCount++] = sizeClass;
    }
  }

  /** Takes off a job that is there. */
  public void remove(int sizeClass) {
    volume -= problem.size(sizeClass);
    if (problem.job(sizeClass).marks().length > 0) {
      int at = --labelledCount;
      while (labelled[at] != sizeClass) {
        at--;
      }
      labelled[at] = labelled[labelledCount];
    }
  }

  /** The total size. */
  public long volume() {
    return volume;
  }

  /** The cost of the machine if it is open. */
  public long cost() {
    return kind.cost(volume);
  }
}
