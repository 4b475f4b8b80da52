package org.overpack.engine.ilp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Problem;

/** Says what the rows and variables of a {@link ConfigurationIlp} are, in the order it has them. */
record IlpLegend(
    Model model, List<List<Configuration>> columns, IlpUnits units, long divisor, long offset) {

  List<String> lines() {
    Problem problem = model.problem();
    List<String> lines = new ArrayList<>();
    lines.add("Each brick but the last chooses what the machines of one kind hold.");
    addObjective(lines);
    List<String> rows = rows();
    for (int row = 0; row < rows.size(); row++) {
      lines.add("global" + row + ": " + rows.get(row));
    }
    for (int t = 0; t < problem.kindCount(); t++) {
      String machines = "machines of capacity " + size(problem.kind(t).capacity());
      List<String> variables = new ArrayList<>();
      columns.get(t).forEach(column -> variables.add(machines + " that hold " + jobs(column)));
      variables.add(machines + " that are not used");
      addBrick(lines, t, variables);
    }
    addBrick(lines, problem.kindCount(), leftovers(rows.size()));
    return lines;
  }

  private void addObjective(List<String> lines) {
    if (units.cost().getNumerator().signum() == 0) {
      lines.add("The objective measures what does not fit. It is 0 for a plan within all limits.");
      return;
    }
    lines.add(
        "cost = "
            + IlpUnits.show(units.cost().multiply(divisor))
            + " * (objective - "
            + offset
            + ")"
            + (divisor > 1 ? ", with each variable's cost rounded down" : ""));
    lines.add(
        "That is the cost of the jobs and machines below, which may be a part of the instance with"
            + " rounded sizes.");
    lines.add(
        "A plan also pays "
            + IlpUnits.show(units.baseCost())
            + " for the machines that are always open.");
  }

  private List<String> rows() {
    Problem problem = model.problem();
    List<String> rows = new ArrayList<>();
    for (int k = 0; k < problem.classes(); k++) {
      rows.add("covers a class of jobs of size " + size(problem.size(k)));
    }
    for (int level = 0; level < levels(); level++) {
      rows.add(
          "the volume of small jobs of level "
              + level
              + ", in units of "
              + IlpUnits.show(units.size()));
    }
    for (SideRow row : model.rows()) {
      rows.add(
          row instanceof SideRow.BudgetLimit
              ? "a limit across machines"
              : row instanceof SideRow.Count ? "a branch on a number of machines" : "a cut");
    }
    return rows;
  }

  /** The last brick has two variables for each class and each level, and one for each side row. */
  private List<String> leftovers(int rows) {
    int classes = model.problem().classes();
    List<String> variables = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      String name = "global" + row;
      if (row < classes) {
        variables.add("jobs of " + name + " that are skipped, or are placed outside these columns");
        variables.add("jobs of " + name + " that are covered twice");
      } else if (row < classes + levels()) {
        variables.add(
            "the volume of " + name + " that passes on to the next level, or to overtime");
        variables.add("the room in " + name + " that stays empty");
      } else {
        variables.add("the surplus of " + name);
      }
    }
    variables.add("1 if these columns have nothing cheaper than a known cost");
    variables.add("always 1, for the constant in the objective");
    return variables;
  }

  private int levels() {
    return model.hasSmallJobs() ? model.smallJobs().levels() + 1 : 0;
  }

  private static void addBrick(List<String> lines, int brick, List<String> variables) {
    for (int j = 0; j < variables.size(); j++) {
      lines.add("x" + brick + "_" + j + ": " + variables.get(j));
    }
  }

  private String jobs(Configuration column) {
    return column.length() == 0
        ? "none of these classes"
        : Arrays.stream(column.jobs())
            .mapToObj(k -> size(model.problem().size(k)))
            .collect(Collectors.joining(" + "));
  }

  /** With scenarios, the problem's sizes are sums over them, and this gives the mean. */
  private String size(long size) {
    return IlpUnits.show(
        units.size().multiply(size).divide(Math.max(1, model.problem().scenarios())));
  }
}
