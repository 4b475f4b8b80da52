package org.overpack.benchmarks.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.overpack.benchmarks.peers.PeerModel.Row;
import org.overpack.benchmarks.peers.WholePacking.BinType;

/**
 * Each bin is a path through loads that adds jobs by falling size, then leaves by an arc that pays
 * its type's cost. Jobs that would lie wholly in uncapped overtime go to the cheapest open bin.
 */
final class ArcFlowModel implements PeerFormulation {
  private static final int MAX_ARCS = 300_000;

  private final PeerModel model = new PeerModel();

  private final WholePacking packing;
  private final @Nullable BinType sink;
  private final TreeMap<Long, Node> nodes = new TreeMap<>();

  /** Flow is kept at every load but 0. Arcs are variables, by size class or by type's first bin. */
  private record Node(Row balance, Map<Integer, Integer> jobArcs, Map<Integer, Integer> exits) {}

  private final int[] leftOut;

  private ArcFlowModel(WholePacking packing) {
    this.packing = packing;
    sink =
        packing.types.stream()
            .filter(type -> !type.optional() && type.machine().maxOvertime().isEmpty())
            .min(Comparator.comparingDouble(BinType::rate))
            .orElse(null);
    leftOut = new int[packing.classes()];
  }

  /** Empty if the graph would be too large to build. */
  static Optional<ArcFlowModel> of(WholePacking packing, int[] start) {
    ArcFlowModel flow = new ArcFlowModel(packing);
    if (!flow.addJobArcs() || (long) flow.nodes.size() * packing.types.size() > MAX_ARCS) {
      return Optional.empty();
    }
    flow.addExits();
    flow.setStart(start);
    return Optional.of(flow);
  }

  @Override
  public PeerModel model() {
    return model;
  }

  @Override
  public int[] assignment(long[] values) {
    int[] assignment = new int[packing.sizes.length];
    Arrays.fill(assignment, sink == null ? 0 : sink.first());
    int[] next = packing.classStarts.clone();
    int[] used = new int[packing.bins.size()];
    while (true) {
      List<Integer> jobs = new ArrayList<>();
      long load = 0;
      int type = take(node(load).exits(), values);
      while (type < 0) {
        int sizeClass = take(node(load).jobArcs(), values);
        if (sizeClass < 0) {
          return assignment;
        }
        jobs.add(next[sizeClass]++);
        load += packing.classSize(sizeClass);
        type = take(node(load).exits(), values);
      }
      int bin = type + used[type]++;
      jobs.forEach(job -> assignment[job] = bin);
    }
  }

  private boolean addJobArcs() {
    long lastTail = packing.types.stream().mapToLong(this::lastTail).max().orElse(0);
    int arcs = 0;
    node(0);
    for (int c = 0; c < packing.classes() && packing.classSize(c) > 0; c++) {
      long size = packing.classSize(c);
      int count = packing.classCount(c);
      Row demand = model.row(count, count);
      if (sink != null) {
        leftOut[c] = model.variable(0, count, sink.rate() * size);
        demand.add(leftOut[c], 1);
      }
      // From the top down, so that a chain of copies ends where a longer-reaching one began.
      for (long from : List.copyOf(nodes.descendingKeySet())) {
        long tail = from;
        for (int k = 0;
            k < count && tail <= lastTail && !node(tail).jobArcs().containsKey(c);
            k++) {
          int arc = model.variable(0, count, 0);
          demand.add(arc, 1);
          node(tail).jobArcs().put(c, arc);
          node(tail).balance().add(arc, -1);
          tail += size;
          node(tail).balance().add(arc, 1);
          if (++arcs > MAX_ARCS) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private long lastTail(BinType type) {
    return sink != null && type.rate() >= sink.rate() ? type.capacity() - 1 : type.limit() - 1;
  }

  private void addExits() {
    for (BinType type : packing.types) {
      Row count = model.row(type.count(), type.count());
      nodes
          .headMap(type.limit(), true)
          .forEach(
              (load, node) -> {
                boolean shut = load == 0 && type.optional();
                int arc =
                    model.variable(
                        0, type.count(), shut ? 0 : type.fixed() + type.overtimeCost(load));
                count.add(arc, 1);
                node.balance().add(arc, -1);
                node.exits().put(type.first(), arc);
              });
    }
  }

  private void setStart(int[] start) {
    long[] loads = new long[packing.bins.size()];
    for (int j = 0; j < start.length && packing.sizes[j] > 0; j++) {
      Integer arc = node(loads[start[j]]).jobArcs().get(packing.classOf(j));
      model.addToStart(Objects.requireNonNullElse(arc, leftOut[packing.classOf(j)]), 1);
      loads[start[j]] += arc == null ? 0 : packing.sizes[j];
    }
    for (int b = 0; b < loads.length; b++) {
      Integer exit = node(loads[b]).exits().get(packing.bins.get(b).first());
      if (exit != null) {
        model.addToStart(exit, 1);
      }
    }
  }

  private Node node(long load) {
    return nodes.computeIfAbsent(
        load,
        key ->
            new Node(
                model.row(key == 0 ? -PeerModel.UNBOUNDED : 0, 0),
                new HashMap<>(),
                new HashMap<>()));
  }

  /** Removes a unit of flow from one of the arcs and returns its key, or -1 if none has any. */
  private static int take(Map<Integer, Integer> arcs, long[] values) {
    for (Map.Entry<Integer, Integer> arc : arcs.entrySet()) {
      if (values[arc.getValue()] > 0) {
        values[arc.getValue()]--;
        return arc.getKey();
      }
    }
    return -1;
  }
}
