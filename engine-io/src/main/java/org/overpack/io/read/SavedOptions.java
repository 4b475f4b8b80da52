package org.overpack.io.read;

import static org.overpack.io.text.Words.quoted;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.table.file.Workbooks;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.workbook.Workbook;
import org.overpack.io.workbook.Worksheet;
import org.overpack.spelling.Spelling;

/**
 * Options that are kept in a text file, one to a line, or in the Settings sheet of a workbook. They
 * can say what to read and how to search, but never what to write.
 */
public final class SavedOptions {
  private static final List<Flag> FILES =
      List.of(Flag.JOBS, Flag.MACHINES, Flag.HISTORY, Flag.SHARED_LIMITS);
  private static final Pattern HEADER =
      Pattern.compile("(?i)(option|setting|name|key)s?([\\t,;].*)?");

  private final Source source;
  private Settings saved = Settings.NONE;

  private SavedOptions(Source source) {
    this.source = source;
  }

  /** The settings with those of the file that --settings names, if it names one. */
  public static Settings apply(Settings given) {
    String file = given.text(Flag.SETTINGS);
    if (file == null) {
      return given;
    }
    Source source = Source.of(file, InputStream.nullInputStream(), given.encoding(), note -> {});
    SavedOptions options = new SavedOptions(source);
    if (Workbooks.isOne(source)) {
      options.readSheet(file, new Workbook(source).sheets(), true);
    } else {
      options.readLines(file);
    }
    return given.over(options.saved);
  }

  /**
   * The settings of a workbook that holds everything. Its sheets are known by their names, or else
   * by their headings.
   */
  static Settings ofWorkbook(Source source, String argument, Settings given) {
    List<Worksheet> sheets = new Workbook(source).sheets();
    SavedOptions options = new SavedOptions(source);
    options.readSheet(argument, sheets, false);
    Settings found =
        Settings.NONE
            .with(Flag.JOBS, argument)
            .with(Flag.MACHINES, argument)
            .with(Flag.JOBS, sheet(argument, sheets, Vocabulary.JOB_LISTS))
            .with(Flag.MACHINES, sheet(argument, sheets, Vocabulary.MACHINE_LISTS))
            .with(Flag.SHARED_LIMITS, sheet(argument, sheets, Set.of("limits", "sharedlimits")));
    return given.over(options.saved.over(found));
  }

  private static @Nullable String sheet(
      String argument, List<Worksheet> sheets, Set<String> names) {
    List<Worksheet> named =
        sheets.stream()
            .filter(s -> s.isVisible() && names.contains(Heading.of(s.name()).whole()))
            .toList();
    return named.size() == 1 ? argument + "#" + named.get(0).name() : null;
  }

  private void readSheet(String argument, List<Worksheet> sheets, boolean required) {
    Worksheet sheet =
        sheets.stream()
            .filter(s -> s.name().strip().equalsIgnoreCase("Settings"))
            .findAny()
            .orElse(null);
    if (sheet == null) {
      if (required) {
        throw source.fault("has no sheet \"Settings\"");
      }
      return;
    }
    sheet.scan(
        (number, cells, hidden, merged) -> {
          Row row = new Row(number, cells, hidden, merged);
          String place = "sheet " + quoted(sheet.name()) + ", row " + number;
          String value = row.cell(1).text();
          if (isRemark(row.cell(0).text())) {
            return true;
          }
          Flag flag = flag(place, row.cell(0).text());
          if (row.cell(1).isError() || row.cell(1).kind() == Cell.Kind.FORMULA) {
            throw source.fault(place, "the formula has no value: " + quoted(value));
          }
          // A workbook may come from anyone, so it names only its own sheets.
          add(place, flag, namesFile(flag, value) ? argument + "#" + value : value);
          return true;
        });
  }

  private void readLines(String file) {
    try (BufferedReader lines = new BufferedReader(source.text())) {
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String place = "line " + ++number;
        if (isRemark(line.strip())) {
          continue;
        }
        // An option's name ends at a space if it has dashes, and otherwise at a sign.
        String[] parts =
            line.strip().split(line.strip().startsWith("--") ? "=|\\s+" : "\\s*[=:,;\\t]", 2);
        Flag flag = flag(place, parts[0]);
        String value =
            parts.length < 2 ? "" : parts[1].strip().replaceFirst("^(['\"])(.*)\\1$", "$2");
        add(
            place,
            flag,
            namesFile(flag, value) ? Path.of(file).resolveSibling(value).toString() : value);
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    } catch (InvalidPathException e) {
      throw source.fault(quoted(e.getInput()) + " is not a valid path");
    }
  }

  private static boolean isRemark(String text) {
    return text.isEmpty() || text.startsWith("#") || HEADER.matcher(text).matches();
  }

  private static boolean namesFile(Flag flag, String value) {
    boolean equalMachines =
        flag == Flag.MACHINES && value.matches("\\d+ ?[xX×] ?[\\d.].*|[\\d.]+ ?\\p{L}{0,2}");
    return FILES.contains(flag) && !value.isEmpty() && !equalMachines;
  }

  /** The option that is written as --time-limit, time-limit or Time limit. */
  private Flag flag(String place, String typed) {
    String name = "--" + LabelKeys.folded(typed).replaceFirst("^-+", "").replaceAll("[ _]", "-");
    List<Flag> known = Stream.of(Flag.values()).filter(flag -> flag != Flag.SETTINGS).toList();
    return known.stream()
        .filter(flag -> flag.toString().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                source.fault(
                    place,
                    quoted(typed)
                        + " is no option that can be saved; the nearest is "
                        + Spelling.nearest(name, known.stream().map(Flag::toString).toList())));
  }

  private void add(String place, Flag flag, String value) {
    if (saved.has(flag) && !flag.repeats()) {
      throw source.fault(place, flag + " is given twice");
    }
    if (value.isEmpty() && !flag.isSwitch()) {
      throw source.fault(place, flag + " has no value");
    }
    saved = saved.with(flag, value.isEmpty() ? "yes" : value);
  }
}
