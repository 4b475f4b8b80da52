package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --certificate}, from {@code solve} to {@code check}. */
class CertificateCommandsTest {
  /** The optimum is 28, and the ids need escapes. */
  private static final String FIVE =
      """
      {"jobs": [{"id": "a \\"b\\" \\\\ \\u00e9\\n", "size": 4, "count": 5}],
       "machines": [{"id": "room#1", "capacity": 10, "fixedCost": 10, "overtimeRate": 4,
                     "count": "unlimited"}]}""";

  @TempDir Path folder;

  private Path result;
  private Path proof;

  @BeforeEach
  void nameTheFiles() {
    result = folder.resolve("result.json");
    proof = folder.resolve("proof.json");
  }

  private Cli solve(String instance, Object... more) {
    Object[] command = {"solve", "-", "--output", result, "--certificate", proof};
    return Cli.piped(instance, Cli.join(command, more));
  }

  private Cli check(String instance, Object... more) {
    return Cli.piped(
        instance, Cli.join(new Object[] {"check", "-", result, "--certificate", proof}, more));
  }

  @Test
  void anOptimumPassesForItsOwnInstanceOnly() {
    solve(FIVE).expect(0, "Optimal");
    check(FIVE).expect(0, "The plan is valid", "Passed", "no plan costs less than 28");
    check(FIVE, "--time-limit=0").expect(1, "Inconclusive");
    String withCheaperMachines = FIVE.replace("}]}", "}, {\"capacity\": 20, \"optional\": true}]}");
    check(withCheaperMachines).expect(1, "The plan is valid", "Failed", "\"m2\" is in no kind");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--method=greedy", "--time-limit=0", "--epsilon=0.5", "--backend=ojalgo"})
  void anyRunProvesTheBoundThatItReports(String option) {
    solve(FIVE, option).expect(0);
    check(FIVE).expect(0, "Passed");
  }

  @Test
  void infeasibilityIsProved() {
    String two = FIVE.replace("\"unlimited\"", "2, \"maxOvertime\": 0");
    solve(two).expect(3);
    check(two).expect(0, "Passed", "there is no plan");
    check(two.replace("2, \"max", "3, \"max")).expect(1, "Failed: at node 1");
  }

  @Test
  void drawnSizesAreCheckedOnTheResultsOwnDraws() {
    String drawn = FIVE.replace("\"size\": 4", "\"size\": 4, \"sd\": 1");
    solve(drawn, "--seed=5", "--scenarios=7").expect(0, "Optimal");
    check(drawn).expect(0, "Passed");
  }

  @Test
  void digitsBeyondAnyGridAreRoundedDown() {
    String fine =
        """
        {"jobs": [3.33333333333333333333333333, 3.33333333333333333333333334, 3.4, 6.1, 0],
         "machines": [{"capacity": 10, "fixedCost": 1, "maxOvertime": 0, "count": "unlimited"},
                      {"capacity": 7, "fixedCost": 1e17, "optional": true}]}""";
    solve(fine).expect(0);
    check(fine).expect(0, "Passed");
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    solve(FIVE).expect(0);
    Files.writeString(proof, Files.readString(proof).substring(0, 60));
    check(FIVE).expect(2, "proof.json: line", "ends too early");
    Files.copy(result, proof, StandardCopyOption.REPLACE_EXISTING);
    check(FIVE).expect(2, "proof.json");
    Files.delete(proof);
    check(FIVE).expect(2, "proof.json: cannot be read");
  }

  @Test
  void whatCannotBeCertifiedIsRefusedAndLeavesNoFile() {
    solve(FIVE, "--method=scheme").expect(2, "cannot prove the scheme's bound");
    Cli.piped(FIVE, "solve", "-", "--output", proof, "--certificate", proof)
        .expect(2, "a file of its own");
    assertFalse(Files.exists(proof));
    assertEquals(0, folder.toFile().list().length);
    Cli.piped(FIVE, "check", "-", "--certificate", proof).expect(2, "a result of solve");
  }
}
