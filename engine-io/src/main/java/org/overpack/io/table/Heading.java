package org.overpack.io.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's name, free of case, spacing, accents and its unit.
 *
 * @param words the words outside brackets, a unit included
 * @param key those words run together, without a unit at their end
 * @param whole every word run together
 */
record Heading(String text, List<String> words, String key, String whole, @Nullable Unit unit) {
  private static final int LONGEST = 200;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ACCENT_OR_COLON = Pattern.compile("[\\p{M}:]");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[{][^)\\]}]*[)\\]}]");
  private static final Pattern MINUTES_AND_SECONDS =
      Pattern.compile("(?i)(?<![:a-z])(mm?|min):(ss?|sec)\\b");

  static Heading of(String text) {
    String start = text.substring(0, Math.min(text.length(), LONGEST));
    String plain =
        ACCENT_OR_COLON.matcher(Normalizer.normalize(start, Normalizer.Form.NFKD)).replaceAll("");
    List<String> all = split(plain);
    List<String> words = split(BRACKETS.matcher(plain).replaceAll(" "));
    int end = words.size();
    if (end > 1 && Unit.isUnit(words.get(end - 1))) {
      end -= end > 2 && List.of("in", "per").contains(words.get(end - 2)) ? 2 : 1;
    }
    Unit unit = all.isEmpty() ? null : Unit.named(all.get(all.size() - 1));
    if (unit == null && !words.isEmpty()) {
      unit = Unit.named(words.get(words.size() - 1));
    }
    return new Heading(
        text, words, String.join("", words.subList(0, end)), String.join("", all), unit);
  }

  private static List<String> split(String text) {
    String spaced = CAMEL_HUMP.matcher(text).replaceAll(" ").toLowerCase(Locale.ROOT);
    return WORD.matcher(spaced).results().map(MatchResult::group).toList();
  }

  /** Whether it says that 1:30 is a minute and a half, as "Time (mm:ss)" does. */
  boolean isMinutesAndSeconds() {
    return MINUTES_AND_SECONDS.matcher(text).find();
  }

  /** Whether it names a time of day, which must not be taken for a duration. */
  boolean isMoment() {
    return words.stream()
        .anyMatch(List.of("start", "end", "begin", "finish", "arrival", "date", "due")::contains);
  }
}
