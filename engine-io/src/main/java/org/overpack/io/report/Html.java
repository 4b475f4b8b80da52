package org.overpack.io.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.overpack.io.output.TitledTable;
import org.overpack.io.text.Notation;
import org.overpack.io.text.Words;

/** Markup. Text enters a page only through {@link #escape}. */
final class Html {
  private Html() {}

  static String escape(String text) {
    return Words.visible(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An element that holds text, with a class unless {@code style} is empty. */
  static String element(String tag, String style, String text) {
    String attribute = style.isEmpty() ? "" : " class=\"" + style + "\"";
    return "<" + tag + attribute + ">" + escape(text) + "</" + tag + ">";
  }

  /** A list under its title, unless it is empty. */
  static void bullets(Writer out, String style, String title, List<String> items)
      throws IOException {
    if (!items.isEmpty()) {
      out.write("<section class=\"" + style + "\">" + element("h2", "", title) + "<ul>");
      for (String item : items) {
        out.write(element("li", "", item));
      }
      out.write("</ul></section>\n");
    }
  }

  /** A table under its title, unless it has no rows. */
  static void table(Writer out, String style, TitledTable list, Notation notation)
      throws IOException {
    if (list.rows().isEmpty()) {
      return;
    }
    boolean cents =
        list.rows().stream()
            .flatMap(List::stream)
            .anyMatch(
                cell ->
                    cell instanceof TitledTable.Money
                        && TitledTable.text(cell, notation).contains("."));
    String[] styles = new String[list.headings().size()];
    out.write("<section class=\"list " + style + "\">" + element("h2", "", list.title()));
    out.write("<table><thead><tr>");
    for (int k = 0; k < styles.length; k++) {
      styles[k] = list.hasFigures(k) ? "figure" : "";
      out.write(element("th", styles[k], Words.capitalised(list.headings().get(k))));
    }
    out.write("</tr></thead><tbody>\n");
    for (List<Object> row : list.rows()) {
      out.write("<tr>");
      for (int k = 0; k < styles.length; k++) {
        String text = TitledTable.text(row.get(k), notation);
        boolean padded = cents && row.get(k) instanceof TitledTable.Money && !text.contains(".");
        out.write(element("td", styles[k], padded ? text + ".00" : text));
      }
      out.write("</tr>\n");
    }
    out.write("</tbody></table></section>\n");
  }
}
