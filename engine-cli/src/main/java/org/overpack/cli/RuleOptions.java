package org.overpack.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import picocli.CommandLine.Option;

/** The rules that tie jobs to machines, the current plan, and uncertain sizes. */
final class RuleOptions {
  @Option(
      names = "--changeover",
      paramLabel = "C",
      description = "Turnover or kerf between each two jobs on a machine, such as 15 or 3mm.")
  private @Nullable String changeover;

  @Option(
      names = "--match",
      paramLabel = "COLUMN",
      description =
          "A job goes only on machines with its value in this column. Write JOBS=MACHINES if the tables name it differently. May repeat.")
  private List<String> match = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "COLUMN",
      description = "A further resource: what jobs use of it, and what machines have. May repeat.")
  private List<String> limit = new ArrayList<>();

  @Option(
      names = "--each",
      paramLabel = "COLUMN",
      description = "Plan each value, such as a day, on its own machines.")
  private @Nullable String each;

  @Option(
      names = "--current",
      paramLabel = "COLUMN",
      description = "Start from the plan in this column.")
  private @Nullable String current;

  @Option(
      names = "--move-cost",
      paramLabel = "C",
      description = "The price of moving a job that has none of its own.")
  private @Nullable String moveCost;

  @Option(
      names = "--max-moves",
      paramLabel = "K",
      description = "The most jobs that may leave their machines.")
  private @Nullable String maxMoves;

  @Option(
      names = "--sd-column",
      paramLabel = "COLUMN",
      description = "Sizes are uncertain, with the standard deviations in this column.")
  private @Nullable String sdColumn;

  @Option(
      names = "--scenarios-column",
      paramLabel = "COLUMN",
      description = "Sizes are uncertain, with the scenarios in this column, as in 15;20;45.")
  private @Nullable String scenariosColumn;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Sizes are uncertain, and are drawn from the past cases in this table.")
  private @Nullable File history;

  @Option(
      names = "--history-key",
      paramLabel = "COLUMN",
      description = "What a job shares with its past cases, such as the procedure.")
  private @Nullable String historyKey;

  @Option(
      names = "--history-column",
      paramLabel = "COLUMN",
      description = "What the past cases took: a column, or two as in Start..End.")
  private @Nullable String historyColumn;

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description = "How many scenarios to draw. Default: 200.")
  private @Nullable String scenarios;

  @Option(
      names = "--max-risk",
      paramLabel = "R",
      description =
          "The largest share of scenarios in which a machine may run late, as 0.1 or 10%%.")
  private @Nullable String maxRisk;

  Settings addTo(Settings settings) {
    return settings
        .with(Flag.CHANGEOVER, changeover)
        .withAll(Flag.MATCH, match)
        .withAll(Flag.LIMIT, limit)
        .with(Flag.EACH, each)
        .with(Flag.CURRENT, current)
        .with(Flag.MOVE_COST, moveCost)
        .with(Flag.MAX_MOVES, maxMoves)
        .with(Flag.SD_COLUMN, sdColumn)
        .with(Flag.SCENARIOS_COLUMN, scenariosColumn)
        .with(Flag.HISTORY, history)
        .with(Flag.HISTORY_KEY, historyKey)
        .with(Flag.HISTORY_COLUMN, historyColumn)
        .with(Flag.SCENARIOS, scenarios)
        .with(Flag.MAX_RISK, maxRisk);
  }
}
