package org.overpack.io.report;

import java.math.BigDecimal;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.overpack.api.LoadedMachine;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.ResultWords;

/**
 * Machines that the report shows under one heading, such as those of a day.
 *
 * @param tag what they all have, or nothing for a section
 */
record PlanGroup(String title, String tag, List<LoadedMachine> machines, BigDecimal cost) {
  /**
   * The sections of --each, or else the days among the machines' tags, or else the tags that have
   * shared limits. Nothing if none of these divides the machines.
   */
  static List<PlanGroup> in(SolvedProblem answer) {
    Sections sections = answer.problem().reading().sections();
    if (sections != null) {
      return answer.subtotals().stream()
          .map(
              part ->
                  new PlanGroup(
                      title(sections.title(part.label()), Sections.day(part.label())),
                      "",
                      part.machines(),
                      part.cost()))
          .toList();
    }
    List<PlanGroup> days =
        byTag(answer, tag -> Dates.of(value(tag)) != null || LabelKeys.isWeekday(value(tag)));
    return days.isEmpty()
        ? byTag(answer, answer.problem().instance().sharedLimits()::containsKey)
        : days;
  }

  private static String value(String tag) {
    return tag.substring(tag.indexOf('=') + 1);
  }

  /** Staff go by the weekday. A date such as 03/02 does not tell it for certain. */
  private static String title(String usual, String value) {
    Dates date = value.matches("\\d{4}-\\d\\d-\\d\\d") ? Dates.of(value) : null;
    return date == null
        ? usual
        : date.read(false).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH)
            + " "
            + value;
  }

  private static List<PlanGroup> byTag(SolvedProblem answer, Predicate<String> isGroup) {
    Map<String, List<LoadedMachine>> groups = new LinkedHashMap<>();
    for (LoadedMachine machine : answer.result().plan().machines()) {
      List<String> tags = machine.type().tags().stream().filter(isGroup).toList();
      if (tags.stream().map(PlanGroup::value).distinct().count() != 1) {
        return List.of();
      }
      groups.computeIfAbsent(tags.get(0), tag -> new ArrayList<>()).add(machine);
    }
    List<PlanGroup> all = new ArrayList<>();
    groups.forEach(
        (tag, machines) -> {
          BigDecimal cost = SummaryTables.sum(machines, LoadedMachine::cost);
          all.add(new PlanGroup(title(ResultWords.tag(tag), value(tag)), tag, machines, cost));
        });
    if (all.stream().allMatch(group -> value(group.tag).matches("\\d{4}-.*"))) {
      all.sort(Comparator.comparing(group -> value(group.tag)));
    }
    return all.size() > 1 ? all : List.of();
  }

  /** Whether the names in the user's table tell these machines apart. */
  boolean hasOwnNames(Reading reading) {
    List<String> types = machines.stream().map(machine -> machine.type().id()).distinct().toList();
    return types.stream().map(reading::ownName).distinct().count() == types.size();
  }
}
