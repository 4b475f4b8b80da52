package org.overpack.io.table.file;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Source;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.AlignedGrid;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.DelimitedGrid;
import org.overpack.io.table.grid.ListGrid;
import org.overpack.io.table.grid.NamedLines;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.HeaderSearch;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.text.Words;

/** Works out how a text file is laid out, from its start. */
final class TextTables {
  private static final int SAMPLE_LENGTH = 1 << 16;

  /** The comma is last, so that a single column keeps its decimal commas. */
  private static final String SEPARATORS = "\t;|,";

  /** Lists of sizes and counts rarely have only sizes below this. */
  private static final int LEAST_CUT = 20;

  private TextTables() {}

  /** The file as each separator splits it. */
  static List<DelimitedGrid> grids(Source source) {
    return grids(source, sample(source));
  }

  private static List<DelimitedGrid> grids(Source source, String sample) {
    return SEPARATORS.chars().mapToObj(c -> new DelimitedGrid(source, sample, (char) c)).toList();
  }

  static Table open(Source source, TableOptions options) {
    String sample = sample(source);
    List<String> lines = sample.lines().map(String::strip).filter(s -> !s.isEmpty()).toList();
    if (lines.isEmpty()) {
      throw source.fault("is empty");
    }
    if (sample.indexOf(0) >= 0) {
      throw source.fault("is not text or an XLSX workbook");
    }
    String anchor = options.anchor();
    boolean byPosition = anchor != null && Header.position(anchor) >= 0;
    List<CellGrid> grids = new ArrayList<>(grids(source, sample));
    if (byPosition) {
      grids.add(spaced(source, sample));
      grids = splitting(grids, options);
    }
    Header best = null;
    CellGrid grid = null;
    for (CellGrid candidate : grids) {
      Header header = HeaderSearch.find(candidate.head(), options);
      if (header != null && header.beats(best)) {
        best = header;
        grid = candidate;
      }
    }
    boolean headed = best != null && !best.isAbsent();
    boolean read = best != null && (best.isAbsent() || best.numbersFollow());
    CellGrid named = read || byPosition ? null : NamedLines.of(source, lines);
    if (named != null) {
      return new GridChoice(source, "list", Map.of("", named)).open(null, List.of(""), options);
    }
    boolean list = !headed && anchor == null && ListGrid.fits(lines);
    if (!read && !byPosition && !list && grids.stream().allMatch(TextTables::hasOneHeading)) {
      CellGrid spaced = spaced(source, sample);
      Header header = HeaderSearch.find(spaced.head(), options);
      if (header != null && (header.numbersFollow() || anchor != null)) {
        return new Table(source, spaced, header);
      }
      grids.add(spaced);
    }
    if (list) {
      grid = ListGrid.of(source, lines);
      best = Header.implied(grid.head(), options, 0, -1);
    } else if (!headed && anchor == null && options.settings().decimalMark() == null) {
      doubtPairs(source, lines.subList(0, Math.min(lines.size(), CellGrid.HEAD_ROWS)), options);
    }
    if (best == null) {
      throw GridChoice.noTable(source, grids, options);
    }
    return new Table(source, Objects.requireNonNull(grid), best);
  }

  private static boolean hasOneHeading(CellGrid grid) {
    return grid.head().stream().limit(1).allMatch(row -> row.cells().size() == 1);
  }

  /** The text split where its columns line up, or else at every space. */
  private static CellGrid spaced(Source source, String sample) {
    CellGrid words = new DelimitedGrid(source, sample, ' ');
    CellGrid aligned = AlignedGrid.of(source, sample);
    if (aligned == null) {
      return words;
    }
    // Single spaces part columns too where every line has as many.
    List<Row> head = words.head();
    boolean even = head.stream().map(row -> row.cells().size()).distinct().count() == 1;
    return even && head.get(0).cells().size() > aligned.head().get(0).cells().size()
        ? words
        : aligned;
  }

  /** With no name to go by, the separator is the first that splits most rows. */
  private static List<CellGrid> splitting(List<CellGrid> grids, TableOptions options) {
    for (CellGrid grid : grids) {
      List<Row> head = grid.head();
      long split = head.stream().filter(row -> row.cells().size() > 1).count();
      boolean decimal = Objects.equals(options.settings().decimalMark(), grid.separator());
      // A comma in only some rows of one column is a decimal mark.
      if (2 * split > head.size()
          && !decimal
          && head.stream().noneMatch(TextTables::isLoneNumber)) {
        return List.of(grid);
      }
    }
    return grids.subList(0, 1);
  }

  private static boolean isLoneNumber(Row row) {
    return row.cells().size() == 1 && Numeral.of(row.cell(0)) != null;
  }

  /** Lines such as "1200,4" may be decimals, numbered entries, or sizes with their counts. */
  private static void doubtPairs(Source source, List<String> lines, TableOptions options) {
    if (!lines.stream().allMatch(line -> line.matches("\\d{1,18},\\d+"))) {
      return;
    }
    long[] wholes = lines.stream().mapToLong(l -> Long.parseLong(l.split(",", 2)[0])).toArray();
    boolean numbered =
        IntStream.range(1, wholes.length).allMatch(k -> wholes[k] == wholes[k - 1] + 1);
    String flag = options.flag(options.amount());
    String side = options.role() == TableOptions.Role.MACHINES ? "=" : "";
    String advice =
        "For one, with a decimal comma, give --decimal-mark , and for two, "
            + (numbered ? flag + " '#2' if the first numbers the rows, or " : "")
            + flag
            + " '#1' "
            + Flag.COUNT_COLUMN
            + " '"
            + side
            + "#2' if the second is a count";
    boolean counts = lines.stream().noneMatch(line -> line.contains(",0"));
    boolean quarters = lines.stream().allMatch(line -> line.matches(".*,(5|25|50|75)"));
    boolean large = Arrays.stream(wholes).anyMatch(whole -> whole >= LEAST_CUT);
    String doubt = Words.quoted(lines.get(0)) + " is ambiguous: it could be one number or two. ";
    if (numbered || (counts && large && !quarters)) {
      throw source.fault("row 1", doubt + advice);
    }
    if (counts) {
      source.note(doubt + "It is read as one. " + advice);
    }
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
