package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overpack.engine.Engine;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

class SchemeCommandsTest {
  private static final String INSTANCE =
      "{\"jobs\": [70, 60, 60, 45, 30], \"machines\": [{\"capacity\": 100, \"count\": 2}]}";

  @TempDir Path folder;

  @Test
  void theSchemeTellsItsStoryAndDumpsItsIlps() {
    Cli run =
        Cli.piped(
                INSTANCE,
                "solve",
                "-",
                "--method=scheme",
                "--json",
                "--verbose",
                "--dump-ilps",
                folder)
            .expect(0, "Error budget", "Size classes", "Deleted machines", "carried in", "bricks");
    JsonNode scheme = run.json().get("scheme");
    assertEquals(1, scheme.get("groups").intValue());
    assertTrue(scheme.get("deletedMachines").isInt() && scheme.get("states").isInt());
    assertTrue(scheme.get("budget").get("rounding").isNumber());
    Cli.run("nfold", folder.resolve("ilp-0001.json")).expect(0, "OPTIMAL");
    assertTrue(scheme.get("ilps").get(0).get("variables").intValue() > 0);
  }

  @Test
  void aDumpedIlpNamesEveryVariableAndMapsItsObjectiveToTheCost() throws IOException {
    Path day = Cli.EXAMPLES.resolve("surgery-day.json");
    JsonNode result =
        Cli.run("solve", day, "--backend=ojalgo", "--dump-ilps", folder, "--json").json();
    String lp = Files.readString(folder.resolve("ilp-0001.lp"));
    assertEquals(matches(lp, "(?m)^ (x\\d+_\\d+)$"), matches(lp, "(?m)^\\\\ (x\\d+_\\d+): "));

    double objective =
        Cli.run("nfold", folder.resolve("ilp-0001.json"), "--json")
            .json()
            .get("objective")
            .asDouble();
    double unit = Double.parseDouble(matches(lp, "cost = (\\S+) \\* \\(objective - 0\\)").get(0));
    double base = Double.parseDouble(matches(lp, "also pays (\\S+)").get(0));
    assertEquals(result.get("cost").asDouble(), base + unit * objective);
  }

  private static List<String> matches(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }

  @Test
  void backendsThatAgreePass() {
    Cli.piped(INSTANCE, "verify", "-", "--epsilon=0.2", "--save", folder)
        .expect(0, "commons-math", "objective", "Passed");
  }

  @Test
  void oneBackendAloneIsInconclusive() {
    Cli.on(Engine.of(List.of()), INSTANCE, "verify", "-", "--save", folder)
        .expect(1, "Inconclusive");
  }

  @Test
  void aContradictedProgramIsSaved() {
    Cli.on(Engine.of(List.of(new Denier())), INSTANCE, "verify", "-", "--save", folder)
        .expect(1, "denier", "Failed", "contradiction-0001.json");
    Cli.run("nfold", folder.resolve("contradiction-0001.json")).expect(0, "OPTIMAL");
  }

  @Test
  void verifyRunsTheMethodThatIsNamed() {
    Path rules = Cli.EXAMPLES.resolve("theatre-rules.json");
    Cli.run("verify", rules, "--save", folder).expect(2, "scheme");
    assertTrue(
        Cli.run("verify", rules, "--method=auto", "--save", folder).out().contains("verdict"));
    Cli.piped(INSTANCE, "verify", "-", "--method=greedy").expect(2, "ASSIGNMENT, SCHEME, AUTO");
  }

  @Test
  void backendsAgreeOnTheIlpsOfTheDefaultMethod() {
    // Bounds settle many instances with no ILP, so several are tried.
    Random random = new Random(1);
    Cli run;
    int tries = 0;
    do {
      String machines =
          Stream.generate(
                  () ->
                      "{\"capacity\": %d, \"overtimeRate\": %d}"
                          .formatted(1000 + random.nextInt(450), 2 + random.nextInt(8)))
              .limit(9)
              .toList()
              .toString();
      List<Integer> jobs = random.ints(22, 100, 900).boxed().toList();
      String instance = "{\"jobs\": " + jobs + ", \"machines\": " + machines + "}";
      run = Cli.piped(instance, "verify", "-", "--method=auto", "--time-limit=2", "--save", folder);
    } while (run.out().contains("Inconclusive") && ++tries < 40);
    run.expect(0, "ojalgo", "Passed");
  }

  @Test
  void theTextAndTheReportSayWhoProvedTheBound() throws IOException {
    Object[] solve = {"solve", "-", "--method=scheme", "--backend=ojalgo"};
    JsonNode result = Cli.piped(INSTANCE, Cli.join(solve, new Object[] {"--json"})).json();
    String proof = "by " + result.get("provedBy").asText() + "; " + result.get("ilps") + " ILP";
    Path page = folder.resolve("plan.html");
    Cli.piped(INSTANCE, Cli.join(solve, new Object[] {"--report", page})).expect(0, proof);
    assertTrue(Files.readString(page).contains(proof));
  }

  @Test
  void aBackendThatDeclinesUnaskedIsOnlyInTheVerboseLog() {
    Denier picky =
        new Denier() {
          @Override
          public int priority() {
            return Integer.MAX_VALUE;
          }

          @Override
          public Optional<String> refusalReason(NFoldProgram program) {
            return Optional.of("too wide for me");
          }
        };
    Engine engine = Engine.of(List.of(picky));
    Cli plain = Cli.on(engine, INSTANCE, "solve", "-", "--method=scheme", "--json").expect(0);
    assertFalse((plain.out() + plain.err()).contains("too wide"), plain::toString);
    Cli.on(engine, INSTANCE, "solve", "-", "--method=scheme", "--verbose").expect(0, "too wide");
  }

  /** Calls every program infeasible. */
  private static class Denier implements NFoldBackend {
    @Override
    public String name() {
      return "denier";
    }

    @Override
    public int priority() {
      return 1;
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
      return NFoldSolution.infeasible();
    }
  }
}
