package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a table's entries from its titles, units, comments and totals. Every skip is noted. */
final class DataRows {
  private static final int SKIPS_NOTED = 20;

  private final Table table;
  private final Field amount;
  private final Field id;
  private final Set<String> names = new HashSet<>();
  private final Summaries summaries = new Summaries();
  private @Nullable Row units;
  private long entries;
  private long skipped;
  private long doubted;
  private boolean allNamed = true;

  DataRows(Table table) {
    this.table = table;
    amount = table.header().fields().get(0);
    id = table.header().fields().get(1);
  }

  /** Refuses a table of too many rows sooner than reading them would. */
  void requireAtMost(long limit) {
    if (table.grid().plainlyExceeds(limit, table.header().row().number())) {
      throw table.source().fault("has more rows than the limit of " + limit);
    }
  }

  /** Gives each entry's row to {@code visitor}. */
  void forEach(Consumer<Row> visitor) {
    table
        .grid()
        .scan(
            row -> {
              if (isEntry(row)) {
                visitor.accept(row);
                entries++;
              }
              return true;
            });
    if (skipped > SKIPS_NOTED) {
      table.source().note("skipped " + (skipped - SKIPS_NOTED) + " more rows that are not data");
    }
    if (entries == 0) {
      throw table.source().fault("has no rows of data under its header");
    }
  }

  /** The unit of a column, from its heading or from a row of units under it. */
  @Nullable Unit unit(Field field) {
    Unit below = units == null ? null : Heading.of(table.cell(units, field).text()).unit();
    return below == null ? table.heading(field).unit() : below;
  }

  /** An id for the row that no earlier row has, or null if the table has no names. */
  @Nullable String id(Row row) {
    if (!table.has(id)) {
      return null;
    }
    String name = table.cell(row, id).text();
    if (name.isEmpty()) {
      name = "row " + row.number();
    }
    while (!names.add(name)) {
      table.source().note("repeated names are told apart by their rows");
      name += " (row " + row.number() + ")";
    }
    return name;
  }

  private boolean isEntry(Row row) {
    Row header = table.header().row();
    if (row.number() <= header.number()) {
      return row.number() < header.number() && skip(row, "above the header");
    }
    Numeral numeral = Numeral.of(table.cell(row, amount));
    String name = table.cell(row, id).text();
    String label = name.isEmpty() ? row.firstText() : name;
    if (Summaries.isTotal(label)) {
      return skipTotal(row);
    }
    if (numeral == null) {
      return isEntryWithoutNumber(row, header);
    }
    requireWidth(row, header);
    BigDecimal value = table.value(row, amount, numeral);
    if (summaries.isTotal(label, value) || summaries.isTotal(row.firstText(), value)) {
      return skipTotal(row);
    }
    if (summaries.isAverage(label, value)) {
      return skip(row, "an average");
    }
    if (table.has(id) && name.isEmpty() && allNamed && summaries.isSum(value)) {
      throw table.fault(
          row,
          id,
          "has no name, and its "
              + amount.key()
              + " is the sum of those above; name it, or call it Total");
    }
    if (Summaries.soundsLikeOne(label) && ++doubted <= SKIPS_NOTED) {
      String place = table.grid().place(row.number());
      table
          .source()
          .note("kept " + place + ", which does not sum up the rows above: " + quoted(label));
    }
    allNamed &= !name.isEmpty();
    summaries.add(value, table.isUnlimited(row, Field.COUNT) ? 1 : table.count(row));
    return true;
  }

  private boolean skipTotal(Row row) {
    summaries.endSection();
    return skip(row, "a total");
  }

  /** A row that is none of the known kinds is an entry, whose missing number is then reported. */
  private boolean isEntryWithoutNumber(Row row, Row header) {
    if (row.texts().equals(header.texts())) {
      return skip(row, "the header again");
    }
    if (row.firstText().startsWith("# ") || row.firstText().startsWith("```")) {
      return skip(row, "a comment");
    }
    boolean labels =
        row.texts().stream().allMatch(DataRows::isUnitLabel)
            || Unit.isUnit(Heading.of(table.cell(row, amount).text()).whole());
    if (entries == 0 && units == null && labels) {
      units = row;
      return skip(row, "units");
    }
    return true;
  }

  private static boolean isUnitLabel(String text) {
    String word = Heading.of(text).whole();
    return word.isEmpty() || Unit.isUnit(word);
  }

  /** A stray separator would shift the columns, or cut the decimals off a number. */
  private void requireWidth(Row row, Row header) {
    char separator = table.grid().separator();
    int width = header.number() == 0 ? (table.has(id) ? 2 : 1) : header.cells().size();
    if (separator == 0 || row.cells().size() <= width) {
      return;
    }
    List<String> extra = new Row(0, row.cells().subList(width, row.cells().size())).texts();
    if (!extra.isEmpty()) {
      throw table
          .source()
          .fault(
              table.grid().place(row.number()),
              quoted(extra.get(0))
                  + " is beyond the last column; put quotes around a value that holds "
                  + quoted(String.valueOf(separator)));
    }
  }

  private boolean skip(Row row, String why) {
    if (++skipped <= SKIPS_NOTED) {
      String place = table.grid().place(row.number());
      table.source().note("skipped " + place + " (" + why + "): " + quoted(row.firstText()));
    }
    return false;
  }
}
