package org.overpack.benchmarks.report;

import static org.overpack.benchmarks.report.MarkdownTables.format;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Two panels against the number of jobs to a machine, as SVG: Overpack's proven gap, and how far
 * each solver's plan is above the best plan that any of them found. All axes are logarithmic.
 */
public final class SweepPlot {
  private static final List<Integer> JOBS = List.of(2, 3, 5, 10, 20, 50, 100);
  private static final double FEWEST_JOBS = 1.5;
  private static final double MOST_JOBS = 130;
  private static final int WIDTH = 380;
  private static final int HEIGHT = 240;

  private final GapCanvas canvas = new GapCanvas(WIDTH, HEIGHT);
  private final List<Race> races;

  private SweepPlot(List<Race> races) {
    this.races =
        races.stream()
            .filter(race -> race.jobsToAMachine() > 0)
            .sorted(Comparator.comparingDouble(Race::jobsToAMachine))
            .toList();
  }

  /** The picture of at least one race. A race in which Overpack had no plan is left out. */
  public static String of(List<Race> races) {
    SweepPlot plot = new SweepPlot(races);
    List<Trace> solvers = races.get(0).traces();
    plot.canvas.legend(solvers);
    plot.beginPanel(0, "Overpack's proven gap");
    plot.line(0, race -> race.overpack().cost().map(race::gapPercent));
    plot.canvas.endPanel();
    plot.beginPanel(1, "Cost above the best plan of any solver");
    for (int k = solvers.size() - 1; k >= 0; k--) {
      int solver = k;
      plot.line(k, race -> race.traces().get(solver).cost().map(cost -> aboveBest(race, cost)));
    }
    plot.canvas.endPanel();
    return plot.canvas.picture(
        "Proven gap and plan quality against jobs to a machine", 2 * (WIDTH + 70), HEIGHT + 105);
  }

  private void beginPanel(int column, String title) {
    canvas.beginPanel(55 + column * (WIDTH + 70), 60, title);
    JOBS.forEach(jobs -> canvas.text(x(jobs), HEIGHT + 15, "middle", jobs.toString()));
    canvas.text(WIDTH / 2.0, HEIGHT + 33, "middle", "jobs to a machine in Overpack's plan");
  }

  /** One solver's line, which has a break where it had no plan. */
  private void line(int solver, Function<Race, Optional<Double>> percent) {
    StringBuilder path = new StringBuilder();
    boolean joined = false;
    for (Race race : races) {
      Optional<Double> value = percent.apply(race);
      if (value.isPresent()) {
        double x = x(race.jobsToAMachine());
        double y = canvas.y(value.get());
        path.append(format("%s%.1f %.1f", joined ? "L" : "M", x, y));
        canvas.dot(solver, x, y);
      }
      joined = value.isPresent();
    }
    canvas.line(solver, path.toString());
  }

  private static double aboveBest(Race race, BigDecimal cost) {
    BigDecimal best =
        race.traces().stream()
            .flatMap(trace -> trace.cost().stream())
            .reduce(cost, BigDecimal::min);
    return cost.compareTo(best) == 0 ? 0 : 100 * (cost.doubleValue() / best.doubleValue() - 1);
  }

  private static double x(double jobs) {
    double shown = Math.max(FEWEST_JOBS, Math.min(MOST_JOBS, jobs));
    return WIDTH * Math.log(shown / FEWEST_JOBS) / Math.log(MOST_JOBS / FEWEST_JOBS);
  }
}
