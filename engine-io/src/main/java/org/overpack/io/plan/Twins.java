package org.overpack.io.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.internal.Seat;
import org.overpack.io.text.Notation;

/**
 * Machines of one type that hold the same jobs, and so have the same figures.
 *
 * @param jobs those of each machine, as they were read
 */
public record Twins(List<LoadedMachine> machines, List<Placement> jobs) {
  private static final int RANGES_SHOWN = 3;

  /** The machines in groups, in the order of each group's first. */
  public static List<Twins> among(InputProblem problem, List<LoadedMachine> machines) {
    List<Twins> groups = new ArrayList<>();
    Map<List<Object>, Twins> byContent = new HashMap<>();
    for (LoadedMachine machine : machines) {
      List<Placement> jobs = problem.joined(machine.jobs());
      if (jobs.stream().anyMatch(placement -> placement.count() == placement.job().count())) {
        groups.add(new Twins(List.of(machine), jobs));
        continue;
      }
      Map<String, Long> counts =
          jobs.stream().collect(Collectors.toMap(p -> p.job().id(), Placement::count, Long::sum));
      List<Object> content = List.of(machine.type().id(), counts, machine.loads());
      Twins twins = byContent.get(content);
      if (twins == null) {
        twins = new Twins(new ArrayList<>(), jobs);
        byContent.put(content, twins);
        groups.add(twins);
      }
      twins.machines.add(machine);
    }
    return groups;
  }

  public LoadedMachine first() {
    return machines.get(0);
  }

  /** Such as "main#2" or "2,000 × bar#1-2000". Under a heading, the type has the user's name. */
  public String name(InputProblem problem, boolean underHeading) {
    Machine type = first().type();
    if (machines.size() == 1) {
      return underHeading ? problem.ownName(new Seat(type, first().number())) : first().id();
    }
    String name = underHeading ? problem.reading().ownName(type.id()) : type.id();
    return Notation.grouped(machines.size()) + " × " + name + numbers();
  }

  /** Nothing, if they are too scattered to list. */
  private String numbers() {
    StringJoiner ranges = new StringJoiner(",", "#", "");
    int from = 0;
    for (int shown = 0; from < machines.size() && shown < RANGES_SHOWN; shown++) {
      int to = from;
      while (to + 1 < machines.size() && number(to + 1) == number(to) + 1) {
        to++;
      }
      ranges.add(number(from) + (to == from ? "" : "-" + number(to)));
      from = to + 1;
    }
    return from < machines.size() ? "" : ranges.toString();
  }

  private long number(int position) {
    return machines.get(position).number();
  }
}
