package org.overpack.benchmarks.report;

import static org.overpack.benchmarks.report.MarkdownTables.format;

import java.util.List;

/** Gap against time as SVG: one panel for each instance, with both axes logarithmic. */
public final class GapPlot {
  private static final int COLUMNS = 4;
  private static final int WIDTH = 220;
  private static final int HEIGHT = 125;
  private static final double FIRST_SECOND = 1e-4;

  private final GapCanvas canvas = new GapCanvas(WIDTH, HEIGHT);
  private final double decades;

  private GapPlot(double timeLimit) {
    decades = Math.log10(Math.max(1, 1.5 * timeLimit) / FIRST_SECOND);
  }

  /** The picture of at least one race. */
  public static String of(List<Race> races, double timeLimit) {
    GapPlot plot = new GapPlot(timeLimit);
    plot.canvas.legend(races.get(0).traces());
    for (int k = 0; k < races.size(); k++) {
      plot.panel(55 + k % COLUMNS * (WIDTH + 60), 60 + k / COLUMNS * (HEIGHT + 55), races.get(k));
    }
    return plot.canvas.picture(
        "Gap to the lower bound against seconds",
        COLUMNS * (WIDTH + 60) + 10,
        40 + (races.size() + COLUMNS - 1) / COLUMNS * (HEIGHT + 55));
  }

  private void panel(int left, int top, Race race) {
    canvas.beginPanel(left, top, race.instance());
    for (int power = -3; power <= decades - 4; power++) {
      String label =
          power < 0
              ? format("%.0f ms", Math.pow(10, power + 3))
              : format("%.0f s", Math.pow(10, power));
      canvas.text(x(Math.pow(10, power)), HEIGHT + 15, "middle", label);
    }
    List<Trace> traces = race.traces();
    for (int k = traces.size() - 1; k >= 0; k--) {
      StringBuilder path = new StringBuilder();
      double gap = Double.POSITIVE_INFINITY;
      for (Trace.Step step : traces.get(k).steps()) {
        gap = Math.min(gap, race.gapPercent(step.cost()));
        path.append(
            format(path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f", x(step.seconds()), canvas.y(gap)));
      }
      if (!path.isEmpty()) {
        double end = x(traces.get(k).seconds());
        canvas.line(k, path + format("H%.1f", end));
        canvas.dot(k, end, canvas.y(gap));
      }
    }
    canvas.endPanel();
  }

  private double x(double seconds) {
    return WIDTH * Math.min(1, Math.log10(Math.max(1, seconds / FIRST_SECOND)) / decades);
  }
}
