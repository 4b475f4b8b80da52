package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as other programs save them, written here part by part. */
class WorkbookXmlTest {
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006";
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument";
  private static final String HEADER = row(text("id"), text("duration"), text("note"));

  @TempDir Path folder;
  private String space = TRANSITIONAL;
  private String settings = "";
  private String styles;
  private String strings;
  private String afterRows = "";

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(Object value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private static String formats(int... ids) {
    return IntStream.of(ids)
        .mapToObj(id -> "<xf numFmtId='" + id + "'/>")
        .collect(Collectors.joining("", "<cellXfs>", "</cellXfs>"));
  }

  private String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='%s/relationships/%s' Target='%s'/>"
        .formatted(id, space, type, target);
  }

  private Path workbook(String... rows) throws IOException {
    Map<String, String> parts = new HashMap<>();
    parts.put(
        "_rels/.rels",
        "<Relationships>" + link("r", "officeDocument", "/xl/book.xml") + "</Relationships>");
    parts.put(
        "xl/_rels/book.xml.rels",
        "<Relationships>"
            + link("r1", "worksheet", "sheets/One.xml")
            + link("r2", "styles", "styles.xml")
            + link("r3", "sharedStrings", "../words.xml")
            + "</Relationships>");
    parts.put(
        "xl/book.xml",
        "<x:workbook xmlns:x='%s' xmlns:r='%1$s/r'><x:sheets><x:sheet name='S' sheetId='1' r:id='r1'/></x:sheets>%s</x:workbook>"
            .formatted(space, settings));
    parts.put(
        "xl/sheets/One.xml",
        "<worksheet><sheetData>"
            + String.join("", rows)
            + "</sheetData>"
            + afterRows
            + "</worksheet>");
    if (styles != null) {
      parts.put("xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>");
    }
    if (strings != null) {
      parts.put("words.xml", "<sst>" + strings + "</sst>");
    }
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private String jobs(String... rows) throws IOException {
    return Desk.jobs(Input.read(workbook(rows), "2x480"));
  }

  @ParameterizedTest
  @ValueSource(strings = {TRANSITIONAL, STRICT})
  void neitherStylesNorOneNamespaceAreNeeded(String namespace) throws IOException {
    space = namespace;
    assertEquals(
        "a=90", jobs(HEADER, row(text("a"), number(90, 0), "<c t='d'><v>2026-01-05</v></c>")));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 21, 32, 33, 45, 46, 47, 164})
  void everyTimeFormatIsADuration(int format) throws IOException {
    styles =
        "<numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/></numFmts>"
            + formats(0, format)
            + "<dxfs><dxf><numFmt numFmtId='164' formatCode='0.00'/></dxf></dxfs>";
    assertEquals("a=90", jobs(HEADER, row(text("a"), number(0.0625, 1))));
  }

  @Test
  void cellsWithAmOrPmAreTimesOfDay() {
    styles = formats(0, 18);
    Desk.assertRefused(
        "times of day",
        () -> jobs(row(text("Case"), text("Time")), row(text("a"), number(0.125, 1))));
  }

  @Test
  void datesGiveASpanAcrossMidnight() throws IOException {
    styles = formats(0, 22);
    String header = row(text("id"), text("Start"), text("End"));
    assertEquals(
        "a=180 b=360",
        jobs(
            header,
            row(text("a"), number(46027.9375, 1), number(46028.0625, 1)),
            row(text("b"), number(46027.75, 1), number(46028, 1))));
  }

  @Test
  void namesAreDecoded() throws IOException {
    strings =
        "<si><r><t>left_x000D_</t></r><r><t>hip_x005F_x0031_</t></r><rPh><t>sound</t></rPh></si><si><t>knee_x000D_</t></si>";
    assertEquals(
        "left\rhip_x0031_=1 knee=2",
        jobs(
            HEADER,
            row("<c t='s'><v>0</v></c>", number(1, 0)),
            row("<c t='s'><v>1</v></c>", number(2, 0))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<v/>", "<v>0</v>"})
  void aFormulaWithNoSavedValueIsRefused(String value) throws IOException {
    settings = "<x:calcPr fullCalcOnLoad='1'/>";
    String formula = "<c><f>40+5</f>" + value + "</c>";
    String said = "row 3 & \"=40+5\" & without its value";
    Desk.assertRefused(said, () -> jobs(row(text("duration")), row(number(90, 0)), row(formula)));
    Path rooms =
        workbook(
            row(text("capacity"), text("max overtime")),
            row(number(9, 0)),
            row(number(9, 0), formula));
    Desk.assertRefused(said, () -> Input.read(new Desk(folder).file("jobs", "5"), rooms));
    assertEquals(
        "a=5", jobs(HEADER, row(text("a"), number(5, 0), formula), row(text("Total"), formula)));
  }

  @Test
  void aZeroAmongCalculatedFormulasIsAValue() throws IOException {
    settings = "<x:calcPr fullCalcOnLoad='1'/>";
    assertEquals(
        "a=0 b=45",
        jobs(
            HEADER,
            row(text("a"), "<c><f>1-1</f><v>0</v></c>"),
            row(text("b"), "<c><f>40+5</f><v>45</v></c>"),
            row("<c t='str'><f>A9</f><v/></c>")));
  }

  @Test
  void hiddenRowsAreReadAndNoted() throws IOException {
    String hidden = "<row hidden='1'>" + text("b") + number(7, 0) + "</row>";
    Input input = Input.read(workbook(HEADER, row(text("a"), number(5, 0)), hidden), "2x9");
    assertEquals("a=5 b=7", Desk.jobs(input));
    Desk.assertSays("1 hidden row", input.notes());
  }

  @Test
  void aMergedLabelCoversItsRows() throws IOException {
    afterRows = "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>";
    Path file =
        workbook(
            HEADER,
            row(text("a"), number(1, 0), text("x")),
            row(text("b"), number(2, 0)),
            row(text("c"), number(3, 0)));
    assertEquals(
        "a=1(with x) b=2(with x) c=3",
        Desk.jobs(Input.read(file, "2x9", Desk.options("--together note"))));
  }
}
