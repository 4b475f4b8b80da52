package org.overpack.io.output;

import static org.overpack.io.text.Notation.PLAIN;
import static org.overpack.io.text.Words.number;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Holdout;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.io.input.Sections;
import org.overpack.io.plan.Baseline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.LeftOut;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.plan.Subtotal;
import org.overpack.io.plan.Twins;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** A result for a person at a terminal. */
public final class PlanText {
  private static final int JOBS_WIDTH = 56;
  private static final int TERM_WIDTH = 13;
  private static final int FAULTS_SHOWN = 10;

  private final InputProblem problem;
  private final Consumer<String> lines;

  private record Column(String heading, char alignment, Function<LoadedMachine, String> cell) {}

  /** Text about this problem, given out line by line. */
  public PlanText(InputProblem problem, Consumer<String> lines) {
    this.problem = problem;
    this.lines = lines;
  }

  /** The cancellations, what to buy, each machine with its jobs, and the plan's other lists. */
  public void table(Plan plan, @Nullable Baseline before, List<LeftOut> leftOut) {
    PlanLists lists = new PlanLists(problem, plan, PLAIN);
    list(lists.leftOut(leftOut, true, job -> ""));
    list(lists.purchase());
    List<Column> columns = columns(plan);
    Sections sections = problem.reading().sections();
    if (sections == null) {
      machines(plan.machines(), columns);
      lines.accept("");
    } else {
      for (Subtotal section : Subtotal.of(problem, plan, before == null ? null : before.whole())) {
        lines.accept(sections.title(section.label()));
        machines(section.machines(), columns);
        line("Subtotal", number(section.cost()) + change(section, before != null));
        lines.accept("");
      }
    }
    if (problem.instance().scenarios() > 0) {
      lines.accept("Overtime and cost are means, and the risk is the chance of running late.");
      lines.accept("The finish lies in its range 8 times in 10.");
      lines.accept("");
    }
    list(lists.moves());
    list(lists.leftOut(leftOut, false, job -> ""));
    list(lists.sharedLimits(group -> true));
    List<String> shut = ResultWords.shutMachines(problem.instance(), plan, problem::typeName);
    if (!shut.isEmpty() && !problem.isStock()) {
      line("Left shut", String.join(", ", shut));
    }
  }

  private static String change(Subtotal section, boolean hasCurrent) {
    BigDecimal before = section.before();
    String was = before == null ? "" : number(before) + " before, ";
    return hasCurrent ? " (" + was + Words.count(section.moves(), "move") + ")" : "";
  }

  private List<Column> columns(Plan plan) {
    List<Column> columns = new ArrayList<>();
    Column load = new Column("load", 'r', machine -> number(machine.load()));
    if (problem.isBalance()) {
      columns.add(load);
    } else {
      boolean certain = problem.instance().scenarios() == 0;
      Function<BigDecimal, String> mean = x -> number(certain ? x : Notation.estimate(x));
      columns.add(new Column("capacity", 'r', machine -> number(machine.type().capacity())));
      columns.add(load);
      columns.add(
          problem.isStock() && certain
              ? new Column(
                  problem.isCutList() ? "offcut" : "spare", 'r', m -> number(ResultWords.spare(m)))
              : new Column("overtime", 'r', machine -> mean.apply(machine.overtime())));
      columns.add(new Column("cost", 'r', machine -> mean.apply(machine.cost())));
    }
    if (problem.instance().scenarios() > 0) {
      columns.add(new Column("risk", 'r', m -> m.risk().map(Notation::chance).orElse("0%")));
      Holdout fresh = plan.holdout().orElse(null);
      if (fresh != null) {
        columns.add(new Column("fresh risk", 'r', m -> Notation.chance(fresh.risk(m))));
      }
      columns.add(new Column("finish", 'l', machine -> ResultWords.spread(machine, PLAIN)));
    }
    for (Column column :
        List.of(
            new Column("limits", 'l', machine -> ResultWords.uses(ResultWords.limits(machine))),
            new Column("setups", 'l', PlanText::setups))) {
      if (plan.machines().stream().anyMatch(machine -> !column.cell().apply(machine).isEmpty())) {
        columns.add(column);
      }
    }
    if (plan.machines().stream().anyMatch(m -> m.type().speed().compareTo(BigDecimal.ONE) != 0)) {
      columns.add(0, new Column("speed", 'r', machine -> number(machine.type().speed())));
    }
    return columns;
  }

