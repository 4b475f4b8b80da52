package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.MachineNames;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.spelling.Spelling;

/**
 * Where each job of a table may go. A job's {@code only} is a choice among names, while a section
 * and each --match must all hold. So every mix of them becomes a tag on the machines that meet it.
 */
public final class Eligibility {
  private static final int MOST_COMPARED = 10_000;

  private final Table table;
  private final List<Slot> slots;
  private final @Nullable Sectioning sectioning;
  private final List<Match> matches;
  private final LabelColumn only;
  private final List<List<String>> tags = new ArrayList<>();
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, String> spellings = new LinkedHashMap<>();
  private final Map<Integer, BitSet> bySection = new HashMap<>();
  private final Map<List<String>, Choice> choices = new HashMap<>();
  private final Map<Choice, MachineNames> namesByChoice = new HashMap<>();
  private final Map<Integer, MachineNames> namesBySection = new HashMap<>();

  /** The machines that some jobs may go on, and the names that say so, or null for all. */
  private record Choice(@Nullable List<String> names, int[] slots) {}

  Eligibility(
      Table table,
      List<Slot> slots,
      @Nullable Sectioning sectioning,
      List<Match> matches,
      LabelColumn only) {
    this.table = table;
    this.slots = slots;
    this.sectioning = sectioning;
    this.matches = matches;
    this.only = only;
    for (int k = 0; k < slots.size(); k++) {
      Slot slot = slots.get(k);
      tags.add(new ArrayList<>());
      bySection.computeIfAbsent(slot.section(), section -> new BitSet()).set(k);
      List<String> names = new ArrayList<>(List.of(slot.name(), slot.machine().id()));
      names.addAll(slot.machine().tags());
      for (String name : only.column().exists() ? names : List.<String>of()) {
        byName.computeIfAbsent(LabelKeys.folded(name), same -> new ArrayList<>()).add(k);
        spellings.putIfAbsent(LabelKeys.folded(name), name);
      }
    }
  }

  /** The job of a row, tied to the machines that it may go on. */
  Job restrict(Job job, Row row) {
    if (sectioning == null && matches.isEmpty() && !only.column().exists()) {
      return job;
    }
    List<String> names = choice(row).names();
    return names == null ? job : job.withOnly(names.toArray(String[]::new));
  }

  List<Slot> slots() {
    return slots;
  }

  /** The positions of the slots that a row's job may go on. */
  IntStream slotsOf(Row row) {
    return Arrays.stream(choice(row).slots());
  }

  private Choice choice(Row row) {
    List<String> demands = new ArrayList<>();
    if (sectioning != null) {
      demands.add(sectioning.heading() + "=" + sectioning.label(sectioning.of(row)));
    }
    matches.stream()
        .map(match -> match.demand(row))
        .filter(d -> !d.isEmpty())
        .forEach(demands::add);
    demands.add(only.text(row));
    return choices.computeIfAbsent(demands, same -> choose(row, demands));
  }

  private Choice choose(Row row, List<String> demands) {
    BitSet fitting = (BitSet) bySection.getOrDefault(section(row), new BitSet()).clone();
    matches.stream()
        .filter(match -> !match.demand(row).isEmpty())
        .forEach(match -> fitting.and(match.fitting(row)));
    String listed = only.text(row);
    List<String> typed =
        byName.containsKey(LabelKeys.folded(listed))
            ? List.of(listed)
            : LabelColumn.split(listed, true);
    List<String> names =
        typed.stream().map(name -> spellings.getOrDefault(LabelKeys.folded(name), name)).toList();
    boolean mixed = demands.size() > 1;
    BitSet named = new BitSet();
    for (String name : names) {
      for (int slot : byName.getOrDefault(LabelKeys.folded(name), List.of())) {
        named.set(slot);
        tagIfSpeltOtherwise(slot, name, mixed);
      }
      if (mixed && !byName.containsKey(LabelKeys.folded(name))) {
        noteUnknown(name);
      }
    }
    if (!names.isEmpty()) {
      fitting.and(named);
    }
    if (!mixed) {
      return new Choice(names.isEmpty() ? null : names, fitting.stream().toArray());
    }
    String tag =
        String.join(", ", demands.subList(0, demands.size() - 1))
            + (listed.isEmpty() ? "" : ", only=" + listed);
    fitting.stream().forEach(slot -> tags.get(slot).add(tag));
    return new Choice(List.of(tag), fitting.stream().toArray());
  }

  private void tagIfSpeltOtherwise(int slot, String name, boolean mixed) {
    Machine machine = slots.get(slot).machine();
    if (!mixed
        && !machine.id().equals(name)
        && !machine.tags().contains(name)
        && !tags.get(slot).contains(name)) {
      tags.get(slot).add(name);
    }
  }

  /** The instance cannot warn of a name that is hidden in a tag. */
  private void noteUnknown(String name) {
    String nearest =
        Spelling.nearest(name, spellings.values().stream().limit(MOST_COMPARED).toList());
    table
        .source()
        .note(
            "only: "
                + quoted(name)
                + " is no machine's id or tag; did you mean "
                + quoted(nearest)
                + "?");
  }

  private int section(Row row) {
    return sectioning == null ? -1 : sectioning.of(row);
  }

  /**
   * The name in a result of the machine that a row calls {@code typed}, or null. It is one that the
   * job may go on if there is such, but a current plan may break the rules.
   */
  @Nullable String resolve(Row row, String typed) {
    Job any = Job.of(0);
    if (!matches.isEmpty()) {
      Choice choice = choice(row);
      String name =
          namesByChoice
              .computeIfAbsent(choice, same -> resolver(choice.slots()))
              .resolve(any, typed);
      if (name != null) {
        return name;
      }
    }
    return namesBySection
        .computeIfAbsent(
            section(row), k -> resolver(bySection.getOrDefault(k, new BitSet()).stream().toArray()))
        .resolve(any, typed);
  }

  private MachineNames resolver(int[] positions) {
    List<Slot> chosen = Arrays.stream(positions).mapToObj(slots::get).toList();
    return new MachineNames(chosen.stream().map(Slot::machine).toList(), ownNames(chosen));
  }

  /** The machines, with the tags of every job that was restricted so far. */
  public List<Machine> machines() {
    List<Machine> machines = new ArrayList<>();
    for (int k = 0; k < slots.size(); k++) {
      Machine machine = slots.get(k).machine();
      String[] all =
          Stream.concat(machine.tags().stream(), tags.get(k).stream()).toArray(String[]::new);
      machines.add(tags.get(k).isEmpty() ? machine : machine.withId(machine.id()).withTags(all));
    }
    return machines;
  }

  /** The names that differ from their ids, where a section or a match tells which is meant. */
  public Map<String, String> ownNames() {
    // Where the day is the solver's to choose, a room's own name does not say which is meant.
    return sectioning == null && table.options().settings().groupsMachines()
        ? Map.of()
        : ownNames(slots);
  }

  private Map<String, String> ownNames(List<Slot> some) {
    return some.stream()
        .filter(
            slot ->
                (sectioning != null || !matches.isEmpty())
                    && !slot.name().equals(slot.machine().id()))
        .collect(Collectors.toMap(slot -> slot.machine().id(), Slot::name));
  }
}
