package org.overpack.engine.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SchemeReport;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.engine.Engine;
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.RandomInstances;

class SchemePropertiesTest {
  private static final Engine ENGINE = Engine.of(List.of());

  private static Result solve(Instance instance, double epsilon) {
    return ENGINE.solve(
        instance, SolveOptions.defaults().withMethod(Method.SCHEME).withEpsilon(epsilon));
  }

  private static BigFraction exact(BigDecimal value) {
    return BruteForce.fraction(value);
  }

  @Test
  void provesItsRatioAgainstBruteForce() {
    int instances = 1000;
    int severalGroups = 0;
    int deleted = 0;
    for (int seed = 0; seed < instances; seed++) {
      Instance instance =
          seed % 5 == 1 ? RandomInstances.alwaysOpen(seed) : RandomInstances.tiers(seed);
      BigFraction optimum = BruteForce.optimum(instance).orElseThrow();
      for (double epsilon : new double[] {0.5, 0.1, 0.02}) {
        Result result = solve(instance, epsilon);
        String message =
            "seed "
                + seed
                + " at "
                + epsilon
                + ": "
                + result
                + result.warnings()
                + ", optimum "
                + optimum.doubleValue()
                + ", "
                + RandomInstances.describe(instance);
        assertTrue(BruteForce.atMost(exact(result.lowerBound()), optimum), message);
        assertTrue(
            BruteForce.atMost(
                exact(result.cost()), optimum.multiply(exact(result.epsilon()).add(1))),
            message);
        assertNotEquals(Status.FEASIBLE, result.status(), message);
        SchemeReport report = result.scheme().orElseThrow();
        severalGroups += report.groups().size() > 1 ? 1 : 0;
        deleted += report.deletedMachines() > 0 ? 1 : 0;
      }
    }
    assertTrue(severalGroups > 3 * instances / 5, severalGroups + " runs had several groups");
    assertTrue(deleted > 50, deleted + " runs had deleted machines");
  }

  @Test
  void overflowToATinyCheapMachineIsPaidForExactly() {
    Instance instance =
        Instance.builder()
            .addJobs(100_000)
            .addMachine(Machine.of(10_000).withOvertimeRate(10))
            .addMachine(Machine.of(1))
            .build();
    assertEquals("200000", solve(instance, 0.01).cost().toString());
  }

  @Test
  void refusesWhereItHasNoGuarantee() {
    for (Machine machine :
        List.of(
            Machine.of(5).withMaxOvertime(1),
            Machine.of(5).withOptional(true),
            Machine.of(5).withUnlimitedCount())) {
      Instance instance =
          Instance.builder().addJobs(1).addMachine(Machine.of(5)).addMachine(machine).build();
      String message =
          assertThrows(InvalidInputException.class, () -> solve(instance, 0.1)).getMessage();
      assertTrue(message.contains("\"m2\"") && message.endsWith("use the method auto"), message);
    }
    Instance plain = RandomInstances.alwaysOpen(1);
    assertEquals(
        "epsilon", assertThrows(InvalidInputException.class, () -> solve(plain, 0)).place());
    assertEquals(
        "epsilon", assertThrows(InvalidInputException.class, () -> solve(plain, 1.5)).place());
  }

  @Test
  void asymptoticSchemeKeepsItsBoundAgainstBruteForce() {
    int withTerm = 0;
    for (int seed = 0; seed < 400; seed++) {
      Instance mixed = RandomInstances.anyMix(seed);
      Instance.Builder builder = Instance.builder();
      mixed.jobs().forEach(builder::addJob);
      mixed.machines().forEach(machine -> builder.addMachine(machine.withUnlimitedCount()));
      Instance instance = builder.build();
      Result result = solve(instance, seed % 2 == 0 ? 1 : 0.3);
      Optional<BigFraction> optimum = BruteForce.optimum(instance);
      String message = "seed " + seed + ": " + result + ", " + RandomInstances.describe(instance);
      assertEquals(optimum.isPresent(), result.hasPlan(), message);
      if (optimum.isPresent()) {
        Optional<BigDecimal> term = result.scheme().orElseThrow().additiveTerm();
        assertTrue(BruteForce.atMost(exact(result.lowerBound()), optimum.get()), message);
        assertTrue(
            BruteForce.atMost(
                exact(result.cost()),
                optimum
                    .get()
                    .multiply(exact(result.epsilon()).add(1))
                    .add(exact(term.orElse(BigDecimal.ZERO)))),
            message);
        withTerm += term.isPresent() ? 1 : 0;
      }
    }
    assertTrue(withTerm > 250, withTerm + " runs had an additive term");
  }

  /** Full machines of the kind that is cheapest by volume are cut up, so the optimum is known. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void asymptoticTermIsSmallOnLargeInstances(long seed) {
    Random random = new Random(seed);
    Instance.Builder builder =
        Instance.builder()
            .addMachine(
                Machine.of(4800)
                    .withFixedCost(500)
                    .withOvertimeRate(0.3)
                    .withMaxOvertime(600)
                    .withUnlimitedCount())
            .addMachine(
                Machine.of(2400).withFixedCost(290).withOvertimeRate(0.5).withUnlimitedCount());
    int patterns = 400;
    int copies = 100;
    for (int pattern = 0; pattern < patterns; pattern++) {
      for (int left = 4800; left > 0; ) {
        int size =
            Math.min(
                left, random.nextInt(4) == 0 ? random.nextInt(1, 80) : random.nextInt(900, 3000));
        builder.addJob(Job.of(size).withCount(copies));
        left -= size;
      }
    }
    double optimum = 500.0 * patterns * copies;
    Result result = solve(builder.build(), 0.2);
    SchemeReport report = result.scheme().orElseThrow();
    double term = report.additiveTerm().orElseThrow().doubleValue();
    assertTrue(term < 0.05 * result.cost().doubleValue(), "term " + term);
    assertTrue(result.cost().doubleValue() <= 1.2 * optimum + term, result.toString());
    assertTrue(result.lowerBound().doubleValue() <= optimum, result.toString());
    assertTrue(report.sizeClasses() < 200, report.sizeClasses() + " classes");
  }
}
