package org.overpack.benchmarks.report;

import static org.overpack.benchmarks.report.MarkdownTables.format;

import java.util.List;

/** An SVG picture of equal panels, each with a logarithmic axis of percentages from 0 to 100. */
final class GapCanvas {
  private static final List<String> COLOURS =
      List.of(
          "#000000", "#999999", "#0072b2", "#56b4e9", "#d55e00", "#cc79a7", "#009e73", "#e69f00",
          "#7b3294");
  private static final List<String> GAPS = List.of("0", "0.01%", "0.1%", "1%", "10%", "100%");

  private final StringBuilder svg = new StringBuilder();
  private final int panelWidth;
  private final int panelHeight;

  GapCanvas(int panelWidth, int panelHeight) {
    this.panelWidth = panelWidth;
    this.panelHeight = panelHeight;
  }

  /** Names the solvers' colours. The other methods take a solver by its place in this list. */
  void legend(List<Trace> solvers) {
    for (int k = 0; k < solvers.size(); k++) {
      svg.append(
          format(
              "<rect x='%d' y='14' width='18' height='4' fill='%s'/>",
              55 + 120 * k, COLOURS.get(k)));
      text(78 + 120 * k, 20, "start", solvers.get(k).solver());
    }
  }

  /** Draws a panel's title and grid. Until it ends, positions count from its top left corner. */
  void beginPanel(int left, int top, String title) {
    svg.append(format("<g transform='translate(%d %d)'>", left, top));
    text(panelWidth / 2.0, -8, "middle", title);
    for (int k = 0; k < GAPS.size(); k++) {
      double y = y(Math.pow(10, k - 3));
      svg.append(format("<path d='M0 %.1fH%d' stroke='#e4e4e4'/>", y, panelWidth));
      text(-5, y + 4, "end", GAPS.get(k));
    }
  }

  void endPanel() {
    svg.append("</g>\n");
  }

  /** The height of a percentage. Those of 0.001% and less lie on the line for 0. */
  double y(double percent) {
    return panelHeight * (2 - Math.log10(Math.max(1e-3, Math.min(100, percent)))) / 5;
  }

  void line(int solver, String path) {
    svg.append(
        format(
            "<path d='%s' fill='none' stroke='%s' stroke-width='1.5'/>",
            path, COLOURS.get(solver)));
  }

  void dot(int solver, double x, double y) {
    svg.append(
        format("<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s'/>", x, y, COLOURS.get(solver)));
  }

  void text(double x, double y, String anchor, String text) {
    String escaped =
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cntrl}", " ");
    svg.append(format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped));
  }

  String picture(String title, int width, int height) {
    return format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>"
            + "<title>%s</title><rect width='100%%' height='100%%' fill='white'/>\n%s</svg>\n",
        width, height, title, svg);
  }
}
