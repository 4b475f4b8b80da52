package org.overpack.engine.scheme;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;

/**
 * The scheme's view of a problem before any ILP: rounded, shifted and grouped.
 *
 * @param coarsened whether ε was too small for the models to fit, so that it is not guaranteed
 * @param groupingLoss the η that the groups really cost
 * @param step the grid of carried volumes (the scheme's Δ)
 */
record Layout(
    Scaling scaling,
    ErrorBudget budget,
    boolean coarsened,
    long[] thresholds,
    SizeClasses classes,
    Shifting shifting,
    List<Group> groups,
    BigFraction groupingLoss,
    long step) {
  private static final int MAX_CLASSES = 700;
  private static final int MAX_STATES = 1500;

  /** Plans for several groups, and takes the roomier budget if there turns out to be one. */
  static Layout of(Problem problem, double epsilon) {
    if (!Scheme.appliesTo(problem)) {
      throw new IllegalStateException("the scheme needs a sink of the least rate");
    }
    Scaling scaling = Scaling.of(problem);
    ErrorBudget budget = ErrorBudget.severalGroups(epsilon);
    Shifting shifting = epsilon > 0 ? Shifting.of(problem, budget) : Shifting.none(problem);
    if (shifting.deletedMachines() > 0) {
      return of(problem, scaling, budget, shifting);
    }
    Layout layout = of(problem, scaling, budget.withoutShifting(), shifting);
    return layout.groups().size() > 1
        ? layout
        : of(problem, scaling, ErrorBudget.oneGroup(epsilon), shifting);
  }

  static Layout of(Problem problem, Scaling scaling, ErrorBudget wanted, Shifting shifting) {
    long[] thresholds = scaling.thresholds(problem, wanted.smallJobs());
    long sand = Arrays.stream(shifting.kept()).mapToLong(t -> thresholds[t]).min().orElseThrow();
    ErrorBudget budget = wanted;
    while (true) {
      SizeClasses classes = SizeClasses.round(problem, sand, budget.classWidth());
      CapacityGroups grouping = CapacityGroups.of(problem, shifting.kept(), thresholds, budget);
      int[] owned = grouping.ownership(classes, thresholds);
      int count = grouping.groups().size();
      if (IntStream.range(0, count).allMatch(g -> owned[g] - owned[g + 1] <= MAX_CLASSES)) {
        List<Group> groups = new ArrayList<>();
        for (int g = 0; g < count; g++) {
          groups.add(
              Group.of(
                  problem,
                  grouping.groups().get(g),
                  thresholds,
                  classes,
                  owned[g + 1],
                  owned[g],
                  budget));
        }
        long step =
            Math.max(
                1,
                (long)
                    (budget.carryGrid()
                        * scaling.floor().doubleValue()
                        / scaling.leastRate()
                        / Math.max(1, count - 1)));
        long mostCarried =
            classes.sandVolume() + groups.stream().limit(count - 1).mapToLong(Group::volume).sum();
        long leastStep = count == 1 ? 1 : mostCarried / MAX_STATES + 1;
        return new Layout(
            scaling,
            budget,
            !budget.equals(wanted) || leastStep > step,
            thresholds,
            classes,
            shifting,
            groups,
            grouping.loss(problem, classes, owned),
            Math.max(step, leastStep));
      }
      budget = budget.withRounding(Math.max(1e-6, 1.2 * budget.rounding()));
    }
  }

  /**
   * The volumes that may cross each cut, from the sand that enters at the bottom to 0 at the top.
   */
  long[][] states() {
    long[][] states = new long[groups.size() + 1][];
    long volume = classes.sandVolume();
    states[0] = new long[] {volume};
    for (int g = 1; g < groups.size(); g++) {
      volume += groups.get(g - 1).volume();
      states[g] = CarryPath.grid(volume, step);
    }
    states[groups.size()] = new long[] {0};
    return states;
  }

  /**
   * The bound on the problem's optimum, given one on the shortest path. With F added to both, the
   * shortest path is at most (1 + η)·OPT, plus C_D + (κ − 1)·Δ at the least rate.
   */
  long bound(long pathBound) {
    BigInteger lost =
        shifting
            .deletedCapacity()
            .add(BigInteger.valueOf(step - 1).multiply(BigInteger.valueOf(groups.size() - 1L)));
    BigInteger path =
        scaling
            .fixed()
            .add(BigInteger.valueOf(pathBound))
            .subtract(lost.multiply(BigInteger.valueOf(scaling.leastRate())));
    return Math.max(
        0,
        Fractions.round(
            new BigFraction(path).divide(groupingLoss.add(1)).subtract(scaling.fixed()),
            RoundingMode.CEILING));
  }
}
