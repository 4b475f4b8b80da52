package org.overpack.io.table.grid;

import static org.overpack.io.text.Words.quoted;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;
import org.overpack.io.table.quantity.Numeral;

/** Lines such as "spec/a_spec.rb:2.5" or "hip 135", which are a name and an amount. */
public record NamedLines(Source source, Pattern style, String amountHeading) implements CellGrid {
  private static final String UNIT = " ?\\p{L}{0,12}";
  private static final int LONGEST_LINE = 4000;

  /** The surest first. A colon with a digit on each side may be part of a time such as 1:30. */
  private static final List<Pattern> STYLES =
      List.of(
          Pattern.compile(
              "(.*\\S)(?: ?=|:) +(\\d[\\d.,:]*" + UNIT + "(?: \\d[\\d.]*" + UNIT + ")?)"),
          Pattern.compile(
              "(?!.* \\d+:\\d\\d(?::\\d\\d)?$)(.*\\S)[:=](\\d[\\d.]*(?:[eE]-?\\d+)?" + UNIT + ")"),
          Pattern.compile("(\\S*\\p{L}\\S*) +(\\d[\\d.,:]*" + UNIT + ")"));

  private static final Pattern TEST = Pattern.compile("/|::|\\.\\p{L}");

  /**
   * CTestCostData.txt: a test, how often it ran, and its mean time. The failed tests follow "---".
   */
  private static final Pattern CTEST = Pattern.compile("(.*\\S) \\d+ (\\d[\\d.]*(?:e[-+]?\\d+)?)");

  /** The grid of a file that starts with these lines, or null if they are not of this kind. */
  public static @Nullable NamedLines of(Source source, List<String> lines) {
    List<String> first = lines.stream().filter(l -> !l.startsWith("# ")).limit(HEAD_ROWS).toList();
    if (!first.isEmpty()
        && fits(CTEST, first.get(0))
        && (lines.contains("---") || source.name().endsWith("CTestCostData.txt"))) {
      return new NamedLines(source, CTEST, "seconds");
    }
    for (Pattern style : STYLES) {
      if (!first.isEmpty() && first.stream().allMatch(line -> fits(style, line))) {
        // Test runners write seconds. Other names say nothing of the unit.
        boolean tests =
            style != STYLES.get(2) && first.stream().allMatch(line -> TEST.matcher(line).find());
        return new NamedLines(source, style, tests ? "seconds" : "size");
      }
    }
    return null;
  }

  private static boolean fits(Pattern style, String line) {
    Matcher parts = style.matcher(line);
    return line.length() <= LONGEST_LINE
        && parts.matches()
        && parts.group(1).chars().anyMatch(Character::isLetter)
        && Numeral.isNumeral(parts.group(2));
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (BufferedReader lines = new BufferedReader(source.text())) {
      boolean more =
          visitor.test(new Row(1, List.of(Cell.typed("name"), Cell.typed(amountHeading))));
      long number = 1;
      for (String line = lines.readLine(); more && line != null; line = lines.readLine()) {
        number++;
        String text = Cell.typed(line).text();
        if (text.isEmpty() || text.startsWith("# ")) {
          continue;
        }
        if (style.equals(CTEST) && text.equals("---")) {
          return;
        }
        Matcher parts = style.matcher(text);
        if (text.length() > LONGEST_LINE || !parts.matches()) {
          throw source.fault(
              place(number),
              "must be a name and a number like the lines above, but is " + quoted(text));
        }
        more =
            visitor.test(
                new Row(number, List.of(Cell.typed(parts.group(1)), Cell.typed(parts.group(2)))));
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  @Override
  public String place(long row) {
    return "line " + (row - 1);
  }

  @Override
  public boolean hasOnlyEntries() {
    return true;
  }
}
