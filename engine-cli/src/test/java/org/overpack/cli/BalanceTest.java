package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BalanceTest {
  /** Largest first gives 7 and 5, where 6 and 6 exist. */
  private static final String FIVE = "test,seconds,suite\na,3,x\nb,3,x\nc,2,\nd,2,\ne,2,\n";

  @TempDir Path folder;

  private static Cli balance(Object... more) {
    return Cli.piped(FIVE, Cli.join(new Object[] {"balance", "--jobs=-"}, more));
  }

  @Test
  void theCostIsTheLongestLoad() throws IOException {
    JsonNode result = balance("--machines=2", "--json").expect(0).json();
    assertEquals("OPTIMAL", result.get("status").asText());
    assertEquals(6, result.get("cost").intValue());
    assertEquals("m1", result.at("/machines/1/type").asText());
    Path page = folder.resolve("plan.html");
    Cli run = balance("--machines=2", "--report", page).expect(0, "Longest load 6", "no split");
    assertFalse(run.out().contains("capacity"), run.out());
    assertTrue(Files.readString(page).contains("Longest load</dt><dd>6 s"));
  }

  @Test
  void rulesAreHonoured() {
    balance("--machines=2", "--apart=suite").expect(0, "Longest load 7");
    balance("--machines=3", "--together=suite").expect(0, "Longest load 6");
    balance("--machines=2", "--max-jobs=2").expect(3, "Infeasible");
    assertEquals("", balance("--machines=2", "--max-jobs=2", "--pick=1").expect(3).out());
  }

  @Test
  void thePicksHoldEveryJobOnceAndNothingElse() {
    for (int machines : new int[] {1, 2, 7}) {
      List<String> ids = new ArrayList<>();
      for (int k = 1; k <= machines; k++) {
        balance("--machines", machines, "--pick", k).expect(0).out().lines().forEach(ids::add);
      }
      assertEquals(List.of("a", "b", "c", "d", "e"), ids.stream().sorted().toList());
    }
  }

  @Test
  void whatCouldLoseAJobIsRefused() {
    balance("--machines=2", "--pick=1", "--time-limit=5").expect(2, "--time-limit");
    balance("--machines=2", "--pick=0").expect(2, "from 1 to 2, but is 0");
    balance("--machines=2", "--pick=3").expect(2, "but is 3");
    balance("--machines=2", "--pick=1", "--json").expect(2, "--json");
    balance("--machines=0").expect(2, "--machines", "but is 0");
    balance("--machines=8x480").expect(2, "8x480");
  }

  @Test
  void aSplitPassesTheCheck() {
    for (String name : List.of("split.json", "split.csv", "split.xlsx")) {
      Path split = folder.resolve(name);
      balance("--machines=2", "--output", split).expect(0);
      Cli.piped(FIVE, "check", "--jobs=-", "--machines=2", split).expect(0, "longest load is 6");
      Cli.piped(FIVE, "check", "--jobs=-", "--machines=2", "--max-jobs=2", split)
          .expect(1, "maxJobs");
    }
  }
}
