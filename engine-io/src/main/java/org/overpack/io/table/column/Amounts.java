package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountColumns;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/**
 * Reads a column of amounts in one unit: the one that is wanted, or else the column's own. With
 * neither, times are read in minutes.
 */
public final class Amounts implements SizeColumn {
  private static final Pattern TWO_PARTS = Pattern.compile("\\d+:\\d+");
  private static final Pattern THREE_PARTS = Pattern.compile("\\d+:\\d+:[\\d.,]+");
  private static final double TEN_HOURS = 10.0 * Moment.HOUR;
  private static final double SIXTY_HOURS = 60.0 * Moment.HOUR;

  private final Table table;
  private final UnitCells unitCells;
  private final Column column;
  private final @Nullable Unit written;
  private final @Nullable Unit wanted;
  private final boolean setsUnit;
  private final boolean isAmount;
  private final Set<Unit> typedUnits = new LinkedHashSet<>();
  private @Nullable Unit unit;
  private boolean surveyed;
  private boolean noted;
  private boolean minutesAndSeconds;
  private String currency = "";

  /** A column whose plain numbers are in {@code stated}, if that is known. */
  Amounts(
      UnitCells unitCells,
      Column column,
      @Nullable Unit stated,
      @Nullable Unit wanted,
      boolean setsUnit) {
    this.unitCells = unitCells;
    table = unitCells.table();
    this.column = column;
    Unit written = stated == null ? processors(table, column) : stated;
    this.written = written == null ? null : written.beside(wanted);
    this.wanted = wanted == null ? null : wanted.beside(written);
    this.setsUnit = setsUnit;
    isAmount = table.layout().columns().contains(column.index());
    unit = wanted == null ? written : this.wanted;
    if (column.exists() && written != null && wanted != null && !written.convertsTo(wanted)) {
      throw table
          .source()
          .fault(column.name(), mismatch("its values are in " + written.word(), wanted));
    }
    if (unitCells.column().exists()
        || table.header().below().stream().anyMatch(row -> hasUnit(row.cell(column.index())))) {
      survey();
    }
  }

  /** A further column, whose plain numbers are in its heading's unit or else in {@code assumed}. */
  public static Amounts of(
      Table table, Column column, @Nullable Unit assumed, @Nullable Unit wanted) {
    Unit written = table.header().unit(column.index());
    return new Amounts(
        UnitCells.none(table), column, written == null ? assumed : written, wanted, wanted == null);
  }

  /**
   * The amount that was typed after a flag, in {@code unit}.
   *
   * @param written the unit that the sizes were written in
   */
  public static @Nullable BigDecimal typed(
      Flag flag, @Nullable String typed, @Nullable Unit written, @Nullable Unit unit) {
    if (typed == null) {
      return null;
    }
    Numeral numeral = typed.contains(",") ? null : Numeral.of(Cell.typed(typed));
    if (numeral == null || (flag != Flag.CHANGEOVER && numeral.likeliest().signum() < 0)) {
      throw Settings.fault(
          flag, "must be an amount such as 15, 0:15 or 3mm, but is " + quoted(typed));
    }
    Unit own = numeral.unit();
    if (own == null) {
      if (written != null
          && unit != null
          && written.beside(unit) != unit.beside(written)
          && numeral.likeliest().signum() > 0) {
        throw Settings.fault(
            flag,
            typed
                + " could be "
                + written.word()
                + " like the sizes or "
                + unit.word()
                + " like the capacities; write "
                + typed
                + written.symbol()
                + " or "
                + typed
                + unit.symbol());
      }
      return numeral.likeliest();
    }
    if (unit == null) {
      // As in a column of sizes, a clock is minutes and any other unit is taken to be everyone's.
      boolean clock = numeral.suffix().equals(Numeral.CLOCK);
      return clock ? own.convert(numeral.likeliest(), Unit.MINUTES) : numeral.likeliest();
    }
    if (!own.convertsTo(unit)) {
      throw Settings.fault(
          flag, typed + " does not convert to " + unit.word() + ", the unit of the sizes");
    }
    return own.convert(numeral.likeliest(), unit);
  }

  /** Beside a CPU of 250m, a plain 2 is two cores. Machines that all have the "m" keep it. */
  private static @Nullable Unit processors(Table table, Column column) {
    if (!column.heading().isOfProcessors()) {
      return null;
    }
    Set<Boolean> inMillis = new HashSet<>();
    new DataRows(table)
        .forEach(
            row -> {
              if (!row.cell(column.index()).isEmpty()) {
                inMillis.add(row.cell(column.index()).text().matches("[\\d.,]*\\dm(,.*)?"));
              }
            });
    boolean ofMachines = table.options().role() == TableOptions.Role.MACHINES;
    return !inMillis.contains(true)
        ? null
        : ofMachines && inMillis.size() == 1 ? Unit.MILLICORES : Unit.CORES;
  }

