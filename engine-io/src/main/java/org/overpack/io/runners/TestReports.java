package org.overpack.io.runners;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.json.TestReportJson;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.RecordGrid;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.text.Words;

/** The tests in the reports of test runners, summed by test, class or file. */
public final class TestReports {
  private static final Pattern GO_SUBTEST = Pattern.compile("\\.(Test|Fuzz|Benchmark)\\w*/");

  private final Settings settings;
  private final TestLevel level;
  private final Map<String, TestCase> firstTests = new LinkedHashMap<>();
  private final Map<String, BigDecimal> testTimes = new HashMap<>();

  /** For each job that has suites to itself, their times. */
  private final Map<String, BigDecimal> suiteTimes = new HashMap<>();

  private String unit = "seconds";
  private long repeated;

  public TestReports(Settings settings) {
    this.settings = settings;
    level = TestLevel.of(settings);
  }

  /** Adds the tests of a report in JUnit XML, and returns false if it is other XML. */
  public boolean addXml(Source source) {
    List<JUnitXml.Suite> suites = new JUnitXml(source, settings).read();
    for (JUnitXml.Suite suite : suites == null ? List.<JUnitXml.Suite>of() : suites) {
      Set<String> tests = suite.tests().stream().map(TestCase::test).collect(Collectors.toSet());
      suite.tests().stream().filter(t -> !isSubtest(t, tests)).forEach(test -> add(source, test));
      List<String> jobs = suite.tests().stream().map(test -> test.name(level)).distinct().toList();
      if (level != TestLevel.TEST && jobs.size() <= 1) {
        // Some releases of Surefire list a class's tests in the suite of a class nested in it.
        String job = jobs.isEmpty() ? suite.name() : jobs.get(0);
        suiteTimes.merge(job, suite.seconds(), BigDecimal::add);
      }
    }
    return suites != null;
  }

  /** Go lists {@code TestA/x} beside {@code TestA}, whose time includes it. */
  private static boolean isSubtest(TestCase test, Set<String> tests) {
    for (Matcher parent = GO_SUBTEST.matcher(test.test()); parent.find(); ) {
      if (tests.contains(test.test().substring(0, parent.end() - 1))) {
        return true;
      }
    }
    return false;
  }

  /** Adds the files in a report of Jest, Playwright or RSpec, and returns false for other JSON. */
  public boolean addJson(Source source) {
    boolean rspec = Runner.of(settings) == Runner.RSPEC;
    Map<String, BigDecimal> files = TestReportJson.read(source, rspec);
    files.forEach((file, time) -> add(source, TestCase.named(file, time, quoted(file))));
    unit = rspec || files.isEmpty() ? unit : "milliseconds";
    return !files.isEmpty();
  }

  /** Adds the rows of a table whose names are pytest's ids, and returns false if they are not. */
  public boolean addIds(Table table) {
    SizeColumn sizes = SizeColumn.of(table, null, true);
    List<TestCase> tests = new ArrayList<>();
    new DataRows(table)
        .forEach(
            row -> {
              String id = row.cell(table.column(Field.JOB_ID).index()).text();
              BigDecimal copies = BigDecimal.valueOf(table.numerals().count(row));
              String place = table.grid().place(row.number());
              tests.add(TestCase.named(id, sizes.read(row).multiply(copies), place));
            });
    if (tests.stream().noneMatch(test -> test.test().contains("::"))) {
      if (!settings.has(Flag.RUNNER)) {
        throw Settings.fault(
            Flag.GROUP_BY,
            "is for JUnit XML and for ids such as a.py::test, but "
                + table.source().name()
                + " has neither");
      }
      return false;
    }
    tests.forEach(test -> add(table.source(), test));
    if (table.header().row().cells().size() > 2) {
      table.source().note(Flag.GROUP_BY + " keeps only the names and the sizes of its rows");
    }
    Unit read = sizes.unit();
    unit = read == null ? "size" : "size (" + read.symbol() + ")";
    return true;
  }

  private void add(Source source, TestCase test) {
    String job = test.name(level);
    if (job.isEmpty()) {
      String lacks = level == TestLevel.TEST ? "name" : level + "; " + advice();
      throw source.fault(test.place(), "the test " + quoted(test.test()) + " has no " + lacks);
    }
    repeated += firstTests.putIfAbsent(job, test) != null && level == TestLevel.TEST ? 1 : 0;
    if (test.time() != null) {
      testTimes.merge(job, test.time(), BigDecimal::add);
    }
  }

  /** What a test with no timing counts as: --default-size, or else the median of the others. */
  public static BigDecimal guess(
      Settings settings, @Nullable Unit unit, Collection<BigDecimal> times) {
    BigDecimal given =
        Amounts.typed(Flag.DEFAULT_SIZE, settings.text(Flag.DEFAULT_SIZE), unit, unit);
    return given == null ? median(times) : given;
  }

  /** The median of the times, or 1 if there is none. */
  public static BigDecimal median(Collection<BigDecimal> times) {
    List<BigDecimal> sorted = times.stream().sorted().toList();
    int count = sorted.size();
    return count == 0
        ? BigDecimal.ONE
        : sorted.get((count - 1) / 2).add(sorted.get(count / 2)).multiply(new BigDecimal("0.5"));
  }

  private String advice() {
    Runner runner = Runner.of(settings);
    if (runner == Runner.JEST) {
      return "give the report of jest --json, or set JEST_JUNIT_ADD_FILE_ATTRIBUTE=true";
    }
    return runner == null
        ? "give --group-by " + (level == TestLevel.FILE ? TestLevel.CLASS : TestLevel.TEST)
        : "this is not a report of " + runner;
  }

  /** The jobs as a table, whose wider levels are columns that a rule can name. */
  public CellGrid grid(Source source) {
    if (firstTests.isEmpty()) {
      throw source.fault("has no JUnit test cases");
    }
    if (repeated > 0) {
      source.note(
          "the times of tests with the same name are added: " + Words.count(repeated, "repeat"));
    }
    // A suite's time holds its set-up, but after a rerun it may be less than its tests' sum.
    Map<String, BigDecimal> times = new HashMap<>(testTimes);
    suiteTimes.forEach(
        (job, time) -> {
          if (time.signum() > 0 && firstTests.containsKey(job)) {
            times.merge(job, time, BigDecimal::max);
          }
        });
    BigDecimal guess = BigDecimal.ZERO;
    if (times.size() < firstTests.size()) {
      guess = guess(settings, Unit.SECONDS, times.values());
      long untimed = (long) firstTests.size() - times.size();
      source.note(
          "tests with no time count as "
              + Words.number(guess)
              + ": "
              + Words.count(untimed, "job"));
    }
    List<TestLevel> wider =
        Stream.of(TestLevel.values())
            .filter(column -> column.compareTo(level) > 0)
            .filter(
                column ->
                    firstTests.values().stream()
                        .anyMatch(test -> !test.name(column).equals(test.name(level))))
            .toList();
    List<String> headings = new ArrayList<>(List.of("name", unit));
    wider.forEach(column -> headings.add(column.toString()));
    List<List<Cell>> rows = new ArrayList<>();
    for (TestCase test : firstTests.values()) {
      BigDecimal time = times.getOrDefault(test.name(level), guess);
      List<Cell> cells = new ArrayList<>();
      cells.add(Cell.typed(test.name(level)));
      cells.add(new Cell(Words.exact(time), Cell.Kind.NUMBER));
      wider.forEach(column -> cells.add(Cell.typed(test.name(column))));
      rows.add(cells);
    }
    return new RecordGrid(level.toString(), headings, rows);
  }
}
