package org.overpack.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The units of time, which are the only ones that are converted. */
enum Unit {
  MILLISECONDS(1, "ms msec millis millisecond milliseconds"),
  SECONDS(1000, "s sec secs second seconds"),
  MINUTES(60_000, "m min mins minute minutes minuten minutos hhmm hmm hhmmss hmmss"),
  HOURS(3_600_000, "h hr hrs hour hours std stunden heures horas");

  private static final Set<String> OTHERS =
      Set.of("$", "€", "£", "¥", "usd", "eur", "gbp", "chf", "kg", "g", "lb", "kb", "mb", "gb");

  /** For quotients such as a third of a minute, which no decimal holds. */
  private static final MathContext QUOTIENTS = new MathContext(15);

  private final BigDecimal millis;
  private final String names;

  Unit(long millis, String names) {
    this.millis = BigDecimal.valueOf(millis);
    this.names = " " + names + " ";
  }

  /** The unit of time that a word in lower case names, or null. */
  static @Nullable Unit named(String word) {
    for (Unit unit : values()) {
      if (unit.names.contains(" " + word + " ")) {
        return unit;
      }
    }
    return null;
  }

  /** Whether a word in lower case names a unit of any kind. */
  static boolean isUnit(String word) {
    return OTHERS.contains(word) || named(word) != null;
  }

  BigDecimal convert(BigDecimal amount, Unit target) {
    return this == target ? amount : amount.multiply(millis).divide(target.millis, QUOTIENTS);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
