package org.overpack.io.report;

import static org.overpack.io.report.Html.element;
import static org.overpack.io.report.Html.escape;
import static org.overpack.io.text.Words.number;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;

/** A bar for each machine, all to one scale unless that would make some too small to see. */
final class MachineBars {
  private static final int DENSE_FROM = 30;
  private static final double WIDEST_RATIO = 20;

  /** Widths in percent of a full bar. Narrower jobs are merged, or lose their label. */
  private static final double NARROWEST_JOB = 1.5;

  private static final double NARROWEST_LABEL = 3;

  private final List<LoadedMachine> machines;
  private final double longest;
  private final boolean oneScale;

  MachineBars(List<LoadedMachine> machines) {
    this.machines = machines;
    longest = machines.stream().mapToDouble(MachineBars::length).max().orElse(1);
    oneScale = machines.stream().allMatch(machine -> length(machine) * WIDEST_RATIO >= longest);
  }

  private static double length(LoadedMachine machine) {
    return machine.load().max(machine.type().capacity()).doubleValue();
  }

  void write(Writer out) throws IOException {
    out.write(
        "<p class=\"key soft\"><span class=\"job\"></span>job<span class=\"room\"></span>idle"
            + "<span class=\"limit\"></span>capacity<span class=\"over\"></span>overtime"
            + (oneScale ? "" : " &nbsp; (each bar has its own scale)")
            + "</p>\n");
    out.write(machines.size() < DENSE_FROM ? "<table>" : "<table class=\"dense\">");
    out.write(
        "<thead><tr><th>Machine</th><th class=\"wide\">Jobs</th><th>Load</th><th>Capacity</th>"
            + "<th>Overtime</th><th>Cost</th></tr></thead><tbody>\n");
    for (LoadedMachine machine : machines) {
      boolean late = machine.overtime().signum() > 0;
      out.write(rowStart(machine) + "<td class=\"wide\"><div class=\"bar\">");
      bar(out, machine);
      out.write("</div></td>" + element("td", "", number(machine.load())));
      out.write(element("td", "", number(machine.type().capacity())));
      out.write(element("td", late ? "late" : "soft", number(machine.overtime())));
      out.write(element("td", "", number(machine.cost())) + "</tr>\n");
    }
    out.write("</tbody></table>\n");
  }

  static String rowStart(LoadedMachine machine) {
    return "<tr><th scope=\"row\">" + element("div", "", machine.id()) + "</th>";
  }

  private void bar(Writer out, LoadedMachine machine) throws IOException {
    double scale = 100 / (oneScale ? longest : length(machine));
    double capacity = machine.type().capacity().doubleValue() * scale;
    out.write(box("room", 0, capacity) + "></div>");
    double left = 0;
    double smallWidth = 0;
    long smallJobs = 0;
    for (Placement placement : machine.jobs()) {
      BigDecimal size = placement.job().size();
      double width = size.doubleValue() * scale;
      if (width < NARROWEST_JOB) {
        smallWidth += width * (double) placement.count();
        smallJobs += placement.count();
        continue;
      }
      String name = placement.job().id();
      for (long copy = 0; copy < placement.count(); copy++) {
        out.write(job(left, width, name, name + " (" + number(size) + ")"));
        left += width;
      }
    }
    if (smallWidth > 0) {
      String name = smallJobs + " small";
      out.write(job(left, smallWidth, name, name));
    }
    if (machine.overtime().signum() > 0) {
      out.write(box("over", capacity, machine.overtime().doubleValue() * scale) + "></div>");
    }
    out.write(box("limit", capacity, 0) + "></div>");
  }

  private static String job(double left, double width, String label, String title) {
    return box("job", left, width)
        + " title=\""
        + escape(title)
        + "\">"
        + (width < NARROWEST_LABEL ? "" : escape(label))
        + "</div>";
  }

  private static String box(String style, double left, double width) {
    return "<div class=\""
        + style
        + "\" style=\"left:"
        + percent(left)
        + ";width:"
        + percent(width)
        + "\"";
  }

  private static String percent(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).toPlainString() + "%";
  }
}
