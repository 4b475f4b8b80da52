package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  private static final Path SURGERY = Cli.EXAMPLES.resolve("surgery-day.json");
  private static final String INFEASIBLE =
      "{\"jobs\": [11], \"machines\": [{\"capacity\": 10, \"maxOvertime\": 0}]}";

  @TempDir Path folder;

  @Test
  void theExampleIsSolvedAndItsResultPassesTheCheck() {
    Cli solved = Cli.run("solve", SURGERY, "--json").expect(0);
    assertEquals("", solved.err());
    // 1840 minutes of work in 1770, and the cheapest overtime is 2.5 a minute.
    assertEquals(3320 + 175, solved.json().get("cost").intValue());
    Cli.piped(solved.out(), "check", SURGERY, "-").expect(0, "valid and costs 3495");
  }

  @Test
  void oneRoomStaysShutAndAnotherRunsLate() {
    Cli.run("solve", Cli.EXAMPLES.resolve("which-rooms.json"))
        .expect(0, "Left shut    annex", "1970 (1850 fixed + 120 overtime)", "Optimal");
  }

  @Test
  void theFrozenInstanceAndResultStillOpen() {
    Path instance = Cli.FROZEN.resolve("instance.json");
    assertEquals(411, Cli.run("solve", instance, "--json").json().get("cost").intValue());
    Cli.run("check", instance, Cli.FROZEN.resolve("result.json")).expect(0, "costs 411");
  }

  @Test
  void numbersAreExactAndPlain() {
    String instance = "{\"jobs\": [1e-20, 2e-20], \"machines\": [{\"capacity\": 1e18}]}";
    Cli.piped(instance, "solve", "-", "--json")
        .expect(0, "\"load\":0.00000000000000000003,", "\"cost\":1000000000000000000,");
  }

  @Test
  void aResultWithNoPlanHasAReasonAndNoCost() {
    JsonNode result = Cli.piped(INFEASIBLE, "solve", "-", "--json").expect(3).json();
    assertEquals("INFEASIBLE", result.get("status").asText());
    assertTrue(result.has("reason"));
    assertFalse(result.has("cost"));
  }

  @Test
  void linesMatchFilesAndTheHighestCodeIsReturned() {
    Cli run = Cli.piped(INFEASIBLE, "solve", "absent.json", "-", SURGERY, "--json").expect(3);
    List<JsonNode> lines = run.out().lines().map(Cli::parse).toList();
    assertEquals(3, lines.size());
    assertTrue(lines.get(0).get("error").asText().contains("absent.json"));
    assertTrue(run.err().contains("absent.json"));
    assertTrue(lines.get(2).has("cost"));
  }

  @Test
  void controlCharactersNeverReachTheTerminal() {
    String name = "a\\u001b[2J\\u009b\\u007f\\u202e\\r";
    String job = "{\"id\": \"" + name + "\", \"size\": 1}";
    String valid = "{\"jobs\": [" + job + "], \"machines\": [{\"capacity\": 1}]}";
    for (Cli run :
        List.of(
            Cli.piped(valid, "solve", "-").expect(0),
            Cli.piped(valid, "solve", "-", "--json").expect(0),
            Cli.piped(valid.replace(job, job + "," + job), "solve", "-").expect(2))) {
      String printed = (run.out() + run.err()).replace(System.lineSeparator(), "");
      assertTrue(printed.chars().allMatch(c -> c >= ' ' && c < 0x7f), printed);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"jobs": [1, -5], "machines": [{"capacity": 1}]} | jobs[1].size: must be at least 0, but is -5
          {"jobs": [1], "machines": []}                    | at least one machine
          {"jobs": [1]}                                    | "machines" is missing
          {"jobs": [{"id": "a"}]}                          | jobs[0]: the key "size" is missing
          {"jobs": [{"size": "9"}]}                        | jobs[0].size: must be a number, but is "9"
          {"jobs": [{"size": 1, "size": 2}]}               | "size" is repeated
          {"jobs": [{"size": 1, "count": 1.5}]}            | jobs[0].count: must be a whole number
          {"jobs": [{"size": 1, "count": 10000001}]}       | limit of 10000000 jobs
          {"jobs": [1e19]}                                 | 1e18
          {"jobs": [1e99999999999]}                        | jobs[0]
          {"jobs": [[[[1]]]]}                              | jobs[0]: must be a number or an object
          {"machines": [{"capcity": 1}]}                   | did you mean "capacity"
          {"machines": [{"rate": 1}]}                      | did you mean "overtimeRate"
          {"machines": [{"count": "many"}]}                | machines[0].count
          {"formatVersion": 2}                             | formatVersion: must be 1
          {"jobs": [1,                                     | line 1, column
          {"jobs": [], "machines": [{"capacity": 1}]} 7    | more follows
          name,size                                        | --jobs
          """)
  void badInputNamesThePlaceAndTheValue(String input, String message) {
    assertEquals("", Cli.piped(input, "solve", "-", "--json").expect(2, message).out());
  }

  @ParameterizedTest
  @CsvSource({
    "--epsilon,-1", "--epsilon,1%", "--time-limit,-2", "--time-limit,NaN", "--threads,0",
    "--seed,x", "--method,best", "--backend,cplex", "--output,plan.txt", "--encoding,nope"
  })
  void badOptionsNameTheValue(String flag, String value) {
    Cli.run("solve", SURGERY, flag, value).expect(2, value);
  }

  @Test
  void bpplibTextIsBinPacking() {
    Cli run = Cli.piped("4\r\n10\r\n6\r\n6\r\n4\r\n6 2\r\n", "solve", "-", "--json").expect(0);
    assertEquals(4, run.json().get("cost").intValue());
    Cli.piped("3\n10\n6\n", "solve", "-").expect(2, "announces 3 items but lists 1");
    Cli.piped("1\n10\nsix\n", "solve", "-").expect(2, "line 3", "six");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "balance",
        "check",
        "verify",
        "export",
        "backends",
        "nfold",
        "completion"
      })
  void everyCommandHasAnExampleAndCompletes(String command) {
    String help = Cli.run(command, "--help").expect(0).out();
    assertTrue(help.substring(help.indexOf("Examples:")).contains("overpack " + command), help);
    Cli.run("completion").expect(0, "_picocli_overpack_" + command, "--time-limit");
  }

  @Test
  void anAbsentOrMisspeltCommandIsAnError() {
    Cli.run().expect(2, "solve");
    Cli.run("slove").expect(2, "Did you mean");
  }

  @Test
  void backendsShowsTheDefault() {
    Cli.run("backends").expect(0, "commons-math", "the default");
  }

  @Test
  void aFileThatStartsWithAnAtSignIsAFile() throws IOException {
    Path arguments = Files.writeString(folder.resolve("arguments"), "--help");
    Cli.run("solve", "@" + arguments).expect(2, "cannot be read");
  }
}
