package org.overpack.io.table.column;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.Vocabulary;

/** Finds the column of the days on which a table's rows take place. */
public final class DateWatch {
  private DateWatch() {}

  public static boolean namesDays(Heading heading) {
    return heading.hasAny(Vocabulary.DAYS);
  }

  /** Whether a column holds dates, or is headed as a day. */
  public static boolean isDated(Header header, int column) {
    // Eight digits may be a date or a record's number.
    boolean dates =
        header.texts(column).stream()
            .limit(1)
            .anyMatch(text -> Dates.of(text) != null && !text.matches("\\d+"));
    return dates
        || (namesDays(header.heading(column)) && header.heading(column).words().size() == 1);
  }

  /** The column of the days, or -1. */
  public static int days(Header header) {
    List<Integer> dated =
        header.where(
            c ->
                !header.isDismissed(c)
                    && !header.heading(c).hasAny(Vocabulary.OTHER_DATES)
                    && isDated(header, c));
    return dated.stream()
        .filter(c -> namesDays(header.heading(c)))
        .findFirst()
        .orElse(dated.isEmpty() ? -1 : dated.get(0));
  }

  /** The same column if it has several days in it, and otherwise -1. */
  public static int severalDays(Table table) {
    int column = days(table.header());
    if (column < 0) {
      return -1;
    }
    Set<String> dayFirst = new HashSet<>();
    Set<String> monthFirst = new HashSet<>();
    new DataRows(table)
        .forEach(
            row -> {
              String text = row.label(column).text();
              if (!text.isEmpty() && Math.min(dayFirst.size(), monthFirst.size()) < 2) {
                dayFirst.add(LabelKeys.key(text, true));
                monthFirst.add(LabelKeys.key(text, false));
              }
            });
    return Math.min(dayFirst.size(), monthFirst.size()) > 1 ? column : -1;
  }
}
