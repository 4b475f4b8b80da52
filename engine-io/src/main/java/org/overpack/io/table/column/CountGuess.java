package org.overpack.io.table.column;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.overpack.io.input.Flag;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.Summaries;
import org.overpack.io.table.quantity.Unit;

/** Columns such as "Number" and "Amount", which may hold counts, names or money. */
public final class CountGuess {
  private static final Set<String> HEADINGS =
      Heading.set("amount number num no nr nos n units required needed need");
  private static final Pattern SMALL = Pattern.compile("[1-9]\\d{0,3}");

  private CountGuess() {}

  /** Takes such a column for the counts where it follows lengths, as in a cut list, or notes it. */
  public static void apply(Table table) {
    Header header = table.header();
    List<Integer> columns =
        header.where(
            c ->
                !table.isUsed(c)
                    && !header.isReserved(c)
                    && HEADINGS.contains(header.heading(c).key())
                    && couldCount(header, c));
    if (table.column(Field.COUNT).exists() || columns.isEmpty()) {
      return;
    }
    int size = table.layout().last();
    Heading heading = header.heading(size);
    boolean lengths =
        heading.dimension() == Unit.Dimension.LENGTH
            || (heading.dimension() == null && heading.words().contains("length"));
    if (lengths && columns.size() == 1 && columns.get(0) > size) {
      table.assign(Field.COUNT, columns.get(0));
    } else {
      table
          .source()
          .note(
              "each row is one job; if "
                  + header.listed(columns)
                  + " says how many, give "
                  + Flag.COUNT_COLUMN);
    }
  }

  /** Whether the values are small whole numbers that do not just number the rows. */
  private static boolean couldCount(Header header, int column) {
    List<String> texts =
        header.below().stream()
            .filter(row -> !Summaries.startsLikeOne(row.firstText()))
            .map(row -> row.cell(column).text())
            .filter(text -> !text.isEmpty())
            .toList();
    return texts.stream().allMatch(SMALL.asMatchPredicate())
        && IntStream.range(0, texts.size())
            .anyMatch(k -> !texts.get(k).equals(String.valueOf(k + 1)))
        && (texts.size() < 3
            || IntStream.range(1, texts.size())
                .anyMatch(
                    k -> Integer.parseInt(texts.get(k)) != Integer.parseInt(texts.get(k - 1)) + 1));
  }
}
