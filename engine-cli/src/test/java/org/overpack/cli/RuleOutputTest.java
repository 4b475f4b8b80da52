package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How skipped jobs, limits and equal machines are shown and checked. */
class RuleOutputTest {
  /** Memory leaves room for two of the three jobs, and the cheapest to leave out is "<i>". */
  private static final String CROWDED =
      """
      {"jobs": [{"id": "db", "size": 5, "count": 2, "uses": {"<b>mem": 1200}},
                {"id": "<i>", "size": 1, "uses": {"<b>mem": 900}, "skipCost": 7}],
       "machines": [{"id": "node", "capacity": 10, "limits": {"<b>mem": 3000}, "maxJobs": 4}]}
      """;

  @TempDir Path folder;

  @Test
  void everyOutputShowsWhatIsSkippedAndTheUseOfLimits() throws IOException {
    Path page = folder.resolve("plan.html");
    Path book = folder.resolve("plan.xlsx");
    Cli.piped(CROWDED, "solve", "-", "--report", page, "--output", book)
        .expect(0, "<b>mem 2400/3000, jobs 2/4", "<i> (1)     7", "0 overtime + 7 skipped");
    String html = Files.readString(page);
    assertTrue(
        html.contains("&lt;b&gt;mem: 2,400 of 3,000 (80%)") && html.contains("at a cost of 7"),
        html);
    assertFalse(html.contains("<b>") || html.contains("<i>"));
    try (ReadableWorkbook workbook = new ReadableWorkbook(book.toFile())) {
      assertEquals(
          List.of("<i>", "1", "7", "limit reached: <b>mem"), secondRow(workbook, "Skipped"));
      assertEquals(List.of("node", "<b>mem", "2400", "3000"), secondRow(workbook, "Limits"));
    }
    Path csv = folder.resolve("plan.csv");
    JsonNode result = Cli.piped(CROWDED, "solve", "-", "--json", "--output", csv).json();
    assertEquals("[{\"id\":\"<i>\",\"count\":1}]", result.get("skipped").toString());
    assertEquals(2400, result.at("/machines/0/uses/<b>mem").intValue());
    assertEquals("<i>,1,,skipped at a cost of 7", Files.readAllLines(csv).get(3));
  }

  private static List<String> secondRow(ReadableWorkbook workbook, String sheet)
      throws IOException {
    Row row = workbook.findSheet(sheet).orElseThrow().read().get(1);
    return row.stream().map(cell -> cell.getText()).toList();
  }

  @Test
  void theCheckNamesTheRuleTheJobAndTheMachine() throws IOException {
    Path instance = Files.writeString(folder.resolve("instance.json"), CROWDED);
    String plan = "{\"machines\": [{\"id\": \"node\", \"jobs\": [\"db\", \"db\"%s]}]%s}";
    Cli.piped(plan.formatted("", ", \"skipped\": [\"<i>\"]"), "check", instance, "-")
        .expect(0, "costs 17");
    Cli.piped(plan.formatted(", \"<i>\"", ""), "check", instance, "-")
        .expect(1, "limits: machine \"node\" uses 3300", "\"db\"");
  }

  @Test
  void theCheckKnowsMachinesByTheirNumbers() throws IOException {
    Path instance =
        Files.writeString(
            folder.resolve("instance.json"),
            """
            {"jobs": [{"id": "a", "size": 1, "on": "m#2", "pinned": true}],
             "machines": [{"id": "m", "capacity": 1, "count": 2}]}
            """);
    String plan = "{\"machines\": [{\"id\": \"%s\", \"jobs\": [\"a\"]}]}";
    Cli.piped(plan.formatted("m#2"), "check", instance, "-").expect(0);
    Cli.piped(plan.formatted("m#1"), "check", instance, "-").expect(1, "pinned");
    Cli.piped(plan.formatted("m#3"), "check", instance, "-").expect(1, "no machine \"m#3\"");
  }

  @Test
  void aWarningIsShownOnce() {
    String misspelt =
        """
        {"jobs": [{"size": 1, "only": ["cardiac", "orhto"]}],
         "machines": [{"capacity": 1, "tags": ["cardiac", "ortho"]}]}
        """;
    Cli run = Cli.piped(misspelt, "solve", "-").expect(0);
    assertEquals(1, (run.out() + run.err()).lines().filter(l -> l.contains("orhto")).count());
  }

  @Test
  void machinesWithTheSameJobsShareARowButNotInJson() throws IOException {
    String slats =
        """
        {"jobs": [{"id": "slat", "size": 800, "count": 6000}],
         "machines": [{"id": "bar", "capacity": 2400, "maxOvertime": 0, "count": "unlimited"}]}
        """;
    Path page = folder.resolve("plan.html");
    Cli run = Cli.piped(slats, "solve", "-", "--report", page).expect(0, "2,000 × bar#1-2000");
    assertEquals(1, run.out().lines().filter(line -> line.contains("slat (3 x 800)")).count());
    String html = Files.readString(page);
    assertEquals(1, html.lines().filter(line -> line.contains("slat")).count());
    assertTrue(html.contains("By type of machine") && html.contains("4,800,000"));
    assertEquals(2000, Cli.piped(slats, "solve", "-", "--json").json().get("machines").size());
  }
}
