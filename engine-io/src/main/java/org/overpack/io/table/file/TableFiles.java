package org.overpack.io.table.file;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.json.JsonRecords;
import org.overpack.io.runners.TestReports;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.RecordGrid;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.text.Words;

/** Opens the table in a file or a folder. Content decides, not names. */
public final class TableFiles {
  private static final Pattern WITH_PART =
      Pattern.compile("(?i)(.*\\.(?:xls[xm]|ods|json)|-)#(.+)");

  private final Function<String, Source> opener;
  private final Consumer<String> notes;
  private final Map<String, Source> sources = new HashMap<>();

  public TableFiles(Function<String, Source> opener, Consumer<String> notes) {
    this.opener = opener;
    this.notes = notes;
  }

  /** The file in an argument that may also name a sheet or a list, as week.xlsx#Monday does. */
  public static String fileOf(String argument) {
    Matcher parts = WITH_PART.matcher(argument);
    return parts.matches() && !new File(argument).exists() ? parts.group(1) : argument;
  }

  /** The source of an argument. A pipe can be opened only once. */
  public Source source(String argument) {
    return sources.computeIfAbsent(fileOf(argument), opener);
  }

  /** Whether the file is JSON in an instance's own form, which needs no column to be chosen. */
  public boolean isOwnJson(String argument, boolean ofJobs) {
    return !isFolder(argument)
        && isJson(source(argument))
        && JsonRecords.isOwnFormat(source(argument), ofJobs);
  }

  public Table open(String argument, TableOptions options) {
    if (options.role() != TableOptions.Role.MACHINES && isFolder(argument)) {
      return folder(argument, options);
    }
    Source source = source(argument);
    String file = fileOf(argument);
    String part = file.equals(argument) ? null : argument.substring(file.length() + 1);
    boolean workbook = Workbooks.isOne(source);
    if (!workbook && isXml(source)) {
      TestReports reports = new TestReports(options.settings());
      if (options.role() == TableOptions.Role.MACHINES || !reports.addXml(source)) {
        throw source.fault(
            "is XML, of which only JUnit reports of tests are read; save it as CSV or XLSX");
      }
      return tests(source, reports, options);
    }
    Settings settings = options.settings();
    boolean ofJobs = options.role() == TableOptions.Role.JOBS;
    TestReports reports = new TestReports(settings);
    // A user who names a list or a column reads a report as any other JSON.
    boolean named = part != null || settings.has(Flag.SIZE_COLUMN) || settings.has(Flag.END_COLUMN);
    if (ofJobs && !named && isJson(source) && reports.addJson(source)) {
      return tests(source, reports, options);
    }
    Table table;
    if (workbook) {
      table = Workbooks.open(source, part, options);
    } else {
      table = isJson(source) ? records(source, part, options) : TextTables.open(source, options);
    }
    if (ofJobs && settings.has(Flag.GROUP_BY) && reports.addIds(table)) {
      return tests(
          source,
          reports,
          TableOptions.ofJobs(
              settings.without(Flag.SIZE_COLUMN, Flag.ID_COLUMN, Flag.SIZE_UNIT),
              options.wanted()));
    }
    return table;
  }

  private static boolean isFolder(String argument) {
    return !argument.equals("-") && new File(argument).isDirectory();
  }

  private static boolean isJson(Source source) {
    int first = Workbooks.isOne(source) ? 0 : source.firstCharacter();
    return first == '{' || (first == '[' && !source.name().matches("(?i).*\\.[ct]sv"));
  }

  private static boolean isXml(Source source) {
    return source.firstCharacter() == '<' && !source.name().matches("(?i).*\\.[ct]sv");
  }

  private static Table records(Source source, @Nullable String part, TableOptions options) {
    Map<String, CellGrid> lists = new LinkedHashMap<>();
    for (JsonRecords list : JsonRecords.in(source)) {
      lists.put(list.path(), new RecordGrid("record", list.headings(), list.rows()));
    }
    if (lists.values().stream()
            .anyMatch(list -> list.head().get(0).texts().contains("spec.containers"))
        || lists.containsKey("spec.containers")) {
      throw source.fault(
          "holds Kubernetes pods, whose requests lie in a list of containers. Print them as columns, as docs/weeks.md shows: kubectl get pods -o 'custom-columns=NAME:.metadata.name,CPU:.spec.containers[*].resources.requests.cpu,MEMORY:.spec.containers[*].resources.requests.memory'");
    }
    if (lists.isEmpty()) {
      throw source.fault("has no list of records, and is not an object of names and numbers");
    }
    if (lists.containsKey("machines")
        && part == null
        && options.role() == TableOptions.Role.JOBS
        && lists.containsKey("jobs")) {
      throw source.fault(
          "is a whole instance; give it with no --jobs, or name its jobs alone as '"
              + source.name()
              + "#jobs'");
    }
    String own = options.role() == TableOptions.Role.MACHINES ? "machines" : "jobs";
    List<String> usual = lists.containsKey(own) ? List.of(own) : List.copyOf(lists.keySet());
    return new GridChoice(source, "list", lists).open(part, usual, options);
  }

  private Table folder(String argument, TableOptions options) {
    Source folder = Source.folder(argument, notes);
    List<String> files;
    // The JSON beside a report is often the same run again, or no report at all.
    boolean json = options.settings().has(Flag.RUNNER);
    try (Stream<Path> paths = Files.walk(Path.of(argument), FileVisitOption.FOLLOW_LINKS)) {
      files =
          paths
              .filter(Files::isRegularFile)
              .map(Path::toString)
              .filter(name -> name.matches(json ? "(?is).*\\.(xml|json)" : "(?is).*\\.xml"))
              .sorted()
              .toList();
    } catch (IOException e) {
      throw folder.unreadable(e);
    } catch (UncheckedIOException e) {
      throw folder.unreadable(Objects.requireNonNull(e.getCause()));
    }
    List<String> xml = files.stream().filter(name -> name.matches("(?is).*\\.xml")).toList();
    files = xml.isEmpty() ? files : xml;
    if (files.isEmpty()) {
      throw folder.fault("is a folder with no JUnit XML in it; a table is one file");
    }
    TestReports reports = new TestReports(options.settings());
    List<String> others = new ArrayList<>();
    for (String file : files) {
      Source source = opener.apply(file);
      if (!(xml.isEmpty() ? reports.addJson(source) : reports.addXml(source))) {
        others.add(file);
      }
    }
    folder.note(
        "read "
            + Words.count(
                files.size() - (long) others.size(), xml.isEmpty() ? "report" : "JUnit report"));
    if (!others.isEmpty()) {
      folder.note("skipped other files: " + Header.listedNames(others));
    }
    return tests(folder, reports, options);
  }

  private static Table tests(Source source, TestReports reports, TableOptions options) {
    return new GridChoice(source, "list", Map.of("", reports.grid(source)))
        .open(null, List.of(""), options);
  }
}
