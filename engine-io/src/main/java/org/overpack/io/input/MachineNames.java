package org.overpack.io.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Finds the machine that a person means by a name in a cell. */
public final class MachineNames {
  private static final Pattern NUMBERED = Pattern.compile("(.*?) ?#? ?(\\d{1,9})");

  private final Map<String, Machine> byId = new HashMap<>();
  private final Map<String, List<Machine>> byName = new HashMap<>();
  private final List<Machine> machines;
  private final boolean oneName;

  /** The names of machines that have their ids, with {@link Reading#ownNames}. */
  public MachineNames(List<Machine> machines, Map<String, String> ownNames) {
    this.machines = machines;
    for (Machine machine : machines) {
      byId.put(machine.id(), machine);
      String own = key(ownNames.getOrDefault(machine.id(), machine.id()));
      byName.computeIfAbsent(own, name -> new ArrayList<>()).add(machine);
    }
    oneName = byName.size() == 1;
    for (Machine machine : machines) {
      byName.putIfAbsent(key(machine.id()), List.of(machine));
    }
  }

  /**
   * The machine's name in a result, or null if the name fits none or several. A name that several
   * share, as a room does on each day, is the one that the job may go on. A bare number counts
   * among equal machines, if there are no others.
   */
  public @Nullable String resolve(Job job, String typed) {
    String name = key(typed);
    Machine whole = choose(job, typed, byName.getOrDefault(name, List.of()));
    if (whole != null && whole.count().orElse(0) == 1) {
      return whole.id();
    }
    Matcher parts = NUMBERED.matcher(LabelKeys.folded(typed));
    if (!parts.matches()) {
      return null;
    }
    String type = parts.group(1);
    List<Machine> named =
        type.isEmpty() && oneName ? machines : byName.getOrDefault(key(type), List.of());
    Machine machine = choose(job, typed.substring(0, Math.max(0, typed.lastIndexOf('#'))), named);
    long number = Long.parseLong(parts.group(2));
    if (machine == null || number < 1 || number > machine.count().orElse(Long.MAX_VALUE)) {
      return null;
    }
    return machine.count().orElse(0) == 1 ? machine.id() : machine.id() + "#" + number;
  }

  private @Nullable Machine choose(Job job, String exact, List<Machine> named) {
    if (named.size() == 1) {
      return named.get(0);
    }
    List<Machine> open = named.stream().filter(machine -> admits(machine, job)).toList();
    if (open.size() == 1) {
      return open.get(0);
    }
    Machine machine = byId.get(exact);
    return machine != null && open.contains(machine) ? machine : null;
  }

  private static boolean admits(Machine machine, Job job) {
    List<String> only = job.only().orElse(null);
    return only == null
        || only.contains(machine.id())
        || !Collections.disjoint(only, machine.tags());
  }

  private static String key(String name) {
    return LabelKeys.folded(name).replace(" ", "");
  }
}
