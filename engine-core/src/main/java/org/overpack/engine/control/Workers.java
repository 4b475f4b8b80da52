package org.overpack.engine.control;

import java.util.List;
import java.util.function.Function;

/** Runs independent tasks on the threads that a solve may use. */
public interface Workers {
  /**
   * Runs each task on a new meter, and returns their results in order.
   *
   * @throws Halt if the search must stop
   */
  <T> List<T> runAll(List<Function<Meter, T>> tasks);
}
