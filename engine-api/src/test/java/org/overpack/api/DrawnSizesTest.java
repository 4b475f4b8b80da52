package org.overpack.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.internal.ScaledSizes;

class DrawnSizesTest {
  /** A saved result is checked on its seed's draws, so they may never change. */
  @ParameterizedTest
  @CsvSource({
    "135, 40, 164.7, 269478.2",
    "0.025, 0.01, 0.03195, 49.86268",
    "7200000, 3000000, 9262000, 14358567000",
    "1e17, 9e17, 63000000000000000, 136190600000000000000",
    "100, 1e-20, 100.000000000000041943040, 200000.000000000083886080000"
  })
  void drawsWhatTheFirstReleaseDrew(
      BigDecimal size, BigDecimal sd, BigDecimal first, BigDecimal total) {
    Instance instance =
        Instance.builder()
            .draws(2000, 7)
            .addJob(Job.of(size).withId("hip").withCount(2).withSd(sd))
            .addMachine(Machine.of(1))
            .build();
    List<BigDecimal> sizes = instance.sizes(instance.jobs().get(0), 1);
    assertEquals(first.toPlainString(), sizes.get(0).toPlainString());
    assertEquals(total, sizes.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
    assertSame(sizes, instance.sizes(instance.jobs().get(0), 1));
  }

  @Test
  void quickMathIsGoodToTwelveDigits() {
    Random random = new Random(1);
    for (int k = 0; k < 200_000; k++) {
      double exponent = random.nextDouble(-700, 700);
      assertEquals(1, QuickMath.exp(exponent) / StrictMath.exp(exponent), 1e-12);
      double share = StrictMath.pow(random.nextDouble(1e-9, 1), k % 2 == 0 ? 30 : 0.01);
      assertEquals(1, QuickMath.log(share) / StrictMath.log(share), 1e-12);
    }
  }

  @Test
  void everyKindOfJobGivesItsScenariosAsWholeNumbers() {
    Instance instance =
        Instance.builder()
            .addJob(Job.of(2.5))
            .addJob(Job.of(2).withScenarios(1.25, 3e12))
            .addJob(Job.of(2).withSd(1))
            .addJob(Job.of(2).withSd(0))
            .addJob(Job.of(2e9).withSd(1e9))
            .addJob(Job.of(2).withHistory(List.of(BigDecimal.ONE, new BigDecimal("0.5"))))
            .addMachine(Machine.of(1))
            .build();
    for (Job job : instance.jobs()) {
      ScaledSizes sizes = assertInstanceOf(ScaledSizes.class, instance.sizes(job, 0));
      assertEquals(2, sizes.size());
      assertEquals(sizes.get(1), BigDecimal.valueOf(sizes.unscaled(1), sizes.scale()));
    }
  }

  @Test
  void freshDrawsCountSpeedsSizesAndSetups() {
    // The load is 5 + 7 + 2 + 6 / 2 + (10 or 30) / 2, so the overtime is 2 or 12.
    Plan plan =
        PlanFaultsTest.allOnOne(
            Instance.builder()
                .addMachine(Machine.of(20).withId("line").withSpeed(2).withOvertimeRate(3))
                .addSetup(Setup.named("red").withSize(5).withCost(100))
                .addJob(Job.of(99).withSizeOn("line", 7).withNeeds("red").withCostOn("line", 1000))
                .addJob(Job.of(1).withHistory(List.of(BigDecimal.valueOf(6))))
                .addJob(Job.of(50).withScenarios(10, 30))
                .changeover(1));
    Holdout fresh = plan.holdout().orElseThrow();
    assertEquals(BigDecimal.valueOf(60 + 100 + 1000 + 3 * 7), fresh.cost());
    assertEquals(plan.cost(), fresh.cost());
    assertEquals(BigDecimal.ONE, fresh.risk(plan.machines().get(0)));
    assertEquals(10_000, fresh.draws());
  }

  @Test
  void manyJobsGetFewerFreshDraws() {
    Instance.Builder builder =
        Instance.builder()
            .draws(3, 0)
            .addMachine(Machine.of(1))
            .addJob(Job.of(10).withCount(20_000).withSd(2));
    Holdout fresh = PlanFaultsTest.allOnOne(builder).holdout().orElseThrow();
    assertEquals(250, fresh.draws());
    double error = 2 * Math.sqrt(20_000.0 / 250);
    assertEquals(200_000, fresh.cost().doubleValue(), 4 * error);
    assertEquals(error, fresh.standardError().doubleValue(), error / 5);

    builder.addJob(Job.of(1).withScenarios(0, 0, 0, 0, 0, 0, 7));
    assertEquals(36 * 7, PlanFaultsTest.allOnOne(builder).holdout().orElseThrow().draws());
  }
}
