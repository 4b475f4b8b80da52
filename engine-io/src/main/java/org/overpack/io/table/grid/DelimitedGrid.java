package org.overpack.io.table.grid;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;

/** CSV, TSV and their kin. */
public record DelimitedGrid(Source source, String sample, @Override char separator)
    implements CellGrid {
  @Override
  public void scan(Predicate<Row> visitor) {
    try (Reader text = source.text()) {
      scan(text, visitor);
    } catch (CSVException e) {
      throw source.fault("a quote is not closed, or has text after it: " + e.getMessage());
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  @Override
  public boolean plainlyExceeds(long limit, long row) {
    try (Reader text = source.text()) {
      char[] buffer = new char[1 << 14];
      long line = 1;
      long counted = 0;
      boolean quoted = false;
      boolean digit = false;
      char previous = 0;
      for (int length = 0; length >= 0 && counted <= limit; length = text.read(buffer)) {
        for (int k = 0; k < length; k++) {
          char c = buffer[k];
          if (c == '"') {
            quoted = !quoted;
          } else if (!quoted && (c == '\r' || (c == '\n' && previous != '\r'))) {
            line++;
            digit = false;
          } else if (!digit && c >= '0' && c <= '9') {
            digit = true;
            counted += line > row ? 1 : 0;
          }
          previous = c;
        }
      }
      return counted > limit;
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** The first rows of a sample of the text, as far as they parse with this separator. */
  @Override
  public List<Row> head() {
    List<Row> head = new ArrayList<>();
    try {
      scan(new StringReader(sample), row -> head.add(row) && head.size() < HEAD_ROWS);
      return head;
    } catch (IOException e) {
      // The sample may end inside quotes. A real fault is met again when the whole is read.
      return head;
    }
  }

  private void scan(Reader text, Predicate<Row> visitor) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != ' ')
            .get();
    try (CSVParser parser = format.parse(text)) {
      boolean ended = false;
      for (CSVRecord record : parser) {
        Cell[] cells = new Cell[record.size()];
        Arrays.setAll(cells, column -> Cell.typed(record.get(column)));
        // Spaces that line up columns are one separator.
        List<Cell> kept =
            separator == ' '
                ? Stream.of(cells).filter(cell -> !cell.isEmpty()).toList()
                : Arrays.asList(cells);
        Row row = new Row(record.getRecordNumber(), kept);
        // CTest ends its timings with a ruler, and lists the names of the failed tests below.
        ended |= separator == ' ' && row.texts().equals(List.of("---"));
        if (!row.isBlank() && !(ended && kept.size() == 1) && !visitor.test(row)) {
          return;
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