  private static boolean hasUnit(Cell cell) {
    Numeral numeral = Numeral.of(cell);
    return numeral != null && numeral.unit() != null;
  }

  @Override
  public @Nullable Unit unit() {
    return unit;
  }

  @Override
  public @Nullable Unit writtenUnit() {
    return written == null && typedUnits.size() == 1 && !isTime()
        ? typedUnits.iterator().next()
        : written;
  }

  @Override
  public boolean statesUnit() {
    return written != null || !typedUnits.isEmpty();
  }

  private boolean isTime() {
    return unit != null && unit.dimension() == Unit.Dimension.TIME;
  }

  /** Looks through a column that has units in its cells, to settle its unit and its clocks. */
  private void survey() {
    surveyed = true;
    Clocks clocks = new Clocks();
    long header = table.header().row().number();
    table
        .grid()
        .scan(
            row -> {
              Cell cell = row.cell(column.index());
              Numeral numeral = row.number() > header ? Numeral.of(cell) : null;
              Unit typed =
                  numeral == null
                      ? null
                      : column.heading().meaning(unitCells.apply(row, numeral).unit());
              if (numeral != null && typed != null) {
                typedUnits.add(typed);
                clocks.see(row, cell, numeral);
              }
              return true;
            });
    minutesAndSeconds = clocks.areMinutesAndSeconds();
    Unit smallest = typedUnits.stream().reduce(Unit::smaller).orElse(null);
    Unit telling = typedUnits.stream().filter(u -> u != Unit.M).findFirst().orElse(null);
    if (unit != null && (wanted != null || !clocks.any)) {
      unit = unit.beside(telling);
    } else if (smallest != null) {
      boolean timed = column.heading().dimension() == Unit.Dimension.TIME;
      Unit own = smallest.beside(timed ? Unit.MINUTES : telling);
      if (unit == null || unit.convertsTo(own)) {
        unit = own.dimension() == Unit.Dimension.TIME ? Unit.MINUTES : own;
      }
    }
  }

