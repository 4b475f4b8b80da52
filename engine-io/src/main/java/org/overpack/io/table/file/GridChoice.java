package org.overpack.io.table.file;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountChoice;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.HeaderSearch;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Numeral;

/**
 * Chooses among the sheets of a workbook, or the lists in a JSON file.
 *
 * @param noun what messages call one of them
 */
record GridChoice(Source source, String noun, Map<String, CellGrid> grids) {
  private record Candidate(String name, CellGrid grid, Header header) {}

  /**
   * The table in the grid that the user named, or else in the one of {@code usual} that fits best.
   */
  Table open(@Nullable String given, List<String> usual, TableOptions options) {
    List<String> all = List.copyOf(grids.keySet());
    List<String> names =
        given == null ? usual : all.stream().filter(given::equalsIgnoreCase).toList();
    if (given != null && names.isEmpty()) {
      throw source.fault(
          "has no "
              + noun
              + " "
              + quoted(given)
              + "; its "
              + noun
              + "s are "
              + Header.listedNames(all));
    }
    List<Candidate> candidates = new ArrayList<>();
    List<CellGrid> searched = names.stream().map(grids::get).toList();
    for (int k = 0; k < names.size(); k++) {
      Header header = header(searched.get(k), options);
      if (header != null) {
        candidates.add(new Candidate(names.get(k), searched.get(k), header));
      }
    }
    if (candidates.isEmpty()) {
      throw noTable(source, searched, options);
    }
    Comparator<Candidate> byFit = Comparator.comparing(Candidate::header, Header.BY_FIT);
    Candidate best = Collections.max(candidates, byFit);
    List<String> tied =
        candidates.stream().filter(c -> byFit.compare(c, best) == 0).map(Candidate::name).toList();
    if (tied.size() > 1) {
      throw source.fault(
          "several "
              + noun
              + "s could hold the table: "
              + Header.listedNames(tied)
              + ". Name one, as in '"
              + source.name()
              + "#"
              + tied.get(0)
              + "'");
    }
    if (all.size() > 1) {
      source.note("read " + noun + " " + quoted(best.name()) + " of " + Header.listedNames(all));
    }
    return new Table(source, best.grid(), best.header());
  }

  /** The header of a grid, which for records is their keys. */
  static @Nullable Header header(CellGrid grid, TableOptions options) {
    List<Row> head = grid.head();
    if (!grid.hasOnlyEntries()) {
      return HeaderSearch.find(head, options);
    }
    Header keys = new Header(head.get(0), 1, head.subList(1, head.size()), options);
    return keys.isTable() ? keys : null;
  }

  /** The fault of grids that hold no table, told from their widest row of words. */
  static InvalidInputException noTable(
      Source source, List<? extends CellGrid> grids, TableOptions options) {
    CellGrid grid = null;
    List<Row> head = List.of();
    for (CellGrid candidate : grids) {
      List<Row> rows = candidate.head();
      if (width(rows) > width(head)) {
        grid = candidate;
        head = rows;
      }
    }
    if (grid == null) {
      return source.fault("is empty");
    }
    Header header = new Header(new Row(0, List.of()), 0, head, options);
    // A narrow row of words may be a title, above numbers that have no header.
    int widest = (width(head) - 1) / 2;
    for (int k = 0; k < head.size(); k++) {
      Row row = head.get(k);
      if (row.texts().size() > widest
          && row.cells().stream().allMatch(c -> Numeral.of(c) == null)) {
        widest = row.texts().size();
        header = new Header(row, row.number(), head.subList(k + 1, head.size()), options);
      }
    }
    return new AmountChoice(source, grid, header).none();
  }

  private static int width(List<Row> rows) {
    return rows.stream().mapToInt(row -> row.texts().size()).max().orElse(0);
  }
}
