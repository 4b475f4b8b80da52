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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.io.input.Flag;

/** How the command line shows a reading and its doubts. */
class DoubtOutputTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Length,Repeat~700,4~320,3 | 2x2400 | --count-column
      Length (mm),Qty~2000,4 | 1x6m | --stock
      Size~5 | 9x10 | --stock
      Size~400~300 | 2x8 | --size-unit
      Qty,Hours~50,5 | 2x8 | --count-column
      """)
  void aDoubtSurvivesQuietAndStopsStrict(String jobs, String machines, String flag)
      throws IOException {
    Object[] solve = {"solve", "--jobs", file("jobs.csv", jobs), "--machines", machines};
    String warning = Cli.run(Cli.join(solve, new Object[] {"--quiet"})).expect(0).err();
    assertTrue(warning.startsWith("overpack: warning: ") && warning.contains(flag), warning);
    JsonNode doubts =
        Cli.run(Cli.join(solve, new Object[] {"--json"})).json().at("/reading/doubts");
    assertEquals(1, doubts.size());
    assertEquals(flag, doubts.at("/0/flag").asText());
    Path plan = folder.resolve("plan.csv");
    Cli.run(Cli.join(solve, new Object[] {"--strict", "--output", plan}))
        .expect(2, "--strict", flag);
    assertFalse(Files.exists(plan));
  }

  @Test
  void jsonGivesEachColumnsRoleAndUnit() throws IOException {
    Path jobs = file("jobs.csv", "Case,Duration (h),Notes~a,2,x");
    JsonNode table =
        Cli.run("solve", "--jobs", jobs, "--machines", "1x8:00", "--json")
            .json()
            .at("/reading/tables/0");
    assertEquals(
        Cli.parse(
            """
      [{"heading": "Duration (h)", "role": "size", "unit": "h"},
       {"heading": "Case", "role": "id", "unit": null}]"""),
        table.get("columns"));
    assertEquals("[\"Notes\"]", table.get("ignored").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      old.json | {"machines": [{"id": "m1", "type": "m1", "jobs": [{"id": "j2", "count": 1}]}, {"id": "m2", "type": "m2", "jobs": [{"id": "j1", "count": 1}]}]}
      old.csv | job,size,machine,type~j2,3,m1,m1~j1,6,m2,m2
      rows.csv | Guest,Size,Planned machine,Overpack ref~mail,6,m2,j1~wiki,3,m1,j2
      """)
  void aPlanWithIdsByPositionStillOpens(String name, String plan) throws IOException {
    Object[] tables = {
      "--jobs",
      file("jobs.csv", "Guest,Size~mail,6~wiki,3"),
      "--machines",
      file("hosts.csv", "Host,Capacity~big,8~small,4")
    };
    Cli.run(Cli.join(new Object[] {"solve"}, tables)).expect(0, "mail", "big");
    Cli.run(Cli.join(new Object[] {"check", file(name, plan)}, tables)).expect(0, "costs 14");
    assertEquals(
        14,
        Cli.run(Cli.join(new Object[] {"solve", "--json", "--from", file(name, plan)}, tables))
            .json()
            .get("currentCost")
            .asInt());
  }

  @Test
  void savedOptionsNameTheTablesAndTheSearch() throws IOException {
    Path jobs = file("jobs.csv", "Length,Qty~1000,3");
    Path options = file("options.txt", "jobs = jobs.csv~machines = 2400~stock~epsilon = 0.5");
    JsonNode result = Cli.run("solve", "--settings", options, "--json").json();
    assertEquals("4800 0.5", result.get("cost") + " " + result.get("epsilon"));
    assertEquals(
        0,
        Cli.run("solve", "--settings", options, "--json", "--epsilon", 0)
            .json()
            .get("epsilon")
            .asDouble());
    Cli.run("solve", "--settings", options, "--output", jobs).expect(2, "input");
  }

  @Test
  void helpGroupsTheOptions() {
    String help = Cli.run("solve", "--help").expect(0, "What to read:", "The search:").out();
    String output = help.substring(help.indexOf("Output:"), help.indexOf("Examples:"));
    for (Flag flag : Flag.values()) {
      assertFalse(output.contains(" " + flag + "="), flag + " is in no group");
    }
  }
}
