package org.overpack.io.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Labels match whatever their case and spaces, and dates whatever their spelling. */
public final class LabelKeys {
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=^\\d{1,18})\\.0+$");

  private static final Pattern WEEKDAY =
      Pattern.compile(
          "(mon(day)?|tue(s|sday)?|wed(s|nesday)?|thu(rs?|rsday)?|fri(day)?|sat(urday)?|sun(day)?)\\.?");

  private LabelKeys() {}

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
