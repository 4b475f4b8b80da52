package org.overpack.benchmarks.backtest;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Days of 20 to 29 cases, from 30 procedures with lognormal durations. */
public final class InventedHistory {
  private static final int PROCEDURES = 30;

  private InventedHistory() {}

  /** The cases of this many days. */
  public static List<PastCase> generate(int days, long seed) {
    Random random = new Random(seed);
    double[] medians = random.doubles(PROCEDURES, 45, 240).toArray();
    double[] spreads = random.doubles(PROCEDURES, 0.15, 0.4).toArray();
    List<PastCase> cases = new ArrayList<>();
    for (int day = 1; day <= days; day++) {
      for (int left = random.nextInt(20, 30); left > 0; left--) {
        int p = random.nextInt(PROCEDURES);
        long minutes = Math.round(medians[p] * StrictMath.exp(spreads[p] * random.nextGaussian()));
        cases.add(new PastCase("day " + day, "procedure " + p, BigDecimal.valueOf(minutes)));
      }
    }
    return cases;
  }
}
