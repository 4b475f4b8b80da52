package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the people who carry a plan out are given. A ~ stands for a line break. */
class HandOverTest {
  /** The second order finds the only bed taken. Every name holds markup. */
  private static final String WEEK =
      """
      {"jobs": [{"id": "a", "size": 100, "needs": "<u>red", "uses": {"<u>beds": 1}, "costs": {"<u>mon": 0.3625}},
                {"id": "b", "size": 10, "uses": {"<u>beds": 2}, "skipCost": 7}],
       "machines": [{"id": "line", "capacity": 200, "fixedCost": 1251, "speed": 3, "tags": "<u>mon"}],
       "setups": {"<u>red": {"size": 20, "cost": 5}},
       "sharedLimits": {"<u>mon": {"<u>beds": 1}}}
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private Cli solve(String jobs, String machines, Object... more) throws IOException {
    Object[] tables = {
      "solve", "--jobs", file("jobs.csv", jobs), "--machines", file("machines.csv", machines)
    };
    return Cli.run(Cli.join(tables, more));
  }

  private Path page() {
    return folder.resolve("plan.html");
  }

  /** Asserts that the report has these parts in this order, and no markup of the user's. */
  private String assertReport(String... parts) throws IOException {
    String html = Files.readString(page());
    String body = html.substring(html.indexOf("<body>"));
    assertFalse(body.contains("<u>"), body);
    String text = body.replaceAll("(<[^>]*>|\n)+", " ").replace("&lt;u&gt;", "<u>");
    int at = 0;
    for (String part : parts) {
      at = text.indexOf(part, at);
      assertTrue(at >= 0, () -> "no " + part + " in its place in " + text);
    }
    return text;
  }

  @Test
  void aCaseWhoseRoomHasGoneIsCancelledAndNotInTheCostBefore() throws IOException {
    Path before = file("before.csv", "Case,Minutes,Planned machine~A,400,T1~B,400,<u>T2~C,400,");
    String cases = "Case,Minutes,Surgeon,Skip cost~A,400,X,5000~B,400,Y,5000~C,400,Y,30";
    String rooms = "Room,Capacity (min),Surgeon~T1,480,X";
    Path saved = folder.resolve("plan.json");
    Cli run =
        solve(
            cases,
            rooms,
            "--match=Surgeon",
            "--from",
            before,
            "--report",
            page(),
            "--output",
            saved);
    run.expect(
        0, "cancels 1 booked job: \"B\"", "Before       510 (without 1 job", "Total cost   5510");
    assertTrue(run.out().indexOf("cancelled") < run.out().indexOf("T1  "), run.out());
    assertFalse(run.out().contains("Saving"), run.out());
    JsonNode result = Cli.parse(Files.readString(saved));
    assertEquals(
        "[{\"id\":\"B\",\"count\":1,\"from\":\"<u>T2\"}]", result.get("cancelled").toString());
    assertFalse(result.has("currentCost"));
    assertReport(
        "1 of 3 jobs on 1 machine",
        "Cancelled",
        "B (400)",
        "<u>T2",
        "The plan",
        "Skipped",
        "C (400)",
        "no machine may take it",
        "1 machine gone");
  }

  @Test
  void onlyTheCopiesThatWereBookedAreCancelled() throws IOException {
    Path before = file("before.csv", "job,machine~a,here~a,gone~a,gone");
    String instance =
        """
        {"jobs": [{"id": "a", "size": 5, "count": 4, "skipCost": 9}],
         "machines": [{"id": "here", "capacity": 10, "maxOvertime": 0}]}
        """;
    JsonNode result = Cli.piped(instance, "solve", "-", "--from", before, "--json").json();
    assertEquals(2, result.at("/skipped/0/count").intValue());
    assertEquals(1, result.at("/cancelled/0/count").intValue());
    assertEquals("limit reached: capacity", result.at("/skipReasons/a").asText());
  }

  @Test
  void eachMachineHasAListWithTheUsersOwnColumns() throws IOException {
    String cases =
        "Case,Day,Procedure,<u>Surgeon,Minutes,Skip cost~c1,Mon,<u>hip,Ito,90,900~c2,Tue,knee,Oba,80,900~c3,Tue,mole,Oba,40,12.5";
    solve(cases, "Room,Capacity (min)~OR1,100", "--each=Day", "--changeover=10", "--report", page())
        .expect(0);
    String text =
        assertReport(
            "2 of 3 jobs on 2 machines",
            "changeover",
            "Day Mon",
            "OR1 90 of 100 min",
            "Case Time Procedure <u>Surgeon",
            "c1 90 min <u>hip Ito",
            "Day Tue",
            "Skipped",
            "c3 (40) mole, Oba 12.50 it would cost 17.50 more than skipping",
            "&quot;Minutes&quot; as size in min",
            "No plan can cost less than 212.50");
    assertFalse(text.contains("ILP") || text.contains("greedy"), text);
  }

  @Test
  void aCutListOpensWithWhatToBuy() throws IOException {
    solve(
            "Part,Length (mm),Qty~leg,700,5",
            "Stock,Length (mm),Price~<u>bar,2400,10.5",
            "--stock",
            "--changeover=3",
            "--report",
            page())
        .expect(0, "offcut", "Waste        1300 (27% of 4800; 9 goes in cuts)");
    assertReport(
        "5 pieces cut from 2 lengths",
        "What to buy",
        "<u>bar 2 2,400 10.50 21",
        "Waste 1,300 mm",
        "offcut 294 mm",
        "leg 3 × 700 mm");
  }

  @Test
  void everyOutputShowsSetupsCostsAndSharedLimitsAndPassesTheCheck() throws IOException {
    Path instance = file("week.json", WEEK);
    for (String name : List.of("plan.json", "plan.csv", "plan.xlsx")) {
      Cli.run("solve", instance, "--output", folder.resolve(name), "--report", page())
          .expect(
              0,
              "<u>red (20)",
              "5 for setups + 0.3625 for where jobs go",
              "<u>beds      1      1  full");
      Cli.run("check", instance, folder.resolve(name)).expect(0, "costs 1263.3625");
      Cli.run("solve", instance, "--from", folder.resolve(name))
          .expect(0, "Before       1263.3625");
    }
    assertReport(
        "Total cost 1,263.36",
        "53.33 of 200",
        "Setups: <u>red (20, cost 5)",
        "a (33.33) costs 0.363 here",
        "limit reached: <u>beds (<u>mon)",
        "Shared limits");
    String json = Files.readString(folder.resolve("plan.json"));
    for (String field :
        List.of(
            "\"assignmentCost\":0.3625",
            "\"setups\":[\"<u>red\"]",
            "\"sharedUse\":{\"<u>mon\":{\"<u>beds\":1}}",
            "\"restsOnBackend\":false")) {
      assertTrue(json.contains(field), json);
    }
    Cli.piped(json.replace("\"setupCost\":5", "\"setupCost\":4"), "check", instance, "-")
        .expect(1, "setupCost 4, but it is 5");
    assertTrue(
        Files.readString(folder.resolve("plan.csv"))
            .contains(",0.3625,<u>red,<u>beds (<u>mon) 1/1"));
    assertEquals(List.of("line", "<u>red", "20", "5"), texts(row("plan.xlsx", "Setups", 1)));
    assertEquals(List.of("a", "1", "line", "0.3625"), texts(row("plan.xlsx", "Costs", 1)));
    assertEquals(
        List.of("<u>mon", "<u>beds", "1", "1", "full"),
        texts(row("plan.xlsx", "Shared limits", 1)));
  }

  private Row row(String file, String sheet, int number) throws IOException {
    try (var in = Files.newInputStream(folder.resolve(file));
        ReadableWorkbook workbook = new ReadableWorkbook(in, new ReadingOptions(true, false))) {
      return workbook.findSheet(sheet).orElseThrow().read().get(number);
    }
  }

  private static List<String> texts(Row row) {
    return row.stream().map(cell -> cell.getText()).toList();
  }

  @Test
  void ownRowsCanGoByMachine() throws IOException {
    Path rows = folder.resolve("rows.csv");
    solve(
            "Case,Minutes,Only,Skip cost~a,1,Z,9~b,1,Y,9~c,500,Y,9~d,1,Z,9~e,1,Y,9",
            "Room,Capacity~Y,10~Z,10",
            "--output-rows",
            rows,
            "--sort-by-machine")
        .expect(0);
    List<String> lines = Files.readAllLines(rows);
    assertEquals(
        List.of("C", "b", "e", "a", "d", "c"),
        lines.stream().map(line -> line.substring(0, 1)).toList());
    assertEquals("c,500,Y,9,,9,it would cost 483 more than skipping", lines.get(5));
    Cli.run(
            "check",
            "--jobs",
            folder.resolve("jobs.csv"),
            "--machines",
            folder.resolve("machines.csv"),
            rows)
        .expect(0);
    solve("5", "9", "--sort-by-machine").expect(2, "needs --output-rows");
  }

  @Test
  void ownRowsKeepTheirNumberFormats() throws IOException {
    Path book = folder.resolve("jobs.xlsx");
    List<String> formats = List.of("00000", "0.0", "0%", "0 \"<a & b>\"");
    try (OutputStream out = Files.newOutputStream(book)) {
      Workbook workbook = new Workbook(out, "test", null);
      Worksheet sheet = workbook.newWorksheet("Jobs");
      for (int k = 0; k < formats.size(); k++) {
        sheet.value(0, k, List.of("Id", "Size", "Share", "Note").get(k));
        sheet.value(1, k, List.<Number>of(123, 4.25, 0.1, 2).get(k));
        sheet.style(1, k).format(formats.get(k)).set();
      }
      workbook.finish();
    }
    for (String name : List.of("rows.csv", "rows.xlsx")) {
      Cli.run("solve", "--jobs", book, "--machines=1x9", "--output-rows", folder.resolve(name))
          .expect(0);
      Cli.run("check", "--jobs", book, "--machines=1x9", folder.resolve(name)).expect(0);
    }
    assertEquals("00123,4.25,10%,2,m1", Files.readAllLines(folder.resolve("rows.csv")).get(1));
    Row row = row("rows.xlsx", "Plan", 1);
    assertEquals(formats, row.stream().limit(4).map(cell -> cell.getDataFormatString()).toList());
  }

  @Test
  void aTextTooLongForACellIsCutWithAWarning() throws IOException {
    solve(
            "Case,Minutes,Note~a,1," + "x".repeat(40_000),
            "9",
            "--output-rows",
            folder.resolve("rows.xlsx"))
        .expect(0, "cut short in row 2 of column 3");
    assertEquals("x".repeat(32_766) + "…", row("rows.xlsx", "Plan", 1).getCellText(2));
  }

  @Test
  void aShutRoomIsNamedByItsDayAlone() throws IOException {
    String cases = "Case,Date,Minutes~a,2026-03-02 08:30,50~b,2026-03-02 10:00,20";
    solve(
            cases,
            "Room,Capacity,Fixed cost,Optional~A,100,5,yes~B,100,9,yes",
            "--each=Date",
            "--report",
            page())
        .expect(0, "Left shut    B (2026-03-02)\n".replace("\n", System.lineSeparator()));
    assertFalse(assertReport("Left shut: B (2026-03-02).").contains("08:30"));
  }

  @Test
  void theFooterNeverRoundsTheBoundUp() throws IOException {
    String instance = "{\"jobs\": [1], \"machines\": [{\"capacity\": 1, \"fixedCost\": 1.178}]}";
    Cli.piped(instance, "solve", "-", "--report", page()).expect(0);
    assertReport("Total cost 1.18", "No plan can cost less than 1.17");
  }

  @Test
  void unknownIsSaidOnce() {
    // These fill the machines exactly, in a way that the greedy method does not find.
    String instance =
        "{\"jobs\": [39, 32, 29, 38, 32, 30, 26, 30, 44], \"machines\": [{\"capacity\": 100, \"count\": 3, \"maxOvertime\": 0}]}";
    String out =
        Cli.piped(instance, "solve", "-", "--method=greedy").expect(3, "Unknown: no plan").out();
    assertEquals(out.indexOf("ruled out"), out.lastIndexOf("ruled out"), out);
  }
}
