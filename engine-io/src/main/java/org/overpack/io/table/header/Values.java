package org.overpack.io.table.header;

import java.math.BigDecimal;
import java.util.List;
import org.overpack.io.input.Cell;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.table.quantity.Numeral;

/**
 * What the first cells of a column hold.
 *
 * @param numbers the cells with a number, or with a formula or an error in place of one
 * @param times the cells that could be times of day
 * @param certain those that could be nothing else
 * @param late those after the hour at which a day's work may start
 * @param ranges the cells with two times of day
 */
public record Values(int filled, int numbers, int times, int certain, int late, int ranges) {
  private static final BigDecimal EARLIEST_START = BigDecimal.valueOf(6 * Moment.HOUR);

  public static Values of(List<Row> rows, int column) {
    int filled = 0;
    int numbers = 0;
    int times = 0;
    int certain = 0;
    int late = 0;
    int ranges = 0;
    for (Row row : rows) {
      Cell cell = row.cell(column);
      if (cell.isEmpty() || Summaries.isTotal(row.firstText())) {
        continue;
      }
      filled++;
      boolean failed = cell.kind() == Cell.Kind.FORMULA || cell.isError();
      numbers += failed || Numeral.of(cell) != null ? 1 : 0;
      ranges += Moment.range(cell).isEmpty() ? 0 : 1;
      Moment moment = Moment.of(cell);
      if (moment != null) {
        times++;
        certain += moment.isCertain() ? 1 : 0;
        late += moment.seconds().compareTo(EARLIEST_START) >= 0 ? 1 : 0;
      }
    }
    return new Values(filled, numbers, times, certain, late, ranges);
  }

  public boolean areNumbers() {
    return numbers > 0 && 2 * numbers >= filled;
  }

  public boolean areWords() {
    return filled > 0 && numbers == 0 && times == 0;
  }

  public boolean areTimes() {
    return times > 0 && 2 * times >= filled;
  }

  boolean areRanges() {
    return 2 * ranges > filled;
  }

  /** Whether they are times of day by their form or their heading. */
  boolean areMoments(Heading heading) {
    if (!areTimes()) {
      return false;
    }
    if (heading.isDuration()) {
      // Some spreadsheets show a duration that was typed as 1:30 as 1:30 AM.
      return 2 * certain >= times && (numbers == 0 || areLate());
    }
    return 2 * certain >= times || heading.isMoment() || heading.isStart() || heading.isEnd();
  }

  /** Whether they would be odd as durations and usual as times of day. */
  boolean looksLikeMoments(Heading heading) {
    return areTimes() && !heading.isDuration() && areLate() && numbers <= times;
  }

  private boolean areLate() {
    return 2 * late >= times;
  }
}
