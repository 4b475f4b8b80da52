package org.overpack.io.table.quantity;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;

/** Amounts that are written in several pieces: 12 1/2, 4' 6", 1m 5s, 1:05.3 and PT1M5S. */
final class Compounds {
  private static final String FRACTION = "(?:(\\d+)(?: +| ?- ?))?(\\d{1,3})/(\\d{1,3})";
  private static final Pattern MIXED = Pattern.compile(FRACTION + " ?(\\p{L}*|[\"'])\\.?");
  private static final Pattern FEET_AND_INCHES =
      Pattern.compile(
          "(\\d+) ?(?:'|ft\\.?|feet|foot) ?-? ?(\\d[\\d ./-]*?) ?(?:\"|in\\.?|inch(?:es)?)?");
  private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+):([0-5]\\d[.,]\\d+)");
  private static final Pattern TERM = Pattern.compile("\\G(\\d+(?:[.,]\\d+)?) ?(\\p{L}+),? ?");
  private static final Set<Integer> DENOMINATORS = Set.of(2, 3, 4, 5, 6, 8, 10, 16, 32, 64, 128);

  private Compounds() {}

  /** The amount in a text in lower case, or null if it is none of these. */
  static @Nullable Numeral read(String text) {
    if (text.isEmpty() || !(Character.isDigit(text.charAt(0)) || text.startsWith("pt"))) {
      return null;
    }
    Matcher parts = MIXED.matcher(text);
    if (parts.matches()) {
      return fraction(parts);
    }
    if (parts.usePattern(FEET_AND_INCHES).matches()) {
      Numeral inches = Numeral.of(Cell.typed(parts.group(2)));
      BigDecimal feet = Unit.FEET.convert(new BigDecimal(parts.group(1)), Unit.INCHES);
      return inches == null ? null : Numeral.certain(feet.add(inches.likeliest()), "in");
    }
    if (parts.usePattern(MINUTES_AND_SECONDS).matches()) {
      return times(parts.group(1) + "m" + parts.group(2) + "s");
    }
    return times(text.startsWith("pt") ? text.substring(2) : text);
  }

  private static @Nullable Numeral fraction(Matcher parts) {
    int numerator = Integer.parseInt(parts.group(2));
    int denominator = Integer.parseInt(parts.group(3));
    String suffix = parts.group(4);
    // Anything else, such as 12/25 or 01/02, is likelier a date.
    if (numerator >= denominator
        || !DENOMINATORS.contains(denominator)
        || parts.group(2).startsWith("0")
        || !(suffix.isEmpty() || Unit.isUnit(suffix))) {
      return null;
    }
    BigDecimal whole = new BigDecimal(Objects.requireNonNullElse(parts.group(1), "0"));
    BigDecimal part =
        BigDecimal.valueOf(numerator).divide(BigDecimal.valueOf(denominator), Unit.QUOTIENTS);
    return Numeral.certain(whole.add(part), suffix);
  }

  /** Terms in ever smaller units of time, as a number of seconds. */
  private static @Nullable Numeral times(String text) {
    BigDecimal seconds = BigDecimal.ZERO;
    Unit previous = null;
    int end = 0;
    for (Matcher term = TERM.matcher(text); term.find(); end = term.end()) {
      Unit named = Unit.named(term.group(2));
      Unit unit = named == null ? null : named.beside(Unit.SECONDS);
      if (unit == null
          || !unit.convertsTo(Unit.SECONDS)
          || (previous != null && Unit.smaller(unit, previous) == previous)) {
        return null;
      }
      seconds =
          seconds.add(unit.convert(new BigDecimal(term.group(1).replace(',', '.')), Unit.SECONDS));
      previous = unit;
    }
    return previous != null && end == text.length() ? Numeral.certain(seconds, "s") : null;
  }
}
