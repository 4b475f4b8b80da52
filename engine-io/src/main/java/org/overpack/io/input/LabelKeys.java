package org.overpack.io.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.io.text.Words;

/** Labels match whatever their case and spaces, and dates whatever their spelling. */
public final class LabelKeys {
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=^\\d{1,18})\\.0+$");

  private static final Pattern WEEKDAY =
      Pattern.compile(
          "(mon(day)?|tue(s|sday)?|wed(s|nesday)?|thu(rs?|rsday)?|fri(day)?|sat(urday)?|sun(day)?)\\.?");

  private static final List<String> WEEK = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
  private static final Pattern DASH = Pattern.compile(" ?(?:[-–—]|\\.\\.) ?| (?:to|through|thru) ");

  private LabelKeys() {}

  public static boolean isWeekday(String text) {
    return WEEKDAY.matcher(folded(text)).matches();
  }

  /** The key of the weekday of a date's key, or nothing for any other key. */
  public static String weekdayOf(String key) {
    Dates date = Dates.of(key);
    return date == null
        ? ""
        : WEEK.get(date.read(true).getDayOfWeek().getValue() - 1).toLowerCase(Locale.ROOT);
  }

  /** The days of a range such as Mon-Wed or Sat to Mon. Any other text stands for itself. */
  public static List<String> weekdays(String text) {
    String[] ends = DASH.split(text.toLowerCase(Locale.ROOT), -1);
    if (ends.length != 2 || !Stream.of(ends).allMatch(WEEKDAY.asMatchPredicate())) {
      return List.of(text);
    }
    int first = WEEK.indexOf(Words.capitalised(ends[0].substring(0, 3)));
    int last = WEEK.indexOf(Words.capitalised(ends[1].substring(0, 3)));
    return IntStream.rangeClosed(first, last < first ? last + WEEK.size() : last)
        .mapToObj(day -> WEEK.get(day % WEEK.size()))
        .toList();
  }

  /** The text free of its case and spacing. A whole number loses the ".0" that exports add. */
  public static String folded(String text) {
    String plain = Normalizer.normalize(Cell.typed(text).text(), Normalizer.Form.NFKC);
    String spaced = SPACES.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
    return spaced.endsWith("0") ? ZERO_DECIMALS.matcher(spaced).replaceAll("") : spaced;
  }

  /**
   * What equal labels share: a date's day as 2026-01-05, a weekday as mon, or else the folded text.
   */
  public static String key(String text, boolean dayIsFirst) {
    String folded = folded(text);
    if (WEEKDAY.matcher(folded).matches()) {
      return folded.substring(0, 3);
    }
    Dates date = Dates.of(folded);
    return date == null ? folded : date.read(dayIsFirst).toString();
  }
}
