package org.overpack.io.report;

import static org.overpack.io.report.Html.element;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** A titled table of text. Its first columns hold names, and the rest figures. */
final class HtmlTable {
  private final String title;
  private final int names;
  private final List<String> headings;
  private final List<List<String>> rows = new ArrayList<>();

  HtmlTable(String title, int names, List<String> headings) {
    this.title = title;
    this.names = names;
    this.headings = headings;
  }

  void add(List<String> cells) {
    rows.add(cells);
  }

  /** Writes the table, unless it has no rows. */
  void write(Writer out) throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    out.write(element("h2", "", title) + "<div class=\"fit\"><table><thead>");
    row(out, "th", headings);
    out.write("</thead><tbody>\n");
    for (List<String> cells : rows) {
      row(out, "td", cells);
    }
    out.write("</tbody></table></div>\n");
  }

  private void row(Writer out, String tag, List<String> cells) throws IOException {
    out.write("<tr>");
    for (int k = 0; k < cells.size(); k++) {
      out.write(element(tag, k < names ? "name" : "", cells.get(k)));
    }
    out.write("</tr>\n");
  }
}
