package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.engine.Engine;
import org.overpack.io.Input;
import org.overpack.io.Results;

/** The public API of engine-io, which is tested here because this module also has the engine. */
class ResultsTest {
  @TempDir Path folder;

  @Test
  void fiveLinesGoFromASpreadsheetToAReport() throws IOException {
    Input input = Input.read(Cli.EXAMPLES.resolve("cases.csv"), Cli.EXAMPLES.resolve("rooms.csv"));
    Result result = Engine.create().solve(input.instance());
    Results results = Results.of(input, result);
    results.writeReport(folder.resolve("plan.html"));
    results.writeRows(folder.resolve("plan.xlsx"));

    String page = Files.readString(folder.resolve("plan.html"));
    assertTrue(page.contains("<dd>3,495") && page.contains("<dd>70 min"), page);
    Path rooms = Cli.EXAMPLES.resolve("rooms.csv");
    Path cases = Cli.EXAMPLES.resolve("cases.csv");
    Cli.run("check", "--jobs", cases, "--machines", rooms, folder.resolve("plan.xlsx"))
        .expect(0, "costs 3495");
  }

  @Test
  void anInstanceFromCodeHasAResultButNoRows() throws IOException {
    Instance instance = Instance.builder().addJobs(7, 5).addMachine(Machine.of(10)).build();
    Results results = Results.of("Monday", instance, Engine.create().solve(instance));
    Path json = folder.resolve("plan.json");
    results.write(json);
    assertEquals(12, Cli.parse(Files.readString(json)).get("cost").intValue());
    assertThrows(InvalidInputException.class, () -> results.writeRows(folder.resolve("plan.csv")));
    assertThrows(InvalidInputException.class, () -> results.writeReport(json));
  }
}
