package org.overpack.engine.fleet;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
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
  private final SplittableRandom random;
  private int @Nullable [] best;

  /** Solves the LP once, to learn what a fleet has to hold. */
  public FleetChoice(FleetModel fleet, SplittableRandom random, Meter meter) {
    this.random = random;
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
    int[] counted = rounded(solution.open());
    double cost = solution.value();
    for (int t = 0; t < counted.length; t++) {
      cost += (counted[t] - solution.open()[t]) * fleet.problem.kind(t).fixed();
    }
    if (cost < cutoff) {
      best = counted;
      cutoff = cost - 0.5;
    }
    for (SideRow.MachineCount branch :
        random.nextInt(4) == 0 ? Lists.reverse(branches) : branches) {
      if (solution.value() < cutoff && !counts.contains(branch)) {
        search(
            Stream.concat(counts.stream().filter(old -> !old.limitsLike(branch)), Stream.of(branch))
                .toList(),
            meter);
      }
    }
  }

  /**
   * The counts rounded up. Kinds that are too many to branch on one by one only have their total
   * rounded up.
   */
  private int[] rounded(double[] open) {
    int[] counts = new int[open.length];
    Arrays.setAll(counts, t -> fleet.problem.kind(t).fixed() == 0 ? 0 : (int) (open[t] + 1e-3));
    int[] priced =
        IntStream.range(0, open.length).filter(t -> fleet.problem.kind(t).fixed() > 0).toArray();
    long missing =
        open.length <= FleetModel.FEW_KINDS
            ? open.length
            : (long)
                Math.ceil(Arrays.stream(priced).mapToDouble(t -> open[t] - counts[t]).sum() - 1e-3);
    int[] more =
        Arrays.stream(priced)
            .filter(t -> open[t] - counts[t] > 1e-3 && counts[t] < fleet.problem.kind(t).count())
            .boxed()
            .sorted(Comparator.comparingDouble(t -> counts[t] - open[t]))
            .limit(Math.max(0, missing))
            .mapToInt(t -> t)
            .toArray();
    Arrays.stream(more).forEach(t -> counts[t]++);
    return counts;
  }
}
