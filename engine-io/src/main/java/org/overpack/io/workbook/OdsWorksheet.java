package org.overpack.io.workbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Xml;

/** A sheet of an OpenDocument file, whose one part holds all the sheets in order. */
record OdsWorksheet(
    ZipParts parts, int position, @Override String name, @Override boolean isVisible)
    implements Worksheet {
  static final String PART = "content.xml";

  /** One attribute can repeat a cell a billion times. No XLSX file within its limit has more. */
  private static final long MOST_CELLS = 1 << 24;

  private static final int MOST_SPACES = 100;
  private static final Pattern AFTER_NUMBER = Pattern.compile("[-\\d.,\\h]+([^\\d\"]+)");

  private record Merge(Cell cell, long bottom) {}

  static List<Worksheet> in(ZipParts parts) {
    List<Worksheet> sheets = new ArrayList<>();
    Set<String> hiddenStyles = new HashSet<>();
    parts.read(
        PART,
        xml -> {
          String style = "";
          while (xml.nextInside(0)) {
            if (xml.name().equals("style")) {
              style = xml.attribute("name");
            } else if (xml.name().equals("table-properties")
                && xml.attribute("display").equals("false")) {
              hiddenStyles.add(style);
            } else if (xml.name().equals("table")) {
              boolean visible = !hiddenStyles.contains(xml.attribute("style-name"));
              sheets.add(new OdsWorksheet(parts, sheets.size(), xml.attribute("name"), visible));
              xml.skip();
            }
          }
        });
    return sheets;
  }

  @Override
  public void scan(Visitor visitor) {
    parts.read(
        PART,
        xml -> {
          for (int passed = 0; passed <= position && xml.nextInside(0); ) {
            if (xml.name().equals("table") && passed++ < position) {
              xml.skip();
            }
          }
          rows(xml, visitor);
        });
  }

  private void rows(Xml xml, Visitor visitor) throws XMLStreamException {
    Map<Integer, Merge> merges = new HashMap<>();
    long expanded = 0;
    long next = 1;
    for (int table = xml.depth(); xml.nextInside(table); ) {
      if (!xml.name().equals("table-row")) {
        continue;
      }
      long first = next;
      int repeats = count(xml, "number-rows-repeated");
      next += repeats;
      boolean hidden = !List.of("", "visible").contains(xml.attribute("visibility"));
      merges.values().removeIf(merge -> merge.bottom() < first);
      Map<Integer, Cell> merged = new HashMap<>();
      merges.forEach((column, merge) -> merged.put(column, merge.cell()));
      List<Cell> cells = cells(xml, first, merges);
      expanded += (long) repeats * cells.size();
      if (expanded > MOST_CELLS) {
        throw parts.tooLarge();
      }
      for (long number = first; number < next && !cells.isEmpty(); number++) {
        if (!visitor.visit(number, cells, hidden, merged)) {
          return;
        }
      }
    }
  }

  /** A row's cells up to its last filled one. Those that reach down are added to {@code merges}. */
  private List<Cell> cells(Xml xml, long row, Map<Integer, Merge> merges)
      throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    long column = 0;
    for (int outer = xml.depth(); xml.nextInside(outer); ) {
      int repeats = count(xml, "number-columns-repeated");
      int height = count(xml, "number-rows-spanned");
      boolean covered = !xml.name().equals("table-cell");
      Cell cell = cell(xml);
      if (!covered && !cell.isEmpty()) {
        if (column + repeats > COLUMNS) {
          throw parts.damaged("row " + row + " has more than " + COLUMNS + " columns");
        }
        cells.addAll(Collections.nCopies((int) column - cells.size(), Cell.EMPTY));
        cells.addAll(Collections.nCopies(repeats, cell));
        if (height > 1) {
          merges.put((int) column, new Merge(cell, row + height - 1));
        }
      }
      column += repeats;
    }
    return cells;
  }

  private Cell cell(Xml xml) throws XMLStreamException {
    String number = xml.attribute("value");
    String date = xml.attribute("date-value");
    String time = xml.attribute("time-value");
    String answer = xml.attribute("boolean-value");
    String formula = xml.attribute("formula");
    boolean typed = !xml.attribute("value-type").isEmpty();
    StringBuilder text = new StringBuilder();
    boolean shown = readText(xml, text);
    Cell cell = Cell.typed(text.toString());
    if (cell.isError()) {
      return cell;
    } else if (!number.isEmpty()) {
      return NumberFormats.number(new BigDecimal(number), format(cell.text()));
    } else if (!date.isEmpty()) {
      return XlsxWorksheet.isoDate(date);
    } else if (!time.isEmpty()) {
      return time(time, cell);
    } else if (!formula.isEmpty() && !typed && !shown) {
      return new Cell(formula.replaceFirst("^\\w+:", ""), Cell.Kind.FORMULA);
    }
    return answer.isEmpty() ? cell : Cell.typed(answer);
  }

  /** Adds a cell's paragraphs, without its comments and drawings, and tells if it has any. */
  private static boolean readText(Xml xml, StringBuilder text) throws XMLStreamException {
    boolean any = false;
    for (int cell = xml.depth(); xml.nextInside(cell); ) {
      if (!xml.name().equals("p")) {
        xml.skip();
        continue;
      }
      any = true;
      text.append('\n');
      for (int paragraph = xml.depth(); xml.nextInside(paragraph, text); ) {
        switch (xml.name()) {
          case "s", "tab" -> text.append(" ".repeat(Math.min(count(xml, "c"), MOST_SPACES)));
          case "line-break" -> text.append('\n');
          default -> {}
        }
      }
    }
    return any;
  }

  /** The number format that shows a number as this text, as far as it changes what is meant. */
  private static String format(String shown) {
    Matcher after = AFTER_NUMBER.matcher(shown);
    if (shown.endsWith("%")) {
      return shown.matches("-?\\d+\\h?%") ? "0%" : "0.00%";
    }
    if (after.matches()) {
      return "General\" " + after.group(1) + "\"";
    }
    return shown.matches("0\\d+") ? "0".repeat(shown.length()) : "";
  }

  private static Cell time(String value, Cell shown) {
    try {
      boolean ofDay = shown.text().matches("(?i).*[ap]m");
      return NumberFormats.time(
          Duration.parse(value).toMillis(), ofDay ? Cell.Kind.TIME_OF_DAY : Cell.Kind.TIME);
    } catch (DateTimeParseException | ArithmeticException e) {
      return shown;
    }
  }

  private static int count(Xml xml, String attribute) {
    return Math.max(1, Integer.parseInt("0" + xml.attribute(attribute)));
  }
}
