package org.overpack.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.overpack.internal.ScaledSizes;

/** Adds up jobs' sizes in each scenario: in longs while they fit, and in BigDecimals otherwise. */
final class ScenarioSums {
  /** In how many scenarios a sum passes a limit, and by how much in all of them together. */
  record Excess(int scenarios, BigDecimal total) {}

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

  static Excess above(List<BigDecimal> sums, BigDecimal limit) {
    if (sums instanceof ScaledSizes scaled) {
      try {
        return aboveInLongs(scaled, limit);
      } catch (ArithmeticException overflow) {
        return aboveInDecimals(sums, limit);
      }
    }
    return aboveInDecimals(sums, limit);
  }

  private static Excess aboveInLongs(ScaledSizes sums, BigDecimal limit) {
    // A whole number passes the limit exactly if it passes the limit rounded down.
    long floor =
        limit.movePointRight(sums.scale()).setScale(0, RoundingMode.FLOOR).longValueExact();
    int count = 0;
    long total = 0;
    for (int s = 0; s < sums.size(); s++) {
      if (sums.unscaled(s) > floor) {
        count++;
        total = Math.addExact(total, sums.unscaled(s));
      }
    }
    return new Excess(
        count, BigDecimal.valueOf(total, sums.scale()).subtract(Numbers.times(limit, count)));
  }

  private static Excess aboveInDecimals(List<BigDecimal> sums, BigDecimal limit) {
    List<BigDecimal> excesses =
        sums.stream().map(sum -> sum.subtract(limit)).filter(rest -> rest.signum() > 0).toList();
    return new Excess(excesses.size(), excesses.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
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
