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
import org.junit.jupiter.params.provider.ValueSource;

/** Starting from today's plan, in a column or in a saved file. */
class ReplanTest {
  private static final String ROOMS = "Room,Capacity (min)\nOR1,100\nOR2,100\n";

  /** Monday runs 40 over and one move cures it. Tuesday is as good as can be. */
  private static final String WEEK =
      """
      Day,Case,Duration (min),Room
      Mon,hip,100,OR1
      Mon,knee,40,OR1
      Mon,mole,50,OR2
      Tue,hip,110,OR2
      Tue,toe,20,OR1
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli week(String command, String jobs, Object... more) throws IOException {
    Object[] start = {
      command,
      "--jobs",
      file("week.csv", jobs),
      "--machines",
      file("rooms.csv", ROOMS),
      "--each=Day"
    };
    return Cli.run(Cli.join(start, more));
  }

  @Test
  void theUsersOwnPlanIsPricedDayByDay() throws IOException {
    week("check", WEEK, "--current=Room")
        .expect(0, "Day Mon", "Subtotal     240", "Subtotal     210", "costs 450");
    week("check", WEEK).expect(2, "--current");
    week("check", WEEK, "--current=Room", "--max-jobs=1").expect(1, "maxJobs", "knee");
  }

  @Test
  void everyOutputShowsBeforeAfterAndTheMoves() throws IOException {
    Path page = folder.resolve("plan.html");
    Path json = folder.resolve("plan.json");
    week("solve", WEEK, "--current=Room", "--move-cost=5", "--report", page, "--output", json)
        .expect(0, "Before       450", "Total cost   415", "5 for moves", "Saving       35")
        .expect(0, "Subtotal     205 (240 before, 1 move)", "knee (40)  Mon  OR1   OR2");
    JsonNode result = Cli.parse(Files.readString(json));
    assertEquals(450, result.get("currentCost").intValue());
    assertEquals(1, result.get("moves").intValue());
    assertEquals("OR2 (Mon)", result.at("/moved/0/to").asText());
    assertEquals(205, result.at("/sections/0/cost").intValue());
    assertEquals(210, result.at("/sections/1/currentCost").intValue());
    for (String shown : List.of("Before</dt><dd>450", "Saving</dt><dd>35", "By Day", "10 min")) {
      assertTrue(Files.readString(page).contains(shown), shown);
    }
    week("check", WEEK, "--current=Room", "--move-cost=5", json).expect(0, "with 1 move");
    week("check", WEEK, json).expect(1, "give the same --from or --current");
    Files.writeString(json, Files.readString(json).replace("\"moves\":1", "\"moves\":0"));
    week("check", WEEK, "--current=Room", "--move-cost=5", json).expect(1, "the moves 0");
  }

  @Test
  void aCurrentPlanThatBreaksARuleHasFaultsAndNoPrice() throws IOException {
    String crowded = WEEK.replace("50,OR2", "50,OR1");
    JsonNode result = week("solve", crowded, "--current=Room", "--max-jobs=2", "--json").json();
    assertFalse(result.has("currentCost"));
    assertTrue(result.at("/currentFaults/0").asText().startsWith("maxJobs"));
    week("solve", crowded, "--current=Room", "--max-jobs=2").expect(0, "not valid", "holds 3 jobs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--output=p.json",
        "--output=p.csv",
        "--output=p.xlsx",
        "--output-rows=p.csv",
        "--output-rows=p.xlsx"
      })
  void anEmergencyIsAddedToAnyPlanThatWasSaved(String output) throws IOException {
    Path plan = folder.resolve(output.split("=", -1)[1]);
    week("solve", WEEK, "--current=Room", "--max-moves=0", output.split("=", -1)[0], plan)
        .expect(0);
    week("check", WEEK, plan).expect(0, "costs 450");
    // The new row changes the id of Tuesday's hip, which has the number of its row.
    String next = WEEK.replace("Mon,hip", "Mon,femur,45,\nMon,hip").replace("Tue,toe,20,OR1\n", "");
    week("solve", next, "--from", plan, "--max-moves=0")
        .expect(0, "1 new job not placed yet: \"femur\"", "1 job gone: \"toe\"")
        .expect(0, "Before       450 (without 1 job", "Total cost   450", "Moves        0");
    week("solve", next, "--from", plan, "--output", plan).expect(2, "is an input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output=p.json", "--output=p.csv", "--output-rows=p.xlsx"})
  void equalMachinesKeepTheNamesThatThePlanGaveThem(String output) throws IOException {
    Path plan = folder.resolve(output.split("=", -1)[1]);
    Object[] input = {"--jobs", file("week.csv", WEEK), "--machines=2x100", "--each=Day"};
    Object[] save = {"--current=Room", "--max-moves=0", output.split("=", -1)[0], plan};
    Cli.run(Cli.join(Cli.join(new Object[] {"solve"}, input), save)).expect(0);
    Cli.run(Cli.join(new Object[] {"check", plan}, input)).expect(0, "costs 450");
    Cli.run(Cli.join(new Object[] {"solve", "--from", plan}, input))
        .expect(0, "Before       450", "Mon  OR1   OR2");
  }

  @Test
  void aPinHoldsAJobWhereTheSavedPlanHasIt() throws IOException {
    Path plan = folder.resolve("plan.csv");
    week("solve", WEEK, "--current=Room", "--max-moves=0", "--output", plan).expect(0);
    String pinned = WEEK.replace("Room\n", "Room,Pinned\n").replace("40,OR1", "40,OR1,yes");
    JsonNode result = week("solve", pinned, "--from", plan, "--move-cost=1", "--json").json();
    // The hip and the mole must swap instead.
    assertEquals(412, result.get("cost").intValue());
    assertEquals(2, result.get("moves").intValue());
  }

  @Test
  void copiesOnSeveralMachinesStayAndKeepTheirId() throws IOException {
    Path plan =
        file(
            "plan.json",
            """
            {"machines": [{"id": "m#3", "jobs": [{"id": "a", "count": 3}]},
                          {"id": "m#1", "jobs": ["a"]}, {"id": "old", "jobs": ["b"]}]}
            """);
    Path instance =
        file(
            "instance.json",
            """
            {"jobs": [{"id": "a", "size": 5, "count": 5}, {"id": "b", "size": 4}],
             "machines": [{"id": "m", "capacity": 10, "count": 3}]}
            """);
    Cli run =
        Cli.run("solve", instance, "--from", plan, "--move-cost=2", "--json")
            .expect(0, "1 machine gone", "\"old\"");
    JsonNode result = run.json();
    assertEquals(32, result.get("cost").intValue());
    assertEquals("a", result.at("/moved/0/id").asText());
    assertEquals("m#3", result.at("/moved/0/from").asText());
    assertFalse(run.out().contains("copy"), run.out());
    Cli.piped(run.out(), "check", instance, "-", "--from", plan, "--move-cost=2")
        .expect(0, "costs 32", "with 1 move");
  }

  @Test
  void jobsWithNoNameAreFoundAgainByTheirSize() throws IOException {
    Path plan = file("plan.csv", "job,size,machine,type\nj1,70,m1#2,m1\nj2,30,m1#1,m1\n");
    JsonNode result =
        Cli.piped(
                "minutes\n60\n70\n30\n",
                "solve",
                "--jobs=-",
                "--machines=2x100",
                "--from",
                plan,
                "--json")
            .expect(0, "1 new job not placed yet: \"j1\"")
            .json();
    assertEquals(0, result.get("moves").intValue());
    assertEquals("j2", result.at("/machines/1/jobs/0/id").asText());
  }

  @Test
  void aFileThatIsNoPlanOfTheseJobsIsRefused() throws IOException {
    week("solve", WEEK, "--from", file("other.csv", "job,machine\nx,OR1\n"))
        .expect(2, "has none of these jobs", "\"x\"");
    week("solve", WEEK, "--from", file("copy.csv", WEEK)).expect(2, "is not a plan", "--current");
    week("solve", WEEK, "--from", file("none.json", "{\"status\": \"UNKNOWN\"}"))
        .expect(2, "no plan");
  }
}
