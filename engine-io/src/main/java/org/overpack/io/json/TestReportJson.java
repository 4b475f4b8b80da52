package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.overpack.io.input.Source;

/** Reads how long each file of tests took from a JSON report of Jest, Playwright or RSpec. */
public final class TestReportJson {
  private TestReportJson() {}

  /** What an object of the report says, with the durations inside it summed. */
  private static final class Entry {
    private String file = "";
    private BigDecimal time = BigDecimal.ZERO;

    /** Whether it has a key that shows it to be the runner's, and not any other record. */
    private boolean known;
  }

  /**
   * The time of each file, or nothing if this is other JSON. Jest and Playwright give milliseconds.
   *
   * @param rspec whether to read RSpec's report, which gives seconds, in place of theirs
   */
  public static Map<String, BigDecimal> read(Source source, boolean rspec) {
    Map<String, BigDecimal> files = new LinkedHashMap<>();
    JsonCursor.peek(
        source,
        json -> {
          boolean object = json.is(JsonToken.START_OBJECT);
          for (String key = object ? json.nextKey() : null; key != null; key = json.nextKey()) {
            String lists = rspec ? "examples" : "testResults|suites";
            if (!key.matches(lists) || !json.is(JsonToken.START_ARRAY)) {
              json.skip();
              continue;
            }
            while (json.nextElement()) {
              Entry entry = entry(json, key);
              if (entry.known && !entry.file.isEmpty()) {
                files.merge(entry.file, entry.time.max(BigDecimal.ZERO), BigDecimal::add);
              }
            }
          }
        });
    return files;
  }

  /** Reads an element of a list. The switch names each field by its list and its key. */
  private static Entry entry(JsonCursor json, String list) throws IOException {
    Entry entry = new Entry();
    boolean object = json.is(JsonToken.START_OBJECT);
    for (String key = object ? json.nextKey() : null; key != null; key = json.nextKey()) {
      BigDecimal number = json.isNumber() ? json.decimal() : BigDecimal.ZERO;
      String field = list + "." + key;
      entry.known |= field.matches("testResults.assertionResults|suites.specs|examples.run_time");
      switch (field) {
        case "testResults.name", "suites.file" -> entry.file = json.scalar();
        // The id has the file that runs the example. "file_path" may be that of a shared one.
        case "examples.id" -> entry.file = json.scalar().replaceFirst("\\[[\\d:]+]$", "");
        case "testResults.endTime", "results.duration", "examples.run_time" ->
            entry.time = entry.time.add(ordinary(json, number));
        case "testResults.startTime" -> entry.time = entry.time.subtract(ordinary(json, number));
        case "suites.suites", "suites.specs", "specs.tests", "tests.results" -> {
          boolean array = json.is(JsonToken.START_ARRAY);
          while (array && json.nextElement()) {
            entry.time = entry.time.add(entry(json, key).time);
          }
        }
        default -> {}
      }
      json.skip();
    }
    json.skip();
    return entry;
  }

  /** A sum with a number such as 1e999999999 would not fit in memory. */
  private static BigDecimal ordinary(JsonCursor json, BigDecimal number) throws IOException {
    if (Math.abs((long) number.scale()) > JsonRecords.LONGEST_NUMBER) {
      throw json.fault("must be a time, but is " + json.scalar());
    }
    return number;
  }
}
