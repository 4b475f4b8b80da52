package org.overpack.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.overpack.io.Desk.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenDocument sheets, written as spreadsheets write them. */
class OdsTest {
  private static final String HEADER = row(text("Name") + text("Duration"));

  @TempDir Path folder;

  private static String row(String cells) {
    return "<t:table-row>" + cells + "</t:table-row>";
  }

  private static String text(String xml) {
    return cell("o:value-type='string'", xml);
  }

  private static String cell(String attributes, String xml) {
    return "<t:table-cell " + attributes + "><x:p>" + xml + "</x:p></t:table-cell>";
  }

  private static String number(String value, String shown) {
    return cell("o:value-type='float' o:value='" + value + "'", shown);
  }

  private Path file(String prolog, String sheets) throws IOException {
    Path file = folder.resolve("book.ods");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("content.xml"));
      zip.write(
          (prolog
                  + "<o:document-content xmlns:o='o' xmlns:t='t' xmlns:x='x' xmlns:s='s'>"
                  + "<s:style s:name='off'><s:table-properties t:display='false'/></s:style>"
                  + sheets
                  + "</o:document-content>")
              .getBytes(UTF_8));
    }
    return file;
  }

  private static String sheet(String name, String rows) {
    return "<t:table t:name='" + name + "'>" + rows + "</t:table>";
  }

  private Input read(String rows, String flags) throws IOException {
    return Input.read(file("", sheet("List", rows)), "2x8:00", Desk.options(flags));
  }

  @Test
  void readsValuesTimesUnitsAndText() throws IOException {
    String commented =
        "<t:table-cell><o:annotation><x:p>ask</x:p></o:annotation><x:p>left<x:s/><x:span>hip</x:span></x:p></t:table-cell>";
    String rows =
        HEADER
            + row(commented + number("2.25", "2.3 h"))
            + row(text("b") + cell("o:time-value='PT01H30M00S'", "01:30"))
            + row(text("c") + number("20", "20 min"));
    assertEquals("left hip=135 b=90 c=20", Desk.jobs(read(rows, null)));
  }

  @Test
  void expandsRepeatsAndMergesButNotTheEmptyRest() throws IOException {
    String rest = "<t:table-cell t:number-columns-repeated='16380'/>";
    String rows =
        row(text("together") + text("Size") + text("Count") + rest)
            + row(
                cell("t:number-rows-spanned='3'", "g")
                    + cell("o:value='2' t:number-columns-repeated='2'", "2"))
            + "<t:table-row t:number-rows-repeated='2'><t:covered-table-cell/>"
            + number("5", "5")
            + "</t:table-row>"
            + "<t:table-row t:number-rows-repeated='1048570'>"
            + rest
            + "</t:table-row>";
    assertEquals("j1=2*2(with g) j2=5(with g) j3=5(with g)", Desk.jobs(read(rows, null)));
  }

  @Test
  void aWorkbookHoldsItsTablesAndSettings() throws IOException {
    String hidden =
        "<t:table t:name='Cases' t:style-name='off'>"
            + HEADER
            + row(text("old") + number("1", "1"))
            + "</t:table>";
    Input input =
        Input.read(
            file(
                "",
                hidden
                    + sheet("Jobs", HEADER + row(text("a") + number("4", "4")))
                    + sheet(
                        "Settings",
                        row(text("Machines") + text("3x9"))
                            + row(text("Max jobs") + number("2", "2")))));
    assertEquals("a=4 m1=9*3(jobs 2)", Desk.jobs(input) + " " + Desk.machines(input));
  }

  @Test
  void refusesErrorsAndUnsavedFormulas() {
    assertRefused(
        "row 2 & #DIV/0!", () -> read(HEADER + row(text("a") + number("0", "#DIV/0!")), null));
    assertRefused(
        "row 2 & without its value",
        () -> read(HEADER + row(text("a") + "<t:table-cell t:formula='of:=1+1'/>"), null));
  }

  @Test
  void refusesWhatRepeatsPastTheLimits() {
    assertRefused(
        "columns",
        () -> read(HEADER + row(cell("t:number-columns-repeated='2000000000'", "a")), null));
    assertRefused(
        "256 MB",
        () ->
            read(
                HEADER
                    + "<t:table-row t:number-rows-repeated='2000000000'>"
                    + text("a")
                    + number("1", "1")
                    + "</t:table-row>",
                null));
  }

  @Test
  void expandsNoEntity() throws IOException {
    Path file =
        file(
            "<!DOCTYPE d [<!ENTITY e 'expanded'>]>",
            sheet("List", HEADER + row(text("&e;") + number("1", "1"))));
    assertRefused("not a readable", () -> Input.read(file, "2x9"));
  }
}
