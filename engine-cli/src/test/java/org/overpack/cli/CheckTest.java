package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  private static final Path INSTANCE = Cli.FROZEN.resolve("instance.json");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "cost":411       | "cost":410.99    | reports the cost 410.99, but it is 411
          "cost":210       | "cost":200       | machine "pair#2" reports the cost 200
          "load":105       | "load":100       | reports the load 100, but it is 105
          "overtime":5     | "overtime":0     | reports the overtime 0
          "lowerBound":411 | "lowerBound":412 | cannot be above the cost
          "lowerBound":411 | "lowerBound":400 | the status is OPTIMAL
          "OPTIMAL","cost":411,"lowerBound":411 | "WITHIN_EPSILON","lowerBound":400 | WITHIN_EPSILON
          "OPTIMAL","cost":411,"lowerBound":411 | "FEASIBLE","lowerBound":400       | the gap
          OPTIMAL          | INFEASIBLE       | no plan
          "count":3        | "count":2        | is placed 2 times
          "count":3        | "count":-3       | the count -3
          "id":"j3"        | "id":"j4"        | "j4", which is not a job
          pair#2           | pair#1           | listed twice
          "pair#1","type":"pair" | "s","type":"spare" | its limit is 10
          "type":"pair"    | "type":"nope"    | no machine of type "nope"
          """)
  void eachMisreportFails(String from, String to, String fault) throws IOException {
    String result = Files.readString(Cli.FROZEN.resolve("result.json"));
    assertTrue(result.contains(from));
    Cli.piped(result.replace(from, to), "check", INSTANCE, "-").expect(1, fault);
  }

  @Test
  void aBarePlanIsPricedWithTheMachinesThatItLeavesOut() {
    String plan =
        """
        {"note": {"by": ["anyone"]}, "machines": [
          {"id": "spare", "jobs": [{"id": "short", "count": 3}]},
          {"type": "pair", "jobs": ["long", "j3"]}]}
        """;
    Cli.piped(plan, "check", INSTANCE, "-").expect(0, "601 (480 fixed + 121 overtime)");
  }

  @Test
  void aMalformedResultIsBadInput() {
    Cli.piped("{\"machines\": [{\"jobs\": []}]}", "check", INSTANCE, "-").expect(2, "machines[0]");
    Cli.piped("{\"cost\": 1e999999999}", "check", INSTANCE, "-").expect(2, "cost");
    Cli.piped("{\"x\": " + "[".repeat(100_000), "check", INSTANCE, "-").expect(2, "nesting");
  }
}
