package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.io.input.Dates;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.TableOptions;

/** --due: a job may not go on a machine of a later day, or pays --late-cost for each day late. */
final class DueDates implements JobRule {
  private static final List<String> WEEK = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

  private final WeekRules rules;
  private final LabelColumn due;
  private final Grouping days;
  private final @Nullable RowAmount price;
  private final Map<String, Day> dayOfTag = new LinkedHashMap<>();

  /** A date, a weekday or a day's number, which can be compared only with its own kind. */
  private record Day(String kind, long number) {}

  DueDates(WeekRules rules, TableOptions.Sides sides) {
    this.rules = rules;
    Table table = rules.jobs();
    String column = sides.differ() ? sides.other() : rules.days();
    if (column == null) {
      throw Settings.fault(
          Flag.DUE,
          "needs machines with a column of dates; name it as in --due '" + sides.jobs() + "=Date'");
    }
    due = rules.labels(Flag.DUE, sides.jobs(), "due");
    days = rules.grouping(Flag.DUE, column).complete(Flag.DUE, rules.slots());
    LabelColumn.agree(due, days.labels());
    due.dropTimes();
    days.groups()
        .forEach(
            (tag, slots) -> {
              String text = days.texts().get(slots.get(0));
              Day day = day(days.labels().key(text));
              if (day == null) {
                throw Settings.fault(
                    Flag.DUE,
                    "the machines' "
                        + quoted(days.heading())
                        + " must hold days, but has "
                        + quoted(text));
              }
              dayOfTag.put(tag, day);
            });
    rules.tag(days);
    String typed = table.options().settings().text(Flag.LATE_COST);
    price = typed == null ? null : RowAmount.number(table, Flag.LATE_COST, typed, "lateCost");
  }

  private static @Nullable Day day(String key) {
    Dates date = Dates.of(key);
    if (date != null) {
      return new Day("date", date.read(true).toEpochDay());
    }
    if (WEEK.contains(key)) {
      return new Day("weekday", WEEK.indexOf(key));
    }
    return key.matches("\\d{1,3}") ? new Day("day's number", Long.parseLong(key)) : null;
  }

  /** A job whose own price is empty has a hard date. */
  @Override
  public Job apply(Job job, Row row) {
    String text = due.text(row);
    if (text.isEmpty()) {
      return job;
    }
    Day last = day(due.key(text));
    BigDecimal perDay = price == null ? null : price.of(row);
    Job priced = job;
    Set<String> late = new HashSet<>();
    for (Map.Entry<String, Day> day : dayOfTag.entrySet()) {
      if (last == null || !last.kind().equals(day.getValue().kind())) {
        throw rules
            .jobs()
            .fault(
                row,
                due.column(),
                "must be a "
                    + day.getValue().kind()
                    + " like the machines', but is "
                    + quoted(text));
      }
      long daysLate = day.getValue().number() - last.number();
      if (daysLate > 0) {
        late.add(day.getKey());
        priced =
            perDay == null
                ? job
                : priced.withCostOn(day.getKey(), perDay.multiply(BigDecimal.valueOf(daysLate)));
      }
    }
    if (perDay != null || late.isEmpty()) {
      return priced;
    }
    return job.withRequires(
        rules.tag("due by " + due.spelling(text), slot -> !late.contains(days.tag(slot))));
  }
}
