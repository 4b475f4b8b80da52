package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;

/** The rules of an instance in JSON, and the flags that apply to it. */
class InstanceJsonTest {
  private Desk desk;

  @BeforeEach
  void clearDesk(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  private static final String RULES =
      """
      {"jobs": [{"only": "ortho", "id": "hip", "size": 135, "together": "list", "on": "main#2", "moveCost": 15, "pinned": true},
                {"id": "db", "size": 12, "count": 3, "apart": ["db", 7], "uses": {"memory": 48}, "on": "main#1"},
                {"id": "mole", "size": 20, "skipCost": 50, "scenarios": [15, 20.5, 45], "on": null},
                {"size": 9, "sd": 2}],
       "machines": [{"id": "main", "capacity": 480, "count": 3, "tags": ["ortho"], "maxJobs": 6,
                     "limits": {"memory": 128}, "maxRisk": 0.1}],
       "changeover": 10, "maxMoves": 3}""";

  @Test
  void everyRuleIsRead() {
    Input input = Input.read(desk.file("i.json", RULES));
    assertEquals(
        "hip=135(only[ortho] with list on main#2 pinned move 15) db=12*3(apart[db, 7] memory 48 on main#1) mole=20(skip 50 in[15, 20.5, 45]) j4=9(sd 2)",
        Desk.jobs(input));
    assertEquals("main=480*3(memory 128 jobs 6 risk 0.1)", Desk.machines(input));
    assertEquals(List.of("ortho"), input.instance().machines().get(0).tags());
    assertEquals(BigDecimal.TEN, input.instance().changeover());
    assertEquals(3, input.instance().maxMoves().orElseThrow());
  }

  @Test
  void theFieldsOfAWeekAreRead() {
    String week =
        """
        {"jobs": [{"needs": "team", "size": 135, "costs": {"fri": 40}, "sizes": {"robot": 170}, "requires": ["fri", "robot"]}],
         "machines": [{"speed": 1.1, "uses": {"rooms": 1}, "capacity": 480, "tags": ["fri", "robot"]}],
         "setups": {"team": {"size": 20, "cost": 5, "uses": {"beds": 1}}, "idle": {}},
         "sharedLimits": {"fri": {"beds": 2, "rooms": 3}}}""";
    Instance instance = Input.read(desk.file("i.json", week)).instance();
    Job job = instance.jobs().get(0);
    Machine room = instance.machines().get(0);
    Setup team = instance.setups().get("team");
    assertEquals(
        "[[team], {fri=40}, {robot=170}, [fri, robot]]",
        List.of(job.needs(), job.costs(), job.sizes(), job.requires()).toString());
    assertEquals("[1.1, {rooms=1}]", List.of(room.speed(), room.uses()).toString());
    assertEquals("[20, 5, {beds=1}]", List.of(team.size(), team.cost(), team.uses()).toString());
    assertEquals("{fri={beds=2, rooms=3}}", instance.sharedLimits().toString());
    assertEquals(List.of(), instance.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "setups": {"reed": {}}                | jobs[0].needs & no setup "red" & did you mean "reed"
          "setups": {"red": {"size": -2}}       | line 1 & setups.red.size & -2
          "setups": {"red": {"szie": 2}}        | setups.red & did you mean "size"
          "setups": {"red": {}, "red": {}}      | setups.red & is repeated
          "setups": ["red"]                     | setups & must be an object such as
          "sharedLimits": {"m1": {"beds": -1}}  | line 1 & sharedLimits.m1.beds & -1
          "sharedLimits": {"m1": 4}             | sharedLimits.m1 & must be an object
          """)
  void aBadSetupOrSharedLimitIsRefusedWithItsPlace(String field, String message) {
    String start =
        "{\"jobs\": [{\"size\": 1, \"needs\": \"red\"}], \"machines\": [{\"capacity\": 1}], ";
    Desk.assertRefused(message, () -> Input.read(desk.file("i.json", start + field + "}")));
  }

  @Test
  void flagsApplyToAnInstance() {
    Path file = desk.file("i.json", RULES);
    Input input =
        Input.read(
            file,
            Desk.options(
                "--changeover 1 --max-moves 0 --max-jobs 2 --max-risk 0.05 --move-cost 4"));
    assertEquals("main=480*3(memory 128 jobs 2 risk 0.05)", Desk.machines(input));
    Desk.assertSays("pinned move 15 & on main#1 move 4", Desk.jobs(input));
    assertEquals(BigDecimal.ONE, input.instance().changeover());
    assertEquals(0, input.instance().maxMoves().orElseThrow());
    Desk.assertRefused(
        "--each: needs a table", () -> Input.read(file, Desk.options("--each Date")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'scenarios': [1] | 'count': 1 | jobs[1].scenarios & has 1
          'scenarios': [1, 'x'] | 'count': 1 | jobs[1].scenarios[1] & "x"
          'scenarios': [1, 2], 'sd': 1 | 'count': 1 | jobs[1].sd
          'only': true | 'count': 1 | jobs[1].only & a name or a list
          'uses': {'m': 1, 'm': 2} | 'count': 1 | jobs[1].uses.m & repeated
          'uses': {'m': -1} | 'count': 1 | jobs[1].uses.m & -1
          'skipcost': 1 | 'count': 1 | did you mean "skipCost"
          'pinned': 'yes' | 'count': 1 | jobs[1].pinned & true or false
          'count': 1 | 'maxRisk': 1.5 | machines[0].maxRisk & 1.5
          'count': 1 | 'maxJobs': 1.5 | machines[0].maxJobs & whole
          'count': 1 | 'limits': [1] | machines[0].limits & an object
          """)
  void aBadValueIsRefusedWithItsPlace(String job, String machine, String expected) {
    String text =
        "{'jobs': [{'size': 1, 'scenarios': [1, 2]}, {'size': 1, %s}], 'machines': [{'capacity': 9, %s}]}";
    Path file = desk.file("i.json", text.formatted(job, machine).replace('\'', '"'));
    Desk.assertRefused(expected, () -> Input.read(file));
  }
}
