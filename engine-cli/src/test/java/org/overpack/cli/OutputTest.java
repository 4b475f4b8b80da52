package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overpack.api.InvalidInputException;
import org.overpack.io.output.OutputFile;

class OutputTest {
  private static final String FORMULAS =
      """
      {"jobs": [{"id": "=1+1", "size": 2.5, "count": 2}], "machines": [{"id": "@é", "capacity": 9}]}
      """;

  @TempDir Path folder;

  @Test
  void csvHasARowForEachJobAndNoFormula() throws IOException {
    Path file = folder.resolve("plan.csv");
    Cli.piped(FORMULAS, "solve", "-", "--output", file).expect(0);
    String row = "'=1+1,2.5,'@é,'@é";
    assertEquals(List.of("\ufeffjob,size,machine,type", row, row), Files.readAllLines(file));
  }

  @Test
  void xlsxKeepsNamesAsText() throws IOException {
    Path file = folder.resolve("plan.XLSX");
    Cli.piped(FORMULAS, "solve", "-", "--output", file).expect(0);
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      List<Row> rows = workbook.getFirstSheet().read();
      assertEquals(3, rows.size());
      assertEquals("=1+1", rows.get(2).getCell(0).asString());
      assertNull(rows.get(2).getCell(0).getFormula());
      assertEquals(2.5, rows.get(2).getCell(1).asNumber().doubleValue());
    }
  }

  @Test
  void jsonIsWhatStandardOutputGets() throws IOException {
    Path file = folder.resolve("plan.json");
    Cli run = Cli.piped(FORMULAS, "solve", "-", "--json", "--output", file).expect(0);
    assertEquals(run.out(), Files.readString(file));
  }

  @Test
  void anInputIsNeverReplacedEvenThroughALink() throws IOException {
    Path input = Files.writeString(folder.resolve("in.json"), FORMULAS);
    Path link = Files.createLink(folder.resolve("link.json"), input);
    Cli.run("solve", input, "--output", link).expect(2, "is an input");
    Path rooms = Files.copy(Cli.EXAMPLES.resolve("rooms.csv"), folder.resolve("rooms.csv"));
    Cli.piped("5", "solve", "--jobs", "-", "--machines", rooms, "--output", rooms)
        .expect(2, "is an input");
    assertEquals(FORMULAS, Files.readString(input));
  }

  @Test
  void whatCannotBeWrittenIsRefusedBeforeSolving() {
    Path nowhere = folder.resolve("absent").resolve("plan.html");
    assertEquals("", Cli.piped(FORMULAS, "solve", "-", "--report", nowhere).expect(2).out());
    String many = FORMULAS.replace("\"count\": 2", "\"count\": 2000000");
    Path sheet = folder.resolve("plan.xlsx");
    assertEquals("", Cli.piped(many, "solve", "-", "--output", sheet).expect(2, ".csv").out());
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("plan.csv"), "old");
    OutputFile output = OutputFile.reserve(file, List.of());
    assertThrows(
        InvalidInputException.class,
        () ->
            output.writeText(
                out -> {
                  out.append("half").flush();
                  throw new IOException("disk full");
                }));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void theReportEscapesNamesAndFetchesNothing() throws IOException {
    Path file = folder.resolve("plan.html");
    String instance =
        """
        {"jobs": [{"id": "\\"><script>x</script>", "size": 12}],
         "machines": [{"id": "<img>", "capacity": 10},
                      {"id": "<b>", "capacity": 1, "fixedCost": 99, "optional": true}]}
        """;
    Cli.piped(instance, "solve", "-", "--report", file).expect(0);
    String page = Files.readString(file);
    for (String banned : List.of("<script", "<img", "<b>", "http", "url(", "src=")) {
      assertFalse(page.contains(banned), banned);
    }
    for (String shown : List.of("&quot;&gt;&lt;script&gt;", "10 fixed + 2 overtime")) {
      assertTrue(page.contains(shown), shown);
    }
    assertTrue(page.contains("class=\"over\" style=\"left:83.33%;width:16.67%\""), page);
  }
}
