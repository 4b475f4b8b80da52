package org.overpack.io.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as it was typed, read in both orders. At least one reading exists.
 *
 * @param dayFirst the date if 3/1/22 is in January
 * @param monthFirst the date if it is in March
 * @param time what follows the date, such as "8:30 am", or nothing
 */
public record Dates(@Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst, String time) {
  private static final int LONGEST = 60;
  private static final int FIRST_SHORT_YEAR_IN_THE_PAST = 70;
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
  private static final String TIME = "(?:(?:t|,? |, ?| at )(\\d{1,2}:\\d\\d.*|\\d{1,2} ?[ap]m))?";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final Pattern YEAR_FIRST =
      pattern("(\\d{4})(?:[-/.年] ?)(\\d{1,2}|\\p{L}{3,9})(?:[-/.月] ?)(\\d{1,2})[.日]?");
  private static final Pattern PACKED = pattern("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern NUMBERS = pattern("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?" + YEAR);
  private static final Pattern DAY_MONTH =
      pattern(DAY + "\\.?[-/ ]?(?:of )?(\\p{L}{3,9})\\.?,?[-/ ]?" + YEAR);
  private static final Pattern MONTH_DAY =
      pattern("(\\p{L}{3,9})\\.?[-/ ]" + DAY + "(?:, ?|[-/ ])" + YEAR);

  /** In English, German, French and Spanish. */
  private static final List<String> MONTHS =
      List.of(
          " january januar janvier enero",
          " february februar février febrero",
          " march märz mrz mars marzo",
          " april avril abril",
          " may mai mayo",
          " june juni juin junio",
          " july juli juillet julio",
          " august août agosto",
          " september septembre septiembre",
          " october oktober octobre octubre",
          " november novembre noviembre",
          " december dezember décembre diciembre");

  private static Pattern pattern(String date) {
    return Pattern.compile(WEEKDAY + date + TIME);
  }

  /** The date in a text, or null if it is not one. */
  public static @Nullable Dates of(String typed) {
    if (typed.length() > LONGEST || typed.chars().filter(c -> c >= '0' && c <= '9').count() < 3) {
      return null;
    }
    String text = typed.toLowerCase(Locale.ROOT).replaceAll("\\h+", " ");
    Matcher parts = NUMBERS.matcher(text);
    if (parts.matches()) {
      LocalDate dayFirst = date(parts.group(4), parts.group(3), parts.group(1));
      LocalDate monthFirst = date(parts.group(4), parts.group(1), parts.group(3));
      // Those who write dates with points put the day first.
      boolean pointed = parts.group(2).equals(".") && dayFirst != null;
      return of(dayFirst, pointed ? dayFirst : monthFirst, parts);
    }
    LocalDate date = null;
    if (parts.usePattern(YEAR_FIRST).matches() || parts.usePattern(PACKED).matches()) {
      date = date(parts.group(1), parts.group(2), parts.group(3));
    } else if (parts.usePattern(DAY_MONTH).matches()) {
      date = date(parts.group(3), parts.group(2), parts.group(1));
    } else if (parts.usePattern(MONTH_DAY).matches()) {
      date = date(parts.group(3), parts.group(1), parts.group(2));
    }
    return of(date, date, parts);
  }

  private static @Nullable Dates of(
      @Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst, Matcher parts) {
    if (dayFirst == null && monthFirst == null) {
      return null;
    }
    String time = parts.group(parts.groupCount());
    return new Dates(dayFirst, monthFirst, time == null ? "" : time);
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    int number = Integer.parseInt(year);
    if (year.length() == 2) {
      number += number < FIRST_SHORT_YEAR_IN_THE_PAST ? 2000 : 1900;
    }
    try {
      return LocalDate.of(number, month(month), Integer.parseInt(day));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int month(String word) {
    if (Character.isDigit(word.charAt(0))) {
      return Integer.parseInt(word);
    }
    for (int k = 0; k < MONTHS.size(); k++) {
      if (MONTHS.get(k).contains(" " + word)) {
        return k + 1;
      }
    }
    return 0;
  }

  /** The date in the given order, or in the other if only that is a date. */
  public LocalDate read(boolean dayIsFirst) {
    LocalDate date = (dayIsFirst && dayFirst != null) || monthFirst == null ? dayFirst : monthFirst;
    return Objects.requireNonNull(date);
  }

  /** Whether the order matters, as it does for 3/1/22. */
  public boolean isAmbiguous() {
    return !read(true).equals(read(false));
  }
}
