package org.overpack.io.runners;

import static org.overpack.io.text.Words.quoted;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.input.Xml;
import org.overpack.io.table.quantity.Numeral;

/** Reads one report in JUnit XML, which each runner fills in its own way. */
final class JUnitXml {
  /** The last part of a dotted name, if it starts with a capital as a class does. */
  private static final Pattern LAST_CLASS = Pattern.compile("\\.\\p{Lu}[^.]*$");

  private final Source source;
  private final Settings settings;
  private final @Nullable Runner runner;
  private final List<Suite> suites = new ArrayList<>();

  /** The runner that --runner names, or that the report shows to have written it. */
  private @Nullable Runner writer;

  /**
   * A suite that lies in no other.
   *
   * @param seconds its own time, which includes the set-up before its tests, or 0
   */
  record Suite(String name, BigDecimal seconds, List<TestCase> tests) {}

  private record Scope(int depth, String name, String file) {}

  JUnitXml(Source source, Settings settings) {
    this.source = source;
    this.settings = settings;
    runner = Runner.of(settings);
  }

  /** The report's suites, or null if it is other XML. */
  @Nullable List<Suite> read() {
    try (Reader text = source.text()) {
      Xml xml = new Xml(text);
      if (!xml.nextInside(0) || !xml.name().startsWith("testsuite")) {
        return null;
      }
      HeapWatch heap = new HeapWatch(source.name());
      Deque<Scope> scopes = new ArrayDeque<>(List.of(new Scope(0, "", "")));
      do {
        while (scopes.getLast().depth() >= xml.depth()) {
          scopes.removeLast();
        }
        Scope outer = scopes.getLast();
        String file = first(xml.attribute("file"), xml.attribute("filepath"), outer.file());
        if (outer.depth() == 0 && xml.name().matches("testsuite|testcase")) {
          begin(xml);
        }
        if (xml.name().equals("testsuite")) {
          scopes.add(new Scope(xml.depth(), first(xml.attribute("name"), outer.name()), file));
        } else if (xml.name().equals("testcase")) {
          suites.get(suites.size() - 1).tests().add(test(xml, outer.name(), file));
          heap.held(1);
        }
      } while (xml.nextInside(0));
      return suites;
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

  private void begin(Xml xml) {
    String name = xml.attribute("name").strip();
    writer = runner;
    if (runner == null && xml.attribute("noNamespaceSchemaLocation").contains("surefire")) {
      writer = Runner.SUREFIRE;
    } else if (runner == null && name.equals("pytest")) {
      writer = Runner.PYTEST;
    }
    // The time of a nested class is part of its outer class's. An unclear time is not needed.
    boolean nested = writer == Runner.SUREFIRE && name.contains("$");
    BigDecimal seconds = nested ? null : seconds(xml.attribute("time").strip());
    suites.add(
        new Suite(name, Objects.requireNonNullElse(seconds, BigDecimal.ZERO), new ArrayList<>()));
  }

  private static String first(String... texts) {
    return Stream.of(texts)
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  private TestCase test(Xml xml, String suite, String file) throws XMLStreamException {
    String place = "line " + xml.line();
    String name = xml.attribute("name").strip();
    String classname = first(xml.attribute("classname"), xml.attribute("class"));
    String owner = first(classname, suite);
    String test =
        owner.isEmpty() || name.isEmpty() || name.equals(owner)
            ? first(name, owner)
            : owner + "." + name;
    String time = xml.attribute("time").strip();
    BigDecimal seconds = seconds(time);
    if (seconds == null && !time.isEmpty()) {
      throw source.fault(
          place,
          time.matches("\\d{1,3},\\d{3}s?")
              ? quoted(time) + " is ambiguous; give --decimal-mark . or --decimal-mark ,"
              : "the time must be a number of seconds, but is " + quoted(time));
    }
    for (int depth = xml.depth(); xml.nextInside(depth); ) {
      seconds = seconds == null && xml.name().equals("skipped") ? BigDecimal.ZERO : seconds;
    }
    if (writer == Runner.PYTEST) {
      String id = pytestId(classname, name, file);
      return runner == null
          ? new TestCase(test, owner, TestLevel.FILE.jobOf(id), seconds, place)
          : TestCase.named(id, seconds, place);
    }
    // Surefire may give a display name as the class, but its suite always has the real one.
    String real = writer == Runner.SUREFIRE ? first(suite, owner).split("\\$", 2)[0] : owner;
    return new TestCase(test, real, writer == Runner.PLAYWRIGHT ? owner : file, seconds, place);
  }

  /**
   * The node id of a test whose class is given as {@code tests.test_a.TestOuter.TestInner}. Its
   * {@code file} is believed only if it fits that name: an inherited test has its base class's.
   */
  private static String pytestId(String classname, String name, String file) {
    if (classname.isEmpty()) {
      // A module that was skipped, or could not be imported.
      return name.replace('.', '/') + ".py";
    }
    String module = file.replaceFirst("\\.py$", "").replaceAll("[/\\\\]", ".");
    String path = file.replace('\\', '/');
    if (!(classname + ".").startsWith(module + ".")) {
      module = classname;
      for (Matcher last = LAST_CLASS.matcher(module); last.find(); last.reset(module)) {
        module = module.substring(0, last.start());
      }
      path = module.replace('.', '/') + ".py";
    }
    return path + classname.substring(module.length()).replace(".", "::") + "::" + name;
  }

  /** The seconds, or null if the text is not clearly a number of them. */
  private @Nullable BigDecimal seconds(String time) {
    Numeral numeral = time.isEmpty() ? null : Numeral.of(Cell.typed(time));
    if (numeral == null || !numeral.suffix().matches("s?") || numeral.likeliest().signum() < 0) {
      return null;
    }
    Character mark = settings.decimalMark();
    if (numeral.isAmbiguous() && time.contains(",") && mark == null) {
      // Surefire writes English numbers wherever it runs.
      return writer == Runner.SUREFIRE ? numeral.withPoint() : null;
    }
    boolean comma = Objects.equals(mark, ',') && time.contains(",");
    return comma && numeral.withComma() != null ? numeral.withComma() : numeral.likeliest();
  }
}
