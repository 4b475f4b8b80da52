package org.overpack.benchmarks.inputs;

import java.math.BigDecimal;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Tells plain instances from those with rules, a current plan or scenarios. */
public final class RulePresence {
  private RulePresence() {}

  /** Whether anything but sizes, capacities and their costs matters. */
  public static boolean in(Instance instance) {
    return instance.changeover().signum() > 0
        || !instance.sharedLimits().isEmpty()
        || instance.scenarios() > 0
        || instance.jobs().stream().anyMatch(RulePresence::on)
        || instance.machines().stream().anyMatch(RulePresence::on);
  }

  private static boolean on(Machine machine) {
    return machine.maxJobs().isPresent() || machine.speed().compareTo(BigDecimal.ONE) != 0;
  }

  private static boolean on(Job job) {
    return job.only().isPresent()
        || !job.requires().isEmpty()
        || !job.needs().isEmpty()
        || !job.sizes().isEmpty()
        || !job.costs().isEmpty()
        || job.together().isPresent()
        || !job.apart().isEmpty()
        || !job.uses().isEmpty()
        || job.skipCost().isPresent()
        || job.on().isPresent()
        || !job.scenarios().isEmpty();
  }
}
