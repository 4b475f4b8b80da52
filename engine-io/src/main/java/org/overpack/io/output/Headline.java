package org.overpack.io.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.overpack.api.Holdout;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.io.plan.Baseline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.LeftOut;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** One of a result's main figures, the same on the terminal and in the report. */
public record Headline(String term, String value, String meaning) {
  /** What the status means. */
  public static String status(SolvedProblem answer) {
    return answer.problem().isBalance()
        ? ResultWords.balanceStatus(answer.result())
        : ResultWords.status(answer.result(), answer.problem().instance().scenarios());
  }

  /** The cost of a result that has a plan, with the current plan's and the saving around it. */
  public static List<Headline> costs(SolvedProblem answer, Notation notation) {
    Plan plan = answer.result().plan();
    if (answer.problem().isBalance()) {
      return List.of(new Headline("Longest load", notation.size(answer.result().cost()), ""));
    }
    Headline total = total(plan, notation);
    Baseline before = answer.before();
    if (before == null) {
      return List.of(total);
    }
    long cancelled =
        answer.leftOut().stream().filter(LeftOut::isCancelled).mapToLong(LeftOut::count).sum();
    String cancellations = cancelled == 0 ? "" : "and " + notation.count(cancelled, "cancellation");
    String moves = (notation.count(plan.moves(), "move") + " " + cancellations).strip();
    BigDecimal cost = before.cost();
    Headline change;
    if (cost == null) {
      change =
          new Headline("Moves", notation.number(BigDecimal.valueOf(plan.moves())), cancellations);
    } else if (cost.compareTo(plan.cost()) < 0) {
      change = new Headline("Extra cost", notation.money(plan.cost().subtract(cost)), moves);
    } else {
      BigDecimal saving = cost.subtract(plan.cost());
      String share = saving.signum() == 0 ? "" : share(saving, cost) + ", ";
      change = new Headline("Saving", notation.money(saving), share + "with " + moves);
    }
    return List.of(before(before, notation), total, change);
  }

  /** A plan's cost and its parts. */
  public static Headline total(Plan plan, Notation notation) {
    String parts =
        notation.money(plan.fixedCost())
            + " fixed"
            + part(plan.overtimeCost(), !notation.forReaders(), "overtime", notation)
            + part(plan.setupCost(), false, "for setups", notation)
            + part(plan.assignmentCost(), false, "for where jobs go", notation)
            + part(plan.ruleCost(), false, "for your own rules", notation)
            + part(plan.skipCost(), !plan.skipped().isEmpty(), "skipped", notation)
            + part(plan.moveCost(), false, "for moves", notation);
    return new Headline(
        "Total cost", notation.money(plan.cost()), parts.contains("+") ? parts : "");
  }

  private static String part(BigDecimal cost, boolean evenIfZero, String what, Notation notation) {
    return cost.signum() == 0 && !evenIfZero ? "" : " + " + notation.money(cost) + " " + what;
  }

  /** What a price list's machines hold beyond their jobs: offcuts and cuts, or spare capacity. */
  public static Headline waste(InputProblem problem, Plan plan, Notation notation) {
    BigDecimal bought = BigDecimal.ZERO;
    BigDecimal spare = BigDecimal.ZERO;
    BigDecimal cuts = BigDecimal.ZERO;
    for (LoadedMachine machine : plan.machines()) {
      bought = bought.add(machine.type().capacity());
      spare = spare.add(ResultWords.spare(machine));
      long between = Math.max(0, ResultWords.copies(machine.jobs()) - 1);
      cuts = cuts.add(problem.instance().changeover().multiply(BigDecimal.valueOf(between)));
    }
    BigDecimal waste = problem.isCutList() ? spare.add(cuts) : spare;
    String share = waste.signum() == 0 ? "0%" : share(waste, bought);
    return new Headline(
        problem.isCutList() ? "Waste" : "Spare",
        notation.size(waste),
        share
            + " of "
            + notation.size(bought)
            + (waste.compareTo(spare) == 0 ? "" : "; " + notation.size(cuts) + " goes in cuts")
            + (problem.reading().interpretation().column("machines", "trim") == null
                ? ""
                : "; end trims are extra"));
  }

  /** The price of the current plan, or why it has none. */
  public static Headline before(Baseline before, Notation notation) {
    Plan plan = before.plan();
    if (plan == null) {
      String faults = notation.count(before.faults().size(), "fault");
      return new Headline("Before", "not valid", "the current plan has " + faults);
    }
    Headline total = total(plan, notation);
    return new Headline(
        "Before",
        total.value,
        before.unplaced() == 0
            ? total.meaning
            : "without " + notation.count(before.unplaced(), "job") + " not placed yet");
  }

  /** What fresh draws and planning by the means cost, where sizes are uncertain. */
  public static List<Headline> uncertainty(SolvedProblem answer, Notation notation) {
    List<Headline> lines = new ArrayList<>();
    Plan plan = answer.result().plan();
    plan.holdout().ifPresent(fresh -> lines.add(fresh(fresh, notation)));
    Plan byMeans = answer.result().planByMeans().orElse(null);
    if (byMeans != null) {
      // Fresh draws favour neither plan.
      BigDecimal ours = plan.holdout().map(Holdout::cost).orElse(plan.cost());
      BigDecimal theirs = byMeans.holdout().map(Holdout::cost).orElse(byMeans.cost());
      BigDecimal more = theirs.subtract(ours);
      String difference =
          more.signum() == 0
              ? "the same"
              : notation.number(Notation.estimate(more.abs()))
                  + (more.signum() > 0 ? " more" : " less");
      BigDecimal risk =
          byMeans.machines().stream()
              .map(m -> byMeans.holdout().map(h -> h.risk(m)).or(m::risk).orElse(BigDecimal.ZERO))
              .reduce(BigDecimal.ZERO, BigDecimal::max);
      lines.add(
          new Headline(
              "By the means",
              notation.number(Notation.estimate(theirs)),
              "a plan for mean sizes costs "
                  + difference
                  + (plan.holdout().isPresent() ? " on fresh draws" : "")
                  + "; its worst risk is "
                  + Notation.chance(risk)));
    }
    return lines;
  }

  /** A plan's price on fresh draws. */
  public static Headline fresh(Holdout fresh, Notation notation) {
    return new Headline(
        "Fresh draws",
        notation.number(Notation.estimate(fresh.cost())),
        "the mean cost on "
            + Notation.grouped(fresh.draws())
            + " new scenarios; standard error "
            + notation.number(fresh.standardError().round(new MathContext(2))));
  }

  /** A saving as a percentage of the cost before it. */
  private static String share(BigDecimal saving, BigDecimal cost) {
    return Words.percent(saving.divide(cost, MathContext.DECIMAL64), RoundingMode.DOWN);
  }

  /** The value, with its meaning in brackets. */
  public String explained() {
    return meaning.isEmpty() ? value : value + " (" + meaning + ")";
  }
}
