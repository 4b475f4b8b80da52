package org.overpack.io.table.quantity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.LabelKeys;

/** The units that are converted, each into the others of its dimension. */
public enum Unit {
  NANOSECONDS(Dimension.TIME, "0.000001", "ns nanos nanosecond nanoseconds"),
  MICROSECONDS(Dimension.TIME, "0.001", "μs us usec micros microsecond microseconds"),
  MILLISECONDS(Dimension.TIME, "1", "ms msec millis millisecond milliseconds"),
  SECONDS(Dimension.TIME, "1000", "s sec secs second seconds sek sekunden"),
  MINUTES(Dimension.TIME, "60000", "min mins minute minutes minuten minutos hhmm hmm hhmmss hmmss"),
  HOURS(Dimension.TIME, "3600000", "h hr hrs hour hours std stunde stunden heure heures horas"),
  /** A day may have eight hours or twenty-four, so it converts to nothing. */
  DAYS(Dimension.DAYS, "1", "days"),
  MILLIMETRES(Dimension.LENGTH, "1", "mm millimetre millimetres millimeter millimeters"),
  CENTIMETRES(Dimension.LENGTH, "10", "cm centimetre centimetres centimeter centimeters"),
  METRES(Dimension.LENGTH, "1000", "m metre metres meter meters"),
  KILOMETRES(Dimension.LENGTH, "1000000", "km kilometres kilometers"),
  INCHES(Dimension.LENGTH, "25.4", "in inch inches \""),
  FEET(Dimension.LENGTH, "304.8", "ft foot feet '"),
  YARDS(Dimension.LENGTH, "914.4", "yd yds yard yards"),
  BYTES(Dimension.DATA, "1", "B byte bytes"),
  KILOBYTES(Dimension.DATA, "1e3", "kB kilobytes"),
  MEGABYTES(Dimension.DATA, "1e6", "MB megabytes"),
  GIGABYTES(Dimension.DATA, "1e9", "GB gigabytes"),
  TERABYTES(Dimension.DATA, "1e12", "TB terabytes"),
  KIBIBYTES(Dimension.DATA, "1024", "KiB ki"),
  MEBIBYTES(Dimension.DATA, "1048576", "MiB mi"),
  GIBIBYTES(Dimension.DATA, "1073741824", "GiB gi"),
  TEBIBYTES(Dimension.DATA, "1099511627776", "TiB ti"),
  GRAMS(Dimension.MASS, "1", "g grams"),
  KILOGRAMS(Dimension.MASS, "1000", "kg kgs kilograms"),
  TONNES(Dimension.MASS, "1000000", "t tonne tonnes"),
  POUNDS(Dimension.MASS, "453.59237", "lb lbs"),
  CORES(Dimension.CPU, "1000", "cores core vcpu vcpus cpu cpus"),
  MILLICORES(Dimension.CPU, "1", "millicores mcpu"),
  /** An "m" that nothing has yet shown to be minutes or metres. */
  M(Dimension.TIME_OR_LENGTH, "1", "m");

  /** What a unit measures. */
  public enum Dimension {
    TIME,
    DAYS,
    LENGTH,
    DATA,
    MASS,
    CPU,
    TIME_OR_LENGTH
  }

  private static final Set<String> CURRENCIES =
      Set.of("$", "€", "£", "¥", "usd", "eur", "gbp", "chf");
  private static final Map<String, Unit> BY_NAME = byName();

  /** Digits, then text. A comma after the last digit would show the number in thousands. */
  private static final Pattern FORMAT =
      Pattern.compile("(?i)(?:general|[#0?,./ ]*[#0?])([\"\\\\ ][^;]*)");

  /** For quotients such as a third of a minute, which no decimal holds. */
  public static final MathContext QUOTIENTS = new MathContext(15);

  private final Dimension dimension;
  private final BigDecimal factor;
  private final String names;

  /** The first of the names is the symbol. */
  Unit(Dimension dimension, String factor, String names) {
    this.dimension = dimension;
    this.factor = new BigDecimal(factor);
    this.names = names;
  }

  private static Map<String, Unit> byName() {
    Map<String, Unit> byName = new HashMap<>();
    for (Unit unit : values()) {
      for (String name : unit.names.toLowerCase(Locale.ROOT).split(" ", -1)) {
        byName.put(name, unit);
      }
    }
    return byName;
  }

  /** The unit that a word in lower case names, or null. */
  public static @Nullable Unit named(String word) {
    return BY_NAME.get(word);
  }

  /** The unit that a workbook shows after a cell's number, as the format 0.0" h" does, or null. */
  public static @Nullable Unit shownIn(Cell cell) {
    Matcher format = cell.format().isEmpty() ? null : FORMAT.matcher(cell.format());
    return format == null || !format.lookingAt()
        ? null
        : named(LabelKeys.folded(format.group(1).replaceAll("\\\\(.)|\"", "$1")));
  }

  /** Whether a word in lower case names a unit or a currency. */
  public static boolean isUnit(String word) {
    return CURRENCIES.contains(word) || named(word) != null;
  }

  public Dimension dimension() {
    return dimension;
  }

  /** This unit, with an "m" taken in the sense that suits another. */
  public Unit beside(@Nullable Unit other) {
    if (this != M || other == null) {
      return this;
    }
    return switch (other.dimension) {
      case TIME -> MINUTES;
      case LENGTH -> METRES;
      case CPU -> MILLICORES;
      default -> M;
    };
  }

  public boolean convertsTo(Unit target) {
    return beside(target).dimension == target.beside(this).dimension;
  }

  public BigDecimal convert(BigDecimal amount, Unit target) {
    Unit from = beside(target);
    Unit to = target.beside(this);
    return from == to ? amount : amount.multiply(from.factor).divide(to.factor, QUOTIENTS);
  }

  /** The unit in which people write the rest, as in "2 hours, 15 minutes", or null. */
  public @Nullable Unit remainder() {
    return switch (this) {
      case HOURS -> MINUTES;
      case MINUTES -> SECONDS;
      case FEET -> INCHES;
      default -> null;
    };
  }

  public static Unit smaller(Unit one, Unit other) {
    return one.convert(BigDecimal.ONE, other).compareTo(BigDecimal.ONE) < 0 ? one : other;
  }

  public String symbol() {
    return names.split(" ", 2)[0];
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
