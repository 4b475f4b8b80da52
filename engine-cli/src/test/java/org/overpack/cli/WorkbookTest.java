package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final List<List<?>> CASES = List.of(List.of("Case", "Duration"), List.of("a", 5));

  @TempDir Path folder;

  @Test
  void timeCellsAreMinutesAndNumbersAreAsShown() throws IOException {
    byte[] bytes =
        Tables.workbook(
            workbook -> {
              Tables.sheet(workbook, "Notes", List.of(List.of("Durations for week", 2)));
              Worksheet sheet =
                  Tables.sheet(
                      workbook,
                      "Cases",
                      List.of(
                          List.of("Monday"),
                          List.of("", "Case", "Duration"),
                          List.of("", "a", 95.0 / 1440),
                          List.of("", "b", 1.25),
                          List.of("", 7, new BigDecimal("0.10000000000000001")),
                          List.of("", "d", 1.125),
                          List.of("", "e", "0:45")));
              sheet.style(2, 2).format("h:mm").set();
              sheet.style(3, 2).format("[h]:mm:ss").set();
              sheet.style(5, 2).format("[Red]0.000 \"hours\"").set();
            });
    assertEquals("a=95 b=1800 7=0.1 d=1.125 e=45", Tables.jobs(bytes));
  }

  @Test
  void oneWorkbookCanHoldBothTables() throws IOException {
    byte[] bytes =
        Tables.workbook(
            workbook -> {
              Tables.sheet(workbook, "Cases", CASES);
              Tables.sheet(
                  workbook, "Rooms", List.of(List.of("Room", "Duration"), List.of("r", 9)));
            });
    Path file = Files.write(folder.resolve("day.xlsx"), bytes);
    Cli.run("solve", "--jobs", file, "--machines", file).expect(0, "a (5)", "9 fixed");
  }

  @Test
  void equalSheetsMustBeNamed() throws IOException {
    byte[] bytes =
        Tables.workbook(
            workbook -> {
              Tables.sheet(workbook, "Mon", CASES);
              Tables.sheet(workbook, "Tue", List.of(CASES.get(0), List.of("b", 6)));
            });
    Path file = Files.write(folder.resolve("week.xlsx"), bytes);
    Cli.run("solve", "--jobs", file, "--machines=1x9").expect(2, "week.xlsx#Mon");
    Cli.run("solve", "--jobs", file + "#tue", "--machines=1x9").expect(0, "b (6)");
    Cli.run("solve", "--jobs", file + "#tue", "--machines=1x9", "--output", file)
        .expect(2, "is an input");
  }

  @Test
  void aDateIsNotASize() throws IOException {
    byte[] bytes =
        Tables.workbook(
            workbook -> Tables.sheet(workbook, "S", CASES).style(1, 1).format("d-mmm").set());
    Path file = Files.write(folder.resolve("date.xlsx"), bytes);
    Cli.run("solve", "--jobs", file, "--machines=1x9").expect(2, "row 2", "must be a number");
  }

  @Test
  void aWorkbookThatUnpacksTooFarIsRefused() throws IOException {
    Path file = folder.resolve("large.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int k = 0; k < 257; k++) {
        zip.write(megabyte);
      }
    }
    Cli.run("solve", "--jobs", file, "--machines=1x9").expect(2, "unpacks to more than 256 MB");
  }
}
