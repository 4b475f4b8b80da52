package org.overpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.overpack.io.report.Html.element;
import static org.overpack.io.report.Html.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.io.input.Interpretation;
import org.overpack.io.output.Headline;
import org.overpack.io.output.PlanLists;
import org.overpack.io.output.TitledTable;
import org.overpack.io.plan.Baseline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** A result as one page, with no script and nothing to fetch. */
public final class HtmlReport {
  private static final int FAULTS_SHOWN = 20;

  private final SolvedProblem answer;
  private final InputProblem problem;
  private final Result result;
  private final Notation notation;

  /** The page for a result. */
  public HtmlReport(SolvedProblem answer) {
    this.answer = answer;
    problem = answer.problem();
    result = answer.result();
    notation = new Notation(true, problem.reading().unit());
  }

  /** Writes the page. */
  public void write(Writer out) throws IOException {
    String title = "Plan for " + InputSummary.fileName(problem.reading().name());
    out.write("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write(element("title", "", title) + "\n<style>\n" + style() + "</style></head><body>\n");
    out.write(element("h1", "", title));
    out.write(element("p", "status", result.hasPlan() ? extent() : Headline.status(answer)));
    out.write(element("p", "soft", result.hasPlan() ? Headline.status(answer) : extent()) + "\n");
    Interpretation read = problem.reading().interpretation(result);
    List<String> warnings = new ArrayList<>(read.warnings());
    warnings.addAll(answer.warnings());
    Html.bullets(out, "alert", "Check before you use this", warnings);
    if (result.hasPlan()) {
      plan(out, result.plan());
    }
    faults(out);
    Html.bullets(out, "notes", "How the input was read", InputSummary.of(read, problem.isStock()));
    out.write(element("footer", "", proof()) + "</body></html>\n");
  }

  private String extent() {
    long jobs = ResultWords.jobs(problem.instance());
    String all = notation.count(jobs, problem.isCutList() ? "piece" : "job");
    if (!result.hasPlan()) {
      return all;
    }
    long skipped = ResultWords.copies(result.plan().skipped());
    long used = result.plan().machines().stream().filter(m -> !m.jobs().isEmpty()).count();
    return (skipped == 0 ? "" : Notation.grouped(jobs - skipped) + " of ")
        + all
        + (problem.isCutList()
            ? " cut from " + notation.count(used, "length")
            : " on " + notation.count(used, "machine"));
  }

  /** What must be acted on comes first, then the plan, and then what explains it. */
  private void plan(Writer out, Plan plan) throws IOException {
    OwnColumns own = new OwnColumns(problem.reading());
    PlanLists lists = new PlanLists(problem, plan, notation);
    Html.table(out, "alert stack", lists.leftOut(answer.leftOut(), true, own::details), notation);
    Html.table(out, "buy", inUnit(lists.purchase()), notation);
    headlines(out, plan);
    Html.table(out, "", lists.moves(), notation);
    MachineCards cards = new MachineCards(problem, plan, notation, own);
    out.write(element("h2", "", "The plan") + cards.key());
    List<PlanGroup> groups = PlanGroup.in(answer);
    if (groups.isEmpty()) {
      cards.write(out, plan.machines(), false);
    }
    for (PlanGroup group : groups) {
      out.write("<section class=\"group" + (cards.areLong() ? " page" : "") + "\"><h3>");
      out.write(
          escape(group.title()) + element("span", "", "cost " + notation.money(group.cost())));
      out.write("</h3>");
      cards.write(out, group.machines(), group.hasOwnNames(problem.reading()));
      out.write(cards.meters(ResultWords.sharedLimits(problem.instance(), plan, group.tag())));
      out.write("</section>\n");
    }
    List<String> shut = ResultWords.shutMachines(problem.instance(), plan, problem::typeName);
    if (!shut.isEmpty() && !problem.isStock()) {
      out.write(element("p", "", "Left shut: " + String.join(", ", shut) + "."));
    }
    Html.table(out, "stack", lists.leftOut(answer.leftOut(), false, own::details), notation);
    Set<String> headed = groups.stream().map(PlanGroup::tag).collect(Collectors.toSet());
    Html.table(out, "", lists.sharedLimits(tag -> !headed.contains(tag)), notation);
    for (TitledTable totals : new SummaryTables(answer).all()) {
      Html.table(out, "", inUnit(totals), notation);
    }
  }

  /** The list with the unit in the headings of its sizes. */
  private TitledTable inUnit(TitledTable list) {
    List<String> headings = new ArrayList<>(list.headings());
    if (notation.unit() != null) {
      headings.replaceAll(
          text ->
              text.matches("load|overtime|capacity|usable length")
                  ? text + " (" + notation.unit() + ")"
                  : text);
    }
    return new TitledTable(list.title(), headings, list.rows());
  }

  private void headlines(Writer out, Plan plan) throws IOException {
    List<Headline> figures = new ArrayList<>(Headline.costs(answer, notation));
    if (problem.isStock()) {
      figures.add(Headline.waste(problem, plan, notation));
    } else if (!problem.isBalance()) {
      figures.add(overtime(plan));
    }
    if (!plan.skipped().isEmpty()) {
      String jobs = notation.count(ResultWords.copies(plan.skipped()), "job");
      figures.add(new Headline("Skipped", jobs, "at a cost of " + notation.money(plan.skipCost())));
    }
    figures.addAll(Headline.uncertainty(answer, notation));
    out.write("<dl>");
    for (Headline figure : figures) {
      out.write("<div>" + element("dt", "", figure.term()) + "<dd>" + escape(figure.value()));
      out.write(element("small", "", figure.meaning()) + "</dd></div>");
    }
    out.write("</dl>\n");
  }

  private Headline overtime(Plan plan) {
    Function<Plan, String> total =
        any ->
            notation.size(
                SummaryTables.mean(
                    problem, SummaryTables.sum(any.machines(), LoadedMachine::overtime)));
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

  private void faults(Writer out) throws IOException {
    Baseline before = answer.before();
    List<String> faults = new ArrayList<>(before == null ? List.of() : before.faults());
    int more = faults.size() - FAULTS_SHOWN;
    if (more > 0) {
      faults.subList(FAULTS_SHOWN, faults.size()).clear();
      faults.add("and " + Notation.grouped(more) + " more");
    }
    Html.bullets(out, "notes", "What was wrong with the plan before", faults);
  }

  private String proof() {
    String search = "Overpack searched for " + Words.seconds(result.elapsed()) + ".";
    if (!result.hasPlan()) {
      return search;
    }
    // Rounded up, a bound would be false.
    BigDecimal bound = result.lowerBound();
    boolean cents = !problem.isBalance() && bound.compareTo(BigDecimal.ONE) >= 0;
    bound =
        cents
            ? bound.setScale(2, RoundingMode.DOWN)
            : bound.round(new MathContext(problem.isBalance() ? 10 : 3, RoundingMode.DOWN));
    String proof = result.ilps() == 0 ? "by " + result.provedBy() : ResultWords.proof(result);
    return (problem.isBalance()
            ? "No split has a longest load below " + notation.size(bound)
            : "No plan can cost less than " + notation.money(bound))
        + (proof.equals("by ") ? ". " : ". Proof: " + proof + ". ")
        + search;
  }

  private static String style() throws IOException {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(css).readAllBytes(), UTF_8);
    }
  }
}
