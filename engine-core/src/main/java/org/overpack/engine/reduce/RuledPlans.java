package org.overpack.engine.reduce;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Packing;

/**
 * Turns the packings of a {@link RuledReduction} into plans, and back.
 *
 * @param members the items of each class
 */
record RuledPlans(Instance instance, MachineGroups machines, List<List<Item>> members) {
  Plan plan(Packing packing) {
    Plan.Builder plan = Plan.builder(instance);
    List<Iterator<Item>> piles =
        members.stream()
            .map(
                list ->
                    Iterables.concat(
                            Lists.transform(list, item -> Collections.nCopies(item.count(), item)))
                        .iterator())
            .toList();
    Function<int[], List<Placement>> deal =
        classes ->
            placements(Arrays.stream(classes).sorted().mapToObj(k -> piles.get(k).next()).toList());
    int[] slot = new int[machines.size()];
    int[] used = new int[machines.size()];
    Set<MachineGroups.Seat> named =
        IntStream.range(0, machines.size())
            .mapToObj(group -> machines.slots(group).get(0).seat())
            .collect(Collectors.toSet());
    Map<Machine, Long> lastNumber = new HashMap<>();
    for (int m = 0; m < packing.machines(); m++) {
      int group = packing.kind(m);
      if (used[group]++ == machines.slots(group).get(slot[group]).count()) {
        slot[group]++;
        used[group] = 1;
      }
      MachineGroups.Slot place = machines.slots(group).get(slot[group]);
      long number = place.number();
      while (place.number() == 0
          && (number == 0 || named.contains(new MachineGroups.Seat(place.type(), number)))) {
        number = lastNumber.merge(place.type(), 1L, Long::sum);
      }
      plan.addMachine(place.type(), number, deal.apply(packing.jobs(m)));
    }
    return plan.skip(deal.apply(packing.skipped())).build();
  }

  private static List<Placement> placements(List<Item> dealt) {
    List<Placement> placements = new ArrayList<>();
    for (int from = 0, to = 1; to <= dealt.size(); to++) {
      if (to == dealt.size() || !dealt.get(to).equals(dealt.get(from))) {
        Item item = dealt.get(from);
        placements.addAll(
            to - from == 1
                ? item.members()
                : List.of(Placement.of(item.members().get(0).job(), to - from)));
        from = to;
      }
    }
    return placements;
  }

  /** The packing of a plan of this instance, or of one with the same ids. */
  Packing packing(Plan plan) {
    Map<String, Integer> classOf = new HashMap<>();
    for (int k = 0; k < members.size(); k++) {
      for (Item item : members.get(k)) {
        classOf.put(name(item.members().get(0)), k);
      }
    }
    // The first job of an item stands for it.
    Function<List<Placement>, int[]> classes =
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
    Packing.Builder packing = new Packing.Builder();
    plan.machines().stream()
        .filter(machine -> !machine.jobs().isEmpty())
        .forEach(machine -> packing.add(machines.of(machine), classes.apply(machine.jobs())));
    Arrays.stream(classes.apply(plan.skipped())).forEach(packing::skip);
    return packing.build();
  }

  private static String name(Placement placement) {
    return placement.copy().orElse(0) + "#" + placement.job().id();
  }
}
