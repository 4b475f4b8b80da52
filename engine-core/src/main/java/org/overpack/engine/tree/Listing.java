package org.overpack.engine.tree;

import java.util.List;
import org.overpack.engine.backend.Answer;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.branching.Subproblem;
import org.overpack.engine.control.Schedule;
import org.overpack.engine.ilp.ConfigurationIlp;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Incumbent;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldStatus;

/**
 * The columns of a node's plans below a ceiling, as an integer program that a backend can solve.
 */
final class Listing {

  /** The tree waits for a backend, so one that was not named gets no larger list. */
  private static final int MAX_COLUMNS = 4000;

  private static final long FIRST_NODES = 200;
  private static final int MAX_CALLS = 20;

  private final Subproblem subproblem;
  private final Prices prices;
  private final List<Configuration> columns;
  private final long ceiling;
  private long work;
  private int calls;

  Listing(Subproblem subproblem, Prices prices, List<Configuration> columns, long ceiling) {
    this.subproblem = subproblem;
    this.prices = prices;
    this.columns = columns;
    this.ceiling = ceiling;
  }

  long ceiling() {
    return ceiling;
  }

  /** Records work of the core's own search on this list. */
  void spend(long spent) {
    work += spent;
  }

  /** Whether it is a backend's turn. */
  boolean isDue(boolean backendFirst) {
    return calls < MAX_CALLS
        && (backendFirst
            || (columns.size() <= MAX_COLUMNS
                && (work >> (2 * calls)) > Schedule.WORK_BEFORE_BACKEND));
  }

  /** Hands the program to a backend, offers its plan, and returns the bound that it proves. */
  long solve(Backends backends, Incumbent incumbent, long goal) {
    Model model = subproblem.model();
    long cutoff = Math.min(ceiling, goal);
    ConfigurationIlp ilp =
        new ConfigurationIlp(
            model, new Residual(model), prices, columns, cutoff, 0, backends.units());
    NFoldLimits limits =
        ilp.withHints(backends.limits(), 0).withNodeLimit(FIRST_NODES << (2 * calls++));
    int answered = backends.ilps();
    Answer answer =
        backends.solve(ilp.program(), ilp.escape().map(limits::withStart).orElse(limits));
    answer
        .point()
        .flatMap(ilp::picks)
        .map(subproblem::packing)
        .ifPresent(packing -> incumbent.offer(packing, "backend " + answer.backend()));
    if (backends.ilps() == answered || answer.status() == NFoldStatus.OPTIMAL) {
      calls = MAX_CALLS;
    }
    return ilp.bound(answer);
  }
}
