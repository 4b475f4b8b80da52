package org.overpack.io.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;

/** Values as people read them. */
public final class Words {
  private static final int LONGEST_QUOTE = 80;
  private static final int SHOWN_DIGITS = 10;

  private Words() {}

  /** Whether a terminal would obey this character instead of showing it. */
  public static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || c == 0xfffe
        || c == 0xffff;
  }

  /** The text with each control character written as its escape. */
  public static String visible(String text) {
    int first = 0;
    while (first < text.length() && !isControl(text.charAt(first))) {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      shown.append(isControl(c) ? escape(c) : String.valueOf(c));
    }
    return shown.toString();
  }

  /** The JSON escape of a character. */
  public static String escape(int c) {
    return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
  }

  /** The text in quotes, cut short if it is long. */
  public static String quoted(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "\"" + (cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "\"";
  }

  /** Every digit of the number, with no exponent and no trailing zeros. */
  public static String exact(BigDecimal value) {
    return (value.scale() > 0 ? value.stripTrailingZeros() : value).toPlainString();
  }

  /** The number with its whole part in full, and decimals up to ten significant digits. */
  public static String number(BigDecimal value) {
    int digits = Math.max(SHOWN_DIGITS, value.precision() - value.scale());
    return exact(value.round(new MathContext(digits)));
  }

  /** A ratio as a percentage of three significant digits. */
  public static String percent(BigDecimal ratio, RoundingMode rounding) {
    return exact(ratio.movePointRight(2).round(new MathContext(3, rounding))) + "%";
  }

  /** A time in seconds, to the millisecond. */
  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString() + " s";
  }

  /** "1 job" or "3 jobs". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The text with its first letter in upper case. */
  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** The first few items, and how many more there are. */
  public static String some(List<String> items, int most) {
    int more = items.size() - most;
    return more <= 0
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most)) + " and " + more + " more";
  }

  /** Why a file could not be read or written, without its path. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException refusal && refusal.getReason() != null) {
      return refusal.getReason();
    }
    return String.valueOf(failure.getMessage());
  }
}
