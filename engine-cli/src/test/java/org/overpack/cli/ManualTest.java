package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of the manual's pages, and holds their totals against what the pages show. */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?sm)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  /** The figures that every optimal plan shares. */
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?m)^((Total cost|Lower bound|Before|Saving|Moves|Longest load) +[\\d.]+"
              + "|The plan is valid and costs [\\d.]+|Optimal[^(]*)");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "getting-started",
        "command-line",
        "certificates",
        "results",
        "rules",
        "sharding",
        "uncertainty",
        "tables",
        "weeks"
      })
  void theCommandsRunAndGiveTheTotalsShown(String page) throws IOException {
    String text = Files.readString(Path.of("..", "docs", page + ".md")).replace("\r\n", "\n");
    List<Cli> runs = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      if (block.group(1).equals("sh")) {
        for (String line : block.group(2).replace("\\\n", " ").lines().toList()) {
          if (line.startsWith("./overpack ")) {
            // No example may raise a doubt.
            String strict = line.replaceFirst("^\\S+ (solve|balance|check)", "$0 --strict");
            runs.add(Cli.run(arguments(strict)).expect(0));
          }
        }
      } else if (block.group(1).isEmpty()) {
        for (Matcher total = TOTAL.matcher(block.group(2)); total.find(); ) {
          String out = runs.get(runs.size() - 1).out();
          Pattern whole = Pattern.compile(Pattern.quote(total.group().strip()) + "(?!\\.?\\d)");
          assertTrue(whole.matcher(out).find(), "no " + total.group() + " in\n" + out);
        }
      }
    }
    assertFalse(runs.isEmpty());
  }

  /** Examples are read in place, and every other file is in the test's own folder. */
  private Object[] arguments(String line) {
    List<Object> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line.replaceFirst(" +# .*", "")); word.find(); ) {
      String text = word.group(1) == null ? word.group(2) : word.group(1);
      if (text.startsWith("examples/")) {
        words.add(Path.of("..", text));
      } else {
        words.add(text.matches(".*\\.(json|csv|xlsx|html)") ? folder.resolve(text) : text);
      }
    }
    return words.subList(1, words.size()).toArray();
  }
}
