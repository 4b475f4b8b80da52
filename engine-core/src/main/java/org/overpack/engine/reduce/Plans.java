package org.overpack.engine.reduce;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.overpack.api.Instance;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Packing;
import org.overpack.internal.Seat;

/** Turns the packings of a {@link Reduction} into plans, and back. */
record Plans(Instance instance, MachineGroups machines, JobClasses classes) {
  /**
   * The checked plan of a packing, with the jobs that are in no class on the machine at this
   * position.
   */
  Plan plan(Packing packing, int roomiest) {
    Plan.Builder plan = Plan.builder(instance);
    JobClasses.Dealer dealer = classes.new Dealer();
    int[] slot = new int[machines.all().size()];
    int[] used = new int[slot.length];
    long[] lastNumber = new long[slot.length];
    for (int m = 0; m < packing.machines(); m++) {
      int t = packing.kind(m);
      List<MachineGroups.Slot> slots = machines.all().get(t).slots();
      if (used[t]++ == slots.get(slot[t]).count()) {
        slot[t]++;
        used[t] = 1;
        lastNumber[t] = 0;
      }
      MachineGroups.Slot place = slots.get(slot[t]);
      long number = place.number();
      while (place.number() == 0
          && (number == 0 || machines.of(new Seat(place.type(), number)) >= 0)) {
        number = ++lastNumber[t];
      }
      List<Placement> jobs = dealer.deal(packing.jobs(m));
      if (m == roomiest) {
        classes.weightless().forEach(job -> jobs.add(Placement.of(job, job.count())));
      }
      plan.addMachine(place.type(), number, jobs);
    }
    return plan.skip(dealer.deal(packing.skipped())).build();
  }

  /**
   * The packing of a plan of this instance; empty if it uses a machine that the grid has left out.
   */
  Optional<Packing> packing(Plan plan) {
    Map<String, Integer> classOf = new HashMap<>();
    for (int k = 0; k < classes.sizes().length; k++) {
      for (Item item : classes.members(k)) {
        classOf.put(name(item.members().get(0)), k);
      }
    }
    // The first job of an item stands for it.
    Function<List<Placement>, int[]> held =
        jobs ->
            jobs.stream()
                .filter(placement -> classOf.containsKey(name(placement)))
                .flatMap(
                    placement ->
                        Collections.nCopies(
                            placement.job().together().isPresent() ? 1 : (int) placement.count(),
                            classOf.get(name(placement)))
                            .stream())
                .mapToInt(k -> k)
                .toArray();
    Map<Machine, Integer> kindOf = new HashMap<>();
    for (int t = 0; t < machines.all().size(); t++) {
      for (MachineGroups.Slot slot : machines.all().get(t).slots()) {
        if (slot.number() == 0) {
          kindOf.put(slot.type(), t);
        }
      }
    }
    Packing.Builder packing = new Packing.Builder();
    for (LoadedMachine machine : plan.machines()) {
      int own = machines.of(new Seat(machine.type(), machine.number()));
      int kind = own >= 0 ? own : kindOf.getOrDefault(machine.type(), -1);
      if (kind < 0 && !machine.jobs().isEmpty()) {
        return Optional.empty();
      }
      packing.add(kind, held.apply(machine.jobs()));
    }
    Arrays.stream(held.apply(plan.skipped())).forEach(packing::skip);
    return Optional.of(packing.build());
  }

  private static String name(Placement placement) {
    return placement.copy().orElse(0) + "#" + placement.job().id();
  }
}
