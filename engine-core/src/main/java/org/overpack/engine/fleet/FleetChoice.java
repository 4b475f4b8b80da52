package org.overpack.engine.fleet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.KindTerms;

/**
 * Proposes fleets that hold all jobs with some slack, by a short depth-first search over counts of
 * machines.
 */
public final class FleetChoice {
  private final FleetModel fleet;
  private final FleetLp lp;

  /** How much of each pool's measures the LP's cheapest fleet holds. */
  private final double[] held;

  private double cutoff;
  private int nodesLeft;
  private int @Nullable [] best;

  /** Solves the LP once, to learn what a fleet has to hold. */
  public FleetChoice(FleetModel fleet, Meter meter) {
    this.fleet = fleet;
    lp = new FleetLp(fleet);
    double[] open = lp.solve(List.of(), meter).open();
    held = new double[fleet.row(fleet.pools, 0)];
    for (int t = 0; t < open.length; t++) {
      for (int m = 0; m < fleet.measures.size(); m++) {
        long capacity = fleet.measures.get(m).capacity().applyAsLong(t);
        held[fleet.row(fleet.poolOf[t], m)] +=
            fleet.measures.get(m).isCount() || capacity == KindTerms.NO_LIMIT
                ? 0
                : open[t] * capacity;
      }
    }
  }

  /**
   * How many machines of each kind to open, for the cheapest fleet that so many nodes find below a
   * cost.
   *
   * @param slack gives, for each measure, the share of it that the fleet is to have to spare
   */
  public Optional<int[]> propose(DoubleSupplier slack, long below, int nodes, Meter meter) {
    lp.setSlack(Arrays.stream(held).map(amount -> amount * slack.getAsDouble()).toArray());
    cutoff = below - 0.5;
    nodesLeft = nodes;
    best = null;
    search(List.of(), meter);
    return Optional.ofNullable(best);
  }

  private void search(List<SideRow.MachineCount> counts, Meter meter) {
    if (nodesLeft-- <= 0) {
      return;
    }
    FleetLp.Solution solution = lp.solve(counts, meter);
    if (solution.value() >= cutoff) {
      return;
    }
    List<SideRow.MachineCount> branches = lp.branches(solution);
    if (branches.isEmpty()) {
      best = rounded(solution.open());
      cutoff = solution.value() - 0.5;
    }
    for (SideRow.MachineCount branch : branches) {
      if (solution.value() < cutoff && !counts.contains(branch)) {
        search(
            Stream.concat(counts.stream().filter(old -> !old.limitsLike(branch)), Stream.of(branch))
                .toList(),
            meter);
      }
    }
  }

  /** Whole counts with the same total. Only kinds that are too many to branch on need rounding. */
  private int[] rounded(double[] open) {
    int[] counts = new int[open.length];
    Arrays.setAll(counts, t -> fleet.problem.kind(t).fixed() == 0 ? 0 : (int) (open[t] + 1e-3));
    int[] priced =
        IntStream.range(0, open.length).filter(t -> fleet.problem.kind(t).fixed() > 0).toArray();
    long missing = Math.round(Arrays.stream(priced).mapToDouble(t -> open[t] - counts[t]).sum());
    int[] more =
        Arrays.stream(priced)
            .filter(t -> counts[t] < fleet.problem.kind(t).count())
            .boxed()
            .sorted(Comparator.comparingDouble(t -> counts[t] - open[t]))
            .limit(Math.max(0, missing))
            .mapToInt(t -> t)
            .toArray();
    Arrays.stream(more).forEach(t -> counts[t]++);
    return counts;
  }
}
