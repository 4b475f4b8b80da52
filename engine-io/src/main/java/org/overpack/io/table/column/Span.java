package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Dates;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.header.Values;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.table.quantity.Unit;

/** Reads each row's amount as what lies between a start and an end. */
final class Span implements SizeColumn {
  private static final BigDecimal DAY = BigDecimal.valueOf(Moment.DAY);
  private static final BigDecimal LONGEST_NIGHT = BigDecimal.valueOf(16 * Moment.HOUR);
  private static final BigDecimal AFTERNOON = BigDecimal.valueOf(13 * Moment.HOUR);
  private static final Pattern PACKED = Pattern.compile("([01]?\\d|2[0-4])[.,]?([0-5]\\d)");

  private final Table table;
  private final Column start;
  private final Column end;
  private final Map<Column, Column> days = new HashMap<>();
  private final boolean packed;

  /** These read the two columns if they hold plain numbers, and are null for times of day. */
  private final @Nullable Amounts starts;

  private final @Nullable Amounts ends;
  private final @Nullable Unit unit;

  Span(Table table, @Nullable Unit wanted) {
    this.table = table;
    start = table.used().get(0);
    end = table.used().get(table.layout().columns().size() - 1);
    Values values = table.header().values(start.index());
    boolean numbers = values.areNumbers() && !values.areTimes();
    packed = numbers && arePacked();
    if (numbers && !packed) {
      Unit given = SizeColumn.given(table.options());
      starts = Amounts.of(table, start, given, wanted);
      ends = Amounts.of(table, end, given == null ? starts.writtenUnit() : given, starts.unit());
      unit = ends.unit();
      return;
    }
    starts = null;
    ends = null;
    findDays();
    unit = wanted == null ? Unit.MINUTES : wanted.beside(Unit.MINUTES);
    if (!Unit.SECONDS.convertsTo(unit)) {
      throw table
          .source()
          .fault(
              start.name(),
              "holds times, but the units do not match: they must convert to " + unit.word());
    }
  }

  /** Finds the start's and the end's dates, if each has a column of its own. */
  private void findDays() {
    Header header = table.header();
    List<Integer> dated =
        header.where(
            c ->
                !table.isUsed(c)
                    && !header.values(c).areTimes()
                    && header.below().stream()
                        .anyMatch(row -> Dates.of(row.cell(c).text()) != null));
    List<Integer> last = dated.stream().filter(c -> header.heading(c).isEnd()).toList();
    List<Integer> first =
        dated.stream()
            .filter(c -> header.heading(c).isStart() || header.heading(c).key().equals("date"))
            .toList();
    if (first.size() == 1 && last.size() == 1 && !first.equals(last)) {
      days.put(start, table.use(first.get(0), "date"));
      days.put(end, table.use(last.get(0), "date"));
    }
  }

  /** Whether 830 is half past eight. Only a leading zero or the user can say so. */
  private boolean arePacked() {
    String given = table.options().sizeUnit();
    List<String> texts =
        table.header().below().stream()
            .flatMap(row -> Stream.of(row.cell(start.index()).text(), row.cell(end.index()).text()))
            .filter(text -> !text.isEmpty())
            .toList();
    boolean stated = !given.isEmpty() || table.header().unit(start.index()) != null;
    if (given.contains(":") || start.heading().whole().endsWith("hhmm")) {
      return true;
    }
    if (stated || !texts.stream().allMatch(PACKED.asMatchPredicate())) {
      return false;
    }
    if (texts.stream().anyMatch(text -> text.startsWith("0"))) {
      return true;
    }
    boolean byFlag = table.options().role() == TableOptions.Role.JOBS;
    throw table
        .source()
        .fault(
            start.name(),
            quoted(texts.get(0))
                + " could be a time of day or a plain number; "
                + (byFlag
                    ? "give --size-unit h:mm, or a unit as in --size-unit min"
                    : "add (hhmm) or a unit such as (min) to the heading"));
  }

  @Override
  public @Nullable Unit unit() {
    return unit;
  }

  @Override
  public @Nullable Unit writtenUnit() {
    return ends == null ? Unit.MINUTES : ends.writtenUnit();
  }

  @Override
  public boolean statesUnit() {
    return ends == null || ends.statesUnit();
  }

  @Override
  public BigDecimal read(Row row) {
    BigDecimal amount;
    if (starts != null && ends != null) {
      amount = ends.read(row).subtract(starts.read(row));
    } else {
      List<Moment> range =
          start.index() == end.index()
              ? Moment.range(table.cell(row, start))
              : List.of(moment(row, start), moment(row, end));
      if (range.isEmpty()) {
        throw notA(row, start, "two times of day such as 8:00-9:30");
      }
      amount =
          Unit.SECONDS.convert(seconds(range.get(0), range.get(1)), Objects.requireNonNull(unit));
    }
    if (amount.signum() < 0) {
      throw table.fault(
          row,
          end,
          "the end "
              + quoted(table.cell(row, end).text())
              + " is before the start "
              + quoted(table.cell(row, start).text())
              + (ends == null ? "; write it with its date, with PM or on the 24-hour clock" : ""));
    }
    return amount;
  }

  private Moment moment(Row row, Column column) {
    Cell cell = table.cell(row, column);
    Moment moment =
        Moment.of(packed ? Cell.typed(PACKED.matcher(cell.text()).replaceFirst("$1:$2")) : cell);
    // A workbook writes a date at midnight without its time.
    Dates day = cell.kind() == Cell.Kind.DATE && moment == null ? Dates.of(cell.text()) : null;
    if (moment == null && day == null) {
      throw notA(row, column, "a time of day such as 8:30");
    }
    if (moment == null) {
      return new Moment(day, BigDecimal.ZERO, true);
    }
    Column dated = days.get(column);
    Dates date = dated == null ? null : Dates.of(table.label(row, dated));
    return date == null || moment.date() != null
        ? moment
        : new Moment(date, moment.seconds(), true);
  }

  private InvalidInputException notA(Row row, Column column, String expected) {
    Cell cell = table.cell(row, column);
    return table.fault(
        row,
        column,
        "must be " + expected + ", but is " + (cell.isEmpty() ? "empty" : quoted(cell.text())));
  }

  private BigDecimal seconds(Moment from, Moment to) {
    BigDecimal seconds = to.seconds().subtract(from.seconds());
    if (from.date() != null && to.date() != null) {
      // Of the two orders of day and month, the one that gives the shorter job is meant.
      long dayFirst = to.date().read(true).toEpochDay() - from.date().read(true).toEpochDay();
      long monthFirst = to.date().read(false).toEpochDay() - from.date().read(false).toEpochDay();
      long between = Math.abs(dayFirst) <= Math.abs(monthFirst) ? dayFirst : monthFirst;
      return seconds.add(DAY.multiply(BigDecimal.valueOf(between)));
    }
    // An end of 1:15 after 11:30 may be on the twelve-hour clock, but after 22:30 it is the next
    // day.
    boolean night =
        (from.isCertain() && to.isCertain()) || from.seconds().compareTo(AFTERNOON) >= 0;
    if (seconds.signum() < 0 && night && seconds.add(DAY).compareTo(LONGEST_NIGHT) <= 0) {
      table.source().note("an end before its start is read as on the next day");
      return seconds.add(DAY);
    }
    return seconds;
  }
}
