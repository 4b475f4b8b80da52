package org.overpack.benchmarks.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.overpack.benchmarks.peers.WholePacking.BinType;

/** Largest job first, to the bin where it adds the least cost, and then leaves the most room. */
final class LargestFirst {
  private LargestFirst() {}

  /** Bins of a type come out by falling load. A job that fits nowhere overloads the first bin. */
  static int[] assign(WholePacking packing) {
    long[] loads = new long[packing.bins.size()];
    int[] opened = new int[packing.types.size()];
    List<PriorityQueue<Integer>> lightest = new ArrayList<>();
    packing.types.forEach(
        t -> lightest.add(new PriorityQueue<>(Comparator.comparingLong(b -> loads[b]))));
    int[] assignment = new int[packing.sizes.length];
    for (int j = 0; j < assignment.length; j++) {
      long size = packing.sizes[j];
      int bestType = -1;
      double bestCost = Double.POSITIVE_INFINITY;
      long bestRoom = 0;
      for (int option = 0; option < 2 * opened.length; option++) {
        int t = option / 2;
        BinType type = packing.types.get(t);
        boolean fresh = option % 2 == 0;
        if (fresh ? opened[t] == type.count() : opened[t] == 0) {
          continue;
        }
        int bin = fresh ? type.first() + opened[t] : lightest.get(t).element();
        double cost = type.overtimeCost(loads[bin] + size) - type.overtimeCost(loads[bin]);
        // Later jobs share the cost of opening.
        cost +=
            fresh && type.optional()
                ? type.fixed() * Math.min(1, (double) size / type.capacity())
                : 0;
        long room = type.capacity() - loads[bin];
        if (loads[bin] + size <= type.limit()
            && (cost < bestCost || (cost == bestCost && room > bestRoom))) {
          bestType = t;
          bestCost = cost;
          bestRoom = room;
          assignment[j] = bin;
        }
      }
      if (bestType >= 0) {
        if (assignment[j] == packing.types.get(bestType).first() + opened[bestType]) {
          opened[bestType]++;
        } else {
          lightest.get(bestType).remove();
        }
        loads[assignment[j]] += size;
        lightest.get(bestType).add(assignment[j]);
      }
    }
    int[] byLoad =
        IntStream.range(0, loads.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(b -> packing.bins.get(b).first())
                    .thenComparingLong(b -> -loads[b]))
            .mapToInt(b -> b)
            .toArray();
    int[] rank = new int[loads.length];
    IntStream.range(0, rank.length).forEach(k -> rank[byLoad[k]] = k);
    return Arrays.stream(assignment).map(b -> rank[b]).toArray();
  }
}
