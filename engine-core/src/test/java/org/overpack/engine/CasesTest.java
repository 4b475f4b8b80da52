package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;

/** Small instances that break naive solvers, with their known optima. */
class CasesTest {
  private static final Engine ENGINE = Engine.of(List.of());

  private static Instance read(String file) throws IOException {
    return read("cases", file);
  }

  private static Instance read(String folder, String file) throws IOException {
    JsonNode root =
        new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .readTree(CasesTest.class.getResourceAsStream("/" + folder + "/" + file));
    Instance.Builder builder = Instance.builder();
    for (JsonNode job : root.get("jobs")) {
      builder.addJob(
          Job.of((job.isNumber() ? job : job.get("size")).decimalValue())
              .withCount(job.path("count").asLong(1)));
    }
    for (JsonNode node : root.get("machines")) {
      Machine machine =
          Machine.of(node.get("capacity").decimalValue())
              .withOptional(node.path("optional").asBoolean());
      machine =
          node.path("count").isTextual()
              ? machine.withUnlimitedCount()
              : machine.withCount(node.path("count").asLong(1));
      machine =
          node.has("overtimeRate")
              ? machine.withOvertimeRate(node.get("overtimeRate").decimalValue())
              : machine;
      machine =
          node.has("fixedCost")
              ? machine.withFixedCost(node.get("fixedCost").decimalValue())
              : machine;
      builder.addMachine(
          node.has("maxOvertime")
              ? machine.withMaxOvertime(node.get("maxOvertime").decimalValue())
              : machine);
    }
    return builder.build();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/cases/expected.csv", numLinesToSkip = 1)
  void autoProvesTheKnownAnswer(String file, String optimum) throws IOException {
    Result result = ENGINE.solve(read(file));
    if (optimum.equals("infeasible")) {
      assertEquals(Status.INFEASIBLE, result.status());
    } else {
      assertEquals(Status.OPTIMAL, result.status());
      assertEquals(optimum, result.cost().toPlainString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "two-tiers.json, 2, 4000000",
    "two-tiers-carry-up.json, 2, 3100000",
    "three-tiers.json, 3, 15000000000"
  })
  void schemeCarriesVolumeBetweenTiers(String file, int groups, double optimum) throws IOException {
    Result result =
        ENGINE.solve(
            read(file), SolveOptions.defaults().withMethod(Method.SCHEME).withEpsilon(0.1));
    assertNotEquals(Status.FEASIBLE, result.status());
    assertTrue(
        result.cost().doubleValue() <= 1.1 * optimum
            && result.lowerBound().doubleValue() <= optimum,
        result.toString());
    assertEquals(groups, result.scheme().orElseThrow().groups().size());
  }

  /**
   * The table has the best known cost and bound. Some take long to prove, so those stop at a small
   * gap.
   */
  @ParameterizedTest
  @CsvFileSource(resources = "/stubborn/expected.csv", numLinesToSkip = 1)
  void stubbornInstancesEndWithinWhatIsKnown(String file, double best, double bound)
      throws IOException {
    boolean quick =
        Set.of(
                "long-digits-13.json",
                "wide-rates-12.json",
                "types-tenths-60.json",
                "optional-long-60.json")
            .contains(file);
    Result result =
        ENGINE.solve(
            read("stubborn", file),
            SolveOptions.defaults()
                .withEpsilon(quick ? 0 : 0.001)
                .withTimeLimit(Duration.ofMinutes(1)));
    assertTrue(
        result.status() == Status.OPTIMAL || (!quick && result.status() == Status.WITHIN_EPSILON),
        result.toString());
    assertTrue(
        result.lowerBound().doubleValue() <= best * (1 + 1e-12)
            && result.cost().doubleValue() >= bound * (1 - 1e-12),
        result.toString());
  }
}
