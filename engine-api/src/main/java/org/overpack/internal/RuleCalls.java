package org.overpack.internal;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;
import org.overpack.api.RuleException;

/** The one place that calls a user's {@link MachineRule}, for the checker and the solver alike. */
public final class RuleCalls {
  private static final BigDecimal LARGEST = new BigDecimal("1e18");
  private static final int MAX_DECIMAL_PLACES = 200;
  private static final int JOBS_SHOWN = 20;

  private RuleCalls() {}

  /**
   * What the rule charges for these jobs on this machine, or empty if it forbids them. An empty
   * machine costs 0, and the rule is not asked about it.
   *
   * @throws RuleException if the rule throws, or returns null or a cost that is out of range
   */
  public static Optional<BigDecimal> cost(MachineRule rule, Machine machine, List<Placement> jobs) {
    if (jobs.isEmpty()) {
      return Optional.of(BigDecimal.ZERO);
    }
    Optional<BigDecimal> answer;
    try {
      answer = rule.cost(machine, Collections.unmodifiableList(jobs));
    } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
      throw new RuleException(fault(rule, "threw " + e, machine, jobs), e);
    }
    if (isNull(answer)) {
      throw new RuleException(
          fault(rule, "returned null", machine, jobs) + "; Optional.empty() forbids a set", null);
    }
    BigDecimal cost = answer.orElse(BigDecimal.ZERO);
    if (cost.signum() == 0) {
      return answer.map(zero -> BigDecimal.ZERO);
    }
    if (cost.signum() < 0 || cost.compareTo(LARGEST) > 0 || cost.scale() > MAX_DECIMAL_PLACES) {
      throw new RuleException(
          fault(rule, "returned the cost " + cost, machine, jobs)
              + "; a cost must be between 0 and 1e18, with at most "
              + MAX_DECIMAL_PLACES
              + " decimal places",
          null);
    }
    return answer;
  }

  /** Names some jobs on a machine, for a message about a rule. */
  public static String describe(Machine machine, List<Placement> jobs) {
    String shown =
        jobs.stream()
            .limit(JOBS_SHOWN)
            .map(
                each ->
                    "\"" + each.job().id() + "\"" + (each.count() == 1 ? "" : " x" + each.count()))
            .collect(Collectors.joining(", "));
    String rest = jobs.size() > JOBS_SHOWN ? " and " + (jobs.size() - JOBS_SHOWN) + " more" : "";
    return shown + rest + " on machine \"" + machine.id() + "\"";
  }

  private static String fault(
      MachineRule rule, String what, Machine machine, List<Placement> jobs) {
    return "the rule \"" + rule.name() + "\" " + what + " for " + describe(machine, jobs);
  }

  /** A user's code is not bound by this project's nullness checks. */
  private static boolean isNull(Object answer) {
    return answer == null;
  }
}
