package org.overpack.io.table.rule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.MachineNames;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;

/**
 * The machines as their file lists them, each with its id.
 *
 * @param names what the file calls each, which need not be unique
 * @param rows the row of each in {@code table}, kept only if a flag will ask for its labels
 */
public record MachineList(
    List<Machine> machines, List<String> names, @Nullable Table table, List<Row> rows) {
  /** Machines that came from no table. */
  public static MachineList of(List<Machine> machines) {
    return new MachineList(machines, machines.stream().map(Machine::id).toList(), null, List.of());
  }

  /**
   * Gives equal machines the names that a plan uses for them, since it cannot matter which is
   * which. It changes nothing if those are their own names already, or are too many.
   */
  MachineList namedAfter(Collection<String> used) {
    Machine type = machines.get(0);
    long count = type.count().orElse(0);
    MachineNames own = new MachineNames(machines, Map.of());
    if (used.size() > count
        || used.stream().anyMatch(name -> own.resolve(Job.of(0), name) != null)) {
      return this;
    }
    List<Machine> named = new ArrayList<>();
    used.stream().sorted().forEach(name -> named.add(type.withId(name).withCount(1)));
    if (used.size() < count) {
      named.add(
          type.withId(used.contains(type.id()) ? "other" : type.id())
              .withCount(count - used.size()));
    }
    return of(named);
  }
}
