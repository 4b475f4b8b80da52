package org.overpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.overpack.io.report.Html.element;
import static org.overpack.io.report.Html.escape;
import static org.overpack.io.text.Words.count;
import static org.overpack.io.text.Words.number;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.overpack.api.Instance;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.io.text.Outcome;
import org.overpack.io.text.Words;

/**
 * A result as one page, with no script and nothing to fetch.
 *
 * @param greedy the result of the greedy method on the same instance
 */
public record HtmlReport(String name, Instance instance, Result result, Result greedy) {
  /** Writes the page. */
  public void write(Writer out) throws IOException {
    String title = "Plan for " + name.replaceFirst(".*[/\\\\]", "");
    out.write("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write(element("title", "", title) + "\n<style>\n" + style() + "</style></head><body>\n");
    out.write(element("h1", "", title));
    out.write(element("p", "soft", extent()));
    out.write(element("p", "status", Outcome.status(result)) + "\n");
    for (String warning : result.warnings()) {
      out.write(element("p", "late", "Warning: " + warning));
    }
    if (result.hasPlan()) {
      figures(out, result.plan());
      machines(out, result.plan());
    }
    out.write("</body></html>\n");
  }

  private String extent() {
    String machines =
        result.hasPlan() ? " on " + count(result.plan().machines().size(), "machine") : "";
    return count(Outcome.jobs(instance), "job")
        + machines
        + ". Overpack searched for "
        + Words.seconds(result.elapsed())
        + ".";
  }

  private void figures(Writer out, Plan plan) throws IOException {
    out.write("<dl>");
    out.write(
        figure(
            "Total cost",
            number(plan.cost()),
            number(plan.fixedCost()) + " fixed + " + number(plan.overtimeCost()) + " overtime"));
    out.write(figure("Lower bound", number(result.lowerBound()), "no plan can cost less"));
    out.write(
        figure(
            "Gap",
            result.gap().map(gap -> Words.percent(gap, RoundingMode.UP)).orElse("unknown"),
            "cost above the bound"));
    out.write(saving(plan.cost()) + "</dl>\n");
  }

  private String saving(BigDecimal cost) {
    String term = "Saving over greedy";
    if (!greedy.hasPlan()) {
      return figure(term, "-", "largest job first finds no plan at all");
    }
    BigDecimal saving = greedy.cost().subtract(cost);
    String baseline = "largest job first costs " + number(greedy.cost());
    if (saving.signum() <= 0) {
      return figure(term, "none", baseline);
    }
    BigDecimal share = saving.divide(greedy.cost(), MathContext.DECIMAL64);
    return figure(
        term, number(saving) + " (" + Words.percent(share, RoundingMode.DOWN) + ")", baseline);
  }

  private static String figure(String term, String value, String meaning) {
    return "<div>"
        + element("dt", "", term)
        + "<dd>"
        + escape(value)
        + element("small", "", meaning)
        + "</dd></div>";
  }

  private void machines(Writer out, Plan plan) throws IOException {
    out.write(element("h2", "", "Machines"));
    new MachineBars(plan.machines()).write(out);
    List<String> shut = Outcome.shutMachines(instance, plan);
    if (!shut.isEmpty()) {
      out.write(element("p", "", "Left shut: " + String.join(", ", shut) + "."));
    }
    out.write(element("h2", "", "Jobs on each machine") + "<table class=\"lists\"><tbody>\n");
    for (LoadedMachine machine : plan.machines()) {
      String jobs = machine.jobs().stream().map(Outcome::job).collect(Collectors.joining(", "));
      out.write(MachineBars.rowStart(machine));
      out.write(element("td", "wide", jobs.isEmpty() ? "none" : jobs) + "</tr>\n");
    }
    out.write("</tbody></table>\n");
  }

  private static String style() throws IOException {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(css).readAllBytes(), UTF_8);
    }
  }
}
