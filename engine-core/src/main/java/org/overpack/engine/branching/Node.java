package org.overpack.engine.branching;

import java.util.List;
import java.util.function.UnaryOperator;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Duals;
import org.overpack.engine.configuration.Relaxation;

/**
 * A leaf of the {@link Tree}.
 *
 * @param bound no plan of the subproblem costs less, with what is paid
 * @param level how often it has been searched for plans; each time gets twice the work
 * @param stalls how many splits in a row above it have not raised the bound
 */
record Node(Subproblem subproblem, long bound, int level, int stalls, Start start) {
  /** Where a nearby LP ended, in terms of the whole problem. */
  record Start(List<Configuration> solution, List<Configuration> columns, Duals duals) {
    static Start of(
        Relaxation relaxation, List<Configuration> columns, UnaryOperator<Configuration> lift) {
      return new Start(
          relaxation.shares().stream().map(Relaxation.Share::configuration).map(lift).toList(),
          columns.stream().map(lift).toList(),
          new Duals(relaxation.proof().jobPrices(), new double[1]));
    }
  }
}
