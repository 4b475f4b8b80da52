package org.overpack.io.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Cell.Kind;
import org.overpack.io.input.Xml;
import org.overpack.io.text.Words;

/** Tells by a cell's style whether its number is a date, a time or just a number. */
final class NumberFormats {
  /** A spreadsheet shows 15 digits, and stores 0.1 as 0.10000000000000001. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
  private static final Map<Integer, String> BUILT_IN =
      Map.of(1, "0", 2, "0.00", 3, "#,##0", 4, "#,##0.00", 9, "0%", 10, "0.00%", 11, "0.00E+00");
  private static final int LAST_DAY = 2_958_465;
  private static final int LONGEST_NUMBER = 45;
  private static final int SECONDS_PER_DAY = 86_400;

  private final List<Kind> styles = new ArrayList<>();
  private final List<String> codes = new ArrayList<>();
  private LocalDateTime dayZero = LocalDate.of(1899, 12, 30).atStartOfDay();

  void countFrom1904() {
    dayZero = LocalDate.of(1904, 1, 1).atStartOfDay();
  }

  /** Conditional formats number their own codes, so only the two lists for cells are read. */
  void read(Xml xml) throws XMLStreamException {
    Map<Integer, String> custom = new HashMap<>(BUILT_IN);
    List<Integer> ids = new ArrayList<>();
    while (xml.nextInside(0)) {
      String list = xml.name();
      if (list.equals("numFmts") || list.equals("cellXfs")) {
        for (int outer = xml.depth(); xml.nextInside(outer); ) {
          if (xml.name().equals("numFmt")) {
            custom.put(id(xml), xml.attribute("formatCode"));
          } else if (xml.name().equals("xf")) {
            ids.add(id(xml));
          }
        }
      }
    }
    for (int id : ids) {
      styles.add(custom.containsKey(id) ? kindOf(custom.get(id)) : builtIn(id));
      codes.add(custom.getOrDefault(id, ""));
    }
  }

  private static int id(Xml xml) {
    return Integer.parseInt("0" + xml.attribute("numFmtId"));
  }

  /** ECMA-376, part 1, section 18.8.30, with its East Asian and Thai formats. */
  private static Kind builtIn(int id) {
    return switch (id) {
      case 18, 19 -> Kind.TIME_OF_DAY;
      case 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80 -> Kind.TIME;
      case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36 -> Kind.DATE;
      case 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81 -> Kind.DATE;
      default -> Kind.NUMBER;
    };
  }

  private static Kind kindOf(String format) {
    String lower = format.toLowerCase(Locale.ROOT);
    String codes = LITERALS.matcher(lower).replaceAll("");
    if (codes.contains("y") || codes.contains("d")) {
      return Kind.DATE;
    }
    // The system's time format is saved with AM/PM, whatever it showed.
    boolean system = lower.contains("f400]") || lower.contains("systime]");
    if (!system && (codes.contains("am/pm") || codes.contains("a/p"))) {
      return Kind.TIME_OF_DAY;
    }
    boolean time = codes.contains("h") || codes.contains("s") || codes.contains("[m");
    return time ? Kind.TIME : Kind.NUMBER;
  }

  static Cell number(BigDecimal number, String code) {
    if (Math.abs((long) number.scale()) > LONGEST_NUMBER || number.precision() > LONGEST_NUMBER) {
      return Cell.typed(number.toString());
    }
    return new Cell(
        Words.exact(number.scale() > 0 ? number.round(SHOWN) : number), Kind.NUMBER, code);
  }

  Cell cell(BigDecimal number, int style) {
    boolean known = style >= 0 && style < styles.size();
    Kind kind = known ? styles.get(style) : Kind.NUMBER;
    if (kind == Kind.NUMBER) {
      return number(number, known ? codes.get(style) : "");
    }
    double days = number.doubleValue();
    if (days < 0 || days > LAST_DAY) {
      return Cell.typed(kind == Kind.DATE ? "a date" : "a time out of range");
    }
    if (kind == Kind.DATE) {
      return date(dayZero.plusSeconds(Math.round(days * SECONDS_PER_DAY)));
    }
    return time(Math.round(days * SECONDS_PER_DAY * 1000), kind);
  }

  static Cell date(LocalDateTime moment) {
    boolean midnight = moment.toLocalTime().toNanoOfDay() == 0;
    return new Cell(midnight ? moment.toLocalDate().toString() : moment.toString(), Kind.DATE);
  }

  static Cell time(long millis, Kind kind) {
    String clock =
        String.format(
            Locale.ROOT,
            "%d:%02d:%02d.%03d",
            millis / 3_600_000,
            millis / 60_000 % 60,
            millis / 1000 % 60,
            millis % 1000);
    return millis < 0 ? Cell.typed("a time out of range") : new Cell(clock, kind);
  }
}
