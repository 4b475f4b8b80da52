package org.overpack.io.table.column;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;

/** Looks out for a column with several days in it, which are seldom meant to be planned as one. */
public final class DateWatch {
  private static final Set<String> DAYS = Heading.set("date day weekday datum jour fecha");
  private static final Set<String> OTHER_DATES =
      Heading.set(
          "deadline due target birth dob born created added updated referral referred listed expiry");

  private final Header header;
  private final int column;
  private String first = "";
  private boolean several;

  public DateWatch(Table table) {
    header = table.header();
    List<Integer> dated = header.where(c -> !header.heading(c).hasAny(OTHER_DATES) && isDated(c));
    column =
        dated.stream()
            .filter(c -> namesDays(header.heading(c)))
            .findFirst()
            .orElse(dated.isEmpty() ? -1 : dated.get(0));
  }

  public static boolean namesDays(Heading heading) {
    return heading.hasAny(DAYS);
  }

  public boolean isDated(int index) {
    return holdsDates(index) || holdsDays(index);
  }

  private boolean holdsDates(int index) {
    // Eight digits may be a date or a record's number.
    return header.below().stream()
        .map(row -> row.cell(index).text())
        .filter(text -> !text.isEmpty())
        .limit(1)
        .anyMatch(text -> Dates.of(text) != null && !text.matches("\\d+"));
  }

  private boolean holdsDays(int index) {
    Heading heading = header.heading(index);
    return namesDays(heading) && heading.words().size() == 1;
  }

  public void see(Row row) {
    String text = column < 0 || several ? "" : row.label(column).text();
    if (first.isEmpty()) {
      first = text;
    } else if (!text.isEmpty() && !text.equals(first)) {
      several =
          !LabelKeys.key(text, true).equals(LabelKeys.key(first, true))
              && !LabelKeys.key(text, false).equals(LabelKeys.key(first, false));
    }
  }

  /** The name of the column, if it had several days. */
  public @Nullable String column() {
    return several ? header.name(column) : null;
  }
}
