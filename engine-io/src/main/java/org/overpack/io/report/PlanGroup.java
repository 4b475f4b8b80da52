package org.overpack.io.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.io.input.Dates;
import org.overpack.io.input.Sections;
import org.overpack.io.plan.SolvedProblem;

/** Machines that the report shows under one heading, such as those of a day. */
record PlanGroup(String title, List<LoadedMachine> machines, BigDecimal cost) {
  /**
   * The sections of --each, or else the days among the machines' tags, or else the tags that have
   * shared limits. Nothing if none of these divides the machines.
   */
  static List<PlanGroup> in(SolvedProblem answer) {
    Sections sections = answer.problem().reading().sections();
    if (sections != null) {
      return answer.subtotals().stream()
          .map(part -> new PlanGroup(sections.title(part.label()), part.machines(), part.cost()))
          .toList();
    }
    List<PlanGroup> days = byTag(answer, PlanGroup::isDay);
    return days.isEmpty()
        ? byTag(answer, answer.problem().instance().sharedLimits()::containsKey)
        : days;
  }

  private static boolean isDay(String tag) {
    return Dates.of(tag) != null;
  }

  private static List<PlanGroup> byTag(SolvedProblem answer, Predicate<String> isGroup) {
    Map<String, List<LoadedMachine>> groups = new LinkedHashMap<>();
    for (LoadedMachine machine : answer.result().plan().machines()) {
      Machine type = machine.type();
      List<String> tags = type.tags().stream().filter(isGroup).toList();
      if (tags.size() != 1) {
        return List.of();
      }
      groups.computeIfAbsent(tags.get(0), tag -> new ArrayList<>()).add(machine);
    }
    List<PlanGroup> all = new ArrayList<>();
    groups.forEach(
        (tag, machines) ->
            all.add(
                new PlanGroup(tag, machines, SummaryTables.sum(machines, LoadedMachine::cost))));
    return all.size() > 1 ? all : List.of();
  }
}
