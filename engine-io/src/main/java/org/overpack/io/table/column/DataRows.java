package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountColumns;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Summaries;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.text.Words;

/** Tells a table's entries from its titles, units, comments and totals. Every skip is noted. */
public final class DataRows {
  private static final int SKIPS_NOTED = 20;

  private final Table table;
  private final Header header;
  private final Column amount;
  private final Column id;
  private final Set<String> names = new HashSet<>();
  private final Summaries summaries;
  private long entries;
  private long skipped;
  private long doubted;
  private long hidden;
  private boolean allNamed = true;

  /** One pass over the table. */
  public DataRows(Table table) {
    this.table = table;
    header = table.header();
    amount = table.column(table.options().amount());
    id = table.column(table.options().id());
    summaries = new Summaries(header.row().texts());
  }

  /** Refuses a table of too many rows sooner than reading them would. */
  public void requireAtMost(long limit) {
    if (table.grid().plainlyExceeds(limit, header.row().number())) {
      throw table.source().fault("has more rows than the limit of " + limit);
    }
  }

  /** Gives each entry's row to {@code visitor}. */
  public void forEach(Consumer<Row> visitor) {
    table
        .grid()
        .scan(
            row -> {
              if (isEntry(row)) {
                visitor.accept(row);
                entries++;
                hidden += row.isHidden() ? 1 : 0;
              }
              return true;
            });
    if (skipped > SKIPS_NOTED) {
      table.source().note("skipped " + (skipped - SKIPS_NOTED) + " more rows that are not data");
    }
    if (hidden > 0) {
      table
          .source()
          .note(
              "read "
                  + Words.count(hidden, "hidden row")
                  + " too; delete any that should not count");
    }
    if (entries == 0) {
      throw table.source().fault("has no rows of data under its header");
    }
  }

  /** An id for the row that no earlier row has, or null if the table has no names. */
  public @Nullable String id(Row row, boolean notesRepeats) {
    return id(row, "", notesRepeats);
  }

  /** The same with {@code suffix} after the name. */
  public @Nullable String id(Row row, String suffix, boolean notesRepeats) {
    if (!id.exists()) {
      return null;
    }
    String name = table.cell(row, id).text();
    if (name.isEmpty()) {
      name = "row " + row.number();
    }
    name += suffix;
    while (!names.add(name)) {
      if (notesRepeats) {
        table.source().note("repeated names are told apart by their rows");
      }
      name += " (row " + row.number() + ")";
    }
    return name;
  }

  private boolean isEntry(Row row) {
    if (row.number() <= header.row().number()) {
      return row.number() < header.top() && skip(row, "above the header");
    }
    if (table.grid().hasOnlyEntries()) {
      return true;
    }
    String name = row.cell(id.index()).text();
    String label = name.isEmpty() ? row.firstText() : name;
    if (Summaries.isTotal(label)) {
      return skipTotal(row);
    }
    if (summaries.followsTotal(label)) {
      return skip(row, "a figure under a total");
    }
    AmountColumns.Shape shape = table.layout().shape();
    Numeral numeral =
        shape == AmountColumns.Shape.AMOUNT ? Numeral.of(row.cell(amount.index())) : null;
    if (shape == AmountColumns.Shape.AMOUNT ? numeral == null : !hasDigits(row)) {
      return isEntryWithoutNumber(row, label);
    }
    requireWidth(row);
    if (numeral == null && shape == AmountColumns.Shape.SPAN) {
      return true;
    }
    Numerals numerals = table.numerals();
    BigDecimal value =
        numeral == null ? numerals.sumOfParts(row) : numerals.value(row, amount, numeral);
    return isEntry(row, name, label, value);
  }

  private boolean isEntry(Row row, String name, String label, BigDecimal value) {
    if (summaries.isTotal(label, value) || summaries.isTotal(row.firstText(), value)) {
      return skipTotal(row);
    }
    if (summaries.isAverage(label, value)) {
      return skip(row, "an average");
    }
    Column counts = table.column(Field.COUNT);
    long count = table.isUnlimited(row, counts) ? 1 : table.numerals().count(row);
    boolean sumsBoth = counts.exists() && summaries.isSum(value, count);
    if (sumsBoth
        && (Summaries.startsLikeOne(label) || (id.exists() && name.isEmpty() && allNamed))) {
      return skipTotal(row);
    }
    if (id.exists() && name.isEmpty() && allNamed && summaries.isSum(value)) {
      throw table.fault(
          row,
          id,
          "has no name, and its "
              + amount.role()
              + " is the sum of those above; name it, or call it Total");
    }
    if (Summaries.soundsLikeOne(label) && ++doubted <= SKIPS_NOTED) {
      noteKept(row, "does not sum up the rows above: " + quoted(label));
    } else if ((sumsBoth || (summaries.isSum(value) && Summaries.startsLikeOne(label)))
        && ++doubted <= SKIPS_NOTED) {
      noteKept(row, "sums up the rows above; if it is their total, call it Total");
    }
    allNamed &= !name.isEmpty();
    summaries.add(value, count);
    return true;
  }

  private void noteKept(Row row, String doubt) {
    table.source().note("kept " + table.grid().place(row.number()) + ", which " + doubt);
  }

  private boolean hasDigits(Row row) {
    return table.layout().columns().stream()
        .anyMatch(column -> row.cell(column).text().chars().anyMatch(Character::isDigit));
  }

  private boolean skipTotal(Row row) {
    summaries.endSection();
    return skip(row, "a total");
  }

  /** A row that is none of the known kinds is an entry, whose missing number is then reported. */
  private boolean isEntryWithoutNumber(Row row, String label) {
    if (row.texts().equals(header.row().texts())) {
      return skip(row, "the header again");
    }
    if (row.firstText().startsWith("# ") || row.firstText().startsWith("```")) {
      return skip(row, "a comment");
    }
    if (header.units() != null && header.units().number() == row.number()) {
      return skip(row, "units");
    }
    if (summaries.isWordedAsTotal(label)) {
      return skipTotal(row);
    }
    return header.isAbsent() || !isBeside(row) || skip(row, "beside the table");
  }

  /** Whether the row has nothing but remarks in the run of headed columns that the table is. */
  private boolean isBeside(Row row) {
    int first = table.layout().first();
    int last = first;
    for (Field field : table.options().fields()) {
      int index = table.column(field).index();
      first = index < 0 ? first : Math.min(first, index);
      last = Math.max(last, index);
    }
    while (!header.row().cell(first - 1).isEmpty()) {
      first--;
    }
    while (!header.row().cell(last + 1).isEmpty()) {
      last++;
    }
    return IntStream.rangeClosed(first, last)
        .allMatch(
            c ->
                row.cell(c).isEmpty()
                    || (id.exists() && header.heading(c).hasAny(Vocabulary.REMARKS)));
  }

  /** A stray separator would shift the columns, or cut the decimals off a number. */
  private void requireWidth(Row row) {
    char separator = table.grid().separator();
    int width = header.width();
    if (separator == 0 || row.cells().size() <= width) {
      return;
    }
    List<String> extra = new Row(0, row.cells().subList(width, row.cells().size())).texts();
    // A word after an empty column is a note beside the table.
    boolean note =
        row.cell(width).isEmpty() && !extra.isEmpty() && !Numeral.isNumeral(extra.get(0));
    if (!extra.isEmpty() && !note) {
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