  @Override
  public BigDecimal read(Row row) {
    if (isAmount && table.layout().shape() == AmountColumns.Shape.PARTS) {
      return converted(row, table.numerals().sumOfParts(row), written);
    }
    Cell cell = table.cell(row, column);
    if (listsContainers(cell)) {
      // kubectl lists a pod's containers as 100m,250m.
      return Stream.of(cell.text().split(","))
          .map(part -> read(row, Cell.typed(part)))
          .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
    return read(row, cell);
  }

  /**
   * Whether a comma parts quantities. Under any heading but kubectl's capitals, it may be a decimal
   * mark.
   */
  private boolean listsContainers(Cell cell) {
    return table.grid().separator() == ' '
        && column.heading().isOfComputers()
        && cell.text().matches("[\\w.]+(,[\\w.]+)+")
        && (column.heading().text().matches("\\P{Ll}+") || cell.text().matches(".*\\p{L},.*"));
  }

  /** The amount in a part of the row's cell. */
  public BigDecimal read(Row row, Cell cell) {
    Numeral numeral = unitCells.apply(row, table.numerals().numeral(row, column, cell));
    BigDecimal value = table.numerals().value(row, column, numeral);
    Unit typed = column.heading().meaning(numeral.unit());
    Unit shown = Unit.shownIn(cell);
    if (typed == null && shown != null && written != null && shown.beside(written) != written) {
      if (column.heading().unit() == null && !(isAmount && !table.options().sizeUnit().isEmpty())) {
        return converted(row, value, shown);
      }
      if (table.options().sizeUnit().isEmpty()) {
        table
            .source()
            .doubt(
                Flag.SIZE_UNIT,
                column.name()
                    + " is read in "
                    + written.word()
                    + ", but its cells show "
                    + shown.symbol()
                    + "; mend one of the two, or give "
                    + Flag.SIZE_UNIT);
      }
    }
    if (typed == null) {
      return plain(row, value, numeral.suffix());
    }
    if (!surveyed) {
      Unit before = unit;
      survey();
      if (before != null && before.beside(unit) != unit) {
        throw mixed(row, before.word());
      }
    }
    if (minutesAndSeconds && TWO_PARTS.matcher(cell.text()).matches()) {
      // Numeral took it for hours and minutes, which is sixty times as long.
      value = Unit.SECONDS.convert(value, Unit.MINUTES);
    }
    if (wanted == null && written == null && !setsUnit && !isTime() && hasRivalUnits()) {
      Unit first = typedUnits.iterator().next();
      if (typed != first) {
        throw mixed(row, first.symbol());
      }
    }
    return converted(row, value, typed);
  }

  /** Feet beside inches are read in inches, as a carpenter would. */
  private boolean hasRivalUnits() {
    return typedUnits.size() > 1 && !typedUnits.equals(Set.of(Unit.FEET, Unit.INCHES));
  }

  private BigDecimal plain(Row row, BigDecimal value, String suffix) {
    if (!suffix.isEmpty()) {
      if (!currency.isEmpty() && !suffix.equals(currency)) {
        throw mixed(row, currency);
      }
      currency = suffix;
      return value;
    }
    if (wanted == null && written != null && written.beside(unit) != unit) {
      throw table.fault(
          row,
          column,
          "the column has times such as 1:30, which are not in "
              + written.word()
              + " like "
              + quoted(table.cell(row, column).text())
              + "; write the whole column one way");
    }
    if (written == null && !isTime() && typedUnits.stream().anyMatch(u -> u.beside(unit) != unit)) {
      throw table.fault(
          row,
          column,
          quoted(table.cell(row, column).text())
              + " has no unit, but other rows have; give it one");
    }
    return converted(row, value, written);
  }

  private BigDecimal converted(Row row, BigDecimal value, @Nullable Unit from) {
    if (from == null || unit == null || from == unit) {
      return value;
    }
    if (!from.convertsTo(unit)) {
      String found =
          quoted(table.cell(row, column).text())
              + (from.convertsTo(Unit.SECONDS) ? " is a time" : " is in " + from.word());
      throw table.fault(row, column, mismatch(found, unit));
    }
    if (!noted && from.beside(unit) != unit) {
      noted = true;
      boolean data = unit.dimension() == Unit.Dimension.DATA;
      String base = data ? ", with 1 GB as 1000 MB and 1 GiB as 1024 MiB" : "";
      table.source().note(column.name() + " is converted to " + unit.word() + base);
    }
    return from.convert(value, unit);
  }

  private static String mismatch(String found, Unit target) {
    return found + ", but the units do not match: they must convert to " + target.word();
  }

  private InvalidInputException mixed(Row row, String above) {
    return table.fault(
        row,
        column,
        quoted(table.cell(row, column).text())
            + " is not in "
            + above
            + " like the rows above; write the whole column one way, or give the capacities a unit");
  }

  /** Tells whether 45:10 is hours and minutes, or minutes and seconds as beside 1:02:30. */
  private final class Clocks {
    private boolean any;
    private boolean anySeconds;
    private @Nullable Row longestShort;
    private double mostOfTwo;
    private double mostOfThree;
    private double leastOfThree = Double.MAX_VALUE;

    void see(Row row, Cell cell, Numeral numeral) {
      any |= numeral.suffix().equals(Numeral.CLOCK);
      double seconds = numeral.likeliest().doubleValue();
      if (TWO_PARTS.matcher(cell.text()).matches() && seconds > mostOfTwo) {
        mostOfTwo = seconds;
        longestShort = row;
      } else if (THREE_PARTS.matcher(cell.text()).matches()) {
        mostOfThree = Math.max(mostOfThree, seconds);
        leastOfThree = Math.min(leastOfThree, seconds);
        anySeconds |= seconds % 60 != 0;
      }
    }

    boolean areMinutesAndSeconds() {
      String given = isAmount ? table.options().sizeUnit() : "";
      if (given.contains(":")) {
        return given.startsWith("m");
      }
      Row units = table.header().units();
      Heading under = units == null ? Heading.NONE : Heading.of(units.cell(column.index()).text());
      if (column.heading().isMinutesAndSeconds() || under.isMinutesAndSeconds()) {
        return true;
      }
      // A program that leaves out zero hours writes nothing shorter than an hour in three parts.
      boolean either = mostOfThree > 0 && leastOfThree >= Moment.HOUR && mostOfTwo < SIXTY_HOURS;
      if (longestShort == null || !either || column.heading().text().matches("(?i).*h:mm.*")) {
        return false;
      }
      boolean byFlag = isAmount && table.options().role() == TableOptions.Role.JOBS;
      String advice =
          byFlag
              ? "give --size-unit h:mm or --size-unit m:ss"
              : "add (h:mm) or (m:ss) to the heading";
      String found = quoted(longestShort.cell(column.index()).text());
      // Hours are likelier beside whole minutes of their order, or beside a very long time.
      boolean hours =
          anySeconds ? mostOfThree >= Math.max(mostOfTwo, TEN_HOURS) : mostOfTwo <= 4 * mostOfThree;
      if (!hours) {
        throw table.fault(
            longestShort,
            column,
            found + " could be hours and minutes, or minutes and seconds; " + advice);
      }
      table.source().note(found + " is read as hours and minutes; to be sure, " + advice);
      return false;
    }
  }
}
