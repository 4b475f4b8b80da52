package org.overpack.io.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.plan.InputProblem;

/** Copies of a job with their machine, which is null if they are skipped. */
record Spot(Placement jobs, @Nullable LoadedMachine machine) {
  /**
   * The spots by machine, and then the skipped. Copies whose sizes were drawn one by one come last,
   * in their own order, which is how a table tells them apart.
   */
  static Iterable<Spot> in(InputProblem problem, Plan plan) {
    if (problem.hasDraws()) {
      List<Spot> spots = new ArrayList<>(byMachine(problem, plan).toList());
      spots.sort(Comparator.comparing(Spot::drawnJob).thenComparingLong(Spot::order));
      return spots;
    }
    // A plan of millions of jobs is not copied.
    return () -> byMachine(problem, plan).iterator();
  }

  private static Stream<Spot> byMachine(InputProblem problem, Plan plan) {
    return Stream.concat(
        plan.machines().stream()
            .flatMap(m -> problem.numbered(m.jobs()).stream().map(jobs -> new Spot(jobs, m))),
        problem.numberedSkips(plan).stream().map(jobs -> new Spot(jobs, null)));
  }

  private String drawnJob() {
    return jobs.copy().isPresent() ? jobs.job().id() : "";
  }

  private long order() {
    return jobs.copy().orElse(0);
  }
}
