package org.overpack.engine.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/** Many kinds merged into few, by splitting the cluster whose members differ most in cost. */
public final class MachineKinds {
  /** The most kinds that get a row each in the scheme's LP. */
  public static final int MAX_KINDS = 400;

  /** The share of a capacity that a good plan runs over, to weigh rates against capacities. */
  private static final double USUAL_OVERTIME = 0.03;

  private record Cluster(int[] members, int axis, double spread, double weight) {}

  private final List<Kind> kinds;
  private final List<int[]> clusters = new ArrayList<>();

  private MachineKinds(List<Kind> kinds) {
    this.kinds = kinds;
  }

  /** At most {@code limit} clusters; one for each kind if that is enough. */
  public static MachineKinds merge(List<Kind> kinds, int limit) {
    MachineKinds merged = new MachineKinds(kinds);
    if (kinds.size() <= limit) {
      IntStream.range(0, kinds.size()).forEach(t -> merged.clusters.add(new int[] {t}));
      return merged;
    }
    PriorityQueue<Cluster> open =
        new PriorityQueue<>(Comparator.comparingDouble(cluster -> -cluster.weight()));
    open.add(merged.cluster(IntStream.range(0, kinds.size()).toArray()));
    while (open.size() < limit && open.element().spread() > 0) {
      Cluster widest = open.remove();
      double least =
          Arrays.stream(widest.members())
              .mapToDouble(t -> value(kinds.get(t), widest.axis()))
              .min()
              .orElseThrow();
      IntPredicate low = t -> value(kinds.get(t), widest.axis()) - least <= widest.spread() / 2;
      open.add(merged.cluster(Arrays.stream(widest.members()).filter(low).toArray()));
      open.add(merged.cluster(Arrays.stream(widest.members()).filter(low.negate()).toArray()));
    }
    open.forEach(cluster -> merged.clusters.add(cluster.members()));
    return merged;
  }

  private static double value(Kind kind, int axis) {
    return (double)
        (axis == 0
            ? kind.capacity()
            : axis == 1
                ? kind.rate()
                : axis == 2 ? kind.fixed() : Math.min(kind.limit(), 2 * kind.capacity()));
  }

  private Cluster cluster(int[] members) {
    Kind typical = typical(members);
    double unitCost = Math.max((double) typical.rate(), VolumeBound.unitCost(typical));
    double[] costOfUnit = {
      unitCost, USUAL_OVERTIME * typical.capacity(), 1, USUAL_OVERTIME * unitCost
    };
    Cluster widest = new Cluster(members, 0, 0, 0);
    for (int axis = 0; axis < costOfUnit.length; axis++) {
      int along = axis;
      DoubleSummaryStatistics range =
          Arrays.stream(members).mapToDouble(t -> value(kinds.get(t), along)).summaryStatistics();
      double spread = range.getMax() - range.getMin();
      double weight = spread * costOfUnit[axis] * typical.count();
      widest = weight > widest.weight() ? new Cluster(members, axis, spread, weight) : widest;
    }
    return widest;
  }

  /** The positions of a merged kind's members. */
  int[] members(int merged) {
    return clusters.get(merged);
  }

  /** For each cluster a kind at least as good as every member, so that bounds stay valid. */
  List<Kind> relaxed() {
    return clusters.stream()
        .map(
            members ->
                Arrays.stream(members)
                    .mapToObj(kinds::get)
                    .reduce(
                        (a, b) ->
                            new Kind(
                                Math.max(a.capacity(), b.capacity()),
                                Math.max(a.limit(), b.limit()),
                                Math.min(a.fixed(), b.fixed()),
                                Math.min(a.rate(), b.rate()),
                                a.count() + b.count()))
                    .orElseThrow())
        .toList();
  }

  /** For each cluster a kind in the middle of it. These prove nothing. */
  public List<Kind> typical() {
    return clusters.stream().map(this::typical).toList();
  }

  private Kind typical(int[] members) {
    double count = 0;
    double[] sum = new double[3];
    long limit = 0;
    for (int t : members) {
      Kind kind = kinds.get(t);
      count += kind.count();
      limit = Math.max(limit, kind.limit());
      for (int axis = 0; axis < sum.length; axis++) {
        sum[axis] += kind.count() * value(kind, axis);
      }
    }
    long capacity = Math.min(limit, Math.round(sum[0] / count));
    long fixed = Math.min(Problem.MAX_COST, Math.round(sum[2] / count));
    return Kind.costingAtMost(
        Problem.MAX_COST,
        capacity,
        limit,
        fixed,
        Math.round(sum[1] / count),
        (int) Math.min(count, 1e9));
  }
}
