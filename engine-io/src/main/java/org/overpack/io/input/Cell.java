package org.overpack.io.input;

import java.util.regex.Pattern;

/**
 * A cell's text, without the spaces around it, and how its file holds it.
 *
 * @param format how a workbook shows its number, as a code such as 0.0%, or nothing
 */
public record Cell(String text, Kind kind, String format) {
  public static final Cell EMPTY = new Cell("", Kind.TEXT);
  private static final Pattern ERROR =
      Pattern.compile(
          "#(N/A|NAME\\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|BEZUG|WERT)!)|Err:5\\d\\d");

  /** Every cell of a text file is text. The others are a workbook's. */
  public enum Kind {
    TEXT,
    /** A decimal with a point and no grouping. */
    NUMBER,
    /** As 2026-01-05, 2026-01-05T08:30 or 2026-01-05T08:30:15. */
    DATE,
    /** A duration or a time of day, as 26:05:00.000. */
    TIME,
    /** A time shown with AM or PM, written as {@link #TIME} is. */
    TIME_OF_DAY,
    /** A formula that was saved with no value, as "=B2+5". */
    FORMULA
  }

  public Cell(String text, Kind kind) {
    this(text, kind, "");
  }

  /** A cell of text. */
  public static Cell typed(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return new Cell(text.substring(from, to), Kind.TEXT);
  }

  /** Whether it is a spreadsheet's error, such as #REF!, which a CSV file holds as text too. */
  public boolean isError() {
    return (text.startsWith("#") || text.startsWith("Err:")) && ERROR.matcher(text).matches();
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  private static boolean isSpace(char c) {
    // 0x1a ends old DOS files; the last two have no width.
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0x1a
        || c == 0x200b
        || c == 0xfeff;
  }
}
