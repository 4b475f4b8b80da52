package org.overpack.engine.problem;

import java.util.List;

/** A cost of a machine's whole set of jobs, which never falls when a job is added. */
@FunctionalInterface
public interface SetCost {
  /**
   * The cost, or {@link Problem#INFINITE} if the set is forbidden. Any thread may ask.
   *
   * @param kind the machine's {@link KindTerms#id}
   * @param names the {@link ClassTerms#names} of all its jobs, increasing
   */
  long of(int kind, List<Integer> names);
}
