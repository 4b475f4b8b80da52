package org.overpack.engine.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.engine.problem.Problem;

/**
 * Machines cut into groups, from the smallest machines up, such that whatever a lower group could
 * hold is sand for every higher one. Only a volume then crosses a cut.
 *
 * @param groups each group's kinds, by decreasing capacity
 */
record CapacityGroups(List<int[]> groups) {
  /** Cuts before a machine when (1 + ρ) × its capacity / η is at most every threshold above it. */
  static CapacityGroups of(Problem problem, int[] kinds, long[] thresholds, ErrorBudget budget) {
    List<int[]> groups = new ArrayList<>();
    long leastAbove = Long.MAX_VALUE;
    int from = 0;
    for (int k = 0; k < kinds.length; k++) {
      double reach = (1 + budget.rounding()) * Math.max(1, problem.kind(kinds[k]).capacity());
      if (k > 0 && reach <= budget.grouping() * leastAbove) {
        groups.add(0, Arrays.copyOfRange(kinds, from, k));
        from = k;
      }
      leastAbove = Math.min(leastAbove, thresholds[kinds[k]]);
    }
    groups.add(0, Arrays.copyOfRange(kinds, from, kinds.length));
    return new CapacityGroups(groups);
  }

  /**
   * Group g owns the classes from entry g + 1 up to entry g: those above its least threshold and
   * not above that of the next group. The lowest group owns all smaller classes too.
   */
  int[] ownership(SizeClasses classes, long[] thresholds) {
    int[] end = new int[groups.size() + 1];
    end[0] = classes.count();
    for (int g = 1; g < groups.size(); g++) {
      long least = Arrays.stream(groups.get(g)).mapToLong(t -> thresholds[t]).min().orElseThrow();
      while (end[g] < classes.count() && classes.largest(end[g]) > least) {
        end[g]++;
      }
    }
    return end;
  }

  /**
   * The η that these groups really cost: the greatest ratio of a capacity to a class owned above
   * it. Such a job would be alone on that machine, and moving it to the sink adds at most this
   * share of the machine's cost.
   */
  BigFraction loss(Problem problem, SizeClasses classes, int[] ownership) {
    BigFraction worst = BigFraction.ZERO;
    for (int g = 1; g < groups.size(); g++) {
      if (ownership[g] > 0) {
        BigFraction ratio =
            new BigFraction(
                problem.kind(groups.get(g - 1)[0]).capacity(), classes.size(ownership[g] - 1));
        worst = ratio.compareTo(worst) > 0 ? ratio : worst;
      }
    }
    return worst;
  }
}
