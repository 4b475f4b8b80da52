package org.overpack.io.plan;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;

/** What happens to a name on its way through a table of Overpack's and a spreadsheet. */
final class Respelling {
  private static final Pattern GUARD = Pattern.compile("^'(?=\\s*[-=+@])");
  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9a-f]{4})");
  private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,40}([.,]\\d{1,40})?%?");

  private Respelling() {}

  /** The name without the apostrophe and the escapes that made it safe to write. */
  static String undone(String written) {
    return ESCAPE
        .matcher(GUARD.matcher(written).replaceFirst(""))
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** What the spellings of a name share: a spreadsheet saves 007 as 7, and respells dates. */
  static String key(String name) {
    String folded = LabelKeys.folded(undone(name));
    if (NUMBER.matcher(folded).matches()) {
      BigDecimal number = new BigDecimal(folded.replace(',', '.').replace("%", ""));
      return number
          .movePointLeft(folded.endsWith("%") ? 2 : 0)
          .stripTrailingZeros()
          .toPlainString();
    }
    Dates date = Dates.of(folded);
    return date == null || !date.time().isEmpty() ? folded : date.read(false).toString();
  }
}
