package org.overpack.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.overpack.internal.ScaledSizes;

/** Adds up jobs' sizes in each scenario: in longs while they fit, and in BigDecimals otherwise. */
final class ScenarioSums {
  private ScenarioSums() {}

  static List<BigDecimal> of(Instance instance, List<Placement> jobs) {
    List<List<BigDecimal>> sizes =
        jobs.stream().map(each -> instance.sizes(each.job(), each.copy().orElse(0))).toList();
    if (!sizes.stream().allMatch(ScaledSizes.class::isInstance)) {
      return inDecimals(jobs, sizes, instance.scenarios());
    }
    try {
      return inLongs(
          jobs, sizes.stream().map(ScaledSizes.class::cast).toList(), instance.scenarios());
    } catch (ArithmeticException overflow) {
      return inDecimals(jobs, sizes, instance.scenarios());
    }
  }

  private static List<BigDecimal> inLongs(
      List<Placement> jobs, List<ScaledSizes> sizes, int scenarios) {
    int scale = sizes.stream().mapToInt(ScaledSizes::scale).max().orElse(0);
    long[] sums = new long[scenarios];
    for (int k = 0; k < jobs.size(); k++) {
      ScaledSizes own = sizes.get(k);
      long factor = jobs.get(k).count();
      for (int place = own.scale(); place < scale; place++) {
        factor = Math.multiplyExact(factor, 10);
      }
      for (int s = 0; s < scenarios; s++) {
        sums[s] = Math.addExact(sums[s], Math.multiplyExact(own.unscaled(s), factor));
      }
    }
    return ScaledSizes.of(sums, scale);
  }

  private static List<BigDecimal> inDecimals(
      List<Placement> jobs, List<List<BigDecimal>> sizes, int scenarios) {
    BigDecimal[] sums = new BigDecimal[scenarios];
    Arrays.fill(sums, BigDecimal.ZERO);
    for (int k = 0; k < jobs.size(); k++) {
      for (int s = 0; s < scenarios; s++) {
        sums[s] = sums[s].add(Numbers.times(sizes.get(k).get(s), jobs.get(k).count()));
      }
    }
    return List.of(sums);
  }
}
