package org.overpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.overpack.io.report.Html.element;
import static org.overpack.io.report.Html.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.io.input.Sections;
import org.overpack.io.output.Headline;
import org.overpack.io.plan.Baseline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.plan.Subtotal;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** A result as one page, with no script and nothing to fetch. */
public final class HtmlReport {
  private static final int FAULTS_SHOWN = 20;

  private final SolvedProblem answer;
  private final InputProblem problem;
  private final Result result;
  private final @Nullable Result greedy;
  private final Notation notation;

  /** A page that compares with {@code greedy}, that method's result, unless it is null. */
  public HtmlReport(SolvedProblem answer, @Nullable Result greedy) {
    this.answer = answer;
    this.greedy = greedy;
    problem = answer.problem();
    result = answer.result();
    notation = new Notation(true, problem.reading().unit());
  }

  /** Whether there is no better yardstick for this result than the greedy plan. */
  public static boolean wantsGreedy(SolvedProblem answer) {
    return answer.result().hasPlan()
        && answer.before() == null
        && !answer.problem().isBalance()
        && answer.problem().instance().scenarios() == 0;
  }

  /** Writes the page. */
  public void write(Writer out) throws IOException {
    String title = "Plan for " + problem.reading().name().replaceFirst(".*[/\\\\](?=.)", "");
    out.write("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write(element("title", "", title) + "\n<style>\n" + style() + "</style></head><body>\n");
    out.write(element("h1", "", title));
    out.write(element("p", "status", Headline.status(answer)));
    out.write(element("p", "soft", extent()) + "\n");
    if (result.hasPlan()) {
      headlines(out, result.plan());
    }
    for (String warning : answer.warnings()) {
      out.write(element("p", "late", "Warning: " + warning));
    }
    faults(out);
    if (result.hasPlan()) {
      plan(out, result.plan());
    }
    out.write("</body></html>\n");
  }

  private String extent() {
    String jobs = notation.count(ResultWords.jobs(problem.instance()), "job");
    String search = ". Overpack searched for " + Words.seconds(result.elapsed()) + ".";
    if (!result.hasPlan()) {
      return jobs + search;
    }
    return jobs
        + " on "
        + notation.count(result.plan().machines().size(), "machine")
        + search
        + " Proof: "
        + ResultWords.proof(result)
        + ".";
  }

  private void headlines(Writer out, Plan plan) throws IOException {
    List<Headline> figures = new ArrayList<>(Headline.costs(answer, notation));
    if (!problem.isBalance()) {
      figures.add(overtime(plan));
    }
    if (!plan.skipped().isEmpty()) {
      String jobs = notation.count(ResultWords.copies(plan.skipped()), "job");
      figures.add(
          new Headline("Skipped", jobs, "at a cost of " + notation.number(plan.skipCost())));
    }
    BigDecimal bound = result.lowerBound();
    figures.add(
        new Headline(
            "Lower bound",
            problem.isBalance() ? notation.size(bound) : notation.number(bound),
            "the proven gap is "
                + result.gap().map(gap -> Words.percent(gap, RoundingMode.UP)).orElse("unknown")));
    figures.addAll(Headline.uncertainty(answer, notation));
    if (greedy != null) {
      figures.add(savingOver(greedy, plan.cost()));
    }
    out.write("<dl>");
    for (Headline figure : figures) {
      out.write("<div>" + element("dt", "", figure.term()) + "<dd>" + escape(figure.value()));
      out.write(element("small", "", figure.meaning()) + "</dd></div>");
    }
    out.write("</dl>\n");
  }

  private Headline overtime(Plan plan) {
    SummaryTables totals = new SummaryTables(problem, plan, notation);
    Function<Plan, String> total =
        any ->
            notation.withUnit(
                totals.mean(SummaryTables.sum(any.machines(), LoadedMachine::overtime)));
    Baseline before = answer.before();
    Plan current = before == null ? null : before.whole();
    return new Headline(
        problem.instance().scenarios() == 0 ? "Overtime" : "Mean overtime",
        total.apply(plan),
        "on "
            + Notation.grouped(SummaryTables.late(plan.machines()))
            + " of "
            + notation.count(plan.machines().size(), "machine")
            + (current == null ? "" : "; " + total.apply(current) + " before"));
  }

  private Headline savingOver(Result baseline, BigDecimal cost) {
    String term = "Saving over greedy";
    if (!baseline.hasPlan()) {
      return new Headline(term, "-", "largest job first finds no plan at all");
    }
    BigDecimal saving = baseline.cost().subtract(cost);
    String theirs = "largest job first costs " + notation.number(baseline.cost());
    return saving.signum() <= 0
        ? new Headline(term, "none", theirs)
        : new Headline(
            term, notation.number(saving), Headline.share(saving, baseline.cost()) + "; " + theirs);
  }

  private void faults(Writer out) throws IOException {
    Baseline before = answer.before();
    List<String> faults = before == null ? List.of() : before.faults();
    if (faults.isEmpty()) {
      return;
    }
    out.write(element("h2", "", "Faults of the current plan") + "<ul>");
    for (String fault : faults.subList(0, Math.min(FAULTS_SHOWN, faults.size()))) {
      out.write(element("li", "", fault));
    }
    if (faults.size() > FAULTS_SHOWN) {
      out.write(
          element("li", "", "and " + Notation.grouped(faults.size() - FAULTS_SHOWN) + " more"));
    }
    out.write("</ul>\n");
  }

  private void plan(Writer out, Plan plan) throws IOException {
    SummaryTables totals = new SummaryTables(problem, plan, notation);
    Sections sections = problem.reading().sections();
    List<Subtotal> subtotals = answer.subtotals();
    totals.types().write(out);
    totals.latest().write(out);
    if (sections != null) {
      totals.sections(sections.heading(), subtotals, answer.before() != null).write(out);
    }
    totals.moves().write(out);
    totals.skipped().write(out);
    MachineBars bars = new MachineBars(totals);
    out.write(element("h2", "", "Machines"));
    bars.key(out);
    if (sections == null) {
      bars.write(out, plan.machines());
    } else {
      for (Subtotal section : subtotals) {
        out.write("<h3>" + escape(sections.title(section.label())));
        out.write(element("span", "", "subtotal " + totals.mean(section.cost())) + "</h3>");
        bars.write(out, section.machines());
      }
    }
    List<String> shut = ResultWords.shutMachines(problem.instance(), plan);
    if (!shut.isEmpty()) {
      out.write(element("p", "", "Left shut: " + String.join(", ", shut) + "."));
    }
  }

  private static String style() throws IOException {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(css).readAllBytes(), UTF_8);
    }
  }
}
