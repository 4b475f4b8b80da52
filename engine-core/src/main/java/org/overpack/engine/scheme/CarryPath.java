package org.overpack.engine.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Pick;
import org.overpack.engine.problem.Problem;

/**
 * The shortest path from the group of smallest machines to the top. A state is the volume carried
 * across a cut, and an edge is one group's ILP.
 *
 * <p>Edges are solved lazily. Each starts with a lower estimate, and only those on the shortest
 * path by estimates are looked at: first their LP, whose duals bound every edge of the group, then
 * their ILP, whose bound also holds with more volume in or less out. It stops when the best solved
 * path is within the tolerance of the shortest estimate, which bounds every path.
 */
final class CarryPath {
  /** The edges of the graph. */
  interface Edges {
    /** Bounds every edge of a group by the LP of one. */
    Cut relax(int group, long in, long out);

    /** Solves one edge. */
    Weight solve(int group, long in, long out);
  }

  /** No edge (i, o) of a group weighs less than {@code byIn(i) + byOut(o)}. */
  record Cut(LongUnaryOperator byIn, LongUnaryOperator byOut) {}

  /** An edge's solution with its cost, and a bound on every other. */
  record Weight(long cost, long bound, List<Pick> picks) {}

  private record Edge(int group, int in, int out) {}

  private final long[][] states;
  private final long[][][] estimate;
  private final Set<Edge> relaxed = new HashSet<>();
  private final Map<Edge, Weight> solved = new HashMap<>();
  private List<Edge> best = List.of();
  private long length = Problem.INFINITE;
  private long bound;

  /** {@code states[g]} are the volumes that may enter group g, increasing; the last has only 0. */
  CarryPath(long[][] states) {
    this.states = states;
    estimate = new long[states.length - 1][][];
    Arrays.setAll(estimate, g -> new long[states[g].length][states[g + 1].length]);
  }

  /** The volumes from {@code total} down by steps, as far as 0, in increasing order. */
  static long[] grid(long total, long step) {
    return LongStream.rangeClosed(0, total / step).map(j -> total % step + j * step).toArray();
  }

  /** Searches until the path is within {@code tolerance} of a bound, or the meter halts. */
  void search(Edges edges, LongUnaryOperator tolerance, Meter meter) {
    boolean learned = true;
    while (learned) {
      List<Edge> path = shortestByEstimate(meter);
      if (length <= bound + tolerance.applyAsLong(bound)) {
        return;
      }
      learned = relaxAlong(path, edges) || solveAlong(path, edges);
    }
  }

  private boolean relaxAlong(List<Edge> path, Edges edges) {
    boolean learned = false;
    for (Edge edge : path) {
      if (relaxed.add(edge)) {
        int g = edge.group();
        Cut cut = edges.relax(g, states[g][edge.in()], states[g + 1][edge.out()]);
        long[] byOut = Arrays.stream(states[g + 1]).map(cut.byOut()).toArray();
        long before = estimate[g][edge.in()][edge.out()];
        for (int in = 0; in < states[g].length; in++) {
          long byIn = cut.byIn().applyAsLong(states[g][in]);
          for (int out = 0; out < byOut.length; out++) {
            estimate[g][in][out] =
                Math.max(estimate[g][in][out], Math.min(Problem.INFINITE, byIn + byOut[out]));
          }
        }
        learned |= estimate[g][edge.in()][edge.out()] > before;
      }
    }
    return learned;
  }

  private boolean solveAlong(List<Edge> path, Edges edges) {
    boolean learned = false;
    long total = 0;
    for (Edge edge : path) {
      int g = edge.group();
      Weight weight = solved.get(edge);
      if (weight == null) {
        weight = edges.solve(g, states[g][edge.in()], states[g + 1][edge.out()]);
        solved.put(edge, weight);
        learned = true;
        for (int in = edge.in(); in < states[g].length; in++) {
          for (int out = 0; out <= edge.out(); out++) {
            estimate[g][in][out] = Math.max(estimate[g][in][out], weight.bound());
          }
        }
      }
      total = Math.min(Problem.INFINITE, total + weight.cost());
    }
    if (total < length) {
      length = total;
      best = path;
    }
    return learned;
  }

  private List<Edge> shortestByEstimate(Meter meter) {
    int[][] previous = new int[estimate.length][];
    long[] distance = {0};
    for (int g = 0; g < estimate.length; g++) {
      long[] next = new long[states[g + 1].length];
      Arrays.fill(next, Long.MAX_VALUE);
      previous[g] = new int[next.length];
      for (int in = 0; in < distance.length; in++) {
        for (int out = 0; out < next.length; out++) {
          long through = Math.min(Problem.INFINITE, distance[in] + estimate[g][in][out]);
          if (through < next[out]) {
            next[out] = through;
            previous[g][out] = in;
          }
        }
      }
      distance = next;
    }
    bound = distance[0];
    List<Edge> path = new ArrayList<>();
    int out = 0;
    for (int g = estimate.length - 1; g >= 0; g--) {
      path.add(0, new Edge(g, previous[g][out], out));
      out = previous[g][out];
    }
    // Counted last, so that a halt still leaves the bound of all that was learned.
    meter.spend(
        Work.NONZERO,
        Arrays.stream(estimate).mapToLong(group -> (long) group.length * group[0].length).sum());
    return path;
  }

  /** The length of the best solved path, or {@link Problem#INFINITE}. */
  long length() {
    return length;
  }

  /** No path is shorter. */
  long bound() {
    return Math.min(bound, length);
  }

  /** The best path's machines in a group, if a whole path has been solved. */
  Optional<List<Pick>> picks(int group) {
    return best.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(solved.get(best.get(group))).map(Weight::picks);
  }

  /** The volume that the best path carries into a group. */
  long carriedInto(int group) {
    return states[group][best.isEmpty() ? 0 : best.get(group).in()];
  }

  /** How many states are an end of an edge that was looked at. */
  int statesSeen() {
    return (int)
        relaxed.stream()
            .flatMap(
                edge ->
                    Stream.of(
                        List.of(edge.group(), edge.in()), List.of(edge.group() + 1, edge.out())))
            .distinct()
            .count();
  }
}
