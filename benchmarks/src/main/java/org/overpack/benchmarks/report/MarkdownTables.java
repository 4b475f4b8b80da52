package org.overpack.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Results as Markdown. */
public final class MarkdownTables {
  /** A cell with no value. */
  public static final String NONE = "–";

  private MarkdownTables() {}

  /** The gaps, the times and their summary, for at least one race. */
  public static String of(List<Race> races, double timeLimit) {
    List<String> solvers = new ArrayList<>(List.of("instance", "bound"));
    races.get(0).traces().forEach(trace -> solvers.add(trace.solver()));
    StringBuilder gaps = new StringBuilder(header(solvers));
    StringBuilder times =
        new StringBuilder(
            header(
                List.of(
                    "instance",
                    "a peer has the best peer cost",
                    "Overpack has it",
                    "1% proven",
                    "Overpack ends")));
    for (Race race : races) {
      List<String> cells = new ArrayList<>(List.of(race.instance(), cost(race.bound())));
      for (Trace trace : race.traces()) {
        cells.add(
            trace
                .cost()
                .map(
                    cost -> format("%s in %.3f s", percent(race.gapPercent(cost)), trace.seconds()))
                .orElse("no plan"));
      }
      gaps.append(row(cells));
      times.append(
          row(
              List.of(
                  race.instance(),
                  seconds(race.peerSeconds()),
                  seconds(race.overpackSeconds()),
                  seconds(race.secondsToOnePercent()),
                  seconds(Optional.of(race.overpack().seconds())))));
    }
    long behind =
        races.stream()
            .filter(r -> r.bestPeerCost().isPresent() && r.overpackSeconds().isEmpty())
            .count();
    return format("## Gap to Overpack's bound, with %s s each\n\n", timeLimit)
        + gaps
        + "\nA peer that searches starts from the greedy plan, and keeps it if its model is too large to build.\n"
        + "\n## Seconds\n\n"
        + times
        + "\n## Summary\n\n"
        + header(List.of("measure", "value"))
        + row(List.of("instances where a peer has the better plan", behind + " of " + races.size()))
        + mean(
            "time limit / Overpack's time to the best peer cost",
            races,
            r -> r.overpackSeconds().map(own -> timeLimit / own))
        + mean(
            "the peers' own time to that cost / Overpack's",
            races,
            r -> r.overpackSeconds().flatMap(own -> r.peerSeconds().map(peer -> peer / own)));
  }

  /** A table's first two lines. */
  public static String header(List<String> names) {
    return row(names) + "|" + String.join("", Collections.nCopies(names.size(), " --- |")) + "\n";
  }

  /** One line, in which every cell is plain text. */
  public static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replaceAll("[\\\\|<>&*_`~\\[\\]]", "\\\\$0").replaceAll("\\R", " "))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Formats numbers the same way in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A cost or a bound, cut to twelve digits. */
  public static String cost(BigDecimal cost) {
    return cost.round(new MathContext(12, RoundingMode.FLOOR)).stripTrailingZeros().toPlainString();
  }

  /** A percentage to three digits. */
  public static String percent(double percent) {
    return percent == 0 ? "0%" : format("%.3g%%", percent);
  }

  /** The geometric mean of some ratios, and how many they are. */
  public static String geometricMean(List<Double> ratios) {
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(0));
    return ratios.isEmpty() ? NONE : format("%.2f, the geometric mean of %d", mean, ratios.size());
  }

  private static String mean(
      String name, List<Race> races, Function<Race, Optional<Double>> ratio) {
    return row(
        List.of(
            name,
            geometricMean(races.stream().flatMap(race -> ratio.apply(race).stream()).toList())));
  }

  private static String seconds(Optional<Double> value) {
    return value.map(seconds -> format("%.4f", seconds)).orElse(NONE);
  }
}
