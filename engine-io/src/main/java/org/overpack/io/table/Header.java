package org.overpack.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row seen as the header of a table: the columns that fit each field, and how well. */
final class Header {
  /** Orders headers by how sure it is that the table under them is the one wanted. */
  static final Comparator<Header> BY_FIT =
      Comparator.<Header, Boolean>comparing(header -> header.numbersFollow)
          .thenComparingInt(header -> header.fits.size())
          .thenComparingInt(header -> -header.rank(header.fields.get(0)))
          .thenComparingInt(header -> -header.rank(header.fields.get(1)));

  /** How far below the header the first number may be: a row of units can come between. */
  private static final int LOOKAHEAD = 2;

  private final Row row;
  private final List<Field> fields;
  private final List<Heading> headings;
  private final Map<Field, Fit> fits = new EnumMap<>(Field.class);
  private boolean numbersFollow;

  private record Fit(int rank, List<Integer> columns) {}

  private Header(Row row, List<Field> fields) {
    this.row = row;
    this.fields = fields;
    headings = row.cells().stream().map(cell -> Heading.of(cell.text())).toList();
  }

  /** The likeliest header among the first rows of a table, or null if there is none. */
  static @Nullable Header find(List<Row> head, List<Field> fields, TableOptions options) {
    Header best = null;
    for (int k = 0; k < head.size(); k++) {
      Header header = new Header(head.get(k), fields);
      for (Field field : fields) {
        header.fit(field, options.column(field));
      }
      for (int column : header.columns(fields.get(0))) {
        for (Row below : head.subList(k + 1, Math.min(head.size(), k + 1 + LOOKAHEAD))) {
          header.numbersFollow |= Numeral.of(below.cell(column)) != null;
        }
      }
      if (!header.columns(fields.get(0)).isEmpty() && header.beats(best)) {
        best = header;
      }
    }
    if ((best == null || !best.numbersFollow)
        && !head.isEmpty()
        && options.column(fields.get(0)) == null) {
      Header implied = implied(head.get(0), fields);
      return implied == null ? best : implied;
    }
    return best;
  }

  /** The header that a table lacks, if its first row is a number and at most a name. */
  static @Nullable Header implied(Row first, List<Field> fields) {
    Header header = new Header(new Row(0, List.of()), fields);
    for (int column = 0; column < first.cells().size(); column++) {
      if (!first.cell(column).isEmpty()) {
        Field field = fields.get(Numeral.of(first.cell(column)) == null ? 1 : 0);
        if (header.fits.put(field, new Fit(Field.NO_FIT, List.of(column))) != null) {
          return null;
        }
      }
    }
    return header.fits.containsKey(fields.get(0)) ? header : null;
  }

  /** A title can fit as well as the header below it does, but it is narrower. */
  boolean beats(@Nullable Header other) {
    return other == null
        || BY_FIT.thenComparingInt(header -> header.row.texts().size()).compare(this, other) > 0;
  }

  private void fit(Field field, @Nullable String chosen) {
    Heading wanted = chosen == null ? null : Heading.of(chosen.strip());
    int best = Field.NO_FIT;
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      Heading heading = headings.get(column);
      int rank = wanted == null ? field.rank(heading) : rank(heading, wanted);
      if (wanted == null && isTaken(column)) {
        continue;
      }
      if (rank < best) {
        best = rank;
        columns.clear();
      }
      if (rank == best && rank != Field.NO_FIT) {
        columns.add(column);
      }
    }
    boolean moment = wanted == null && columns.size() == 1 && heading(columns.get(0)).isMoment();
    if (!columns.isEmpty() && !moment) {
      fits.put(field, new Fit(best, columns));
    }
  }

  private boolean isTaken(int column) {
    return fits.values().stream().anyMatch(fit -> fit.columns().equals(List.of(column)));
  }

  private static int rank(Heading heading, Heading wanted) {
    if (heading.text().equals(wanted.text())) {
      return 0;
    }
    if (wanted.whole().isEmpty()) {
      return Field.NO_FIT;
    }
    if (heading.whole().equals(wanted.whole())) {
      return 1;
    }
    return heading.key().equals(wanted.whole()) ? 2 : Field.NO_FIT;
  }

  private int rank(Field field) {
    Fit fit = fits.get(field);
    return fit == null ? Field.NO_FIT : fit.rank();
  }

  /** The header's row, which is number 0 if the table has none. */
  Row row() {
    return row;
  }

  /** The fields that were looked for. */
  List<Field> fields() {
    return fields;
  }

  /** The columns that fit a field best. */
  List<Integer> columns(Field field) {
    Fit fit = fits.get(field);
    return fit == null ? List.of() : fit.columns();
  }

  Heading heading(int column) {
    return column >= 0 && column < headings.size() ? headings.get(column) : Heading.of("");
  }
}
