package org.overpack.benchmarks.report;

import static org.overpack.benchmarks.report.Tables.format;

import java.util.List;

/** Gap against time as SVG: one panel for each instance, with both axes logarithmic. */
public final class GapPlot {
  private static final List<String> COLOURS =
      List.of("#000000", "#999999", "#0072b2", "#56b4e9", "#d55e00", "#cc79a7", "#009e73");
  private static final List<String> GAPS = List.of("0", "0.01%", "0.1%", "1%", "10%", "100%");
  private static final int COLUMNS = 4;
  private static final int WIDTH = 220;
  private static final int HEIGHT = 125;
  private static final double FIRST_SECOND = 1e-4;

  private final StringBuilder svg = new StringBuilder();
  private final double decades;

  private GapPlot(double timeLimit) {
    decades = Math.log10(Math.max(1, 1.5 * timeLimit) / FIRST_SECOND);
  }

  /** The picture of at least one race. */
  public static String of(List<Race> races, double timeLimit) {
    GapPlot plot = new GapPlot(timeLimit);
    List<Trace> traces = races.get(0).traces();
    for (int k = 0; k < traces.size(); k++) {
      plot.svg.append(
          format(
              "<rect x='%d' y='14' width='18' height='4' fill='%s'/>",
              55 + 120 * k, COLOURS.get(k)));
      plot.text(78 + 120 * k, 20, "start", traces.get(k).solver());
    }
    for (int k = 0; k < races.size(); k++) {
      plot.svg.append(
          format(
              "<g transform='translate(%d %d)'>",
              55 + k % COLUMNS * (WIDTH + 60), 60 + k / COLUMNS * (HEIGHT + 55)));
      plot.panel(races.get(k));
      plot.svg.append("</g>\n");
    }
    return format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>"
            + "<title>Gap to the lower bound against seconds</title><rect width='100%%' height='100%%' fill='white'/>\n%s</svg>\n",
        COLUMNS * (WIDTH + 60) + 10,
        40 + (races.size() + COLUMNS - 1) / COLUMNS * (HEIGHT + 55),
        plot.svg);
  }

  private void panel(Race race) {
    text(WIDTH / 2.0, -8, "middle", race.instance());
    for (int k = 0; k < GAPS.size(); k++) {
      double y = y(Math.pow(10, k - 3));
      svg.append(format("<path d='M0 %.1fH%d' stroke='#e4e4e4'/>", y, WIDTH));
      text(-5, y + 4, "end", GAPS.get(k));
    }
    for (int power = -3; power <= decades - 4; power++) {
      String label =
          power < 0
              ? format("%.0f ms", Math.pow(10, power + 3))
              : format("%.0f s", Math.pow(10, power));
      text(x(Math.pow(10, power)), HEIGHT + 15, "middle", label);
    }
    List<Trace> traces = race.traces();
    for (int k = traces.size() - 1; k >= 0; k--) {
      StringBuilder path = new StringBuilder();
      double gap = Double.POSITIVE_INFINITY;
      for (Trace.Step step : traces.get(k).steps()) {
        gap = Math.min(gap, race.gapPercent(step.cost()));
        path.append(
            format(path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f", x(step.seconds()), y(gap)));
      }
      if (!path.isEmpty()) {
        svg.append(
            format(
                "<path d='%1$sH%2$.1f' fill='none' stroke='%4$s' stroke-width='1.5'/><circle cx='%2$.1f' cy='%3$.1f' r='2.5' fill='%4$s'/>",
                path, x(traces.get(k).seconds()), y(gap), COLOURS.get(k)));
      }
    }
  }

  private void text(double x, double y, String anchor, String text) {
    String escaped =
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cntrl}", " ");
    svg.append(format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped));
  }

  private double x(double seconds) {
    return WIDTH * Math.min(1, Math.log10(Math.max(1, seconds / FIRST_SECOND)) / decades);
  }

  /** Gaps of 0.001% and less lie on the line for 0. */
  private static double y(double percent) {
    return HEIGHT * (2 - Math.log10(Math.max(1e-3, Math.min(100, percent)))) / 5;
  }
}
