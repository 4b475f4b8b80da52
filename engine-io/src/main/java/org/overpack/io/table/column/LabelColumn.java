package org.overpack.io.table.column;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.text.Words;

/**
 * A column of labels. Two are the same whatever their case and spaces, and dates whatever their
 * spelling. It must see every row before it is asked about one, since they all tell whether 3/1 is
 * in January or in March.
 */
public final class LabelColumn {
  private static final Set<String> BLANK = Heading.set("- – — -- n/a");
  private static final Pattern SEMICOLONS = Pattern.compile("[;|\\r\\n]");
  private static final Pattern COMMAS_TOO = Pattern.compile("[;|\\r\\n,]");

  private final Table table;
  private final Column column;
  private final Set<String> texts = new LinkedHashSet<>();
  private final Map<String, String> keys = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private @Nullable Boolean dayIsFirst;
  private boolean keepsTime = true;

  public LabelColumn(Table table, Column column) {
    this.table = table;
    this.column = column;
  }

  /**
   * The names in a list, with each day of a range such as Mon-Wed. A comma may be part of a name,
   * as in "Smith, J".
   */
  public static List<String> split(String text, boolean atCommas) {
    if (text.isEmpty()) {
      return List.of();
    }
    Pattern separators = atCommas && Dates.of(text) == null ? COMMAS_TOO : SEMICOLONS;
    return separators
        .splitAsStream(text)
        .map(part -> Cell.typed(part).text())
        .filter(part -> !isBlank(part))
        .flatMap(part -> LabelKeys.weekdays(part).stream())
        .toList();
  }

  private static boolean isBlank(String text) {
    return text.isEmpty() || (text.length() <= 4 && BLANK.contains(text.toLowerCase(Locale.ROOT)));
  }

  public Column column() {
    return column;
  }

  public void see(Row row) {
    String text = text(row);
    if (!text.isEmpty()) {
      texts.add(text);
    }
  }

  /** The row's label as it was typed, or nothing. */
  public String text(Row row) {
    String text = table.label(row, column);
    return isBlank(text) ? "" : text;
  }

  /** The labels between semicolons in a row, each as it was first spelt. */
  public List<String> labels(Row row) {
    return split(text(row), false).stream().map(this::spelling).distinct().toList();
  }

  /** Each text that was seen, in order. */
  public Set<String> texts() {
    return texts;
  }

  /** Makes all times of one day the same label. */
  public void dropTimes() {
    keepsTime = false;
  }

  /** What a text shares with those that are the same label. */
  public String key(String text) {
    String key = keys.get(text);
    if (key == null) {
      key = LabelKeys.key(text, dayIsFirst());
      Moment moment = Moment.of(Cell.typed(text));
      if (moment != null && moment.date() == null) {
        key = "at " + Words.exact(moment.seconds());
      } else if (moment != null && keepsTime && moment.seconds().signum() != 0) {
        key += " at " + Words.exact(moment.seconds());
      }
      keys.put(text, key);
    }
    return key;
  }

  /** The first spelling that was asked about of a text's label. */
  public String spelling(String text) {
    return spellings.computeIfAbsent(key(text), key -> text);
  }

  public boolean areDates() {
    return dates().size() == texts.size();
  }

  private List<Dates> dates() {
    return texts.stream().map(Dates::of).filter(Objects::nonNull).toList();
  }

  private boolean hasTimes() {
    return texts.stream()
        .map(Cell::typed)
        .map(Moment::of)
        .anyMatch(m -> m != null && m.seconds().signum() != 0);
  }

  /** The order that some date here proves, as 25/1/22 does, or null. */
  private @Nullable Boolean provenOrder() {
    for (Dates date : dates()) {
      if (date.dayFirst() == null || date.monthFirst() == null) {
        return date.monthFirst() == null;
      }
    }
    return null;
  }

  /** With no proof, the order that keeps the dates closer together. */
  private boolean dayIsFirst() {
    if (dayIsFirst == null) {
      Boolean proven = provenOrder();
      dayIsFirst = proven == null ? spread(true) <= spread(false) : proven;
    }
    return dayIsFirst;
  }

  private long spread(boolean order) {
    LongSummaryStatistics days =
        dates().stream().mapToLong(d -> d.read(order).toEpochDay()).summaryStatistics();
    return days.getCount() == 0 ? 0 : days.getMax() - days.getMin();
  }

  private Set<LocalDate> days(boolean order) {
    return dates().stream().map(date -> date.read(order)).collect(Collectors.toSet());
  }

  /** Settles how two columns that must match write their dates. */
  public static void agree(LabelColumn one, LabelColumn other) {
    if (!one.hasTimes() || !other.hasTimes()) {
      one.dropTimes();
      other.dropTimes();
    }
    one.follow(other);
    other.follow(one);
  }

  private boolean isOpenToDoubt() {
    return provenOrder() == null && dates().stream().anyMatch(Dates::isAmbiguous);
  }

  private void follow(LabelColumn other) {
    if (dayIsFirst != null || !isOpenToDoubt()) {
      return;
    }
    if (other.provenOrder() != null || other.isOpenToDoubt()) {
      dayIsFirst = other.dayIsFirst();
      return;
    }
    Set<LocalDate> theirs = other.days(true);
    long byDay = days(true).stream().filter(theirs::contains).count();
    long byMonth = days(false).stream().filter(theirs::contains).count();
    if (byDay != byMonth) {
      dayIsFirst = byDay > byMonth;
    } else if (dates().stream()
        .anyMatch(date -> date.isAmbiguous() && theirs.contains(date.read(true)))) {
      throw table
          .source()
          .fault(
              column.name(),
              "its dates match those of the other table with the day first and with the month first;"
                  + " write them as 2026-01-31");
    }
  }
}
