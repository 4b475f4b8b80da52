package org.overpack.engine.reduce;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.overpack.engine.problem.Conflicts;

/**
 * Turns {@code apart} labels into conflicts. A label of two items becomes a mark of each that the
 * other avoids, so an item with many such labels still has one mark to look up.
 */
final class Labels {
  private Labels() {}

  /** The conflicts of each item. Items with the same labels get the same object where they can. */
  static Conflicts[] of(List<Item> items) {
    Map<String, List<Integer>> holders = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      int item = i;
      items
          .get(i)
          .jobs()
          .flatMap(job -> job.apart().stream())
          .distinct()
          .forEach(label -> holders.computeIfAbsent(label, key -> new ArrayList<>(2)).add(item));
    }
    Map<Integer, List<Set<Integer>>> sets = new HashMap<>();
    int next = items.size();
    for (List<Integer> holding : holders.values()) {
      long copies = holding.stream().mapToLong(i -> items.get(i).count()).sum();
      int label = next++;
      for (int h = 0; h < holding.size() && copies > 1; h++) {
        boolean pair = copies == 2 && holding.size() == 2;
        List<Set<Integer>> own =
            sets.computeIfAbsent(holding.get(h), key -> List.of(new TreeSet<>(), new TreeSet<>()));
        own.get(0).add(pair ? holding.get(h) : label);
        own.get(1).add(pair ? holding.get(1 - h) : label);
      }
    }
    Conflicts[] conflicts = new Conflicts[items.size()];
    Arrays.fill(conflicts, Conflicts.NONE);
    Map<List<Set<Integer>>, Conflicts> shared = new HashMap<>();
    sets.forEach(
        (item, own) ->
            conflicts[item] =
                shared.computeIfAbsent(
                    own, key -> new Conflicts(Ints.toArray(key.get(0)), Ints.toArray(key.get(1)))));
    return conflicts;
  }
}
