package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of sizes, capacities or overtime limits in one unit: the capacities' if that is
 * known, or else the column's own. Durations such as 1:30 are otherwise minutes.
 */
final class Amounts {
  private final Table table;
  private final Field field;
  private final @Nullable Unit heading;
  private final @Nullable Unit wanted;
  private @Nullable Unit unit;
  private String otherSuffix = "";

  Amounts(Table table, Field field, @Nullable Unit heading, @Nullable Unit wanted) {
    this.table = table;
    this.field = field;
    this.heading = heading;
    this.wanted = wanted;
    unit = wanted;
  }

  /** The unit of time of the values read so far, if it is known. */
  @Nullable Unit unit() {
    return unit;
  }

  BigDecimal read(Row row) {
    Numeral numeral = table.numeral(row, field);
    BigDecimal value = table.value(row, field, numeral);
    String suffix = numeral.suffix();
    boolean clock = suffix.equals(Numeral.CLOCK);
    if (clock && hasMinutesAndSeconds(row)) {
      // Numeral took it for hours and minutes, which is sixty times as long.
      value = Unit.SECONDS.convert(value, Unit.MINUTES);
    }
    Unit from = suffix.isEmpty() ? heading : clock ? Unit.SECONDS : Unit.named(suffix);
    if (from == null) {
      if (!suffix.isEmpty() && !otherSuffix.isEmpty() && !suffix.equals(otherSuffix)) {
        throw mixed(row, otherSuffix);
      }
      otherSuffix = suffix.isEmpty() ? otherSuffix : suffix;
      return value;
    }
    Unit own = clock || heading == null ? Unit.MINUTES : heading;
    Unit to = wanted == null ? own : wanted;
    if (unit != null && unit != to) {
      throw mixed(row, unit.word());
    }
    unit = to;
    if (from != to) {
      table.source().note(table.columnName(field) + " is converted to " + to.word());
    }
    return from.convert(value, to);
  }

  private boolean hasMinutesAndSeconds(Row row) {
    return table.heading(field).isMinutesAndSeconds()
        && table.cell(row, field).text().matches("\\d+:\\d+");
  }

  private RuntimeException mixed(Row row, String above) {
    return table.fault(
        row,
        field,
        quoted(table.cell(row, field).text())
            + " is not in "
            + above
            + " like the rows above; write the whole column one way");
  }
}
