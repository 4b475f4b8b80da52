package org.overpack.benchmarks.inputs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Operating rooms whose cases have lognormal durations, as lists of scenarios in whole minutes. */
final class UncertainRooms {
  private static final long DAY = 480;
  private static final long LONG_DAY = 570;

  private final int rooms;
  private final int scenarios;
  private final Random random;

  UncertainRooms(int rooms, int scenarios, Random random) {
    this.rooms = rooms;
    this.scenarios = scenarios;
    this.random = random;
  }

  /** Optional rooms with dear overtime, and cases of about this median length. */
  Instance expectedCost(double median) {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(optional(DAY, DAY, rooms + rooms / 3 + 1))
            .addMachine(optional(LONG_DAY, LONG_DAY + 45, (rooms + 4) / 5));
    cases(median, 0.95).forEach(builder::addJob);
    return builder.build();
  }

  /** Open rooms that may each run late on one day in ten, and cases that can wait at a price. */
  Instance limitedRisk() {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(limited(DAY, rooms - rooms / 5))
            .addMachine(limited(LONG_DAY, rooms / 5));
    for (Job job : cases(180, 0.9)) {
      long price = Math.round(job.size().doubleValue() * random.nextDouble(1.5, 2.5));
      builder.addJob(job.withSkipCost(BigDecimal.valueOf(price)));
    }
    return builder.build();
  }

  /** Each case draws from a source of its own, so more scenarios leave the cases as they are. */
  private List<Job> cases(double median, double share) {
    List<Job> cases = new ArrayList<>();
    double left = share * DAY * rooms;
    while (left > 0) {
      long mean = Math.min(420, Family.logNormal(random, median, 0.4));
      double spread = random.nextDouble(0.08, 0.35);
      double middle = mean * StrictMath.exp(-spread * spread / 2);
      Random draws = new Random(random.nextLong());
      cases.add(
          Job.of(mean)
              .withScenarios(
                  Stream.generate(() -> BigDecimal.valueOf(Family.logNormal(draws, middle, spread)))
                      .limit(scenarios)
                      .toList()));
      left -= (double) mean;
    }
    return cases;
  }

  private static Machine optional(long capacity, long fixedCost, int count) {
    return Machine.of(capacity)
        .withFixedCost(BigDecimal.valueOf(fixedCost))
        .withOvertimeRate(3.5)
        .withOptional(true)
        .withCount(count);
  }

  private static Machine limited(long capacity, int count) {
    return Machine.of(capacity).withOvertimeRate(2).withMaxRisk(0.1).withCount(count);
  }
}
