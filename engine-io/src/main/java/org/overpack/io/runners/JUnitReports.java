package org.overpack.io.runners;

import static org.overpack.io.text.Words.quoted;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.input.Xml;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.RecordGrid;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.text.Words;

/** The tests in JUnit XML reports, summed by test, class or file. */
public final class JUnitReports {
  private static final List<String> LEVELS = List.of("test", "class", "file");

  private final Settings settings;
  private final int level;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private long repeated;
  private long untimed;

  /** The names at each level, and the time. */
  private record Entry(List<String> names, BigDecimal seconds) {}

  private record Suite(int depth, String name, String file) {}

  public JUnitReports(Settings settings) {
    this.settings = settings;
    String group = Objects.requireNonNullElse(settings.text(Flag.GROUP_BY), "test");
    level = LEVELS.indexOf(group.toLowerCase(Locale.ROOT));
    if (level < 0) {
      throw Settings.fault(Flag.GROUP_BY, "must be test, class or file, but is " + quoted(group));
    }
  }

  /** Adds a file's tests, and returns false if it is other XML. */
  public boolean add(Source source) {
    try (Reader text = source.text()) {
      Xml xml = new Xml(text);
      if (!xml.nextInside(0) || !xml.name().startsWith("testsuite")) {
        return false;
      }
      HeapWatch heap = new HeapWatch(source.name());
      Deque<Suite> suites = new ArrayDeque<>(List.of(new Suite(0, "", "")));
      do {
        while (suites.getLast().depth() >= xml.depth()) {
          suites.removeLast();
        }
        Suite outer = suites.getLast();
        String file = first(xml.attribute("file"), xml.attribute("filepath"), outer.file());
        if (xml.name().equals("testsuite")) {
          suites.add(new Suite(xml.depth(), first(xml.attribute("name"), outer.name()), file));
        } else if (xml.name().equals("testcase")) {
          add(
              source,
              xml,
              first(xml.attribute("classname"), xml.attribute("class"), outer.name()),
              file);
          heap.held(1);
        }
      } while (xml.nextInside(0));
      return true;
    } catch (IOException e) {
      throw source.unreadable(e);
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      String problem = "not valid XML: " + cause;
      throw e.getLocation() == null
          ? source.fault(problem)
          : source.fault("line " + e.getLocation().getLineNumber(), problem);
    }
  }

  private static String first(String... texts) {
    return Stream.of(texts)
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  private void add(Source source, Xml xml, String owner, String file) {
    String name = xml.attribute("name").strip();
    String test =
        owner.isEmpty() || name.isEmpty() || name.equals(owner)
            ? first(name, owner)
            : owner + "." + name;
    List<String> names = List.of(test, owner, file);
    if (names.get(level).isEmpty()) {
      String advice = level == 0 ? "" : "; give --group-by " + LEVELS.get(level - 1);
      String what = level == 0 ? "name" : LEVELS.get(level);
      throw source.fault(
          "line " + xml.line(), "the test " + quoted(name) + " has no " + what + advice);
    }
    repeated += level == 0 && entries.containsKey(test) ? 1 : 0;
    entries.merge(
        names.get(level),
        new Entry(names, seconds(source, xml)),
        (one, other) -> new Entry(one.names(), one.seconds().add(other.seconds())));
  }

  private BigDecimal seconds(Source source, Xml xml) {
    String time = xml.attribute("time").strip();
    if (time.isEmpty()) {
      untimed++;
      return BigDecimal.ZERO;
    }
    Numeral numeral = Numeral.of(Cell.typed(time));
    String place = "line " + xml.line();
    if (numeral == null || !numeral.suffix().matches("s?") || numeral.likeliest().signum() < 0) {
      throw source.fault(place, "the time must be a number of seconds, but is " + quoted(time));
    }
    Character mark = settings.decimalMark();
    if (numeral.isAmbiguous() && time.contains(",") && mark == null) {
      throw source.fault(
          place, quoted(time) + " is ambiguous; give --decimal-mark . or --decimal-mark ,");
    }
    boolean comma = Objects.equals(mark, ',') && time.contains(",");
    return comma && numeral.withComma() != null ? numeral.withComma() : numeral.likeliest();
  }

  /** The tests as a table, whose wider levels are columns that a rule can name. */
  public CellGrid grid(Source source) {
    if (entries.isEmpty()) {
      throw source.fault("has no JUnit test cases");
    }
    if (repeated > 0) {
      source.note(
          "the times of tests with the same name are added: " + Words.count(repeated, "repeat"));
    }
    if (untimed > 0) {
      source.note("tests with no time count as 0: " + Words.count(untimed, "test"));
    }
    List<String> headings = new ArrayList<>(List.of("name", "seconds"));
    headings.addAll(LEVELS.subList(level + 1, LEVELS.size()));
    List<List<Cell>> rows = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          List<Cell> cells = new ArrayList<>();
          cells.add(Cell.typed(name));
          cells.add(new Cell(Words.exact(entry.seconds()), Cell.Kind.NUMBER));
          entry.names().stream().skip(level + 1L).map(Cell::typed).forEach(cells::add);
          rows.add(cells);
        });
    return new RecordGrid(LEVELS.get(level), headings, rows);
  }
}
