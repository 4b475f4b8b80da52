package org.overpack.io.table.grid;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;
import org.overpack.io.table.quantity.Numeral;

/** Numbers that run along lines, as in "90, 45, 120". Each is a row of one cell. */
public record ListGrid(Source source, boolean commasSeparate) implements CellGrid {
  private static final Pattern NUMBERS = Pattern.compile("[\\d.,;:eE+\\-\\s]*");
  private static final Pattern BREAK = Pattern.compile(",?[ \\t;]+");
  private static final int LONGEST_ITEM = 200;

  /** The list that starts with these lines, which must not be blank. */
  public static ListGrid of(Source source, List<String> lines) {
    return new ListGrid(source, !BREAK.matcher(lines.get(0)).find());
  }

  /** Whether these lines are such a list, and not a column of numbers or a table of them. */
  public static boolean fits(List<String> lines) {
    String first = lines.get(0);
    if (!NUMBERS.matcher(first).matches()) {
      return false;
    }
    long items = items(first);
    if (lines.size() == 1) {
      return items > 1;
    }
    boolean rectangle = lines.stream().allMatch(line -> items(line) == items);
    boolean spaced = first.contains(" ") && items > 2;
    return spaced || (items > 1 && !rectangle && !Numeral.isNumeral(first));
  }

  private static long items(String line) {
    if (BREAK.matcher(line).find()) {
      return BREAK.splitAsStream(line).count();
    }
    boolean oneNumber = Numeral.isNumeral(line) && line.indexOf(',') == line.lastIndexOf(',');
    return oneNumber ? 1 : line.chars().filter(c -> c == ',').count() + 1;
  }

  @Override
  public String place(long row) {
    return "item " + row;
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (Reader text = source.text()) {
      char[] buffer = new char[1 << 13];
      StringBuilder item = new StringBuilder();
      long number = 0;
      for (int length = 0; length >= 0; ) {
        length = text.read(buffer);
        // The end of the text counts as one more space.
        for (int k = 0; k < Math.abs(length); k++) {
          char c = length < 0 ? ' ' : buffer[k];
          if (c > ' ' && c != ';' && (c != ',' || !commasSeparate)) {
            item.append(item.length() < LONGEST_ITEM ? String.valueOf(c) : "");
            continue;
          }
          Cell cell = take(item);
          if (!cell.isEmpty() && !visitor.test(new Row(++number, List.of(cell)))) {
            return;
          }
        }
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private static Cell take(StringBuilder item) {
    int end = item.length();
    String text = item.substring(0, end > 0 && item.charAt(end - 1) == ',' ? end - 1 : end);
    item.setLength(0);
    return Cell.typed(text);
  }
}
