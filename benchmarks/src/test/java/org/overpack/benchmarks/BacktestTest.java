package org.overpack.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.api.SolveOptions;
import org.overpack.benchmarks.backtest.Forecast;
import org.overpack.benchmarks.backtest.HistoryFile;
import org.overpack.benchmarks.backtest.PastCase;
import org.overpack.benchmarks.backtest.Planning;
import org.overpack.engine.Engine;

class BacktestTest {
  private static final String HISTORY =
      """
      Date,Kind,In,Out
      Mon,hip,1/3/22 7:00,1/3/22 7:40
      Mon,hip,11:30 AM,12:30 PM
      Tue,hip,23:30,0:40
      Tue,hip,8:00:00,8:45:00
      """;

  @TempDir Path folder;

  @Test
  void aPlanKnowsOnlyThePastAndPaysForWhatHappened() throws IOException {
    List<PastCase> cases = read(HISTORY);
    assertEquals(
        List.of(40, 60, 70, 45), cases.stream().map(c -> c.minutes().intValueExact()).toList());
    Forecast forecast = new Forecast(cases.subList(0, 2));
    Supplier<Instance.Builder> rooms =
        () ->
            Instance.builder()
                .addMachine(
                    Machine.of(100).withFixedCost(100).withOvertimeRate(2).withUnlimitedCount());
    List<PastCase> day = cases.subList(2, 4);
    Plan plan =
        Engine.create()
            .solve(Planning.BY_MEANS.instance(day, forecast, rooms), SolveOptions.defaults())
            .plan();
    assertEquals(100, plan.cost().intValueExact());
    Instance real = Planning.WITH_HINDSIGHT.instance(day, forecast, rooms);
    assertEquals(100 + 2 * 15, Planning.replay(plan, real).cost().intValueExact());
  }

  @Test
  void aBadCellIsNamed() {
    String message =
        assertThrows(InvalidInputException.class, () -> read(HISTORY.replace("0:40", "late")))
            .getMessage();
    assertTrue(message.contains("row 4, Out") && message.contains("\"late\""), message);
  }

  private List<PastCase> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("history.csv"), text);
    return new HistoryFile(file, "Date", "Kind", List.of("In", "Out")).read();
  }
}
