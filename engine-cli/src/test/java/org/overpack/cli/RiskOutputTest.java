package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How results on uncertain sizes are shown and checked. */
class RiskOutputTest {
  private static final String DRAWN =
      """
      {"jobs": [{"id": "hip", "size": 45, "sd": 20, "count": 5, "skipCost": 30}],
       "machines": [{"id": "room", "capacity": 100, "count": 2}]}
      """;

  @TempDir Path folder;

  @Test
  void givenScenariosShowTheRiskAndThePriceOfTheMeans() throws IOException {
    // By the means both jobs fit one room, which then runs 40 over on one day in four.
    String given =
        """
        {"jobs": [{"id": "a", "size": 50, "scenarios": [30, 40, 40, 90]}, {"id": "b", "size": 50}],
         "machines": [{"capacity": 100, "fixedCost": 10, "overtimeRate": %d, "count": 2,
                       "optional": true}]}
        """;
    Path page = folder.resolve("plan.html");
    Cli.piped(given.formatted(3), "solve", "-", "--report", page)
        .expect(0, "Optimal on the 4 scenarios in use", "Total cost   20", "By the means 40")
        .expect(0, "20 more", "worst risk is 25%", "30 to 90");
    assertTrue(Files.readString(page).contains("Chance of running late 0%"));
    Path instance = Files.writeString(folder.resolve("free.json"), given.formatted(0));
    Cli run = Cli.run("solve", instance, "--json");
    JsonNode machine = run.json().at("/machines/0");
    assertEquals(0.25, machine.get("risk").doubleValue());
    assertEquals(10, machine.get("overtime").intValue());
    assertFalse(run.json().has("holdout"));
    Cli.piped(run.out().replace("0.25", "0.2"), "check", instance, "-").expect(1, "the risk 0.2");
  }

  @Test
  void drawnCopiesAreCheckedAsTheyWereSolved() throws IOException {
    Path instance = Files.writeString(folder.resolve("instance.json"), DRAWN);
    Path table = folder.resolve("plan.csv");
    Cli run = Cli.run("solve", instance, "--scenarios=20", "--seed=7", "--json", "--output", table);
    JsonNode result = run.expect(0).json();
    assertEquals(10_000, result.at("/holdout/draws").intValue());
    assertTrue(result.at("/holdout/standardError").doubleValue() > 0);
    assertTrue(result.at("/machines/0/holdoutRisk").doubleValue() > 0);
    String cost = "costs " + result.get("cost").asText() + " (";
    Cli.piped(run.out(), "check", instance, "-").expect(0, cost, "seed 7", "Fresh draws");
    Cli.run("check", instance, table, "--scenarios=20", "--seed=7").expect(0, cost);
    Cli.piped(
            run.out().replace("\"holdout\":{\"cost\":", "\"holdout\":{\"cost\":1"),
            "check",
            instance,
            "-")
        .expect(1, "holdout");
    Path next = folder.resolve("next.json");
    Cli.run("solve", instance, "--from", table, "--scenarios=20", "--output", next).expect(0);
    Cli.run("check", instance, next, "--from", table).expect(0);
  }

  @Test
  void aLargeResultOfTheFirstReleaseStillPasses() throws IOException {
    String many =
        """
        {"jobs": [{"size": 10, "sd": 3, "count": 1000}], "machines": [{"capacity": 10000}]}
        """;
    Path instance = Files.writeString(folder.resolve("instance.json"), many);
    Cli run = Cli.run("solve", instance, "--scenarios=2", "--method=greedy", "--json").expect(0);
    assertEquals(5_000, run.json().at("/holdout/draws").intValue());
    String otherEstimate = run.out().replace("\"holdout\":{\"cost\":", "\"holdout\":{\"cost\":1");
    Cli.piped(otherEstimate, "check", instance, "-").expect(1, "holdout");
    Cli.piped(otherEstimate.replace("\"draws\":5000", "\"draws\":10000"), "check", instance, "-")
        .expect(0);
  }

  @Test
  void aFreshRiskClearlyAboveTheLimitIsAWarning() throws IOException {
    // Each job is late about four times in ten, so among 40 seeds one scenario misses that.
    String instance =
        """
        {"jobs": [{"size": 100, "sd": 30}], "machines": [{"capacity": 100, "maxRisk": 0.1}]}
        """;
    int warned = 0;
    for (int seed = 0; seed < 40 && warned == 0; seed++) {
      Cli run = Cli.piped(instance, "solve", "-", "--scenarios=1", "--seed=" + seed, "--json");
      if (run.code() == 0) {
        assertTrue(run.json().at("/warnings/0").asText().contains("above maxRisk"), run::toString);
        warned++;
      }
    }
    assertEquals(1, warned);
    Cli calm = Cli.piped(instance.replace("0.1", "0.9"), "solve", "-").expect(0, "fresh risk");
    assertEquals("", calm.err());
  }
}
