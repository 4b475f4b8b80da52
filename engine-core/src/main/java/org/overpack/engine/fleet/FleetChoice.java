package org.overpack.engine.fleet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.KindTerms;

/**
 * Proposes fleets that hold all jobs with some slack, by a short search over counts of machines.
 */
public final class FleetChoice {
  /** Limits on counts, and the value of the LP before the last of them. */
  private record Open(List<SideRow.MachineCount> counts, double value) {}

  private final Queue<Open> open = new PriorityQueue<>(Comparator.comparingDouble(Open::value));
  private final FleetModel fleet;
  private final FleetLp lp;

  /** How much of each pool's measures the LP's cheapest fleet holds. */
  private final double[] held;

  private double cutoff;
  private int nodesLeft;
  private long end;
  private final SplittableRandom random;
  private int @Nullable [] best;

  /** Solves the LP once, to learn what a fleet has to hold. */
  public FleetChoice(FleetModel fleet, SplittableRandom random, Meter meter) {
    this.random = random;
    this.fleet = fleet;
    lp = new FleetLp(fleet);
    double[] opened = lp.solve(List.of(), meter).open();
    held = new double[fleet.row(fleet.pools, 0)];
    for (int t = 0; t < opened.length; t++) {
      for (int m = 0; m < fleet.measures.size(); m++) {
        long capacity = fleet.measures.get(m).capacity().applyAsLong(t);
        held[fleet.row(fleet.poolOf[t], m)] +=
            fleet.measures.get(m).isCount() || capacity == KindTerms.NO_LIMIT
                ? 0
                : opened[t] * capacity;
      }
    }
  }

  /**
   * How many machines of each kind to open, for the cheapest fleet that so many nodes, or about so
   * much work, find below a cost.
   *
   * @param slack gives, for each measure, the share of it that the fleet is to have to spare
   */
  public Optional<int[]> propose(
      DoubleSupplier slack, long below, int nodes, long work, Meter meter) {
    end = meter.spent() + work;
    lp.setSlack(Arrays.stream(held).map(amount -> amount * slack.getAsDouble()).toArray());
    cutoff = below - 0.5;
    nodesLeft = nodes;
    best = null;
    open.clear();
    open.add(new Open(List.of(), Double.NEGATIVE_INFINITY));
    while (nodesLeft > 0 && !open.isEmpty() && open.element().value() < cutoff) {
      plunge(open.remove().counts(), meter);
    }
    return Optional.ofNullable(best);
  }

  /** Follows one branch at each node down to a fleet, and keeps the others open. */
  private void plunge(List<SideRow.MachineCount> counts, Meter meter) {
    if (nodesLeft-- <= 0) {
      return;
    }
    FleetLp.Solution solution = lp.solve(counts, meter);
    nodesLeft = meter.spent() < end ? nodesLeft : 0;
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
    if (!branches.isEmpty() && branches.stream().noneMatch(counts::contains)) {
      int first = random.nextInt(4) == 0 ? 1 : 0;
      open.add(new Open(with(counts, branches.get(1 - first)), solution.value()));
      plunge(with(counts, branches.get(first)), meter);
    }
  }

  private static List<SideRow.MachineCount> with(
      List<SideRow.MachineCount> counts, SideRow.MachineCount more) {
    return Stream.concat(counts.stream().filter(old -> !old.limitsLike(more)), Stream.of(more))
        .toList();
  }

  /**
   * The counts rounded up. Kinds that are too many to branch on one by one only have their total
   * rounded up.
   */
  private int[] rounded(double[] opened) {
    int[] counts = new int[opened.length];
    Arrays.setAll(counts, t -> fleet.problem.kind(t).fixed() == 0 ? 0 : (int) (opened[t] + 1e-3));
    int[] fractional =
        IntStream.range(0, opened.length)
            .filter(t -> fleet.problem.kind(t).fixed() > 0 && opened[t] - counts[t] > 1e-3)
            .toArray();
    if (opened.length > FleetModel.FEW_KINDS) {
      long missing =
          (long)
              Math.ceil(
                  Arrays.stream(fractional).mapToDouble(t -> opened[t] - counts[t]).sum() - 1e-3);
      fractional =
          Arrays.stream(fractional)
              .boxed()
              .sorted(Comparator.comparingDouble(t -> counts[t] - opened[t]))
              .limit(missing)
              .mapToInt(t -> t)
              .toArray();
    }
    for (int t : fractional) {
      counts[t] = Math.min(fleet.problem.kind(t).count(), counts[t] + 1);
    }
    return counts;
  }
}
