package org.overpack.engine.scheme;

import java.util.stream.IntStream;
import org.overpack.engine.problem.Problem;

/** The real jobs that a rebuild has not placed yet. */
final class JobPile {
  private final Problem problem;
  private final int[] left;

  /** For an empty class, a later class that may have jobs. */
  private final int[] skip;

  JobPile(Problem problem) {
    this.problem = problem;
    left = problem.counts();
    skip = IntStream.rangeClosed(1, left.length).toArray();
  }

  /** The first class from this one on that has a job, or the number of classes. */
  int firstFrom(int sizeClass) {
    int found = sizeClass;
    while (found < left.length && left[found] == 0) {
      found = skip[found];
    }
    for (int k = sizeClass; k < found; ) {
      int next = skip[k];
      skip[k] = found;
      k = next;
    }
    return found;
  }

  /** The class of the largest job of at most this size, or -1. */
  int largestWithin(long size) {
    int found = firstFrom(problem.firstWithin(size));
    return found < left.length ? found : -1;
  }

  void take(int sizeClass) {
    left[sizeClass]--;
  }

  /** How many jobs of each class are left. */
  int[] left() {
    return left;
  }
}
