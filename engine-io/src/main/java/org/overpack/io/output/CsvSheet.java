package org.overpack.io.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.overpack.io.input.Cell;

/** A table as CSV. */
final class CsvSheet implements Sheet {
  private final Writer out;
  private final CSVFormat format;

  /**
   * Starts the file.
   *
   * @param ascii whether all of it is. If not, Excel needs a byte-order mark to read it as UTF-8.
   */
  CsvSheet(Writer out, char separator, boolean ascii) throws IOException {
    this.out = out;
    format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
    if (!ascii) {
      out.write('\ufeff');
    }
  }

  static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c < 0x80);
  }

  @Override
  public void header(List<String> headings) throws IOException {
    row(headings.stream().map(heading -> new Cell(heading, Cell.Kind.TEXT)).toList());
  }

  @Override
  public void row(List<Cell> cells) throws IOException {
    Object[] texts = new Object[cells.size()];
    for (int k = 0; k < texts.length; k++) {
      String text = CellText.of(cells.get(k));
      texts[k] = cells.get(k).kind() == Cell.Kind.NUMBER ? text : inert(text);
    }
    format.printRecord(out, texts);
  }

  /** A leading apostrophe keeps a spreadsheet from running a text as a formula. */
  private static String inert(String text) {
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    return Sheet.harmless(formula ? "'" + text : text);
  }
}
