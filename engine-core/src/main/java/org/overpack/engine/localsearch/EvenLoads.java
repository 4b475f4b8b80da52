package org.overpack.engine.localsearch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Evens out the loads of machines that have the same capacity and rate, at no more cost and no more
 * moves. Bringing two such loads closer evens their overtime first, and then the rest.
 */
public final class EvenLoads {
  private static final int MAX_MOVED = 8;

  /** It ends after this many rounds in a row that gain nothing. */
  private static final int IDLE_ROUNDS = 12;

  private static final long MAX_WORK = 150 * Meter.MILLI;

  private final Problem problem;
  private final Assignment assignment;
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] moved = new int[MAX_MOVED];
  private final PairSplit split = new PairSplit(moved);
  private long work;

  private EvenLoads(Problem problem, Packing packing) {
    this.problem = problem;
    assignment = new Assignment(problem, packing);
  }

  /** A packing that is as even or more so. The work is counted, so it repeats. */
  public static Packing of(Problem problem, Packing packing) {
    EvenLoads pass = new EvenLoads(problem, packing);
    Assignment assignment = pass.assignment;
    Map<List<Long>, List<Integer>> alike = new LinkedHashMap<>();
    for (int m = 0; m < assignment.machines; m++) {
      Kind kind = assignment.type(m);
      if (m != assignment.skipped && (assignment.fill[m] > 0 || kind.fixed() == 0)) {
        alike
            .computeIfAbsent(List.of(kind.capacity(), kind.rate()), key -> new ArrayList<>())
            .add(m);
      }
    }
    long budget = Math.min(MAX_WORK, 2 * Meter.MILLI + Work.PASS.times(10L * problem.jobs()));
    for (List<Integer> machines : alike.values()) {
      pass.even(machines, pass.work + budget * machines.size() / assignment.machines);
    }
    return assignment.packing();
  }

  /** Pairs the heavier half with the lighter, at first the heaviest with the lightest. */
  private void even(List<Integer> machines, long end) {
    long[] load = assignment.load;
    int size = machines.size();
    for (int idle = 0; idle < IDLE_ROUNDS && work < end; idle++) {
      machines.sort(Comparator.comparingLong(m -> -load[m]));
      work += Work.COLUMN.times(size);
      if (load[machines.get(0)] - load[machines.get(size - 1)] <= 1) {
        return;
      }
      for (int i = 0; i < size - 1 && work < end; i++) {
        int other = idle == 0 && 2 * i + 1 < size ? size - 1 - i : random.nextInt(i + 1, size);
        if (load[machines.get(i)] - load[machines.get(other)] > 1
            && resplit(machines.get(i), machines.get(other))) {
          idle = -1;
        }
      }
    }
  }

  private boolean resplit(int a, int b) {
    Load heavy = assignment.rules(a);
    Load light = assignment.rules(b);
    long cost = heavy.cost() + light.cost();
    int moves = heavy.moves() + light.moves();
    int fromA = assignment.pick(a, b, moved, random);
    int count = Math.min(MAX_MOVED, assignment.fill[a] + assignment.fill[b]);
    split.begin(heavy, light, count, (1 << fromA) - 1, PairSplit.NONE, random.nextInt());
    int chosen = split.mostEven(cost, moves, assignment.load[a] - 1);
    work +=
        split.finish(chosen)
            + Work.MOVE.times(1)
            + (problem.hasRules()
                ? 0
                : Work.LOOKUP.times((long) assignment.fill[a] + assignment.fill[b]));
    if (chosen != PairSplit.NONE) {
      assignment.deal(a, b, moved, fromA, count, chosen);
      assignment.setLoad(a, heavy.volume());
      assignment.setLoad(b, light.volume());
    }
    return chosen != PairSplit.NONE;
  }
}
