package org.overpack.io.report;

import static org.overpack.io.report.Html.element;
import static org.overpack.io.report.Html.escape;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Setup;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.Twins;
import org.overpack.io.report.LoadBar.Stretch;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;

/** Each machine as a block that can be printed and handed over: its figures, bar and jobs. */
final class MachineCards {
  private final InputProblem problem;
  private final Plan plan;
  private final Notation notation;
  private final OwnColumns own;
  private final LoadBar bar;

  /** Whether a job has a row of its own. If there is little to say of it, jobs share a line. */
  private final boolean listed;

  MachineCards(InputProblem problem, Plan plan, Notation notation, OwnColumns own) {
    this.problem = problem;
    this.plan = plan;
    this.notation = notation;
    this.own = own;
    bar = new LoadBar(problem, plan, notation);
    listed =
        !own.headings().isEmpty()
            || (problem.isCutList() && problem.instance().jobs().size() <= OwnColumns.MOST_JOBS);
  }

  /** Whether the cards are long enough for each group to start a printed page. */
  boolean areLong() {
    return listed;
  }

  String key() {
    return bar.key(plan);
  }

  void write(Writer out, List<LoadedMachine> machines, boolean underHeading) throws IOException {
    for (Twins twins : Twins.among(problem, machines)) {
      LoadedMachine machine = twins.first();
      String each = twins.machines().size() > 1 ? "each: " : "";
      out.write("<article><header>" + element("h4", "", twins.name(problem, underHeading)));
      out.write("<p>" + each + figures(machine) + "</p></header>");
      // Jobs that share a setup follow each other.
      List<Placement> jobs = new ArrayList<>(twins.jobs());
      jobs.sort(Comparator.comparing(copies -> String.join("\n", copies.job().needs())));
      out.write(bar.draw(machine, stretches(machine, jobs)) + meters(ResultWords.limits(machine)));
      for (String detail : details(machine)) {
        out.write(element("p", "details", detail));
      }
      out.write(listed && !jobs.isEmpty() ? table(machine, jobs) : line(machine, jobs));
      out.write("</article>\n");
    }
  }

  private String figures(LoadedMachine machine) {
    if (problem.isBalance()) {
      return element("span", "", notation.size(machine.load()));
    }
    String capacity = notation.size(machine.type().capacity());
    BigDecimal share = machine.load().divide(machine.type().capacity(), MathContext.DECIMAL64);
    String full = machine.uses().isEmpty() ? "" : " (" + Notation.chance(share) + ")";
    String figures =
        element("span", "", notation.number(machine.load()) + " of " + capacity + full);
    if (machine.overtime().signum() > 0) {
      String overtime = notation.size(SummaryTables.mean(problem, machine.overtime()));
      figures +=
          element(
              "span",
              "late",
              overtime + (problem.instance().scenarios() > 0 ? " mean overtime" : " overtime"));
    } else if (problem.isCutList()) {
      figures += element("span", "strong", "offcut " + notation.size(ResultWords.spare(machine)));
    }
    return figures + element("span", "", "cost " + notation.money(machine.cost()));
  }

  private List<Stretch> stretches(LoadedMachine machine, List<Placement> jobs) {
    List<Stretch> stretches = new ArrayList<>();
    Set<String> setUp = new HashSet<>();
    for (int k = 0; k < jobs.size(); k++) {
      Placement copies = jobs.get(k);
      for (Setup setup : ResultWords.setups(problem.instance(), List.of(copies))) {
        if (setUp.add(setup.name())) {
          stretches.add(new Stretch(0, setup.name(), setup.size(), 1));
        }
      }
      stretches.add(
          new Stretch(k + 1, copies.job().id(), machine.size(copies.job()), copies.count()));
    }
    return stretches;
  }

