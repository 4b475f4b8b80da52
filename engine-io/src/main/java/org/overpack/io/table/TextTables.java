package org.overpack.io.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;
import org.overpack.io.text.Words;

/** Works out how a text file is laid out, from its start. */
final class TextTables {
  private static final int SAMPLE_LENGTH = 1 << 16;

  /** The comma is last, so that a single column keeps its decimal commas. */
  private static final String SEPARATORS = "\t;|,";

  private TextTables() {}

  /** The file as each separator splits it. */
  static List<DelimitedGrid> grids(Source source) {
    String sample = sample(source);
    return SEPARATORS.chars().mapToObj(c -> new DelimitedGrid(source, sample, (char) c)).toList();
  }

  static Table open(Source source, List<Field> fields, TableOptions options) {
    String sample = sample(source);
    List<String> lines = sample.lines().map(String::strip).filter(s -> !s.isEmpty()).toList();
    if (lines.isEmpty()) {
      throw source.fault("is empty");
    }
    if (sample.indexOf(0) >= 0) {
      throw source.fault("is not text or an XLSX workbook");
    }
    Header best = null;
    Grid grid = null;
    Row widest = new Row(1, List.of(Cell.typed(lines.get(0))));
    for (int k = 0; k < SEPARATORS.length(); k++) {
      DelimitedGrid candidate = new DelimitedGrid(source, sample, SEPARATORS.charAt(k));
      List<Row> head = candidate.head();
      Header header = Header.find(head, fields, options);
      if (header != null && header.beats(best)) {
        best = header;
        grid = candidate;
      }
      widest = widest(widest, head);
    }
    boolean headed = best != null && best.row().number() > 0;
    if (!headed && options.column(fields.get(0)) == null && ListGrid.fits(lines)) {
      best = Header.implied(new Row(1, List.of(Cell.typed("0"))), fields);
      grid = ListGrid.of(source, lines);
    } else if (!headed && options.decimalMark() == null && couldBePairs(lines)) {
      throw source.fault(
          "row 1",
          Words.quoted(lines.get(0))
              + " is ambiguous: it could be one number or two. Add a header, or give"
              + " --decimal-mark");
    }
    if (best == null) {
      throw Table.none(source, fields.get(0), options, widest);
    }
    return new Table(source, Objects.requireNonNull(grid), best, options);
  }

  /** The first of the rows with the most cells, which is the likeliest to be a header. */
  static Row widest(Row first, List<Row> others) {
    Comparator<Row> byWidth = Comparator.comparingInt(row -> row.texts().size());
    Row widest = others.stream().max(byWidth).orElse(first);
    return byWidth.compare(widest, first) > 0 ? widest : first;
  }

  /** Whether lines such as "1,45" and "2,70" could be numbered entries as well as decimals. */
  private static boolean couldBePairs(List<String> lines) {
    long previous = -1;
    for (String line : lines.subList(0, Math.min(lines.size(), Grid.HEAD_ROWS))) {
      if (!line.matches("\\d{1,18},\\d+")) {
        return false;
      }
      long number = Long.parseLong(line.substring(0, line.indexOf(',')));
      if (previous >= 0 && number != previous + 1) {
        return false;
      }
      previous = number;
    }
    return true;
  }

  private static String sample(Source source) {
    try (Reader text = source.text()) {
      CharBuffer sample = CharBuffer.allocate(SAMPLE_LENGTH);
      int read = 0;
      while (read >= 0 && sample.hasRemaining()) {
        read = text.read(sample);
      }
      return sample.flip().toString();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
