package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Small files as people save them, each solved and compared with its right reading. */
class SavedTablesTest {
  private static final Path RESOURCES = Path.of("src", "test", "resources");
  private static final Pattern ARGUMENT = Pattern.compile("'([^']*)'|\\S+");

  @TestFactory
  Stream<DynamicTest> eachIsReadRightOrRefused() throws IOException {
    return cases(RESOURCES.resolve("tables"));
  }

  @TestFactory
  Stream<DynamicTest> priceListsPrintoutsAndDoubtfulColumns() throws IOException {
    return cases(RESOURCES.resolve("readings"));
  }

  private static Stream<DynamicTest> cases(Path folder) throws IOException {
    JsonNode cases = Cli.parse(Files.readString(folder.resolve("expected.json")));
    return StreamSupport.stream(cases.spliterator(), false)
        .map(
            known ->
                DynamicTest.dynamicTest(known.get("why").asText(), () -> check(folder, known)));
  }

  private static void check(Path folder, JsonNode known) {
    Cli run =
        Cli.run(
            ARGUMENT
                .matcher("solve --json " + known.get("args").asText())
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(word -> Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
                .toArray());
    assertTrue(Pattern.compile(known.path("says").asText()).matcher(run.err()).find(), run::err);
    String refuses = known.path("refuses").asText();
    if (refuses.equals("must") || (refuses.equals("may") && run.code() != 0)) {
      run.expect(2);
      return;
    }
    JsonNode result = run.expect(0).json();
    Map<String, Double> found = new HashMap<>();
    Map<String, JsonNode> homes = new HashMap<>();
    for (JsonNode machine : result.get("machines")) {
      found.merge("load", machine.get("load").asDouble(), Double::sum);
      found.merge("longest", machine.get("load").asDouble(), Math::max);
      found.merge("shortest", machine.get("load").asDouble(), Math::min);
      for (JsonNode job : machine.get("jobs")) {
        found.merge("jobs", job.get("count").asDouble(), Double::sum);
        homes.put(job.get("id").asText(), machine.get("id"));
      }
    }
    for (String key :
        List.of("load", "longest", "shortest", "jobs", "cost", "currentCost", "moves")) {
      if (known.has(key)) {
        assertEquals(
            known.get(key).asDouble(),
            found.getOrDefault(key, result.path(key).asDouble(-1)),
            1e-9,
            key);
      }
    }
    assertTrue(!known.has("id") || homes.containsKey(known.get("id").asText()), homes::toString);
    if (known.has("apart")) {
      JsonNode pair = known.get("apart");
      assertNotEquals(homes.get(pair.get(0).asText()), homes.get(pair.get(1).asText()));
    }
  }
}
