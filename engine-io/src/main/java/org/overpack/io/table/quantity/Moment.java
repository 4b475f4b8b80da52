package org.overpack.io.table.quantity;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;

/**
 * A time of day, perhaps with its date.
 *
 * @param seconds since midnight, less the offset of its zone if it states one
 * @param isCertain whether it could not be a duration, as 8:30 could and 8:30 AM could not
 */
public record Moment(@Nullable Dates date, BigDecimal seconds, boolean isCertain) {
  public static final int HOUR = 3600;
  public static final int DAY = 24 * HOUR;

  private static final int LONGEST = 70;

  /** A workbook's time of more days than this is a date that is shown without its day. */
  private static final long DAYS_OF_A_DATE = 10_000;

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,9})(?:([:.h])([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?)?"
              + " ?(?:([ap])\\.?m\\.?|(uhr))? ?(z|utc|[+-]\\d\\d:?\\d\\d)?");
  private static final Pattern DASH = Pattern.compile("(?i) ?(?:[-–—]|to) ?");

  /** The moment in a cell, or null if it holds none. */
  public static @Nullable Moment of(Cell cell) {
    if (cell.kind() == Cell.Kind.NUMBER || cell.text().length() > LONGEST) {
      return null;
    }
    Dates date = Dates.of(cell.text());
    String text = date == null ? LabelKeys.folded(cell.text()) : date.time();
    Matcher time = TIME.matcher(text);
    if (!time.matches() || (date == null && time.group(7) != null && text.contains("-"))) {
      return null;
    }
    long hours = Long.parseLong(time.group(1));
    String half = time.group(5);
    boolean worded = half != null || time.group(6) != null;
    boolean stored = cell.kind() != Cell.Kind.TEXT;
    boolean dated = stored && hours > 24 * DAYS_OF_A_DATE;
    if ((!worded && (time.group(2) == null || time.group(2).equals(".")))
        || (hours > (half == null ? 24 : 12) && !dated)) {
      return null;
    }
    hours = half == null ? hours : hours % 12 + (half.equals("p") ? 12 : 0);
    long minutes = 60 * hours + (time.group(3) == null ? 0 : Long.parseLong(time.group(3)));
    BigDecimal seconds =
        new BigDecimal(Objects.requireNonNullElse(time.group(4), "0").replace(',', '.'));
    return new Moment(
        date,
        seconds.add(BigDecimal.valueOf(60 * (minutes - offset(time.group(7))))),
        worded || dated || date != null || cell.kind() == Cell.Kind.TIME_OF_DAY);
  }

  private static int offset(@Nullable String zone) {
    if (zone == null || Character.isLetter(zone.charAt(0))) {
      return 0;
    }
    int digits = Integer.parseInt(zone.replace(":", ""));
    return digits / 100 * 60 + digits % 100;
  }

  /** The two ends of a cell such as "08:00–10:15", or nothing. */
  public static List<Moment> range(Cell cell) {
    String[] ends = DASH.split(cell.text(), -1);
    Moment from = ends.length == 2 ? of(Cell.typed(ends[0])) : null;
    Moment to = from == null ? null : of(Cell.typed(ends[1]));
    return from == null || to == null ? List.of() : List.of(from, to);
  }
}
