package org.overpack.io.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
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
 * @param unplaced how many jobs wait for a machine: theirs has gone, or they have none and may not
 *     be skipped
 */
public record Baseline(@Nullable Plan plan, long unplaced, List<String> faults) {
  /** The current plan, or null if no job was on a machine. */
  public static @Nullable Baseline of(InputProblem problem) {
    Instance instance = problem.instance();
    if (!problem.hasDisplacedJobs() && instance.jobs().stream().allMatch(j -> j.on().isEmpty())) {
      return null;
    }
    List<Job> settled = new ArrayList<>();
    long unplaced = 0;
    for (Job job : instance.jobs()) {
      long waiting = job.skipCost().isEmpty() ? job.count() : problem.booking(job).copies();
      if (job.on().isPresent() || waiting == 0) {
        settled.add(job);
      } else {
        unplaced += waiting;
        settled.addAll(
            waiting < job.count()
                ? List.of(job.withId(job.id()).withCount(job.count() - waiting))
                : List.of());
      }
    }
    Instance placed = unplaced == 0 ? instance : InputProblem.builder(instance, settled).build();
    try {
      return new Baseline(Plan.current(placed), unplaced, List.of());
    } catch (InvalidPlanException e) {
      return new Baseline(null, unplaced, e.faults());
    }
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
