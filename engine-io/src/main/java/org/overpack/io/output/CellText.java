package org.overpack.io.output;

import java.math.BigDecimal;
import org.overpack.io.input.Cell;
import org.overpack.io.text.Words;

/** A workbook's cell as plain text, much as its owner saw it but with no digit lost. */
public final class CellText {
  private CellText() {}

  /** Of the number formats, those for leading zeros and for percentages are applied. */
  public static String of(Cell cell) {
    String text = cell.text();
    String format = cell.format();
    return switch (cell.kind()) {
      case DATE -> text.replaceFirst("(?<=\\d)T", " ");
      case TIME, TIME_OF_DAY -> text.replaceFirst("\\.000$", "");
      case NUMBER -> {
        if (format.matches("[#,0.]+%")) {
          yield Words.exact(new BigDecimal(text).movePointRight(2)) + "%";
        }
        boolean padded = format.matches("0+") && text.matches("\\d+");
        yield "0".repeat(padded ? Math.max(0, format.length() - text.length()) : 0) + text;
      }
      default -> text;
    };
  }
}
