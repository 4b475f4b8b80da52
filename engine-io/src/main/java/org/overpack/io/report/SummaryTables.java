package org.overpack.io.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.io.input.Sections;
import org.overpack.io.output.TitledTable;
import org.overpack.io.output.TitledTable.Money;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.plan.Subtotal;
import org.overpack.io.plan.Twins;
import org.overpack.io.text.Notation;
import org.overpack.io.text.Words;

/** The report's tables that sum a plan up. Each is empty where it would say nothing new. */
final class SummaryTables {
  /** Fewer machines than this are their own summary. */
  private static final int SUMMED_FROM = 9;

  private static final int TYPES_SHOWN = 12;
  private static final int LATEST_FROM = 30;
  private static final int LATEST_SHOWN = 5;

  private final SolvedProblem answer;
  private final InputProblem problem;
  private final Plan plan;

  SummaryTables(SolvedProblem answer) {
    this.answer = answer;
    problem = answer.problem();
    plan = answer.result().plan();
  }

  List<TitledTable> all() {
    return List.of(sections(), types(), latest());
  }

  /** The totals of each type. Past a dozen types, the cheapest share a row. */
  private TitledTable types() {
    String late = problem.instance().scenarios() == 0 ? "late" : "at risk";
    TitledTable table =
        TitledTable.of("By type of machine", "type", "open", late, "load", "overtime", "cost");
    if (plan.machines().size() < SUMMED_FROM || problem.isBalance() || problem.isStock()) {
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
              Words.count(rest.size(), "other type"),
              rest.stream().flatMap(type -> type.getValue().stream()).toList());
      rest.clear();
      types.add(others);
    }
    for (Map.Entry<String, List<LoadedMachine>> type : types) {
      List<LoadedMachine> machines = type.getValue();
      table.add(
          type.getKey(),
          (long) machines.size(),
          late(machines),
          sum(machines, LoadedMachine::load),
          mean(problem, sum(machines, LoadedMachine::overtime)),
          new Money(sum(machines, LoadedMachine::cost)));
    }
    return table;
  }

  /** The machines with the most overtime, in a plan too long to take in at a glance. */
  private TitledTable latest() {
    TitledTable table = TitledTable.of("Most overtime", "machine", "capacity", "overtime", "cost");
    if (Twins.among(problem, plan.machines()).size() >= LATEST_FROM) {
      plan.machines().stream()
          .filter(machine -> machine.overtime().signum() > 0)
          .sorted(Comparator.comparing(LoadedMachine::overtime).reversed())
          .limit(LATEST_SHOWN)
          .forEach(
              machine ->
                  table.add(
                      problem.machineName(machine.id()),
                      machine.type().capacity(),
                      mean(problem, machine.overtime()),
                      new Money(machine.cost())));
    }
    return table;
  }

  /** The subtotals, beside those of the current plan if there is one. */
  private TitledTable sections() {
    Sections sections = problem.reading().sections();
    String heading = sections == null ? "" : sections.heading();
    TitledTable table =
        TitledTable.of("By " + heading, heading, "overtime", "moves", "before", "cost", "saving");
    for (Subtotal section : answer.subtotals()) {
      BigDecimal before = section.before();
      table.add(
          Sections.day(section.label()),
          mean(problem, sum(section.machines(), LoadedMachine::overtime)),
          answer.before() == null ? "" : section.moves(),
          before == null ? "" : new Money(before),
          new Money(section.cost()),
          before == null ? "" : new Money(before.subtract(section.cost())));
    }
    return table.trimmed();
  }

  /** A figure that is a mean where sizes are uncertain. */
  static BigDecimal mean(InputProblem problem, BigDecimal value) {
    return problem.instance().scenarios() == 0 ? value : Notation.estimate(value);
  }

  static long late(List<LoadedMachine> machines) {
    return machines.stream().filter(machine -> machine.overtime().signum() > 0).count();
  }

  static BigDecimal sum(List<LoadedMachine> machines, Function<LoadedMachine, BigDecimal> figure) {
    return machines.stream().map(figure).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
