package org.overpack.io.report;

import static org.overpack.io.report.Html.element;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;

/** Draws a machine's load. All bars have one scale, unless some would be too small to see. */
final class LoadBar {
  private static final double WIDEST_RATIO = 20;

  /** In percent of a full bar. Narrower jobs are merged. */
  private static final double NARROWEST_JOB = 1.5;

  private final InputProblem problem;
  private final Notation notation;
  private final boolean uncertain;
  private final double longest;
  private final boolean oneScale;

  /**
   * A stretch of a machine's load.
   *
   * @param number what marks it in the bar and in the list of jobs, or 0 for a setup
   * @param size that of each of the copies
   */
  record Stretch(int number, String label, BigDecimal size, long copies) {}

  LoadBar(InputProblem problem, Plan plan, Notation notation) {
    this.notation = notation;
    this.problem = problem;
    uncertain = problem.instance().scenarios() > 0;
    DoubleSummaryStatistics lengths =
        plan.machines().stream().mapToDouble(this::length).summaryStatistics();
    longest = lengths.getMax() > 0 ? lengths.getMax() : 1;
    oneScale = problem.isBalance() || lengths.getMin() * WIDEST_RATIO >= longest;
  }

  private double length(LoadedMachine machine) {
    if (problem.isBalance()) {
      return machine.load().doubleValue();
    }
    BigDecimal length = machine.load().max(machine.type().capacity());
    return (uncertain ? length.max(machine.loadQuantile(ResultWords.LATE)) : length).doubleValue();
  }

  /** What the colours of this plan's bars mean. */
  String key(Plan plan) {
    if (problem.isBalance()) {
      return "";
    }
    boolean cut = problem.isCutList();
    boolean setups =
        problem.instance().setups().values().stream().anyMatch(s -> s.size().signum() > 0);
    return "<p class=\"key soft\">"
        + key(true, "job", cut ? "piece" : "job")
        + key(setups, "setup", "setup")
        + key(problem.instance().changeover().signum() > 0, "change", cut ? "cut" : "changeover")
        + key(true, "room", cut ? "offcut, with the last cut" : "free")
        + key(SummaryTables.late(plan.machines()) > 0, "over", "overtime")
        + key(uncertain, "spread", "finish, 8 times in 10")
        + (oneScale ? "" : "<span>Each bar has its own scale.</span>")
        + "</p>\n";
  }

  private static String key(boolean shown, String style, String meaning) {
    return shown ? "<span><i class=\"" + style + "\"></i>" + meaning + "</span> " : "";
  }

  String draw(LoadedMachine machine, List<Stretch> stretches) {
    double scale = 100 / (oneScale ? longest : length(machine));
    double capacity = problem.isBalance() ? 100 : machine.type().capacity().doubleValue() * scale;
    double load = machine.load().doubleValue() * scale;
    double changeover = problem.instance().changeover().doubleValue() * scale;
    StringBuilder bar = new StringBuilder("<div class=\"bar\">" + box("room", 0, capacity, ""));
    // The jobs cover this, so that it shows only between them.
    bar.append(changeover > 0 ? box("change", 0, load, "") : "");
    double left = 0;
    long small = 0;
    for (Stretch stretch : stretches) {
      double width = stretch.size().doubleValue() * scale;
      String name = element("span", "", stretch.label());
      if (stretch.number() == 0) {
        bar.append(width > 0 ? box("job setup", left, width, name) : "");
        left += width;
      } else if (width < NARROWEST_JOB) {
        small += stretch.copies();
      } else {
        String length =
            problem.isCutList() ? element("span", "whole", notation.number(stretch.size())) : "";
        String label = element("em", "", Integer.toString(stretch.number())) + length + name;
        for (long copy = 0; copy < stretch.copies(); copy++) {
          bar.append(box("job", left, width, label));
          left += width + changeover;
        }
      }
    }
    if (small > 0 && load > left) {
      String name = element("span", "", Notation.grouped(small) + " small");
      bar.append(box("job", left, load - left, name));
    }
    if (!problem.isBalance() && load > capacity) {
      bar.append(box("over", capacity, load - capacity, ""));
    }
    if (uncertain && !machine.jobs().isEmpty()) {
      double early = machine.loadQuantile(ResultWords.EARLY).doubleValue() * scale;
      double late = machine.loadQuantile(ResultWords.LATE).doubleValue() * scale;
      bar.append(box("spread", early, late - early, ""));
    }
    return bar + (problem.isBalance() ? "" : box("limit", capacity, 0, "")) + "</div>";
  }

  /** A box that holds markup. */
  static String box(String style, double left, double width, String inside) {
    return "<div class=\""
        + style
        + "\" style=\"left:"
        + percent(left)
        + ";width:"
        + percent(width)
        + "\">"
        + inside
        + "</div>";
  }

  private static String percent(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).toPlainString() + "%";
  }
}
