package org.overpack.benchmarks.peers;

import static org.overpack.benchmarks.peers.PeerModel.UNBOUNDED;

import java.util.Arrays;
import java.util.Optional;
import org.overpack.benchmarks.peers.PeerModel.Row;
import org.overpack.benchmarks.peers.WholePacking.BinType;

/** How many jobs of each size go in each bin. Equal bins are ordered by load, to break symmetry. */
final class SizeCountModel implements PeerFormulation {
  private static final long MAX_VARIABLES = 1_000_000;

  private final PeerModel model = new PeerModel();

  private final WholePacking packing;
  private final int[][] counts;

  private SizeCountModel(WholePacking packing, int[] start) {
    this.packing = packing;
    counts = new int[packing.bins.size()][packing.classes()];
    Row[] demands = new Row[packing.classes()];
    Arrays.setAll(demands, c -> model.row(packing.classCount(c), packing.classCount(c)));
    long[] startLoads = packing.loads(start);
    double startCost = 0;
    for (int b = 0; b < startLoads.length; b++) {
      startCost += packing.bins.get(b).fixed() + packing.bins.get(b).overtimeCost(startLoads[b]);
    }
    int previousLoad = -1;
    for (int b = 0; b < counts.length; b++) {
      BinType type = packing.bins.get(b);
      int load = addBin(type, startLoads[b], startCost);
      Row sum = model.row(0, 0);
      sum.add(load, -1);
      for (int c = 0; c < demands.length; c++) {
        long fit = type.limit() / Math.max(1, packing.classSize(c));
        counts[b][c] = model.variable(0, Math.min(fit, packing.classCount(c)), 0);
        demands[c].add(counts[b][c], 1);
        sum.add(counts[b][c], packing.classSize(c));
      }
      if (b > type.first()) {
        Row order = model.row(0, UNBOUNDED);
        order.add(previousLoad, 1);
        order.add(load, -1);
      }
      previousLoad = load;
    }
    for (int j = 0; j < start.length; j++) {
      model.addToStart(counts[start[j]][packing.classOf(j)], 1);
    }
  }

  /** Empty if the model would be too large to build. */
  static Optional<SizeCountModel> of(WholePacking packing, int[] start) {
    return (long) packing.bins.size() * packing.classes() > MAX_VARIABLES
        ? Optional.empty()
        : Optional.of(new SizeCountModel(packing, start));
  }

  @Override
  public PeerModel model() {
    return model;
  }

  @Override
  public int[] assignment(long[] values) {
    int[] assignment = new int[packing.sizes.length];
    int[] next = packing.classStarts.clone();
    for (int b = 0; b < counts.length; b++) {
      for (int c = 0; c < counts[b].length; c++) {
        for (long k = values[counts[b][c]]; k > 0; k--) {
          assignment[next[c]++] = b;
        }
      }
    }
    return assignment;
  }

  /** Adds a bin's costs, and returns the variable for its load. */
  private int addBin(BinType type, long startLoad, double startCost) {
    long mostOvertime = Math.max(0, type.limit() - type.capacity());
    if (type.machine().maxOvertime().isEmpty() && type.rate() > 0) {
      // More would cost more than the whole start, and loose bounds blunt the solvers' scaling.
      mostOvertime = Math.min(mostOvertime, (long) Math.ceil(startCost / type.rate()));
    }
    int load = model.variable(0, type.capacity() + mostOvertime, 0);
    int overtime = model.variable(0, mostOvertime, type.rate());
    int open = model.variable(type.optional() ? 0 : 1, 1, type.fixed());
    Row paid = model.row(0, UNBOUNDED);
    paid.add(open, type.capacity());
    paid.add(overtime, 1);
    paid.add(load, -1);
    if (type.optional()) {
      Row onlyIfOpen = model.row(0, UNBOUNDED);
      onlyIfOpen.add(open, mostOvertime);
      onlyIfOpen.add(overtime, -1);
    }
    model.addToStart(load, startLoad);
    model.addToStart(overtime, Math.max(0, startLoad - type.capacity()));
    model.addToStart(open, startLoad > 0 || !type.optional() ? 1 : 0);
    return load;
  }
}
