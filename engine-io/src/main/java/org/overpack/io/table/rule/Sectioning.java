package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.MachineNames;
import org.overpack.io.input.Sections;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.DateWatch;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.TableOptions;

/** Gives each value of the column of --each its own machines: their rows with it, or copies. */
public final class Sectioning {
  private final Table table;
  private final LabelColumn values;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final MachineNames machineNames;

  /** The sections of {@code values}, which has seen every job. */
  Sectioning(Table table, LabelColumn values, TableOptions.Sides sides, MachineList fleet) {
    this.table = table;
    this.values = values;
    machineNames = new MachineNames(fleet.machines(), Map.of());
    values.dropTimes();
    LabelColumn own = machineValues(sides, fleet);
    List<String> texts = new ArrayList<>(values.texts());
    if (values.areDates()) {
      texts.sort(Comparator.comparing(values::key));
    }
    for (String text : texts) {
      if (positions.putIfAbsent(values.key(text), labels.size()) == null) {
        labels.add(text);
      }
    }
    Set<String> idle = new LinkedHashSet<>();
    for (int k = 0; k < fleet.machines().size(); k++) {
      String text = own == null ? "" : own.text(fleet.rows().get(k));
      if (own == null || text.isEmpty()) {
        for (int section = 0; section < labels.size(); section++) {
          add(fleet, k, section);
        }
        continue;
      }
      for (String part :
          positions.containsKey(own.key(text)) ? List.of(text) : LabelColumn.split(text, true)) {
        Integer section = positions.get(own.key(part));
        if (section == null) {
          idle.add(part);
        } else {
          add(fleet, k, section);
        }
      }
    }
    slots.sort(Comparator.comparingInt(Slot::section));
    noteGaps(List.copyOf(idle));
  }

  private @Nullable LabelColumn machineValues(TableOptions.Sides sides, MachineList fleet) {
    Table machines = fleet.table();
    if (machines == null && sides.differ()) {
      throw Settings.fault(Flag.EACH, "names a column of the machines, which are not a table");
    }
    // A position says nothing about another table, but the heading there does.
    boolean byPosition = !sides.differ() && Header.position(sides.jobs()) >= 0;
    String name = byPosition ? values.column().heading().text() : sides.other();
    if (machines == null) {
      return null;
    }
    if (!sides.differ() && machines.header().named(name).isEmpty()) {
      name = values.column().heading().text();
      if (machines.header().named(name).isEmpty()) {
        refuseOtherDates(machines, sides);
        return null;
      }
    }
    LabelColumn own = new LabelColumn(machines, machines.named(Flag.EACH, name, "each"));
    fleet.rows().forEach(own::see);
    LabelColumn.agree(values, own);
    return own;
  }

  /** Copying every day's machines to each day would make room that does not exist. */
  private void refuseOtherDates(Table machines, TableOptions.Sides sides) {
    int dated = DateWatch.severalDays(machines);
    String column = dated < 0 ? null : machines.header().name(dated);
    if (column != null && (values.areDates() || DateWatch.namesDays(values.column().heading()))) {
      throw machines
          .source()
          .fault(
              "has no column "
                  + quoted(sides.other())
                  + ", but several dates in "
                  + quoted(column)
                  + ". Give --each '"
                  + sides.jobs()
                  + "="
                  + column
                  + "', or remove that column to use every machine on each day");
    }
  }

  private void add(MachineList fleet, int origin, int section) {
    if (slots.size() >= Entries.MAX_MACHINES) {
      throw Settings.fault(
          Flag.EACH,
          "copies for "
              + labels.size()
              + " values would pass the limit of "
              + Entries.MAX_MACHINES
              + " machines");
    }
    Machine machine = fleet.machines().get(origin);
    String name = fleet.names().get(origin);
    String suffix = " (" + labels.get(section) + ")";
    // Two rows of one name and one value keep the ids that tell them apart.
    String id = ids.contains(name + suffix) ? machine.id() + suffix : name + suffix;
    if (ids.add(id)) {
      slots.add(
          new Slot(
              machine.withId(id), id.substring(0, id.length() - suffix.length()), origin, section));
    }
  }

  private void noteGaps(List<String> idle) {
    Set<Integer> served = slots.stream().map(Slot::section).collect(Collectors.toSet());
    List<String> bare =
        IntStream.range(0, labels.size())
            .filter(k -> !served.contains(k))
            .mapToObj(labels::get)
            .toList();
    if (slots.isEmpty() && !labels.isEmpty()) {
      throw table
          .source()
          .fault(
              values.column().name(),
              "no machine has any of its values "
                  + Header.listedNames(bare)
                  + "; theirs are "
                  + Header.listedNames(idle));
    }
    if (!bare.isEmpty()) {
      table.source().note("no machine has " + Header.listedNames(bare));
    }
    if (!idle.isEmpty()) {
      table
          .source()
          .note("no job has " + Header.listedNames(idle) + ", so those machines are left out");
    }
  }

  List<Slot> slots() {
    return slots;
  }

  /** Whether the machines have this name, in any section or none. */
  boolean hasMachine(String name) {
    return machineNames.resolve(Job.of(0), name) != null;
  }

  public LabelColumn values() {
    return values;
  }

  String heading() {
    return table.header().name(values.column().index());
  }

  public String label(int section) {
    return labels.get(section);
  }

  /** The position of a job's section. */
  public int of(Row row) {
    return Objects.requireNonNull(positions.get(values.key(values.text(row))));
  }

  /** The sections of an instance whose jobs are in the sections at {@code ofJobs}. */
  public Sections sections(Instance instance, List<Integer> ofJobs) {
    List<Sections.Section> all = new ArrayList<>();
    labels.forEach(
        label -> all.add(new Sections.Section(label, new ArrayList<>(), new ArrayList<>())));
    for (int k = 0; k < ofJobs.size(); k++) {
      all.get(ofJobs.get(k)).jobs().add(instance.jobs().get(k).id());
    }
    slots.forEach(slot -> all.get(slot.section()).machines().add(slot.machine().id()));
    return new Sections(heading(), all);
  }
}
