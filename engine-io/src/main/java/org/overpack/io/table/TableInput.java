package org.overpack.io.table;

import java.io.File;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceJson;
import org.overpack.io.text.Words;

/** Reads an instance from the arguments of --jobs and --machines. Content decides, not names. */
public final class TableInput {
  private static final Pattern EQUAL_MACHINES = Pattern.compile("(-?\\d+) ?[xX×] ?([-\\d.].*)");
  private static final Pattern WITH_SHEET = Pattern.compile("(?i)(.*\\.xls[xm])#(.+)");

  private final TableOptions options;
  private final Function<String, Source> opener;
  private @Nullable Unit capacityUnit;

  /** An input that opens files with {@code opener}. */
  public TableInput(TableOptions options, Function<String, Source> opener) {
    this.options = options;
    this.opener = opener;
  }

  /** The file in an argument that may also name a sheet, as {@code week.xlsx#Monday} does. */
  public static String fileOf(String argument) {
    Matcher parts = WITH_SHEET.matcher(argument);
    return parts.matches() && !new File(argument).exists() ? parts.group(1) : argument;
  }

  /** Reads the machines first, since sizes are converted to the unit of their capacities. */
  public Instance read(String jobs, String machines) {
    if (jobs.equals("-") && machines.equals("-")) {
      throw new InvalidInputException("--machines", "standard input is already taken by --jobs");
    }
    Consumer<Entries> jobReader = jobs(jobs);
    return Entries.collect(machines, machines(machines).andThen(jobReader));
  }

  private Consumer<Entries> jobs(String argument) {
    Source source = opener.apply(fileOf(argument));
    if (isJson(source)) {
      return entries -> InstanceJson.readJobs(source, entries);
    }
    Table table = table(source, argument, Field.OF_JOBS);
    return entries -> JobTable.read(table, entries, capacityUnit);
  }

  private Consumer<Entries> machines(String argument) {
    Matcher equal = EQUAL_MACHINES.matcher(argument);
    if (equal.matches() && !new File(argument).exists()) {
      return entries -> addEqualMachines(equal, entries);
    }
    if (Numeral.isNumeral(argument) && !new File(argument).exists()) {
      throw new InvalidInputException(
          "--machines",
          "must be a file, or a count and a capacity as in 8x480, but is " + argument);
    }
    Source source = opener.apply(fileOf(argument));
    if (isJson(source)) {
      return entries -> InstanceJson.readMachines(source, entries);
    }
    Table table = table(source, argument, Field.OF_MACHINES);
    return entries -> capacityUnit = MachineTable.read(table, entries);
  }

  private void addEqualMachines(Matcher equal, Entries entries) {
    String place = "--machines " + equal.group();
    Numeral numeral = Numeral.of(Cell.typed(equal.group(2)));
    BigDecimal capacity = numeral == null ? null : numeral.withPoint();
    if (numeral != null && capacity != null && numeral.suffix().equals(Numeral.CLOCK)) {
      capacity = Unit.SECONDS.convert(capacity, Unit.MINUTES);
      capacityUnit = Unit.MINUTES;
    } else if (capacity == null || !equal.group(2).matches("[-+\\d.eE]+")) {
      throw new InvalidInputException(
          place,
          "no such file, and "
              + Words.quoted(equal.group(2))
              + " is not a capacity such as 480, 7.5 or 8:00");
    }
    try {
      entries.add(Machine.of(capacity).withCount(Long.parseLong(equal.group(1))));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place, e.place() + ": " + e.problem());
    } catch (NumberFormatException e) {
      throw new InvalidInputException(place, "the count is past the limit");
    }
  }

  private static boolean isJson(Source source) {
    int first = Workbooks.isOne(source) ? 0 : source.firstCharacter();
    return first == '{' || (first == '[' && !source.name().matches("(?i).*\\.[ct]sv"));
  }

  private Table table(Source source, String argument, List<Field> fields) {
    if (!Workbooks.isOne(source)) {
      return TextTables.open(source, fields, options);
    }
    String file = fileOf(argument);
    String sheet = file.equals(argument) ? null : argument.substring(file.length() + 1);
    return Workbooks.open(source, sheet, fields, options);
  }
}
