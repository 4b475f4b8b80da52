package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.rules.Bill;
import org.overpack.internal.Seat;

/**
 * The bills of an item or a setup on every machine: a default with exceptions.
 *
 * @param usual its bill on a machine that no rule singles out; if speeds matter, on the slowest
 * @param byProfile its bills on the profiles that may differ from that
 * @param atHome its bills on the machines that its jobs are on now
 * @param skipping its bill if it is left out, or null if it may not be
 * @param scenarios its jobs' own sizes in each scenario, or their one size; 0 for a setup
 * @param ownSize its jobs' own {@code size}, or 0; whatever a bill has beyond it applies in every
 *     scenario
 */
record Bills(
    Bill usual,
    Map<Integer, Bill> byProfile,
    Map<Seat, Bill> atHome,
    @Nullable Bill skipping,
    List<BigDecimal> scenarios,
    BigDecimal ownSize) {
  /** The bill on the machines of a group. */
  Bill on(MachineGroups.Group group) {
    return group
        .seat()
        .map(atHome::get)
        .orElseGet(() -> byProfile.getOrDefault(group.profile(), usual));
  }

  /** Its bills on all machines. */
  List<Bill> onMachines() {
    if (byProfile.isEmpty() && atHome.isEmpty()) {
      return List.of(usual);
    }
    return Stream.of(List.of(usual), byProfile.values(), atHome.values())
        .flatMap(Collection::stream)
        .toList();
  }

  /** Its bills on all machines, and if it is left out. */
  List<Bill> all() {
    return skipping == null
        ? onMachines()
        : Stream.concat(onMachines().stream(), Stream.of(skipping)).toList();
  }

  /** What a bill adds to the size in every scenario. It may be below 0. */
  BigDecimal addedSize(Bill bill) {
    return bill.size().subtract(ownSize);
  }
}
