package org.overpack.io.workbook;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Xml;

/** A sheet of an XLSX workbook. */
final class XlsxWorksheet implements Worksheet {

  private final Workbook workbook;
  private final String name;
  private final boolean visible;
  private final String part;
  private final Map<Long, List<Merge>> mergesByTop = new HashMap<>();
  private boolean surveyed;
  private boolean anyResult;

  private record Merge(int column, long bottom) {}

  XlsxWorksheet(Workbook workbook, String name, boolean visible, String part) {
    this.workbook = workbook;
    this.name = name;
    this.visible = visible;
    this.part = part;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isVisible() {
    return visible;
  }

  @Override
  public void scan(Visitor visitor) {
    if (!surveyed) {
      workbook.parts().read(part, this::survey);
      surveyed = true;
    }
    workbook.parts().read(part, xml -> rows(xml, visitor));
  }

  /** Finds the merged cells, which follow the rows, and whether any formula was calculated. */
  private void survey(Xml xml) throws XMLStreamException {
    boolean formula = false;
    while (xml.nextInside(0)) {
      String element = xml.name();
      if (formula && element.equals("v")) {
        anyResult |= !isPlaceholder(xml.text());
      } else if (element.equals("mergeCell")) {
        String[] corners = xml.attribute("ref").split(":", -1);
        Merge merge = new Merge(column(corners[0]), row(corners[corners.length - 1]));
        mergesByTop.computeIfAbsent(row(corners[0]), top -> new ArrayList<>()).add(merge);
      }
      formula = element.equals("f");
    }
  }

  private void rows(Xml xml, Visitor visitor) throws XMLStreamException {
    Map<Merge, Cell> open = new HashMap<>();
    long number = 0;
    while (xml.nextInside(0)) {
      if (!xml.name().equals("row")) {
        continue;
      }
      long current = Math.max(number + 1, row(xml.attribute("r")));
      number = current;
      boolean hidden = xml.is("hidden");
      List<Cell> cells = cells(xml);
      open.keySet().removeIf(merge -> merge.bottom() < current);
      Map<Integer, Cell> merged = new HashMap<>();
      open.forEach((merge, cell) -> merged.put(merge.column(), cell));
      for (Merge merge : mergesByTop.getOrDefault(current, List.of())) {
        if (merge.column() >= 0 && merge.column() < cells.size()) {
          open.put(merge, cells.get(merge.column()));
        }
      }
      if (!visitor.visit(current, cells, hidden, merged)) {
        return;
      }
    }
  }

  private List<Cell> cells(Xml xml) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    for (int outer = xml.depth(); xml.nextInside(outer); ) {
      if (xml.name().equals("c")) {
        int given = column(xml.attribute("r"));
        int column = given < 0 ? cells.size() : given;
        while (cells.size() <= column) {
          cells.add(Cell.EMPTY);
        }
        cells.set(column, cell(xml));
      }
    }
    return cells;
  }

  private Cell cell(Xml xml) throws XMLStreamException {
    String type = xml.attribute("t");
    int style = Integer.parseInt("0" + xml.attribute("s"));
    String formula = null;
    String value = null;
    for (int outer = xml.depth(); xml.nextInside(outer); ) {
      switch (xml.name()) {
        case "f" -> formula = xml.text();
        case "v" -> value = Workbook.unescaped(xml.text()).strip();
        case "is" -> value = Workbook.richText(xml);
        default -> xml.skip();
      }
    }
    if (formula != null && isUnsaved(type, value)) {
      return new Cell("=" + formula, Cell.Kind.FORMULA);
    }
    if (value == null || value.isEmpty()) {
      return Cell.EMPTY;
    }
    return switch (type) {
      case "s" -> Cell.typed(workbook.string(Integer.parseInt(value)));
      case "b" -> Cell.typed(String.valueOf(value.equals("1") || value.equals("true")));
      case "d" -> isoDate(value);
      case "", "n" -> number(value, style);
      default -> Cell.typed(value);
    };
  }

  /** Programs that cannot calculate save nothing or 0, and ask for a calculation on opening. */
  private boolean isUnsaved(String type, @Nullable String value) {
    if (value == null || (value.isEmpty() && !type.equals("str"))) {
      return true;
    }
    return workbook.calculatesOnOpening() && !anyResult && isPlaceholder(value);
  }

  private static boolean isPlaceholder(String value) {
    return value.isEmpty() || value.equals("0") || value.equals("0.0");
  }

  private Cell number(String value, int style) {
    try {
      return workbook.formats().cell(new BigDecimal(value), style);
    } catch (NumberFormatException e) {
      return Cell.typed(value);
    }
  }

  static Cell isoDate(String value) {
    try {
      String local = value.endsWith("Z") ? value.substring(0, value.length() - 1) : value;
      return NumberFormats.date(
          LocalDateTime.parse(local.contains("T") ? local : local + "T00:00"));
    } catch (DateTimeParseException e) {
      // A time or a duration, which reads as if it were typed.
      return Cell.typed(value.startsWith("T") ? value.substring(1) : value);
    }
  }

  /** The column of a reference such as B7, from 0, or -1 if it names none. */
  private int column(String reference) {
    int column = 0;
    for (int k = 0; k < reference.length() && reference.charAt(k) >= 'A'; k++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(k)) - 'A' + 1;
      if (column > COLUMNS) {
        throw workbook.parts().damaged("there is no cell " + reference);
      }
    }
    return column - 1;
  }

  private static long row(String reference) {
    int start = 0;
    while (start < reference.length() && reference.charAt(start) >= 'A') {
      start++;
    }
    return Long.parseLong("0" + reference.substring(start));
  }
}
