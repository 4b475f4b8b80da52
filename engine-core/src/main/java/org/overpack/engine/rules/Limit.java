package org.overpack.engine.rules;

import java.util.Comparator;
import org.overpack.api.Instance;

/**
 * Something that bills add up and that a rule limits: a resource of one machine, or a budget.
 *
 * @param group the machines that share it, or empty
 * @param name the user's name for it, or empty
 */
public record Limit(Rule rule, String group, String name) {
  /** A machine's load by size, within its overtime limit. */
  public static final Limit LOAD = new Limit(SizeRule.SIZES, "", "");

  /** The number of jobs on a machine. */
  public static final Limit PLACES = new Limit(LimitRule.MAX_JOBS, "", "");

  /** The number of jobs that leave their machines. */
  public static final Limit MOVES = new Limit(LimitRule.MAX_MOVES, "", "");

  /** An order that the order of an instance's entries does not decide. */
  public static final Comparator<Limit> ORDER =
      Comparator.<Limit, String>comparing(limit -> limit.rule.field())
          .reversed()
          .thenComparing(Limit::group)
          .thenComparing(Limit::name);

  /** What follows an amount of it in a message. */
  public String unit(Instance instance) {
    if (equals(LOAD)) {
      return "in size"
          + (instance.changeover().signum() > 0 ? " (with one changeover each)" : "")
          + (SizeRule.SPEED.isIn(instance, false) ? " at speed 1" : "");
    }
    return equals(PLACES) ? "places (maxJobs)" : "in \"" + name + "\"";
  }
}
