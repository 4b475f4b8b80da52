package org.overpack.benchmarks.inputs;

import org.overpack.api.Instance;
import org.overpack.api.Job;

/** Tells plain instances from those with rules, a current plan or scenarios. */
public final class Rules {
  private Rules() {}

  /** Whether anything but sizes, capacities and their costs matters. */
  public static boolean in(Instance instance) {
    return instance.changeover().signum() > 0
        || instance.scenarios() > 0
        || instance.jobs().stream().anyMatch(Rules::on)
        || instance.machines().stream().anyMatch(machine -> machine.maxJobs().isPresent());
  }

  static boolean on(Job job) {
    return job.only().isPresent()
        || job.together().isPresent()
        || !job.apart().isEmpty()
        || !job.uses().isEmpty()
        || job.skipCost().isPresent()
        || job.on().isPresent()
        || !job.scenarios().isEmpty();
  }
}
