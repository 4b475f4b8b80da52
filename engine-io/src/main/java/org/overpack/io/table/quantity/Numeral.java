package org.overpack.io.table.quantity;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;

/**
 * A number as it was typed, read under both conventions. At least one reading exists.
 *
 * @param withPoint its value if the point is the decimal mark
 * @param withComma its value if the comma is
 * @param suffix the unit typed with it, {@link #CLOCK}, or empty
 */
public record Numeral(
    @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, String suffix) {
  /** The suffix of 1:30 and 1h30, whose values are in seconds. */
  public static final String CLOCK = ":";

  private static final int LONGEST = 100;
  private static final Pattern COLONS =
      Pattern.compile("(\\d+):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?(?: ?h)?");
  private static final Pattern HOURS_AND_MINUTES =
      Pattern.compile("(\\d+) ?(?:h|hrs?|hours?) ?([0-5]?\\d) ?(?:m|mins?|minutes?)?()");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(\\p{Sc}?) ?([+-]?)([.,]?\\d(?:[\\d.,' ]*\\d)?)(e[+-]?\\d{1,4})? ?(\\p{Sc}|\\p{L}*|[\"'])\\.?");
  private static final Pattern COUNT =
      Pattern.compile(
          "(?i)(?:[x×] ?)?([\\d.,' ]*\\d) ?(?:[x×]|pcs?|pieces?|ea|off|stk|stück)?\\.?");
  private static final Pattern VULGAR_FRACTION = Pattern.compile("[¼-¾⅐-⅞]");
  private static final Pattern POINT = convention("\\.", ",");
  private static final Pattern COMMA = convention(",", "\\.");

  private static Pattern convention(String mark, String group) {
    return Pattern.compile(
        "(\\d*|[1-9]\\d{0,2}([" + group + "' ])\\d{3}(?:\\2\\d{3})*)(?:" + mark + "(\\d+))?");
  }

  /** The number in a cell, or null if it holds none. */
  public static @Nullable Numeral of(Cell cell) {
    String typed = cell.text();
    if (typed.isEmpty() || typed.length() > LONGEST || cell.kind() == Cell.Kind.FORMULA) {
      return null;
    }
    if (cell.kind() == Cell.Kind.NUMBER) {
      return certain(new BigDecimal(typed), "");
    }
    if (isPlain(typed)) {
      BigDecimal value = new BigDecimal(typed);
      return new Numeral(value, value.scale() == 0 ? value : null, "");
    }
    String text =
        Normalizer.normalize(VULGAR_FRACTION.matcher(typed).replaceAll(" $0"), Normalizer.Form.NFKC)
            .strip()
            .toLowerCase(Locale.ROOT)
            .replace('−', '-')
            .replace('⁄', '/')
            .replace('’', '\'')
            .replace('′', '\'')
            .replace('”', '"')
            .replace("''", "\"");
    Matcher clock = (text.indexOf(':') >= 0 ? COLONS : HOURS_AND_MINUTES).matcher(text);
    Numeral numeral = clock.matches() ? clock(clock) : amount(AMOUNT.matcher(text));
    return numeral == null ? Compounds.read(text) : numeral;
  }

  /** The number in a cell such as "4", "4 pcs" or "x4", or null. */
  public static @Nullable Numeral ofCount(Cell cell) {
    if (cell.kind() == Cell.Kind.NUMBER || isPlain(cell.text())) {
      return of(cell);
    }
    Matcher count = COUNT.matcher(cell.text());
    return cell.text().length() <= LONGEST && count.matches()
        ? of(Cell.typed(count.group(1)))
        : null;
  }

  public static boolean isNumeral(String text) {
    return of(Cell.typed(text)) != null;
  }

  /**
   * The common case, told without a pattern: digits, and at most a point that cannot group them.
   */
  private static boolean isPlain(String text) {
    int point = text.indexOf('.');
    for (int k = 0; k < text.length(); k++) {
      if (k != point && (text.charAt(k) < '0' || text.charAt(k) > '9')) {
        return false;
      }
    }
    int decimals = text.length() - point - 1;
    return point < 0 || (decimals != 0 && decimals != 3);
  }

  static Numeral certain(BigDecimal value, String suffix) {
    return new Numeral(value, value, suffix);
  }

  private static Numeral clock(Matcher clock) {
    BigDecimal sixty = BigDecimal.valueOf(60);
    BigDecimal minutes =
        new BigDecimal(clock.group(1)).multiply(sixty).add(new BigDecimal(clock.group(2)));
    String seconds = clock.group(3) == null ? "0" : "0" + clock.group(3).replace(',', '.');
    return certain(minutes.multiply(sixty).add(new BigDecimal(seconds)), CLOCK);
  }

  private static @Nullable Numeral amount(Matcher amount) {
    if (!amount.matches()) {
      return null;
    }
    String suffix = amount.group(1) + amount.group(5);
    BigDecimal withPoint = reading(POINT, amount);
    BigDecimal withComma = reading(COMMA, amount);
    boolean known = suffix.isEmpty() || Unit.isUnit(suffix);
    return known && (withPoint != null || withComma != null)
        ? new Numeral(withPoint, withComma, suffix)
        : null;
  }

  private static @Nullable BigDecimal reading(Pattern convention, Matcher amount) {
    Matcher digits = convention.matcher(amount.group(3));
    if (!digits.matches()) {
      return null;
    }
    String whole =
        digits.group(2) == null ? digits.group(1) : digits.group(1).replace(digits.group(2), "");
    String fraction = digits.group(3) == null ? "" : "." + digits.group(3);
    String exponent = amount.group(4) == null ? "" : amount.group(4);
    return new BigDecimal(amount.group(2) + whole + fraction + exponent);
  }

  /** The unit that was typed with it, which is seconds for a clock, or null. */
  public @Nullable Unit unit() {
    return suffix.isEmpty() ? null : suffix.equals(CLOCK) ? Unit.SECONDS : Unit.named(suffix);
  }

  /** Its value with a point if it has one, for a guess that needs no certainty. */
  public BigDecimal likeliest() {
    return Objects.requireNonNull(withPoint == null ? withComma : withPoint);
  }

  /** The only decimal mark that it can be read with, or 0. */
  public char clue() {
    if (withPoint == null) {
      return ',';
    }
    return withComma == null ? '.' : 0;
  }

  /** Whether the two readings differ, as those of 1,250 do. */
  public boolean isAmbiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }
}
