package org.overpack.io.plan;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Plan;

/**
 * The plan that the jobs are on now.
 *
 * @param plan its price without the unplaced jobs, or null if it has faults
 * @param unplaced how many jobs are on no machine and may not be skipped
 */
public record Baseline(@Nullable Plan plan, long unplaced, List<String> faults) {
  /** The instance's current plan, or null if no job is on a machine. */
  public static @Nullable Baseline of(Instance instance) {
    if (instance.jobs().stream().allMatch(job -> job.on().isEmpty())) {
      return null;
    }
    long unplaced = instance.jobs().stream().filter(Baseline::isNew).mapToLong(Job::count).sum();
    Instance placed =
        unplaced == 0
            ? instance
            : InputProblem.builder(
                    instance, instance.jobs().stream().filter(j -> !isNew(j)).toList())
                .build();
    try {
      return new Baseline(Plan.current(placed), unplaced, List.of());
    } catch (InvalidPlanException e) {
      return new Baseline(null, unplaced, e.faults());
    }
  }

  private static boolean isNew(Job job) {
    return job.on().isEmpty() && job.skipCost().isEmpty();
  }

  /** The plan, if it is whole and valid. */
  public @Nullable Plan whole() {
    return unplaced == 0 ? plan : null;
  }

  /** Its cost, if it is whole and valid. */
  public @Nullable BigDecimal cost() {
    Plan whole = whole();
    return whole == null ? null : whole.cost();
  }
}