  /** How full each of these resources is. */
  String meters(List<ResultWords.Use> uses) {
    StringBuilder meters = new StringBuilder();
    for (ResultWords.Use use : uses) {
      BigDecimal share =
          use.limit().signum() == 0
              ? BigDecimal.ZERO
              : use.used().divide(use.limit(), MathContext.DECIMAL64);
      String text = notation.number(use.used()) + " of " + notation.number(use.limit());
      meters.append("<div><div class=\"meter\">");
      meters.append(LoadBar.box("", 0, 100 * share.doubleValue(), "")).append("</div>");
      meters.append(escape(use.resource() + ": " + text + " (" + Notation.chance(share) + ")"));
      meters.append("</div>");
    }
    return meters.isEmpty() ? "" : "<div class=\"meters\">" + meters + "</div>";
  }

  private List<String> details(LoadedMachine machine) {
    List<String> details = new ArrayList<>();
    if (problem.instance().scenarios() > 0 && !machine.jobs().isEmpty()) {
      details.add(
          "Chance of running late "
              + Notation.chance(machine.risk().orElse(BigDecimal.ZERO))
              + plan.holdout()
                  .map(fresh -> " (" + Notation.chance(fresh.risk(machine)) + " on fresh draws)")
                  .orElse("")
              + "; finish "
              + notation.withUnit(ResultWords.spread(machine, notation)));
    }
    // A setup that takes no time and costs nothing only counts towards a shared limit.
    List<String> setups = new ArrayList<>();
    for (Setup setup : machine.setups()) {
      List<String> parts = new ArrayList<>();
      parts.addAll(setup.size().signum() > 0 ? List.of(notation.size(setup.size())) : List.of());
      parts.addAll(
          setup.cost().signum() > 0 ? List.of("cost " + notation.money(setup.cost())) : List.of());
      setups.addAll(
          parts.isEmpty()
              ? List.of()
              : List.of(setup.name() + " (" + String.join(", ", parts) + ")"));
    }
    if (!setups.isEmpty()) {
      details.add("Setups: " + String.join("; ", setups));
    }
    return details;
  }

  private String table(LoadedMachine machine, List<Placement> jobs) {
    boolean cut = problem.isCutList();
    boolean timed = String.valueOf(notation.unit()).matches("ms|s|min|h");
    List<String> headings = own.headings();
    StringBuilder table = new StringBuilder("<table>" + own.widths() + "<thead><tr>");
    table.append(element("th", "name", own.idHeading(cut ? "Piece" : "Job")));
    table.append(element("th", "figure", cut ? "Length" : timed ? "Time" : "Size"));
    headings.forEach(heading -> table.append(element("th", "", heading)));
    table.append("</tr></thead><tbody>");
    for (int k = 0; k < jobs.size(); k++) {
      Job job = jobs.get(k).job();
      table.append("\n<tr><td class=\"name\">").append(number(k)).append(escape(job.id()));
      table.append(element("small", "", extraCost(machine, job))).append("</td>");
      table.append(element("td", "figure", size(machine, jobs.get(k))));
      List<String> cells = own.of(job);
      for (int c = 0; c < cells.size(); c++) {
        // A phone has no room for the headings, so it puts each before its cell.
        table.append("<td data-heading=\"").append(escape(headings.get(c))).append("\">");
        table.append(escape(cells.get(c))).append("</td>");
      }
      table.append("</tr>");
    }
    return table + "</tbody></table>";
  }

  private String line(LoadedMachine machine, List<Placement> jobs) {
    StringBuilder line = new StringBuilder(jobs.isEmpty() ? "No jobs" : "");
    for (int k = 0; k < jobs.size(); k++) {
      Job job = jobs.get(k).job();
      String text = job.id() + " (" + size(machine, jobs.get(k)) + ")" + extraCost(machine, job);
      line.append("<span>").append(number(k)).append(escape(text)).append("</span> ");
    }
    return "<p class=\"jobs\">" + line + "</p>";
  }

  private static String number(int position) {
    return element("em", "", Integer.toString(position + 1));
  }

  private String size(LoadedMachine machine, Placement copies) {
    String size = notation.size(machine.size(copies.job()));
    return copies.count() == 1 ? size : Notation.grouped(copies.count()) + " × " + size;
  }

  private String extraCost(LoadedMachine machine, Job job) {
    BigDecimal cost = ResultWords.costOn(job, machine.type());
    return cost.signum() == 0 ? "" : " costs " + notation.money(cost) + " here";
  }
}