  private void machines(List<LoadedMachine> machines, List<Column> columns) {
    StringBuilder alignment = new StringBuilder("l");
    String[] cells = new String[columns.size() + 2];
    cells[0] = "machine";
    for (int k = 0; k < columns.size(); k++) {
      alignment.append(columns.get(k).alignment());
      cells[k + 1] = columns.get(k).heading();
    }
    cells[cells.length - 1] = "jobs";
    TextTable table = new TextTable(alignment + "l", cells);
    for (Twins twins : Twins.among(problem, machines)) {
      cells[0] = twins.name(problem, problem.reading().sections() != null);
      for (int k = 0; k < columns.size(); k++) {
        cells[k + 1] = columns.get(k).cell().apply(twins.first());
      }
      for (String jobs : wrapped(twins)) {
        cells[cells.length - 1] = jobs;
        table.add((Object[]) cells);
        Arrays.fill(cells, "");
      }
    }
    table.print(lines);
  }

  private static String setups(LoadedMachine machine) {
    return machine.setups().stream()
        .map(s -> s.name() + (s.size().signum() == 0 ? "" : " (" + number(s.size()) + ")"))
        .collect(Collectors.joining(", "));
  }

  private void list(TitledTable list) {
    if (list.rows().isEmpty()) {
      return;
    }
    StringBuilder alignment = new StringBuilder();
    for (int k = 0; k < list.headings().size(); k++) {
      alignment.append(list.hasFigures(k) ? 'r' : 'l');
    }
    TextTable table = new TextTable(alignment.toString(), list.headings().toArray(String[]::new));
    list.rows()
        .forEach(row -> table.add(row.stream().map(c -> TitledTable.text(c, PLAIN)).toArray()));
    table.print(lines);
    lines.accept("");
  }

  /** The totals, the bound with its proof, and the status. */
  public void summary(SolvedProblem answer) {
    Result result = answer.result();
    Baseline before = answer.before();
    if (before != null) {
      List<String> faults = before.faults();
      faults.stream().limit(FAULTS_SHOWN).forEach(fault -> line("Current plan", fault));
      if (faults.size() > FAULTS_SHOWN) {
        line("Current plan", "and " + (faults.size() - FAULTS_SHOWN) + " more faults");
      }
    }
    if (result.hasPlan()) {
      if (problem.isStock()) {
        line(Headline.waste(problem, result.plan(), PLAIN));
      }
      Headline.costs(answer, PLAIN).forEach(this::line);
      line("Lower bound", number(result.lowerBound()));
      line("Proof", ResultWords.proof(result));
      Headline.uncertainty(answer, PLAIN).forEach(this::line);
    } else if (before != null) {
      line(Headline.before(before, PLAIN));
    }
    lines.accept(Headline.status(answer) + " (" + Words.seconds(result.elapsed()) + ")");
  }

  /** A main figure on a line of its own. */
  public void line(Headline headline) {
    line(headline.term(), headline.explained());
  }

  private void line(String term, String text) {
    lines.accept(term + " ".repeat(Math.max(1, TERM_WIDTH - term.length())) + text);
  }

  private static List<String> wrapped(Twins twins) {
    List<Placement> jobs = twins.jobs();
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(jobs.isEmpty() ? "-" : "");
    for (Placement placement : jobs) {
      String job = ResultWords.job(placement, twins.first().size(placement.job()), PLAIN);
      if (line.length() > 0 && line.length() + job.length() > JOBS_WIDTH) {
        lines.add(line + ",");
        line.setLength(0);
      }
      line.append(line.length() > 0 ? ", " : "").append(job);
    }
    lines.add(line.toString());
    return lines;
  }
}
