package org.overpack.io.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.overpack.io.input.Source;
import org.overpack.io.input.Xml;
import org.overpack.io.workbook.ZipParts.Link;

/** A workbook's sheets, and the strings and number formats that they share. */
public final class Workbook {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final ZipParts parts;
  private final List<Worksheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final NumberFormats formats = new NumberFormats();
  private boolean calculatesOnOpening;

  /** Opens a workbook in XLSX or ODS. No sheet is read yet. */
  public Workbook(Source source) {
    parts = new ZipParts(source);
    if (parts.has(OdsWorksheet.PART) && !parts.has("_rels/.rels")) {
      sheets.addAll(OdsWorksheet.in(parts));
      return;
    }
    String main = part(parts.links(""), "officeDocument", "xl/workbook.xml");
    List<Link> links = parts.links(main);
    parts.read(main, xml -> readContents(xml, links));
    String shared = part(links, "sharedStrings", "xl/sharedstrings.xml");
    if (parts.has(shared)) {
      parts.read(shared, this::readStrings);
    }
    String styles = part(links, "styles", "xl/styles.xml");
    if (parts.has(styles)) {
      parts.read(styles, formats::read);
    }
  }

  private static String part(List<Link> links, String type, String usual) {
    return links.stream()
        .filter(l -> l.type().equals(type))
        .map(Link::part)
        .findAny()
        .orElse(usual);
  }

  private void readContents(Xml xml, List<Link> links) throws XMLStreamException {
    while (xml.nextInside(0)) {
      if (xml.name().equals("calcPr")) {
        calculatesOnOpening = xml.is("fullCalcOnLoad");
      } else if (xml.name().equals("workbookPr") && xml.is("date1904")) {
        formats.countFrom1904();
      } else if (xml.name().equals("sheet")) {
        boolean visible = List.of("", "visible").contains(xml.attribute("state"));
        for (Link link : links) {
          if (link.id().equals(xml.attribute("id")) && link.type().equals("worksheet")) {
            sheets.add(
                new XlsxWorksheet(this, unescaped(xml.attribute("name")), visible, link.part()));
          }
        }
      }
    }
  }

  private void readStrings(Xml xml) throws XMLStreamException {
    while (xml.nextInside(0)) {
      if (xml.name().equals("si")) {
        strings.add(richText(xml));
      }
    }
  }

  /** The runs of text in the current element, without their guides to pronunciation. */
  static String richText(Xml xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int outer = xml.depth(); xml.nextInside(outer); ) {
      if (xml.name().equals("t")) {
        text.append(xml.text());
      } else if (xml.name().equals("rPh")) {
        xml.skip();
      }
    }
    return unescaped(text.toString());
  }

  /** Decodes the characters that XML cannot hold, such as _x000D_ for a carriage return. */
  static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** The worksheets in order, hidden ones included. */
  public List<Worksheet> sheets() {
    return List.copyOf(sheets);
  }

  ZipParts parts() {
    return parts;
  }

  NumberFormats formats() {
    return formats;
  }

  boolean calculatesOnOpening() {
    return calculatesOnOpening;
  }

  String string(int index) {
    if (index < 0 || index >= strings.size()) {
      throw parts.damaged("it has no string " + index);
    }
    return strings.get(index);
  }
}
