package org.overpack.io.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.overpack.io.input.Cell;
import org.overpack.io.text.Words;

/** A table that is being written. No text in it is ever run as a formula. */
interface Sheet {
  void header(List<String> headings) throws IOException;

  void row(List<Cell> cells) throws IOException;

  /** A name, with its control characters made visible. */
  static Cell name(String name) {
    return new Cell(Words.visible(name), Cell.Kind.TEXT);
  }

  static Cell number(BigDecimal value) {
    return new Cell(Words.exact(value), Cell.Kind.NUMBER);
  }

  static Cell number(long value) {
    return number(BigDecimal.valueOf(value));
  }

  /** The text of a cell that is passed through. It keeps its line breaks and tabs. */
  static String harmless(String text) {
    if (text.chars().noneMatch(Words::isControl)) {
      return text;
    }
    StringBuilder kept = new StringBuilder();
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    for (int k = 0; k < lines.length(); k++) {
      char c = lines.charAt(k);
      boolean plain = c == '\n' || c == '\t' || !Words.isControl(c);
      kept.append(plain ? String.valueOf(c) : Words.escape(c));
    }
    return kept.toString();
  }
}
