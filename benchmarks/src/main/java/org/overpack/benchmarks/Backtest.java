package org.overpack.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.benchmarks.backtest.Forecast;
import org.overpack.benchmarks.backtest.HistoryFile;
import org.overpack.benchmarks.backtest.InventedHistory;
import org.overpack.benchmarks.backtest.Outcomes;
import org.overpack.benchmarks.backtest.PastCase;
import org.overpack.benchmarks.backtest.Planning;
import org.overpack.benchmarks.report.MarkdownTables;
import org.overpack.engine.Engine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Learns from the first half of a history's days, and plans the others. */
@Command(
    name = "backtest",
    description = "Plans days by the means and by scenarios, and prices both on what happened.")
final class Backtest implements Callable<Integer> {
  private static final int INVENTED_DAYS = 120;

  @ArgGroup(exclusive = false, heading = "A history of your own, in place of an invented one:%n")
  @Nullable Own own;

  @Option(names = "--days", paramLabel = "N", description = "Plans at most this many days.")
  int mostDays = 31;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each plan.")
  double timeLimit = 1;

  @Option(names = "--scenarios", paramLabel = "N", description = "Drawn for each day.")
  int scenarios = 200;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the history and the draws.")
  long seed = 1;

  @Option(names = "--capacity", paramLabel = "MINUTES", description = "A room's day, and its cost.")
  BigDecimal capacity = BigDecimal.valueOf(480);

  @Option(names = "--overtime-rate", paramLabel = "R", description = "The cost of a late minute.")
  BigDecimal rate = BigDecimal.valueOf(3);

  @Option(names = "--changeover", paramLabel = "MINUTES", description = "Between two cases.")
  BigDecimal changeover = BigDecimal.valueOf(30);

  @Option(
      names = "--rooms",
      paramLabel = "N",
      description = "Keeps this many rooms open. Without it, a plan opens as many as pay.")
  @Nullable Long rooms;

  /** The options that name a file and its columns. */
  @SuppressWarnings("NullAway.Init") // picocli fills them all, or leaves the group out.
  static final class Own {
    @Option(names = "--history", required = true, paramLabel = "CSV", description = "Past cases.")
    Path file;

    @Option(names = "--day", required = true, paramLabel = "COLUMN", description = "Their days.")
    String day;

    @Option(
        names = "--key",
        required = true,
        paramLabel = "COLUMN",
        description = "What is known in advance, such as the procedure.")
    String key;

    @Option(
        names = "--duration",
        required = true,
        split = ",",
        paramLabel = "COLUMN",
        description = "The real minutes, or the columns of the start and the end.")
    List<String> duration;
  }

  @Override
  public Integer call() throws IOException {
    List<List<PastCase>> days = days();
    if (days.size() < 2 || mostDays < 1) {
      throw new InvalidInputException("backtest", "needs a day to learn from and a day to plan");
    }
    List<List<PastCase>> past = days.subList(0, days.size() / 2);
    List<List<PastCase>> planned = days.stream().skip(past.size()).limit(mostDays).toList();
    Forecast forecast = new Forecast(past.stream().flatMap(List::stream).toList());
    Engine engine = Engine.create();
    System.out.print(
        MarkdownTables.format(
            "Means of a day over %d days, after learning from the %d before them:\n\n",
            planned.size(), past.size()));
    System.out.print(MarkdownTables.header(Outcomes.HEADINGS));
    Outcomes byMeans = plan(engine, Planning.BY_MEANS, planned, forecast);
    Outcomes byScenarios = plan(engine, Planning.BY_SCENARIOS, planned, forecast);
    plan(engine, Planning.WITH_HINDSIGHT, planned, forecast);
    System.out.println("\nScenarios saved " + byScenarios.savingOver(byMeans) + ".");
    return 0;
  }

  private List<List<PastCase>> days() throws IOException {
    List<PastCase> cases =
        own == null
            ? InventedHistory.generate(INVENTED_DAYS, seed)
            : new HistoryFile(own.file, own.day, own.key, own.duration).read();
    return List.copyOf(
        cases.stream()
            .collect(Collectors.groupingBy(PastCase::day, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** Plans every day one way, and prints its row. */
  private Outcomes plan(
      Engine engine, Planning planning, List<List<PastCase>> days, Forecast forecast) {
    SolveOptions options =
        SolveOptions.defaults().withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
    Outcomes outcomes = new Outcomes();
    for (List<PastCase> day : days) {
      Result result = engine.solve(planning.instance(day, forecast, this::emptyRooms), options);
      Instance real = Planning.WITH_HINDSIGHT.instance(day, forecast, this::emptyRooms);
      outcomes.add(result, Planning.replay(result.plan(), real));
    }
    System.out.print(MarkdownTables.row(outcomes.row(planning)));
    return outcomes;
  }

  private Instance.Builder emptyRooms() {
    Machine room = Machine.of(capacity).withFixedCost(capacity).withOvertimeRate(rate);
    return Instance.builder()
        .addMachine(rooms == null ? room.withUnlimitedCount() : room.withCount(rooms))
        .changeover(changeover)
        .draws(scenarios, seed);
  }
}
