package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.io.input.Source;
import org.overpack.io.json.NFoldReader;
import org.overpack.io.output.ProgramFolder;
import org.overpack.spi.NFoldProgram;

class NFoldTest {
  private static final Path PROGRAM = Cli.FROZEN.resolve("nfold.json");

  @Test
  void theFrozenProgramIsSolved() {
    JsonNode result = Cli.run("nfold", PROGRAM, "--json").expect(0).json();
    assertEquals("OPTIMAL", result.get("status").asText());
    assertEquals(10, result.get("objective").intValue());
    assertEquals(10, result.get("bound").intValue());
    assertEquals("[[0,2],[1]]", result.get("x").toString());
    Cli.run("nfold", PROGRAM).expect(0, "x[0] = [0, 2]", "OPTIMAL, objective 10");
  }

  @Test
  void anInfeasibleProgramHasNoPoint() throws IOException {
    Cli.piped(Files.readString(PROGRAM).replace("[7]", "[70]"), "nfold", "-", "--json")
        .expect(3, "INFEASIBLE", "\"bound\":null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[2, 3]]     | [[2]]           | bricks[0]: global[0] has 1 number, but cost has 2
          [[1]]        | [[1], [1]]      | bricks[1].global: has 2 rows, but rhs has 1
          [[1, 1]]     | []              | bricks[0]: local has 0 rows, but localRhs has 1
          "lower": [0] | "lower": [6]    | bricks[1].lower[0]: 6 is above the upper bound 5
          [3, 4]       | [3, 4.5]        | bricks[0].cost[1]: must be a whole number
          [5]          | [9223372036854775808] | bricks[1].upper[0]
          "upper": [5] | "uper": [5]     | did you mean "upper"
          """)
  void aMalformedProgramNamesTheBrick(String from, String to, String message) throws IOException {
    Cli.piped(Files.readString(PROGRAM).replace(from, to), "nfold", "-").expect(2, message);
  }

  @Test
  void aSavedProgramReadsBackAndReplacesNothing(@TempDir Path folder) throws IOException {
    NFoldProgram program = read(PROGRAM);
    Path taken = Files.writeString(folder.resolve("ilp-0001.json"), "mine");
    Path saved = new ProgramFolder(folder, "ilp").save(program);
    assertEquals("mine", Files.readString(taken));
    assertEquals(program.bricks(), read(saved).bricks());
    String lp = Files.readString(folder.resolve("ilp-0002.lp")).replaceAll("\\s+", " ");
    assertTrue(lp.contains("global0: 0 zero +2 x0_0 +3 x0_1 +1 x1_0 = 7"), lp);
    assertTrue(lp.contains("0 <= x1_0 <= 5"), lp);
  }

  private static NFoldProgram read(Path file) {
    return NFoldReader.read(
        Source.of(file.toString(), InputStream.nullInputStream(), null, note -> {}));
  }
}
