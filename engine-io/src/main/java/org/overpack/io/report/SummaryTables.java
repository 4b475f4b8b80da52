package org.overpack.io.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.output.MoveList;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.Subtotal;
import org.overpack.io.plan.Twins;
import org.overpack.io.text.Notation;
import org.overpack.io.text.Words;

/** The report's tables that sum a plan up, or list what it changes. */
record SummaryTables(InputProblem problem, Plan plan, Notation notation) {
  /** Fewer machines than this are their own summary. */
  private static final int SUMMED_FROM = 9;

  private static final int TYPES_SHOWN = 12;
  private static final int LATEST_FROM = 30;
  private static final int LATEST_SHOWN = 5;

  /** The totals of each type. Past a dozen types, the cheapest share a row. */
  HtmlTable types() {
    HtmlTable table =
        new HtmlTable(
            "By type of machine",
            1,
            List.of(
                "Type",
                "Open",
                problem.instance().scenarios() == 0 ? "Late" : "At risk",
                inUnit("Load"),
                inUnit("Overtime"),
                "Cost"));
    if (plan.machines().size() < SUMMED_FROM || problem.isBalance()) {
      return table;
    }
    Map<String, List<LoadedMachine>> byType = new LinkedHashMap<>();
    for (LoadedMachine machine : plan.machines()) {
      String type = problem.reading().ownName(machine.type().id());
      byType.computeIfAbsent(type, name -> new ArrayList<>()).add(machine);
    }
    if (byType.size() == plan.machines().size() && byType.size() < LATEST_FROM) {
      return table;
    }
    List<Map.Entry<String, List<LoadedMachine>>> types = new ArrayList<>(byType.entrySet());
    if (types.size() > TYPES_SHOWN) {
      Map<String, BigDecimal> costs = new LinkedHashMap<>();
      byType.forEach((type, machines) -> costs.put(type, sum(machines, LoadedMachine::cost)));
      types.sort(Comparator.comparing(type -> costs.get(type.getKey()), Comparator.reverseOrder()));
      List<Map.Entry<String, List<LoadedMachine>>> rest =
          types.subList(TYPES_SHOWN - 1, types.size());
      Map.Entry<String, List<LoadedMachine>> others =
          Map.entry(
              notation.count(rest.size(), "other type"),
              rest.stream().flatMap(type -> type.getValue().stream()).toList());
      rest.clear();
      types.add(others);
    }
    types.forEach(type -> table.add(totals(type.getKey(), type.getValue())));
    return table;
  }

  private List<String> totals(String name, List<LoadedMachine> machines) {
    return List.of(
        name,
        Notation.grouped(machines.size()),
        Notation.grouped(late(machines)),
        notation.number(sum(machines, LoadedMachine::load)),
        mean(sum(machines, LoadedMachine::overtime)),
        mean(sum(machines, LoadedMachine::cost)));
  }

  /** The machines with the most overtime, in a plan too long to take in at a glance. */
  HtmlTable latest() {
    HtmlTable table =
        new HtmlTable(
            "Most overtime", 1, List.of("Machine", inUnit("Capacity"), inUnit("Overtime"), "Cost"));
    if (Twins.among(problem, plan.machines()).size() >= LATEST_FROM) {
      plan.machines().stream()
          .filter(machine -> machine.overtime().signum() > 0)
          .sorted(Comparator.comparing(LoadedMachine::overtime).reversed())
          .limit(LATEST_SHOWN)
          .forEach(
              machine ->
                  table.add(
                      List.of(
                          machine.id(),
                          notation.number(machine.type().capacity()),
                          mean(machine.overtime()),
                          mean(machine.cost()))));
    }
    return table;
  }

  /** The subtotals, beside those of the current plan if there is one. */
  HtmlTable sections(String heading, List<Subtotal> sections, boolean hasCurrent) {
    boolean priced = sections.stream().anyMatch(section -> section.before() != null);
    List<String> headings = new ArrayList<>(List.of(heading, inUnit("Overtime")));
    headings.addAll(hasCurrent ? List.of("Moves") : List.of());
    headings.addAll(priced ? List.of("Before", "After", "Saving") : List.of("Cost"));
    HtmlTable table = new HtmlTable("By " + heading, 1, headings);
    for (Subtotal section : sections) {
      List<String> cells = new ArrayList<>();
      cells.add(section.label());
      cells.add(mean(sum(section.machines(), LoadedMachine::overtime)));
      cells.addAll(hasCurrent ? List.of(Notation.grouped(section.moves())) : List.of());
      BigDecimal before = section.before();
      if (before != null) {
        cells.addAll(
            List.of(mean(before), mean(section.cost()), mean(before.subtract(section.cost()))));
      } else {
        cells.addAll(
            priced ? List.of("", mean(section.cost()), "") : List.of(mean(section.cost())));
      }
      table.add(cells);
    }
    return table;
  }

  HtmlTable moves() {
    MoveList moves = MoveList.of(problem, plan, notation);
    List<String> headings = moves.headings().stream().map(Words::capitalised).toList();
    HtmlTable table = new HtmlTable("Moves", headings.size() - 1, headings);
    moves.rows().forEach(table::add);
    return table;
  }

  HtmlTable skipped() {
    HtmlTable table = new HtmlTable("Skipped", 1, List.of("Job", "Count", inUnit("Size"), "Cost"));
    for (Placement jobs : problem.joined(plan.skipped())) {
      table.add(
          List.of(
              jobs.job().id(),
              Notation.grouped(jobs.count()),
              notation.number(jobs.job().size()),
              notation.number(Subtotal.skipCost(jobs))));
    }
    return table;
  }

  /** A figure that is a mean where sizes are uncertain. */
  String mean(BigDecimal value) {
    return notation.number(problem.instance().scenarios() == 0 ? value : Notation.estimate(value));
  }

  String inUnit(String heading) {
    return notation.unit() == null ? heading : heading + " (" + notation.unit() + ")";
  }

  static long late(List<LoadedMachine> machines) {
    return machines.stream().filter(machine -> machine.overtime().signum() > 0).count();
  }

  static BigDecimal sum(List<LoadedMachine> machines, Function<LoadedMachine, BigDecimal> figure) {
    return machines.stream().map(figure).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
