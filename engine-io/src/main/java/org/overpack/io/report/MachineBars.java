package org.overpack.io.report;

import static org.overpack.io.report.Html.element;
import static org.overpack.io.report.Html.escape;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.overpack.api.Holdout;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.Twins;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/**
 * Each machine's figures, bar and jobs. The bars have one scale unless that would make some too
 * small to see.
 */
final class MachineBars {
  private static final int DENSE_FROM = 30;
  private static final double WIDEST_RATIO = 20;

  /** In percent of a full bar. Narrower jobs are merged. */
  private static final double NARROWEST_JOB = 1.5;

  /**
   * About how many letters a full bar holds. A label that would lose most of its own is left out.
   */
  private static final double LETTERS_IF_WIDE = 100;

  private static final double LETTERS_IF_NARROW = 56;
  private static final int FEWEST_LETTERS = 7;

  private final SummaryTables totals;
  private final InputProblem problem;
  private final Notation notation;
  private final boolean uncertain;
  private final double longest;
  private final boolean oneScale;

  MachineBars(SummaryTables totals) {
    this.totals = totals;
    problem = totals.problem();
    notation = totals.notation();
    uncertain = problem.instance().scenarios() > 0;
    double[] lengths = totals.plan().machines().stream().mapToDouble(this::length).toArray();
    double most = 0;
    double least = Double.MAX_VALUE;
    for (double length : lengths) {
      most = Math.max(most, length);
      least = Math.min(least, length);
    }
    longest = most > 0 ? most : 1;
    oneScale = problem.isBalance() || least * WIDEST_RATIO >= longest;
  }

  private double length(LoadedMachine machine) {
    if (problem.isBalance()) {
      return machine.load().doubleValue();
    }
    BigDecimal length = machine.load().max(machine.type().capacity());
    return (uncertain ? length.max(machine.loadQuantile(ResultWords.LATE)) : length).doubleValue();
  }

  void key(Writer out) throws IOException {
    if (problem.isBalance()) {
      return;
    }
    out.write("<p class=\"key soft\">" + key("job", "job") + key("room", "idle"));
    out.write(key("limit", "capacity") + key("over", "overtime"));
    out.write(uncertain ? key("spread", "finish, 8 times in 10") : "");
    out.write((oneScale ? "" : "<span>Each bar has its own scale.</span>") + "</p>\n");
  }

  private static String key(String style, String meaning) {
    return "<span><i class=\"" + style + "\"></i>" + meaning + "</span> ";
  }

  void write(Writer out, List<LoadedMachine> machines) throws IOException {
    List<Twins> groups = Twins.among(problem, machines);
    boolean dense = totals.plan().machines().size() >= DENSE_FROM && groups.size() > 1;
    out.write("<table class=\"machines" + (dense ? " dense" : "") + "\"><thead><tr>");
    out.write("<th class=\"name\">Machine</th><th class=\"jobs\">Jobs</th>");
    List<String> headings =
        problem.isBalance()
            ? List.of(totals.inUnit("Load"))
            : List.of(
                totals.inUnit("Load"),
                totals.inUnit("Capacity"),
                totals.inUnit("Overtime"),
                "Cost");
    for (String heading : headings) {
      out.write(element("th", "", heading));
    }
    out.write("</tr></thead><tbody>\n");
    for (Twins twins : groups) {
      row(out, twins);
    }
    out.write("</tbody></table>\n");
  }

  private void row(Writer out, Twins twins) throws IOException {
    LoadedMachine machine = twins.first();
    out.write("<tr><th class=\"name\" scope=\"row\">" + element("div", "", twins.name(problem)));
    out.write("</th><td class=\"jobs\"><div class=\"bar\">");
    bar(out, twins);
    String jobs =
        twins.jobs().stream()
            .map(placement -> ResultWords.job(placement, notation))
            .collect(Collectors.joining(", "));
    String each = twins.machines().size() > 1 ? "Each: " : "";
    out.write("</div>" + element("p", "", each + (jobs.isEmpty() ? "no jobs" : jobs)));
    String details = Words.capitalised(String.join("; ", details(machine)));
    out.write((details.isEmpty() ? "" : element("p", "details", details)) + "</td>");
    out.write(element("td", "", notation.number(machine.load())));
    if (!problem.isBalance()) {
      boolean late = machine.overtime().signum() > 0;
      out.write(element("td", "", notation.number(machine.type().capacity())));
      out.write(element("td", late ? "late" : "soft", totals.mean(machine.overtime())));
      out.write(element("td", "", totals.mean(machine.cost())));
    }
    out.write("</tr>\n");
  }

  private List<String> details(LoadedMachine machine) {
    List<String> details = new ArrayList<>();
    if (uncertain && !machine.jobs().isEmpty()) {
      Holdout fresh = totals.plan().holdout().orElse(null);
      details.add(
          "Chance of running late "
              + Notation.chance(machine.risk().orElse(BigDecimal.ZERO))
              + (fresh == null
                  ? ""
                  : " (" + Notation.chance(fresh.risk(machine)) + " on fresh draws)"));
      details.add("finish " + notation.withUnit(ResultWords.spread(machine, notation)));
    }
    String limits = ResultWords.limits(machine, notation);
    if (!limits.isEmpty()) {
      details.add("limits: " + limits);
    }
    return details;
  }

  private void bar(Writer out, Twins twins) throws IOException {
    LoadedMachine machine = twins.first();
    double scale = 100 / (oneScale ? longest : length(machine));
    double capacity = problem.isBalance() ? 100 : machine.type().capacity().doubleValue() * scale;
    double changeover = problem.instance().changeover().doubleValue() * scale;
    out.write(box("room", 0, capacity) + "></div>");
    double left = 0;
    double smallWidth = 0;
    long smallJobs = 0;
    for (Placement placement : twins.jobs()) {
      BigDecimal size = placement.job().size();
      double width = size.doubleValue() * scale;
      if (width < NARROWEST_JOB) {
        smallWidth += (width + changeover) * (double) placement.count();
        smallJobs += placement.count();
        continue;
      }
      String name = placement.job().id();
      for (long copy = 0; copy < placement.count(); copy++) {
        out.write(job(left, width, name, name + " (" + notation.size(size) + ")"));
        left += width + changeover;
      }
    }
    if (smallWidth > changeover) {
      String name = Notation.grouped(smallJobs) + " small";
      out.write(job(left, smallWidth - changeover, name, name));
    }
    if (problem.isBalance()) {
      return;
    }
    double over = machine.load().subtract(machine.type().capacity()).doubleValue() * scale;
    if (over > 0) {
      out.write(box("over", capacity, over) + "></div>");
    }
    if (uncertain && !machine.jobs().isEmpty()) {
      double early = machine.loadQuantile(ResultWords.EARLY).doubleValue() * scale;
      double late = machine.loadQuantile(ResultWords.LATE).doubleValue() * scale;
      out.write(box("spread", early, late - early) + "></div>");
    }
    out.write(box("limit", capacity, 0) + "></div>");
  }

  private static String job(double left, double width, String label, String title) {
    double needed = 100.0 * (Math.min(label.length(), FEWEST_LETTERS) + 1);
    return box(width * LETTERS_IF_NARROW < needed ? "job slim" : "job", left, width)
        + " title=\""
        + escape(title)
        + "\">"
        + (width * LETTERS_IF_WIDE < needed ? "" : escape(label))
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
