package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans as tables: the user's own rows going out, and edited files coming back. */
class RoundTripTest {
  private static final String ODD =
      """
      Case,Minutes,=Note,Code
      007,60,"=HYPERLINK(""x"")",0042
      =SUM(A1),50,"two
      lines",-5
      é_x000D_,30,@me,1e3
      """;

  @TempDir Path folder;

  private Cli run(String command, String jobs, String machines, Object... more) throws IOException {
    Path table = Files.writeString(folder.resolve("jobs.csv"), jobs);
    return Cli.run(Cli.join(new Object[] {command, "--jobs", table, "--machines", machines}, more));
  }

  @Test
  void csvKeepsEveryColumnAndRunsNoFormula() throws IOException {
    Path plan = folder.resolve("plan.csv");
    run("solve", ODD, "1x140", "--output-rows", plan).expect(0);
    assertEquals(
        """
        \ufeffCase,Minutes,'=Note,Code,Planned machine
        007,60,"'=HYPERLINK(""x"")",0042,m1
        '=SUM(A1),50,"two
        lines",-5,m1
        é_x000D_,30,'@me,1e3,m1
        """,
        Files.readString(plan).replace("\r\n", "\n").replaceAll("\"('[^\",]*)\"(?!\")", "$1"));
  }

  @Test
  void aWorkbookKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
    Path plan = folder.resolve("plan.xlsx");
    run("solve", ODD, "1x140", "--output-rows", plan).expect(0);
    List<Row> rows = rows(plan);
    assertEquals("007", rows.get(1).getCell(0).asString());
    assertEquals(CellType.NUMBER, rows.get(1).getCell(1).getType());
    assertEquals("0042", rows.get(1).getCell(3).asString());
    assertEquals("two\nlines", rows.get(2).getCell(2).asString());
    assertEquals("1e3", rows.get(3).getCell(3).asString());
    rows.forEach(row -> row.forEach(cell -> assertNull(cell.getFormula())));
  }

  @Test
  void datesAndTimesOfAWorkbookStayDatesAndTimes() throws IOException {
    Path jobs = folder.resolve("jobs.xlsx");
    try (OutputStream out = Files.newOutputStream(jobs)) {
      Workbook workbook = new Workbook(out, "test", null);
      Worksheet sheet = workbook.newWorksheet("Cases");
      sheet.value(0, 0, "Case");
      sheet.value(0, 1, "Duration");
      sheet.value(0, 2, "Date");
      sheet.value(1, 0, "hip");
      sheet.value(1, 1, 0.0625);
      sheet.style(1, 1).format("[h]:mm").set();
      sheet.value(1, 2, LocalDate.of(2026, 3, 2));
      sheet.style(1, 2).format("dd/mm/yyyy").set();
      workbook.finish();
    }
    Path plan = folder.resolve("plan.xlsx");
    Cli.run("solve", "--jobs", jobs, "--machines=1x480", "--output-rows", plan).expect(0);
    Row row = rows(plan).get(1);
    assertEquals(0.0625, row.getCell(1).asNumber().doubleValue());
    assertEquals(LocalDate.of(2026, 3, 2), row.getCell(2).asDate().toLocalDate());
    Cli.run("solve", "--jobs", plan, "--machines=1x480").expect(0, "hip (90)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output", "--output-rows"})
  void everyTableThatIsWrittenPassesTheCheck(String flag) throws IOException {
    List<String> tables =
        List.of(
            ODD,
            "Name;Length;Qty\nslat;30;3\nslat;25,5;2\nspare;9;0\n",
            "Name,Size,Skip cost\na,90,\nb,80,\nc,70,1\n",
            "70\n40\n30\n");
    for (String table : tables) {
      for (String name : List.of("plan.csv", "plan.xlsx")) {
        Path plan = folder.resolve(name);
        String cost =
            run("solve", table, "2x70", "--json", flag, plan).expect(0).json().get("cost").asText();
        run("check", table, "2x70", plan).expect(0, "valid and costs " + cost + " (");
      }
    }
  }

  @Test
  void aRowIsWrittenOnceForEachMachineThatHoldsItsCopies() throws IOException {
    Path plan = folder.resolve("plan.csv");
    run("solve", "Name;Length;Qty\nslat;30;4\n", "2x60", "--output-rows", plan).expect(0);
    assertEquals(
        List.of("Name;Length;Qty;Planned machine", "slat;30;2;m1#1", "slat;30;2;m1#2"),
        Files.readAllLines(plan));
    Path again = folder.resolve("again.csv");
    String rows = Files.readString(plan);
    run("solve", rows, "2x60", "--current=Planned machine", "--output-rows", again)
        .expect(0, "with 0 moves");
    assertEquals("slat;30;2;m1#2;slat (row 3)", Files.readAllLines(again).get(2));
  }

  @Test
  void aPlanIsReadAsASpreadsheetSavesIt() throws IOException {
    // Sorted, with a title, a total and tabs; 007 lost its zeros, and a move left a stale type.
    String saved =
        """
        Monday's plan

        Machine\tJob\tSize\tType\tMy note
        M1#2\t7\t60,0\tm1\tmoved by hand
        m1 #2 \t=SUM(A1)\t50\tnorth
        m1#1\té_x000D_\t30\tm1
        \tTotal\t140
        """;
    Path plan = Files.writeString(folder.resolve("plan.txt"), saved, UTF_16);
    run("check", ODD, "2x70", plan).expect(0, "costs 180 (140 fixed + 40 overtime)");
    Files.writeString(plan, saved.replace("60,0", "65"));
    run("check", ODD, "2x70", plan).expect(0, "costs 180", "other sizes for \"007\"");
    Files.writeString(plan, saved.replace("m1#1", "m1#3"));
    run("check", ODD, "2x70", plan).expect(1, "no machine \"m1#3\"");
    Files.writeString(plan, saved.replace("m1#1", ""));
    run("check", ODD, "2x70", plan).expect(1, "is skipped, but has no skipCost");
    Files.writeString(plan, saved.replace("\t7\t", "\t8\t"));
    run("check", ODD, "2x70", plan).expect(1, "\"8\", which is not a job", "\"007\" is placed 0");
  }

  @Test
  void ownRowsNeedATableAndAFileOfTheirOwn() throws IOException {
    Path plan = folder.resolve("plan.csv");
    Cli json = Cli.run("solve", Cli.EXAMPLES.resolve("surgery-day.json"), "--output-rows", plan);
    assertEquals("", json.expect(2, "not the rows of a table").out());
    run("solve", ODD, "2x70", "--output", plan, "--output-rows", plan).expect(2, "another file");
    run("solve", ODD, "2x70", "--output-rows", folder.resolve("jobs.csv")).expect(2, "an input");
  }

  private static List<Row> rows(Path file) throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      return workbook.getFirstSheet().read();
    }
  }
}
