package org.overpack.cli.shard;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.runners.Runner;
import org.overpack.io.runners.TestLevel;
import org.overpack.io.text.Words;

/** Reads the tests to run: one to a line, or as their runner lists them. */
public final class TestList {
  /** What pytest prints after its list. */
  private static final String PYTEST_SUMMARY = "[=!]{3}.*|(no|[\\d/]+) tests? collected.*";

  private TestList() {}

  /** The jobs in the list's order, each once. */
  public static List<String> read(Source source, Settings settings) {
    Runner runner = Runner.of(settings);
    TestLevel level = TestLevel.of(settings);
    Set<String> jobs = new LinkedHashSet<>();
    try (BufferedReader lines = new BufferedReader(source.text())) {
      boolean ended = false;
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        String text = line.strip();
        if (runner == Runner.PYTEST) {
          requireCollected(source, number, text);
          ended |= !jobs.isEmpty() && text.matches(PYTEST_SUMMARY);
        }
        String job = level.jobOf(runner == null ? text : RunnerSyntax.job(runner, text));
        if (ended || job.isEmpty()) {
          continue;
        }
        if (runner == Runner.PYTEST && !job.contains("::") && job.matches(".* .*(?<!\\.py)")) {
          source.note("skipped line " + number + ", which is no test: " + Words.quoted(text));
        } else {
          jobs.add(job);
        }
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    if (jobs.isEmpty()) {
      throw source.fault("lists no tests");
    }
    // A test would run twice if its file or class were listed as well.
    return jobs.stream().filter(job -> !isCovered(job, jobs)).toList();
  }

  private static boolean isCovered(String job, Set<String> jobs) {
    return Stream.of(TestLevel.CLASS.jobOf(job), TestLevel.FILE.jobOf(job))
        .anyMatch(wider -> !wider.equals(job) && jobs.contains(wider));
  }

  /** The tests of a module that could not be imported are not listed, so no shard would fail. */
  private static void requireCollected(Source source, long number, String line) {
    if (line.matches("ERROR .*|<(Module|Package|Dir) .*")) {
      throw source.fault(
          "line " + number,
          Words.quoted(line)
              + (line.startsWith("<")
                  ? " is no id; list the tests with pytest --collect-only -q"
                  : " shows that pytest could not collect every test"));
    }
  }
}
