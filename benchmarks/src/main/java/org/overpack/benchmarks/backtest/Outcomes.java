package org.overpack.benchmarks.backtest;

import static org.overpack.benchmarks.report.MarkdownTables.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.Status;
import org.overpack.benchmarks.report.MarkdownTables;

/** What one way of planning promised and what it cost, day by day. */
public final class Outcomes {
  /** The headings of {@link #row}. */
  public static final List<String> HEADINGS =
      List.of(
          "planned",
          "cost as planned",
          "real cost",
          "rooms open",
          "minutes of overtime",
          "rooms late",
          "days proven optimal");

  private final List<Day> days = new ArrayList<>();

  private record Day(Result planned, Plan real) {}

  /** Records a day's plan, and that plan on the real durations. */
  public void add(Result planned, Plan real) {
    days.add(new Day(planned, real));
  }

  /** The means of a day. */
  public List<String> row(Planning planning) {
    double open = mean(day -> day.real().machines().size());
    double late =
        mean(
            day ->
                (double)
                    day.real().machines().stream().filter(m -> m.overtime().signum() > 0).count());
    double overtime =
        mean(
            day ->
                day.real().machines().stream().mapToDouble(m -> m.overtime().doubleValue()).sum());
    long proven = days.stream().filter(day -> day.planned().status() == Status.OPTIMAL).count();
    return List.of(
        planning.toString(),
        format("%.1f", mean(day -> day.planned().cost().doubleValue())),
        format("%.1f", mean(Outcomes::realCost)),
        format("%.2f", open),
        format("%.1f", overtime),
        format("%.1f%%", 100 * late / open),
        proven + " of " + days.size());
  }

  /** The real saving over another way of planning the same days, paired by day. */
  public String savingOver(Outcomes other) {
    double[] savings =
        IntStream.range(0, days.size())
            .mapToDouble(d -> realCost(other.days.get(d)) - realCost(days.get(d)))
            .toArray();
    int n = savings.length;
    double mean = Arrays.stream(savings).sum() / n;
    double squares = Arrays.stream(savings).map(saving -> (saving - mean) * (saving - mean)).sum();
    return format(
        "%.1f a day (%.2f%%), with a standard error of %s; cheaper on %d of %d days and dearer on %d",
        mean,
        100 * mean / other.mean(Outcomes::realCost),
        n > 1 ? format("%.1f", Math.sqrt(squares / (n - 1) / n)) : MarkdownTables.NONE,
        Arrays.stream(savings).filter(saving -> saving > 0).count(),
        n,
        Arrays.stream(savings).filter(saving -> saving < 0).count());
  }

  private double mean(ToDoubleFunction<Day> value) {
    return days.stream().mapToDouble(value).average().orElseThrow();
  }

  private static double realCost(Day day) {
    return day.real().cost().doubleValue();
  }
}
