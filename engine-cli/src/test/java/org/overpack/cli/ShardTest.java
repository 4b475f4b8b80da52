package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code balance} makes of timings and a list of tests. A ~ stands for a line break. */
class ShardTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private static Cli balance(String timings, Object... more) {
    return Cli.piped(
        timings.replace('~', '\n'), Cli.join(new Object[] {"balance", "--jobs=-"}, more));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pytest | {"t/a.py::A::x": 1, "t/a.py::y[1]": 2, "t/b.py::z": 9} | t/a.py::y[1]~t/a.py::y[2]~t/a.py::A::x~~3 tests collected in 0.01s | t/a.py::y[1]~t/a.py::y[2]~t/a.py::A::x | 4.5
          pytest | {"t/a.py::A::x": 1, "t/a.py::y[1]": 2, "t/ab.py::z": 9} | t/a.py: 2~t/a.py::A::x~=== warnings summary ===~t/c.py::w | t/a.py | 3
          surefire | {"a.ATest$Inner": 1, "a.ATest": 2, "a.ATestToo": 9} | ./m/src/test/java/a/ATest.java | a.ATest | 3
          surefire | {"a.ATest": 2} | a.ATest~b.a.ATest | %regex[a/ATest.class]~b.a.ATest | 4
          jest | {"/ci/a.js": 1, "/ci/s/a.js": 2, "/ci/b.js": 4, "/ci/old/b.js": 9} | /w/a.js~/w/s/a.js~/w/b.js | /w/a.js~/w/s/a.js~/w/b.js | 7
          rspec | {"./spec/a_spec.rb[1:1]": 1, "./spec/a_spec.rb[1:2]": 2} | spec/a_spec.rb | spec/a_spec.rb | 3
          playwright | {"e2e/a.ts": 2} | Listing tests:~  [webkit] › a.ts:3:1 › x~  [firefox] › a.ts:3:1 › x~Total: 2 tests in 1 file | /a[.]ts$ | 2
          go | {"m/a": 1, "m/a/gone": 9} | m/a~m/new | m/a~m/new | 2
          """)
  void theListDecidesWhatRunsAndTheTimingsHowLong(
      String runner, String timings, String list, String printed, double load) throws IOException {
    Object[] options = {"--machines=1", "--runner", runner, "--tests", file("list", list)};
    Cli pick = balance(timings, Cli.join(options, new Object[] {"--pick=1"})).expect(0);
    assertEquals(printed.replace('~', '\n') + "\n", pick.out());
    Cli json = balance(timings, Cli.join(options, new Object[] {"--json"}));
    assertEquals(load, json.json().get("cost").doubleValue());
  }

  @Test
  void anUntimedTestGetsTheMedianOrTheDefault() throws IOException {
    Path list = file("list", "a~b~c~new");
    String timings = "test,seconds~a,1~b,3~c,50~gone,100";
    balance(timings, "--machines=1", "--tests", list)
        .expect(0, "Longest load 57", "count as 3 s: \"new\"", "not listed: \"gone\"");
    balance(timings, "--machines=1", "--tests", list, "--default-size=10")
        .expect(0, "Longest load 64");
    balance("test,seconds~a,1~b,3~c,50~new,", "--machines=1")
        .expect(0, "Longest load 57", "the median, 3");
    balance(timings, "--machines=1", "--tests", list, "--default-size=1min")
        .expect(0, "Longest load 114");
    Cli.run("balance", "--machines=2", "--tests", list).expect(0, "Longest load 2");
  }

  @Test
  void shardsAgreeWhateverTheOrderOfTheirLists() throws IOException {
    List<String> tests = new ArrayList<>();
    StringBuilder timings = new StringBuilder("test,seconds");
    for (int k = 0; k < 30; k++) {
      tests.add("t" + k);
      timings.append(k % 5 == 0 ? "" : "~t" + k + "," + k % 3);
    }
    List<String> ran = new ArrayList<>();
    for (int shard = 1; shard <= 4; shard++) {
      Collections.shuffle(tests, new Random(shard));
      Path list = file("list", String.join("~", tests));
      Cli run = balance(timings.toString(), "--machines=4", "--tests", list, "--pick", shard);
      ran.addAll(run.expect(0).out().lines().toList());
    }
    assertEquals(tests.stream().sorted().toList(), ran.stream().sorted().toList());
  }

  @Test
  void playwrightPatternsEachSelectOneFile() throws IOException {
    List<String> files = List.of("a.ts", "data.ts", "s/a.ts", "t/s/a.ts", "a+(1)[x].ts", "axts");
    Path list = file("list", String.join("~", files));
    Cli run =
        Cli.run("balance", "--machines=1", "--runner=playwright", "--tests", list, "--pick=1");
    List<String> patterns = run.expect(0).out().lines().toList();
    for (int k = 0; k < files.size(); k++) {
      // In JavaScript, unlike Java, a bracket inside brackets is an ordinary character.
      Pattern pattern = Pattern.compile(patterns.get(k).replace("[[]", "\\["));
      assertEquals(
          List.of(files.get(k)),
          files.stream().filter(name -> pattern.matcher("/ci/e2e/" + name).find()).toList());
    }
  }

  @Test
  void whatCouldLoseATestIsRefused() throws IOException {
    Object[] pytest = {"balance", "--machines=2", "--runner=pytest", "--tests=-"};
    Cli.piped("a.py::x\n\n=== short test summary ===\nERROR b.py\n", pytest)
        .expect(2, "line 4", "could not collect");
    Cli.piped("<Module a.py>\n", pytest).expect(2, "--collect-only -q");
    Cli.piped("\n", pytest).expect(2, "lists no tests");
    balance("a,1", "--machines=2", "--tests=-").expect(2, "standard input");
    balance("a,1", "--machines=2", "--runner=mocha").expect(2, "pytest, surefire", "\"mocha\"");
    balance("{\"a.T\": 1}", "--machines=2", "--runner=surefire", "--group-by=test")
        .expect(2, "must be class");
    Path list = file("list.csv", "a");
    balance("a,1", "--machines=2", "--tests", list, "--output", list).expect(2, "is an input");
  }

  @Test
  void testsTimedAtZeroAreSharedOut() throws IOException {
    String zeros =
        "{\"a.cy.js\":0,\"b.cy.js\":0,\"c.cy.js\":0,\"d.cy.js\":0,\"e.cy.js\":0,\"f.cy.js\":0}";
    JsonNode result = balance(zeros, "--machines=2", "--json").expect(0).json();
    assertEquals(0, result.get("cost").intValue());
    assertEquals(3, result.at("/machines/0/jobs").size());
    assertEquals(3, result.at("/machines/1/jobs").size());

    String ruled = "test,seconds,count,group~a,5,1,~b,0,7,~c,0,1,g~d,0,1,g~e,0,1,h~f,1,1,h";
    Path split = folder.resolve("split.json");
    Object[] rules = {"--machines=3", "--together=group", "--max-jobs=5"};
    balance(ruled, Cli.join(rules, new Object[] {"--output", split})).expect(0, "Longest load 5");
    Cli.piped(ruled.replace('~', '\n'), Cli.join(new Object[] {"check", split, "--jobs=-"}, rules))
        .expect(0);
    for (JsonNode machine : Cli.parse(Files.readString(split)).get("machines")) {
      assertTrue(machine.get("jobs").findValuesAsText("id").contains("b"), machine::toString);
    }
  }

  @Test
  void shardsMayDifferInSpeed() throws IOException {
    String timings = "Test,Seconds~a,60~b,60~c,60~y,0~z,0";
    Path shards = file("shards.csv", "Name,Speed~fast,2~slow,1");
    Path split = folder.resolve("split.json");
    balance(timings, "--machines", shards, "--output", split)
        .expect(0, "Longest load 60", "Optimal");
    assertEquals(3, balance(timings, "--machines", shards, "--pick=1").out().lines().count());
    assertEquals(2, balance(timings, "--machines", shards, "--pick=2").out().lines().count());
    balance(timings, "--machines", shards, "--pick=3").expect(2, "from 1 to 2, but is 3");
    Cli.piped(
            timings.replace('~', '\n'),
            "check",
            "--balance",
            "--jobs=-",
            "--machines",
            shards,
            split)
        .expect(0, "longest load is 60");
  }

  @Test
  void timingsWithFifteenDigitsAreRoundedAndProven() {
    String timings =
        """
        spec/s0_spec.rb:41.58745390930235
        spec/s1_spec.rb:20.99073530576095
        spec/s2_spec.rb:66.38902760465555
        spec/s3_spec.rb:29.02070197437359
        spec/s4_spec.rb:15.309839830336436
        spec/s5_spec.rb:67.2466072451866
        spec/s6_spec.rb:147.28303167859644
        spec/s7_spec.rb:129.07011448185034
        spec/s8_spec.rb:123.60020338834296
        spec/s9_spec.rb:39.39886723199923
        spec/s10_spec.rb:88.1854012670961
        """;
    Path split = folder.resolve("split.json");
    Cli run = balance(timings, "--machines=3", "--json", "--output", split);
    JsonNode result = run.expect(0, "rounded down to 0.01 s").json();
    assertEquals("OPTIMAL", result.get("status").asText());
    double below = 256.1170938330854 - result.get("lowerBound").doubleValue();
    assertTrue(below >= 0 && below < 0.05, run::toString);
    Cli.piped(timings, "check", "--jobs=-", "--machines=3", split).expect(0);
    Cli typed = balance("a,1.23456~b,123456789012", "--machines=1", "--json");
    assertEquals(new BigDecimal("123456789013.23456"), typed.json().get("cost").decimalValue());
    assertFalse(typed.err().contains("rounded"));
  }
}
