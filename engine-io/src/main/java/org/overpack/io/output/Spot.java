package org.overpack.io.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.plan.Problem;

/** Copies of a job with their machine, which is null if they are skipped. */
record Spot(Placement jobs, @Nullable LoadedMachine machine) {
  /**
   * The spots by machine, and then the skipped. Copies whose sizes were drawn one by one come last,
   * in their own order, which is how a table tells them apart.
   */
  static List<Spot> in(Problem problem, Plan plan) {
    List<Spot> spots = new ArrayList<>();
    Map<String, List<Spot>> drawn = new LinkedHashMap<>();
    for (LoadedMachine machine : plan.machines()) {
      problem.numbered(machine.jobs()).forEach(jobs -> add(new Spot(jobs, machine), spots, drawn));
    }
    problem.numberedSkips(plan).forEach(jobs -> add(new Spot(jobs, null), spots, drawn));
    for (List<Spot> copies : drawn.values()) {
      copies.sort(Comparator.comparingLong(Spot::order));
      spots.addAll(copies);
    }
    return spots;
  }

  private static void add(Spot spot, List<Spot> spots, Map<String, List<Spot>> drawn) {
    String id = spot.jobs.job().id();
    if (spot.jobs.copy().isPresent()) {
      drawn.computeIfAbsent(id, key -> new ArrayList<>()).add(spot);
    } else {
      spots.add(spot);
    }
  }

  private long order() {
    return jobs.copy().orElseThrow();
  }
}
