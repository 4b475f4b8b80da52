package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overpack.engine.Engine;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** The assignment model on the command line: {@code verify} and {@code export}. */
class VerifyTest {
  private static final Path CBC = Path.of("/usr/bin/cbc");

  /** Only a machine that is filled exactly gives the optimum of 20. */
  private static final String EXACT_FIT =
      """
      {"jobs": [6, 4, 5, 5],
       "machines": [{"id": "m", "capacity": 10, "maxOvertime": 0, "count": "unlimited"}]}""";

  @TempDir Path folder;

  private record Planted(
      String name, BiFunction<NFoldProgram, NFoldLimits, NFoldSolution> behaviour)
      implements NFoldBackend {
    @Override
    public int priority() {
      return 1000;
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public List<String> warnings() {
      return List.of("its library was replaced");
    }

    @Override
    public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
      return behaviour.apply(program, limits);
    }
  }

  private Cli verify(Engine engine, Object... more) {
    Object[] command = {"verify", "-", "--method=assignment", "--save", folder};
    return Cli.on(engine, EXACT_FIT, Cli.join(command, more));
  }

  @Test
  void aFreshResultPassesWithCostsInTheUsersUnits() {
    Cli run = verify(Engine.create()).expect(0, "Passed: no plan costs less than 20");
    assertTrue(Pattern.compile("ojalgo +OPTIMAL +20 +20").matcher(run.out()).find(), run.out());
  }

  /** The result is that of a solver that takes an exact fit for too much. */
  @Test
  void aFalseOptimumFailsAndTheCheaperPlanIsSaved() throws IOException {
    Path result =
        Files.writeString(
            folder.resolve("result.json"),
            """
            {"status": "OPTIMAL", "cost": 30, "lowerBound": 30, "machines": [
              {"type": "m", "jobs": ["j1"]}, {"type": "m", "jobs": ["j2", "j3"]},
              {"type": "m", "jobs": ["j4"]}]}""");
    verify(Engine.of(List.of()), "--result", result)
        .expect(1, "Failed", "less than 30, but commons-math has a valid plan of cost 20");
    Cli.piped(EXACT_FIT, "check", "-", folder.resolve("contradiction-0001.json"))
        .expect(0, "valid and costs 20");
  }

  @Test
  void aClaimOfInfeasibilityIsHeldAgainstTheModel() throws IOException {
    Path result = Files.writeString(folder.resolve("result.json"), "{\"status\": \"INFEASIBLE\"}");
    verify(Engine.of(List.of()), "--result", result).expect(1, "claims that there is no plan, but");
    Cli.piped(EXACT_FIT.replace("\"unlimited\"", "1"), "verify", "-", "--result", result)
        .expect(0, "Passed: there is no plan");
  }

  @Test
  void aBackendThatThrowsFailsAndIsNotHidden() {
    Planted thrower =
        new Planted(
            "thrower",
            (program, limits) -> {
              throw new IllegalStateException("boom");
            });
    Engine engine = Engine.of(List.of(thrower));
    assertFalse(verify(engine).expect(1, "Failed: backend thrower failed").err().contains(" at "));
    verify(engine, "--verbose").expect(1, "at org.overpack.cli.VerifyTest");
    Cli.on(engine, EXACT_FIT, "solve", "-", "--method=scheme", "--backend=thrower", "--verbose")
        .expect(0, "1 ILP went to backend thrower", "at org.overpack.cli.VerifyTest");
  }

  @Test
  void aBackendWithAnInvalidPointFails() {
    Planted liar = new Planted("liar", (program, limits) -> NFoldSolution.optimal(new long[0][]));
    verify(Engine.of(List.of(liar))).expect(1, "Failed: backend liar returned an invalid point");
  }

  @Test
  void aBackendsOwnWarningIsShown() {
    Engine engine = Engine.of(List.of(new Planted("idle", (p, l) -> NFoldSolution.unknown())));
    String warning = "backend idle: its library was replaced";
    Cli.on(engine, "", "backends").expect(0, warning);
    Cli.on(engine, EXACT_FIT, "solve", "-", "--method=scheme", "--backend=idle").expect(0, warning);
  }

  @Test
  void anNFoldProgramIsVerifiedAndItsWorkIsCounted() {
    Path program = Cli.EXAMPLES.resolve("nfold/two-bricks.json");
    Cli.run("verify", program, "--save", folder).expect(0, "agree on 1 ILP");
    Cli run = Cli.run("nfold", program, "--backend=nfold", "--json", "--verbose");
    run.expect(0, "choiceBlocks: 1");
    assertEquals(1, run.json().get("statistics").get("choiceBlocks").asInt());
  }

  @Test
  void tablesAreExportedAsTheSameInstance() {
    Object[] tables = {
      "--jobs", Cli.EXAMPLES.resolve("cases.csv"), "--machines", Cli.EXAMPLES.resolve("rooms.csv")
    };
    Path file = folder.resolve("day.json");
    Cli.run(Cli.join(new Object[] {"export", file}, tables)).expect(0, "Wrote the instance");
    JsonNode direct = Cli.run(Cli.join(new Object[] {"solve", "--json"}, tables)).json();
    assertEquals(direct.get("cost"), Cli.run("solve", file, "--json").json().get("cost"));
    Cli.run("export", file, file).expect(2, "is an input of this run");
    Cli.run("export", file, folder.resolve("day.mps")).expect(2, ".lp");
  }

  @ParameterizedTest
  @ValueSource(strings = {"theatre-rules.json", "which-rooms.json"})
  void theExportedLpHasTheSameOptimumInCbc(String example) throws Exception {
    Path instance = Cli.EXAMPLES.resolve(example);
    Path lp = folder.resolve("model.lp");
    Cli.run("export", instance, lp).expect(0);
    assertTrue(Files.readString(lp).contains(" put."));

    assumeTrue(Files.isExecutable(CBC), "CBC is not installed");
    Process cbc = new ProcessBuilder(CBC.toString(), lp.toString(), "solve").start();
    String log = new String(cbc.getInputStream().readAllBytes());
    Matcher objective = Pattern.compile("Objective value: +(\\S+)").matcher(log);
    assertTrue(log.contains("Optimal solution found") && objective.find(), log);
    assertEquals(
        Cli.run("solve", instance, "--json").json().get("cost").asDouble(),
        Double.parseDouble(objective.group(1)),
        1e-6);
  }
}
