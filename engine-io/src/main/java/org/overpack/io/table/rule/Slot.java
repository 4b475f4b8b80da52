package org.overpack.io.table.rule;

import java.util.List;
import java.util.stream.IntStream;
import org.overpack.api.Machine;

/**
 * A machine of the instance that is being put together.
 *
 * @param name what its file calls it
 * @param origin its position in the {@link MachineList}
 * @param section the position of its section, or -1
 */
record Slot(Machine machine, String name, int origin, int section) {
  /** The fleet as it is. */
  static List<Slot> of(MachineList fleet) {
    return IntStream.range(0, fleet.machines().size())
        .mapToObj(k -> new Slot(fleet.machines().get(k), fleet.names().get(k), k, -1))
        .toList();
  }
}
