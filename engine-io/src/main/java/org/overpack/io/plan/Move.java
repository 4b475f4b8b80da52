package org.overpack.io.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.internal.Seat;

/**
 * Copies of a job that leave the machine that they are on.
 *
 * @param job as it was read
 * @param to their new machine, or null if they are skipped
 * @param cost of all these copies
 */
public record Move(Job job, long count, String from, @Nullable String to, BigDecimal cost) {
  private record Route(String job, String from, @Nullable String to) {}

  /** The moves of a plan, in the order of the machines that they go to. */
  public static List<Move> in(InputProblem problem, Plan plan) {
    Map<Route, Move> moves = new LinkedHashMap<>();
    if (plan.moves() > 0) {
      for (LoadedMachine machine : plan.machines()) {
        collect(problem, machine.jobs(), machine.id(), moves);
      }
      collect(problem, plan.skipped(), null, moves);
    }
    return new ArrayList<>(moves.values());
  }

  private static void collect(
      InputProblem problem, List<Placement> jobs, @Nullable String to, Map<Route, Move> moves) {
    for (Placement placement : jobs) {
      String from = placement.job().on().orElse(null);
      if (from != null
          && !from.equals(to)
          && !Seat.named(problem.instance(), from).map(Seat::name).orElse(from).equals(to)) {
        Job job = problem.whole(placement.job());
        BigDecimal cost =
            placement.job().moveCost().multiply(BigDecimal.valueOf(placement.count()));
        moves.merge(
            new Route(job.id(), from, to),
            new Move(job, placement.count(), from, to, cost),
            (a, b) -> new Move(job, a.count + b.count, from, to, a.cost.add(b.cost)));
      }
    }
  }
}
