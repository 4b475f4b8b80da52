package org.overpack.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A rule of your own, which may forbid a set of jobs on a machine or add a cost to it.
 *
 * <pre>{@code
 * MachineRule oneLongCase = (machine, jobs) -> {
 *   long longCases = jobs.stream()
 *       .filter(placed -> placed.job().size().intValue() > 180)
 *       .mapToLong(Placement::count)
 *       .sum();
 *   return longCases > 1 ? Optional.empty() : Optional.of(BigDecimal.ZERO);
 * };
 * builder.addRule(oneLongCase);
 * }</pre>
 *
 * <p>The lower bound of a result holds for every rule that keeps this contract:
 *
 * <ul>
 *   <li>Adding a job never makes a forbidden set allowed, and never lowers the cost.
 *   <li>The answer depends only on the machine and on how many copies of each job it holds. It must
 *       not depend on the order of the list, in which a job may appear more than once.
 *   <li>The rule may be called from several threads at once.
 * </ul>
 *
 * <p>A rule that throws, or is caught breaking the contract, ends the solve with a {@link
 * RuleException}.
 */
@FunctionalInterface
public interface MachineRule {
  /**
   * The extra cost of these jobs on one machine, at least 0, or empty to forbid them there.
   *
   * @param machine the entry of the instance that the machine belongs to
   * @param jobs what the machine holds, which is never nothing
   */
  Optional<BigDecimal> cost(Machine machine, List<Placement> jobs);

  /** The rule's name in messages. By default it is the name of its class. */
  default String name() {
    Class<?> type = getClass();
    return type.isSynthetic() || type.isAnonymousClass()
        ? "unnamed rule in " + type.getNestHost().getSimpleName()
        : type.getSimpleName();
  }
}
