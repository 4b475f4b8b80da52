package org.overpack.io.report;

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
}
